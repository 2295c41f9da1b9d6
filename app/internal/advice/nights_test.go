package advice_test

import (
	"fmt"
	"slices"
	"testing"

	"herds/app/internal/advice"
	"herds/app/internal/daily"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/sync/member"
)

// withOneTeam has its only team at segment 1, and a bull beside segment 8 at a time on 2 June.
func withOneTeam(t *testing.T, clock string) *patroltest.Range {
	plan := patroltest.Plan()
	plan.Teams = 1
	plan.Policy = patrol.DefaultPolicy
	laptop := patroltest.New(t, plan)
	laptop.CycleAt("2026-06-01 13:00")
	laptop.Must(laptop.Rosters.Move(t.Context(), 1, 1))
	laptop.SetClock("2026-06-02 " + clock)
	laptop.File(typed.Form{Kind: "sighting", Date: "2026-06-02", Time: clock, Segment: "8"})
	return laptop
}

func acceptsAdvice(t *testing.T, officer *patroltest.Range) {
	t.Helper()
	officer.Must(officer.Evenings.Accept(t.Context(), daily.TodayOf(officer.Look()).Advice[0]))
}

func TestAPolicyIsTaughtWhereTheTeamsStoodOnEachNight(t *testing.T) {
	laptop := withOneTeam(t, "16:00")
	acceptsAdvice(t, laptop)
	laptop.SetClock("2026-06-05 16:00")
	laptop.Must(laptop.Rosters.Move(t.Context(), 1, 2)) // a later day's move leaves that night as it was
	if got := fmt.Sprint(advice.NightsIn(laptop.Look().Book, 1)); got != "[[1] [7] [1] [1] [1] [1] [1] [1] [1] [1]]" {
		t.Errorf("the nights are %s", got)
	}
}

func TestAMoveThatNoTeamStoodOnTeachesNothing(t *testing.T) {
	morning := withOneTeam(t, "09:00")
	acceptsAdvice(t, morning)

	takenBack := withOneTeam(t, "16:00")
	acceptsAdvice(t, takenBack)
	takenBack.Must(takenBack.Evenings.TakeBack(t.Context(), 1))

	unheard := withOneTeam(t, "16:00")
	phone := unheard.Enrolled(unheard.Code(member.Field, "North"))
	unheard.HandTo(phone)
	acceptsAdvice(t, unheard)
	phone.SetClock("2026-06-02 19:00")
	phone.Must(phone.Rosters.Arrive(t.Context(), 1, 1))
	phone.HandTo(unheard)

	for i, r := range []*patroltest.Range{morning, takenBack, unheard} {
		if nights := advice.NightsIn(r.Look().Book, 1); nights != nil {
			t.Errorf("in story %d the nights are %v", i, nights)
		}
	}
}

func TestAMoveThatArrivesLateReachesTheForecast(t *testing.T) {
	laptop := withOneTeam(t, "16:00")
	laptop.File(typed.Form{Kind: "raid", Date: "2026-06-01", Segment: "8"})
	watcher := laptop.Enrolled(laptop.Code(member.Viewer, "Division"))
	laptop.HandTo(watcher)
	watcher.SetClock("2026-06-15 13:00")
	before := watcher.Look().Forecasts
	acceptsAdvice(t, laptop)
	laptop.HandTo(watcher)
	kept := watcher.Look().Forecasts
	watcher.Restart()
	if afresh := watcher.Look().Forecasts; !slices.Equal(kept, afresh) || slices.Equal(kept, before) {
		t.Errorf("the forecast was\n%v\nbefore the move came,\n%v\nafter it, and afresh is\n%v", before, kept, afresh)
	}
}
