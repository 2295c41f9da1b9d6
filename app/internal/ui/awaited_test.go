package ui

import (
	"os"
	"path/filepath"
	"testing"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/sync/member"
)

// fieldPhoneOf is a phone that has exchanged bundles with its inviter.
func fieldPhoneOf(r *patroltest.Range, name string) *patroltest.Range {
	joined := r.Enrolled(r.Code(member.Field, name))
	joined.HandTo(r)
	r.HandTo(joined)
	return joined
}

func filesAClaim(t *testing.T, r *patroltest.Range) {
	_, err := r.Drafts.Save(t.Context(), patrol.Draft{
		Form: typed.Form{Date: "2026-05-30", Segment: "2"}, Claimant: ledger.Claimant{Name: "The farmer"}, Photos: [][]byte{[]byte("a photo")},
	})
	r.Must(err)
}

func TestTheOfficerSeesWhatIsAwaitedAndCannotWriteOverIt(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	courier, north := fieldPhoneOf(r, "South beat"), fieldPhoneOf(r, "North beat")
	filesAClaim(t, north)
	north.HandTo(courier)
	u := launchOn(t, r)
	read := func(from *patroltest.Range) {
		u.taps("Sync", "Read a bundle")
		u.fills("Bundle file", u.hasFile("in.herds-bundle", string(from.Bundle())))
		u.taps("Read it")
	}
	read(courier)
	u.sees("still awaits 1 photo and 1 claimant")
	u.taps("OK")
	u.sees("Awaited", "1 photo and 1 claimant from North beat")
	u.fits("Sync with some awaited")

	u.frame.OpenReport(r.Look().Reports[0].ID)
	u.sees("have not got here yet, so they cannot be changed", "Erase the details")
	u.doesNotSee("Add the claimant")
	u.fits("A claimant who is awaited")
	u.taps("Export")
	u.fills("Save as", filepath.Join(t.TempDir(), "all.xlsx"))
	u.taps("Save")
	u.sees("still awaits 1 photo and 1 claimant")
	u.taps("OK")

	read(north)
	u.taps("OK")
	u.doesNotSee("Awaited")
	u.frame.OpenReport(r.Look().Reports[0].ID)
	u.sees("The farmer", "Change the details")
}

func TestTheClaimantsFormKeepsWhatArrivedWhileItWasOpen(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	north := fieldPhoneOf(r, "North beat")
	id := north.File(typed.Form{Date: "2026-05-30", Segment: "2"})
	north.HandTo(r)
	u := launchOn(t, r)
	u.frame.OpenReport(r.Look().Reports[0].ID)
	u.taps("Add the claimant")
	north.Must(north.Attachments.SetClaimant(t.Context(), id, ledger.Claimant{Name: "The farmer"}))
	north.HandTo(r)
	u.fills("Address", "By the well")
	u.taps("Save")
	u.sees("The farmer", "By the well")
}

func TestPhotosThatWaitAloneAreAcceptedWithOneTap(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	north := fieldPhoneOf(r, "North beat")
	id := north.File(typed.Form{Date: "2026-05-30", Segment: "2"})
	north.HandTo(r)
	r.Must(r.Devices.Revoke(t.Context(), naming.DeviceID(north.Look().Self.Key)))
	north.Must(north.Attachments.SetClaimant(t.Context(), id, ledger.Claimant{Name: "The farmer"}))
	north.HandTo(r)
	u := launchOn(t, r)
	u.sees("Set aside until you accept them: 1 claimant")
	u.taps("See them")
	u.sees("1 claimant from North beat")
	u.taps("Accept them")
	u.frame.OpenReport(r.Look().Reports[0].ID)
	u.sees("The farmer")
}

func TestAPhoneThatIsNearlyFullSaysSoAfterEveryChange(t *testing.T) {
	u, r := onDuty(t, handsetAt(t, 9.317, 76.999))
	u.taps("Report", "Turned back")
	u.doesNotSee("nearly full")
	r.Must(os.WriteFile(r.Folder().Join("reserve"), []byte("what is left"), 0o600))
	u.taps("Undo")
	u.sees("nearly full")
	u.taps("OK", "Tonight", "We are on post")
	u.sees("nearly full")
}
