package ui

import (
	"testing"

	"herds/app/internal/device"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/preferences"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/words"
)

// TestNoScreenOfTheDayCutsOffTextInAnyLanguage is the tour's second part, on a day when everything happens.
func TestNoScreenOfTheDayCutsOffTextInAnyLanguage(t *testing.T) {
	day := anEventfulDay(t)
	for _, language := range words.Languages() {
		for name, hardware := range map[string]device.Device{"laptop": device.Laptop{}, "phone": handsetAt(t, 9.332, 76.999)} {
			t.Run(language.Tag+"/"+name, func(t *testing.T) {
				r := day.Clone()
				u := launchWith(t, hardware, Options{Folder: r.DeviceFolder(), Clock: r.Clock})
				u.shell.Prefer(func(p *preferences.Preferences) { p.Language = language.Tag })
				u.toursToday()
				if u.shell.Phone {
					u.toursTonight(onlyMove(t, r).TeamName())
				}
			})
		}
	}
}

// anEventfulDay has two herds, a raid and a turn-back in the night, a fresh raid, an all-clear
// that stands and one that does not, and team 4 on call.
func anEventfulDay(t *testing.T) *patroltest.Range {
	r := beforeTheSighting(t)
	r.Must(r.Settings.Set(t.Context(), patrol.Change{Teams: maybe.Of(4), OnCall: maybe.Of(1)}))
	_, err := r.Rosters.Issue(t.Context(), patrol.Reissue)
	r.Must(err)
	for team := 1; team <= 4; team++ {
		r.Must(r.Rosters.Move(t.Context(), team, team))
	}
	r.SetClock("2026-06-02 14:30")
	for segment, beat := range map[int]string{1: "South beat", 8: "North beat"} {
		guard := fieldPhoneOf(r, beat)
		_, err := guard.Evenings.SayAllClear(t.Context(), 0, segment)
		r.Must(err)
		guard.HandTo(r)
		hearsOfFirstEdition(t, r, guard)
	}
	r.SetClock("2026-06-02 17:20")
	herd := typed.Form{
		Kind: "sighting", Date: "2026-06-02 16:45", Latitude: "9.3485", Longitude: "77.004",
		Details: typed.Details{Cows: "3", Calves: "2", Heading: "sw"},
	}
	for _, form := range []typed.Form{
		aBull, herd,
		{Date: "2026-06-01 23:30", Segment: "5", Crop: "banana", Quantity: "12", Unit: "plants"},
		{Date: "2026-06-02 02:00", Segment: "2", Kind: "interception", Elephants: "4"},
		{Date: "2026-06-02 17:05", Latitude: "9.327", Longitude: "76.996", Crop: "paddy"},
	} {
		r.File(form)
	}
	return r
}

// opensToday goes by the side bar or the tab, which the screen in sight may have covered.
func (u user) opensToday() {
	if u.shell.Phone {
		u.frame.GoTo(desk.MorePage)
	}
	u.taps("Today")
}

func (u user) toursToday() {
	u.opensToday()
	u.fits("Today")
	u.peeks("Bulletin", "Warn the villages", "Share")
	u.visits("Accept")
	u.peeks("Tell the team")
}

func (u user) toursTonight(movedTeam string) {
	onCall := words.T("Team {number}", "4")
	u.taps("Tonight")
	u.fits("Team chooser, with a move")
	u.taps(movedTeam)
	u.fits("Tonight, moved")
	u.visits("All clear")
	u.taps(movedTeam, onCall)
	u.fits("Tonight, on call")
	u.taps("Map")
	u.fits("Map, with sightings")
}
