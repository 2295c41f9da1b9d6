package ui

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/app/internal/ui/parts"
	"herds/sync/member"
)

// copiesCode takes the invitation that is on the screen.
func (u user) copiesCode() string {
	u.t.Helper()
	u.taps("Copy", "OK")
	return u.shell.Fyne.Clipboard().Content()
}

// managesLastDevice opens the choices for the last device in the list.
func (u user) managesLastDevice() {
	u.t.Helper()
	var last func()
	for _, object := range u.inReach() {
		if button, ok := object.(*parts.Action); ok && button.Label == "Manage" {
			last = func() { test.Tap(button) }
		}
	}
	if last == nil {
		u.t.Fatalf("there is no device to manage: %s", u.screenText())
	}
	last()
}

func TestAPhoneThatWasRevokedByMistakeJoinsAgainInTheWindow(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.Must(r.Server.Connect(t.Context(), patroltest.NewHub(t, "").Code(), true))
	north := r.Enrolled(r.Code(member.Field, "North beat"))
	r.HandTo(north)
	north.HandTo(r)
	north.File(typed.Form{Date: "2026-05-30", Segment: "2"})

	officer := launchOn(t, r)
	officer.taps("Sync", "Revoke", "Revoke it")
	officer.managesLastDevice()
	officer.taps("Invite it again", "Make the code")
	officer.sees("choose Join again")
	code := officer.copiesCode()
	officer.taps("Sync now")

	guard := launchPhone(t, north, handsetAt(t, 9.332, 76.999))
	guard.taps("More", "Sync now")
	guard.sees("has been revoked")
	guard.fits("More when revoked")
	guard.taps("Join again")
	guard.fits("Join again")
	guard.fills("Code", code)
	guard.taps("Join")
	guard.sees("kept all that it had")
	guard.taps("OK", "More", "Sync now")
	guard.sees("Everything from this device has reached the server")
	guard.doesNotSee("Join again")

	officer.taps("Sync now")
	officer.sees("Old key of North beat")
	officer.fits("Sync after joining again")
	officer.taps("Accept 1 report", "Reports")
	officer.sees("1 shown of 1")
}

func TestAnOfficerOnAPhoneRenamesADeviceNamesItAnHeirAndChangesItsRole(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.Enrolled(r.Code(member.Field, "Broken")).HandTo(r)
	spare := r.Enrolled(r.Code(member.Field, "Spare"))
	spare.HandTo(r)

	officer := launchPhone(t, r, handsetAt(t, 9.332, 76.999))
	officer.taps("More", "Sync")
	officer.managesLastDevice()
	officer.fits("Manage a device")
	officer.taps("Rename")
	officer.fills("Name", "North beat")
	officer.taps("Save")
	officer.managesLastDevice()
	officer.taps("Take an old phone's place")
	officer.sees("older version set such corrections aside")
	officer.fits("Take a place")
	officer.taps("Save")
	officer.sees("North beat · Field", "Corrects the reports of Broken")
	officer.fits("Sync with devices")

	officer.managesLastDevice()
	officer.taps("Change its role", "Viewer", "Make the code")
	code := officer.copiesCode()
	guard := launchOn(t, spare)
	guard.taps("Sync", "Join again")
	guard.fills("Code", code)
	guard.taps("Join", "OK")
	spare.HandTo(r)
	var roles []string
	for _, device := range r.Look().Roll.Devices() {
		if device.Belongs() {
			roles = append(roles, naming.Device(device)+" "+string(device.Role))
		}
	}
	if got, want := strings.Join(roles, ", "), "First device officer, Broken field, North beat viewer"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestARangeIsHandedOverAndItsRecoveryCodeReplacedInTheWindow(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.Must(r.Attachments.SetClaimant(t.Context(), r.File(typed.Form{Date: "2026-05-30"}), ledger.Claimant{Name: "Thankamma"}))
	leaving := launchOn(t, r)
	leaving.taps("Sync", "Hand the range over")
	leaving.fills("Name of the successor's device", "New laptop")
	leaving.fits("Start a hand-over")
	leaving.taps("Start the hand-over")
	next := r.Enrolled(leaving.copiesCode())
	leaving.sees("handing the range over to New laptop", "Carry a bundle")
	leaving.doesNotSee("Check and finish")

	r.HandTo(next)
	successor := launchOn(t, next)
	successor.taps("Sync")
	successor.fits("Hand-over")
	successor.taps("Check and finish")
	successor.sees("lacks 1 claimant")
	next.HandTo(r)
	r.HandTo(next)
	successor.taps("OK", "Check and finish")
	successor.sees("The range is handed over")
	successor.taps("OK")
	successor.sees("Revoked")

	successor.taps("Replace the recovery code")
	successor.sees("older version still honour the old code")
	successor.fits("Replace the recovery code")
	successor.fills("Present recovery code", r.RecoveryCode)
	successor.taps("Make the code", "Copy")
	successor.fits("New recovery code")
	if _, err := next.Devices.NextRecoveryCode(t.Context(), r.RecoveryCode); err != nil {
		t.Errorf("the old code ended before the new one was written down: %v", err)
	}
	successor.taps("I have written it down", "Replace the recovery code")
	successor.fills("Present recovery code", r.RecoveryCode)
	successor.taps("Make the code")
	successor.sees("has been replaced")
	successor.fills("Present recovery code", successor.shell.Fyne.Clipboard().Content())
	successor.taps("Make the code")
	successor.sees("Write the new code down")
}
