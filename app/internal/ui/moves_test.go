package ui

import (
	"testing"

	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
)

// withAllSentOffDuty is an officer's range in which a phone has done that.
func withAllSentOffDuty(t *testing.T) *patroltest.Range {
	r := patroltest.New(t, patroltest.Plan())
	r.CycleAt("2026-06-01 13:00")
	north := fieldPhoneOf(r, "North beat")
	for team := 1; team <= 3; team++ {
		north.Must(north.Rosters.Move(t.Context(), team, patrol.OffDuty))
	}
	north.HandTo(r)
	return r
}

func TestTheOfficerIsToldWhoSentTheTeamsOffDutyAndUndoesIt(t *testing.T) {
	u := launchOn(t, withAllSentOffDuty(t))
	u.taps("Reports")
	u.sees("North beat sent 3 teams off duty")
	u.taps("See it")
	u.sees("North beat sent 3 teams off duty", "Moved by North beat")
	u.fits("Roster with moves")
	u.taps("Undo this move")
	u.sees("North beat sent 2 teams off duty")
	u.taps("Let it stand")
	u.doesNotSee("teams off duty")

	u.taps("Sync", "Revoke")
	u.sees("2 teams stay where North beat put them")
	u.taps("Revoke it", "Roster")
	u.sees("North beat (revoked) sent 2 teams off duty")
	u.taps("Undo")
	u.doesNotSee("Off duty")
}

func TestAnOfficersPhoneUndoesMovesToo(t *testing.T) {
	u := launchPhone(t, withAllSentOffDuty(t), handsetAt(t, 9.332, 76.999))
	u.taps("See it")
	u.fits("Roster with moves")
	u.taps("Undo")
	u.doesNotSee("Off duty")
}
