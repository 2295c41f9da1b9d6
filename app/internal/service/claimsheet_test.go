package service

import (
	"strings"
	"testing"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/sync/member"
)

func TestAClaimSheetWaitsForItsClaimantAndTellsOfAwaitedPhotos(t *testing.T) {
	office := patroltest.New(t, patroltest.Plan())
	joined := func(name string) *patroltest.Range {
		phone := office.Enrolled(office.Code(member.Field, name))
		phone.HandTo(office)
		office.HandTo(phone)
		return phone
	}
	courier, north := joined("South beat"), joined("North beat")
	draft := patrol.Draft{Form: typed.Form{Date: "2026-05-30", Segment: "2"}, Claimant: ledger.Claimant{Name: "The farmer"}}
	saved, err := north.Drafts.Save(t.Context(), draft)
	north.Must(err)
	id := saved.Report.ID.String()
	byCourier := func() { // a phone passes on another's reports, but not their attachments
		north.HandTo(courier)
		courier.HandTo(office)
	}

	byCourier()
	for device, want := range map[*patroltest.Range]string{office: "have not got here yet", courier: "only an officer"} {
		if _, err := claimSheetOf(t.Context(), &Range{Range: device.Range}, id); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}

	north.HandTo(office)
	north.Must(north.Attachments.AddPhoto(t.Context(), id, []byte("a photo")))
	byCourier()
	sheet, err := claimSheetOf(t.Context(), &Range{Range: office.Range}, id)
	if err != nil || sheet.Claimant != draft.Claimant || sheet.MissingPhotos != 1 || sheet.OtherClaimant {
		t.Errorf("got %+v with %+v: %v", sheet.Claimant, sheet.Gaps, err)
	}
}
