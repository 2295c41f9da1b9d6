package ui

import (
	"testing"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
)

func TestTheWindowTellsOfPlacesAndOfARosterOnOldReports(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	_, err := r.Places.Replace(t.Context(), []earth.Place{{Name: "Thenkara", At: orb.Point{76.996, 9.3136}}})
	r.Must(err)
	r.Must(r.Edge.Pin(t.Context(), 4, true))
	r.File(typed.Form{Kind: "raid", Date: "2026-05-30", Latitude: "9.3175", Longitude: "76.996"})
	r.CycleAt("2026-08-01 13:00")
	u := launchOn(t, r)
	u.taps("Roster")
	u.sees("600 m north-east of Thenkara (segment 4)", "since 30 May 2026, so this roster is running on old reports.")
	u.fits("Roster on old reports")
	u.taps("Reports")
	u.sees("Raid · 400 m N of Thenkara")
}
