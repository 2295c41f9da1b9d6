package patrol_test

import (
	"errors"
	"fmt"
	"testing"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/sync/member"
)

var farmer = ledger.Claimant{Name: "The farmer", Phone: "9400000001"}

// joinedByBundle is a new device that has exchanged bundles with its inviter.
func joinedByBundle(by device, role member.Role, name string) device {
	joined := by.Enrolled(by.Code(role, name))
	joined.HandTo(by)
	by.HandTo(joined)
	return joined
}

// filedWithClaim files a raid as a phone's form does, with the farmer and two photos.
func filedWithClaim(t *testing.T, d device) (id string) {
	t.Helper()
	draft := patrol.Draft{Form: raid("2026-05-30", "10"), Claimant: farmer, Photos: [][]byte{[]byte("the field"), []byte("the fence")}}
	saved, err := d.Drafts.Save(t.Context(), draft)
	d.Must(err)
	if len(saved.Warnings) > 0 {
		t.Fatalf("saving warned: %q", saved.Warnings)
	}
	return saved.Report.ID.String()
}

func attachedOn(t *testing.T, d device, id string) patrol.Attached {
	t.Helper()
	attached, err := d.Attachments.Of(t.Context(), id)
	d.Must(err)
	return attached
}

func syncStateOf(t *testing.T, d device) patrol.SyncState {
	t.Helper()
	state, err := d.Server.State(t.Context())
	d.Must(err)
	return state
}

// awaitingAClaim is an officer who has a phone's report by way of another phone, and so
// lacks its claimant and photos.
func awaitingAClaim(t *testing.T) (laptop, phone device, id string) {
	laptop = patroltest.New(t, patroltest.Plan())
	courier := joinedByBundle(laptop, member.Field, "Courier")
	phone = joinedByBundle(laptop, member.Field, "North beat")
	id = filedWithClaim(t, phone)
	phone.HandTo(courier)
	courier.HandTo(laptop)
	equal(t, "awaited by a phone that may not have them", syncStateOf(t, courier).Awaited.All.Total(), 0)
	return laptop, phone, id
}

func TestAClaimantWhoIsAwaitedCannotBeWrittenOver(t *testing.T) {
	laptop, phone, id := awaitingAClaim(t)
	equal(t, "awaited from the phone", syncStateOf(t, laptop).Awaited.ByDevice[phone.Look().Self.Key], patrol.AttachmentCount{Photos: 2, Claimants: 1})
	shown := attachedOn(t, laptop, id).Claim
	for how, err := range map[string]error{
		"set":     laptop.Attachments.SetClaimant(t.Context(), id, ledger.Claimant{Reference: "114/2026"}),
		"changed": laptop.Attachments.ChangeClaimant(t.Context(), id, shown, ledger.Claimant{Reference: "114/2026"}),
		"blanked": laptop.Attachments.ChangeClaimant(t.Context(), id, shown, ledger.Claimant{}),
	} {
		if !errors.Is(err, patrol.ErrClaimantAwaited) {
			t.Errorf("%s while awaited: %v", how, err)
		}
	}
	laptop.HandTo(phone)
	phone.HandTo(laptop)
	equal(t, "the claimant on the phone", attachedOn(t, phone, id).Claimant, farmer)
	equal(t, "the claimant on the laptop", attachedOn(t, laptop, id).Claimant, farmer)
	equal(t, "still awaited", syncStateOf(t, laptop).Awaited.All.Total(), 0)
}

func TestAClaimantWhoIsAwaitedCanBeErasedOnPurpose(t *testing.T) {
	laptop, phone, id := awaitingAClaim(t)
	laptop.Must(laptop.Attachments.EraseClaimant(t.Context(), id))
	equal(t, "awaited", syncStateOf(t, laptop).Awaited.All, patrol.AttachmentCount{Photos: 2})
	laptop.HandTo(phone)
	equal(t, "the claimant on the phone", attachedOn(t, phone, id).Claimant, ledger.Claimant{})
}

func TestDetailsThatArriveWhileTheFormIsOpenAreKeptBesideItsOwn(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	phone := joinedByBundle(laptop, member.Field, "North beat")
	id := phone.File(raid("2026-05-30", "10"))
	phone.HandTo(laptop)
	shown := attachedOn(t, laptop, id).Claim

	phone.Must(phone.Attachments.SetClaimant(t.Context(), id, farmer))
	phone.HandTo(laptop)
	laptop.SetClock("2026-06-01 14:00")
	laptop.Must(laptop.Attachments.ChangeClaimant(t.Context(), id, shown, ledger.Claimant{Phone: "9400000002", Reference: "114/2026"}))
	both := attachedOn(t, laptop, id).Claim
	want := ledger.Claimant{Name: farmer.Name, Phone: "9400000002", Reference: "114/2026"}
	equal(t, "the claimant", both.Claimant, want)
	equal(t, "the rival details", fmt.Sprint(both.Rivals), "[“9400000001”]")
	exported, err := laptop.Attachments.Claimants(t.Context())
	laptop.Must(err)
	equal(t, "the claimant for an export", exported[laptop.Look().Reports[0].ID], want)

	laptop.HandTo(phone)
	onPhone := attachedOn(t, phone, id)
	equal(t, "the phone's own, and whether it is told of more", fmt.Sprint(onPhone.Claimant, onPhone.ClaimantWithheld), fmt.Sprint(farmer, true))

	laptop.Must(laptop.Attachments.ChangeClaimant(t.Context(), id, both, both.Claimant))
	settled := attachedOn(t, laptop, id)
	equal(t, "once settled", fmt.Sprint(settled.Claimant, len(settled.Rivals)), fmt.Sprint(want, 0))
}
