package ui

import (
	"testing"

	"herds/app/internal/device"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
)

func TestAnOfficerPutsATeamOnCall(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.CycleAt("2026-06-01 13:00")
	u := launchOn(t, r)
	u.taps("Range", "Teams", "One more on call", "One more on call", "One more on call")
	u.sees("no team with a post")
	u.taps("OK", "One fewer on call")
	u.sees("1 team on call", "apply from the next roster")
	u.fits("teams on call")
	u.taps("Apply them now")
	u.sees("Team 3 · On call: Segment", "The team has no post.")
	u.doesNotSee("apply from the next roster")
	u.fits("roster with a team on call")
}

// onCall is a phone with team 3, which waits at segment 1.
func onCall(t *testing.T, h *handset) (user, *patroltest.Range) {
	r := patroltest.New(t, patroltest.Plan())
	r.Must(r.Settings.Set(t.Context(), patrol.Change{OnCall: maybe.Of(1)}))
	r.CycleAt("2026-06-01 23:00")
	r.Must(r.Rosters.Move(t.Context(), 3, 1))
	u := launchPhone(t, r, h)
	u.taps("Tonight", "Team 3")
	return u, r
}

func TestAFreshRaidShowsOnThePhoneOfATeamOnCall(t *testing.T) {
	u, r := onCall(t, handsetAt(t, 9.3125, 76.98))
	u.sees("On call: Segment 1", "No fresh raid")
	u.fits("on call")
	r.File(typed.Form{Date: "2026-06-01", Time: "22:10", Segment: "9"})
	r.File(typed.Form{Date: "2026-06-01", Time: "22:40", Latitude: "9.3125", Longitude: "77", Note: "Two bulls in the paddy"})
	u.frame.desk.Refresh()
	u.sees("Raid at 22:40: Segment 3", "2.2 km to the east (90°)", "Two bulls in the paddy")
	u.fits("called")
	u.taps("Raid at 22:10: Segment 9")
	u.sees("this is the way to its segment")
	u.doesNotSee("Two bulls in the paddy")
}

func TestWithNoFixATeamOnCallIsNotTakenToBeAtItsWaitingPlace(t *testing.T) {
	u, r := onCall(t, &handset{noFix: device.ErrNoFix})
	r.File(typed.Form{Date: "2026-06-01", Time: "22:40", Latitude: "9.3125", Longitude: "77"})
	u.frame.desk.Refresh()
	u.sees("From your waiting place: 1.1 km to the north (0°)")
	u.taps("Report", "Turned back")
	for _, filed := range r.Look().Reports {
		if filed.On != nil && filed.On.Number == 1 {
			t.Errorf("a %s was filed at the waiting place", filed.Kind)
		}
	}
	u.doesNotSee("At our post")
}
