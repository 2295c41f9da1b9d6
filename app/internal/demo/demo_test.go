package demo

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/advice"
	"herds/app/internal/daily"
	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/typed"
)

// opened opens a demo at a time in India, lets the user do something in it, and gives its survey.
func opened(t *testing.T, plan Plan, folder folders.Range, clock string, use func(*patrol.Range) error) *advice.Survey {
	t.Helper()
	now, err := time.Parse("2006-01-02 15:04 -0700", clock+" +0530")
	if err != nil {
		t.Fatal(err)
	}
	r, err := plan.Open(t.Context(), folder, func() time.Time { return now })
	if err != nil {
		t.Fatal(err)
	}
	if use != nil {
		if err := use(r); err != nil {
			t.Fatal(err)
		}
	}
	survey, err := r.Survey(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if err := r.Close(); err != nil {
		t.Fatal(err)
	}
	return survey
}

func shortPlan() Plan {
	plan := Usual()
	plan.FinishedCycles = 3
	return plan
}

func checkToday(t *testing.T, s *advice.Survey) {
	t.Helper()
	today := daily.TodayOf(s)
	for _, kind := range []ledger.Kind{ledger.Raid, ledger.Interception} {
		isKind := func(r *report.Report) bool { return r.Kind == kind }
		if !slices.ContainsFunc(today.LastNight, isKind) || !slices.ContainsFunc(today.Reports, isKind) {
			t.Errorf("%v: last night has no %s", s.Now, kind)
		}
	}
	if len(today.Advice) == 0 || len(today.AllClears) != 1 || today.AllClears[0].OutdatedBy != nil || len(today.Quiet) != 1 {
		t.Errorf("%v: the advice is %v, the all-clears %v and the quiet teams %v", s.Now, today.Advice, today.AllClears, today.Quiet)
	}
	canBeWarnedOf := func(seen daily.Sighting) bool {
		village, found := s.Atlas.Locate(seen.Point)
		return seen.Details().Heading != "" && found && village.Metres < 3000
	}
	if !slices.ContainsFunc(today.Sightings, canBeWarnedOf) {
		t.Errorf("%v: no sighting has a heading and a village in reach", s.Now)
	}
	if last := s.Reports[len(s.Reports)-1]; last.Time.After(s.Now) || s.Roster.Overdue || s.Lull().Warning() != "" {
		t.Errorf("%v: the last report is of %v, and the roster of cycle %d", s.Now, last.Time, s.Roster.Cycle)
	}
}

func TestTheDemoHasATodayWheneverItIsOpened(t *testing.T) {
	folder := folders.Range(t.TempDir())
	// The roster changes at noon on 28 December.
	for _, clock := range []string{"2026-12-21 15:00", "2026-12-21 23:55", "2026-12-22 00:05", "2026-12-28 11:55", "2026-12-28 12:05", "2027-01-30 06:30"} {
		s := opened(t, shortPlan(), folder, clock, nil)
		checkToday(t, s)
		if len(s.Rosters()) != s.Cycle {
			t.Errorf("%s: %d rosters in %d cycles", clock, len(s.Rosters()), s.Cycle)
		}
	}
}

func TestOpeningTheDemoAgainKeepsWhatTheUserDidAndAddsNothingNeedless(t *testing.T) {
	folder := folders.Range(t.TempDir())
	first := opened(t, shortPlan(), folder, "2026-12-21 12:10", func(r *patrol.Range) error {
		_, err := r.Imports.Import(t.Context(), []typed.Row{{Form: typed.Form{Date: "2026-12-20", Kind: "raid", Segment: "3", Note: "Mine"}}}, patrol.ImportOptions{})
		if err != nil {
			return err
		}
		return r.Rosters.Move(t.Context(), 1, patrol.OffDuty)
	})
	for _, clock := range []string{"2026-12-21 17:00", "2026-12-20 09:00"} {
		if again := opened(t, shortPlan(), folder, clock, nil); again.Digest != first.Digest {
			t.Errorf("%s: %d records became %d", clock, first.Records, again.Records)
		}
	}
	later := opened(t, shortPlan(), folder, "2026-12-24 16:00", nil)
	if !slices.ContainsFunc(later.Reports, func(r *report.Report) bool { return r.Note == "Mine" }) || later.Roster.Posts[0].Stands != nil {
		t.Error("the user's report or move has gone")
	}
}

func TestAnotherPlanGivesAnotherRangeElsewhere(t *testing.T) {
	plan := Plan{Name: "North", Seed: "north", Valley: 2, Shift: orb.Point{0, 0.3}, Teams: 4, FinishedCycles: 2, Villages: []string{"Aa", "Bb", "Cc", "Dd", "Ee", "Ff", "Gg", "Hh"}}
	s := opened(t, plan, folders.Range(t.TempDir()), "2026-06-01 03:00", nil)
	checkToday(t, s)
	if where := s.Roster.Posts[0].Where(); len(s.Roster.Posts) != 4 || s.Segments[0].Middle.Lat() < 9.6 || !strings.Contains(where, " of ") {
		t.Errorf("%d teams, the first at %s, and an edge at %v", len(s.Roster.Posts), where, s.Segments[0].Middle)
	}
	if slices.ContainsFunc(s.Reports, func(r *report.Report) bool { return r.On == nil }) || len(s.Between(1, 2)) < 20 {
		t.Errorf("only %d reports came before this cycle, or some are off the edge", len(s.Between(1, 2)))
	}
}
