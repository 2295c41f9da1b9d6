package ui

import (
	"os"
	"strings"
	"testing"

	"herds/app/internal/device"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/sync/member"
)

// aDocument is a path that stands for another app's file.
type aDocument string

func (d aDocument) Open() (*os.File, error) { return os.Open(string(d)) }

func (d aDocument) Create() (*os.File, error) { return os.Create(string(d)) }

func (u user) isShared(content []byte) {
	u.handle(device.Shared{Document: aDocument(u.hasFile("shared.herds-bundle", string(content)))})
}

func TestATappedBundleIsReadAndOneTapSendsOneBack(t *testing.T) {
	office := patroltest.New(t, patroltest.Plan())
	office.CycleAt("2026-06-01 21:00")
	h := handsetAt(t, 9.332, 76.999)
	u := launchPhone(t, office.Enrolled(office.Code(member.Field, "North")), h)
	u.taps("Report", "Turned back", "Done")
	u.sees("Only on this device")

	u.openDemo() // the bundle must not be taken for the demo's
	u.isShared(office.Bundle())
	u.sees("records were new")
	u.taps("Send a bundle back", "Report")
	u.sees("Put in a bundle")
	u.doesNotSee("Only on this device")
	_, err := office.Bundles.Read(t.Context(), strings.NewReader(h.shared[0]))
	office.Must(err)
	onlyReport(t, office)

	u.taps("Sighting", "Save")
	u.sees("Only on this device")
}

func TestABundleWaitsForItsRange(t *testing.T) {
	office := patroltest.New(t, patroltest.Plan())
	folder := t.TempDir()
	u := launchWith(t, handsetAt(t, 9.332, 76.999), Options{Folder: folders.Device(folder), Clock: office.Clock})
	u.isShared(office.Bundle())
	u.sees("Join or open the range first")
	u.taps("OK", "Try the demo")
	u.isShared(office.Bundle())
	u.sees("Join or open the range first")
	if patrol.IsIn(folders.Range(folder)) {
		t.Error("a range has been made")
	}
}

func TestAWrongSharedFileIsNamedAndChangesNothing(t *testing.T) {
	u, r := onDuty(t, handsetAt(t, 9.332, 76.999))
	other := r.Clone()
	other.File(typed.Form{Date: "2026-06-01", Segment: "2"})
	good := other.Bundle()
	before := r.Look().Summary
	for cause, content := range map[string][]byte{
		"not a HERDS bundle": []byte("%PDF-1.4"),
		"from another range": patroltest.New(t, patroltest.Plan()).Bundle(),
		"cut short":          good[:len(good)-40],
	} {
		u.isShared(content)
		u.sees(cause)
		u.taps("OK")
	}
	huge := u.hasFile("huge.herds-bundle", string(good))
	r.Must(os.Truncate(huge, 3<<30))
	u.handle(device.Shared{Document: aDocument(huge)})
	u.sees("over the limit of 2,047 MB")
	if r.Look().Summary != before {
		t.Error("the range has changed")
	}
}
