package background

import (
	"slices"
	"testing"

	"herds/app/internal/typed"
)

func TestAnOfficersClosedAppTellsOnceOfEachCasualty(t *testing.T) {
	_, office, phone := connected(t)
	office.CycleAt("2026-06-01 13:00")
	var officers, guards pocket
	officers.runs(t, office)
	officers.notified = nil // the roster
	id := phone.File(typed.Form{Date: "2026-06-01", Segment: "2", Details: typed.Details{Injured: "1"}})
	syncs(t, phone)
	officers.runs(t, office)
	officers.runs(t, office)
	_, err := office.Reports.Amend(t.Context(), id, func(f *typed.Form) { f.Note = "in hospital" })
	office.Must(err)
	officers.runs(t, office)
	guards.runs(t, phone)
	guards.notified = nil // the roster
	_, err = phone.Reports.Amend(t.Context(), id, func(f *typed.Form) { f.Injured, f.Killed = "", "1" })
	phone.Must(err)
	guards.runs(t, phone)
	officers.runs(t, office)
	want := []string{"1 person injured: Segment 2, 1 Jun 2026.", "1 person killed: Segment 2, 1 Jun 2026."}
	if !slices.Equal(officers.notified, want) || len(guards.notified) > 0 {
		t.Errorf("the officer was told %q, and the guard %q", officers.notified, guards.notified)
	}
}
