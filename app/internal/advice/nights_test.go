package advice_test

import (
	"fmt"
	"slices"
	"testing"

	"herds/app/internal/advice"
	"herds/app/internal/daily"
	"herds/app/internal/maybe"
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
	if got := fmt.Sprint(advice.Taught(laptop.Look(), 1).Nights); got != "[[0] [7] [0] [0] [1] [1] [1] [1] [1] [1]]" {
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
		if nights := advice.Taught(r.Look(), 1).Nights; nights != nil {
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

func TestWhatHappensAfterDawnLeavesANightAsItWas(t *testing.T) {
	for _, saysOnPost := range []bool{false, true} {
		laptop := withOneTeam(t, "16:00")
		acceptsAdvice(t, laptop)
		takeBackAt := "2026-06-03 07:00"
		if saysOnPost {
			laptop.Must(laptop.Rosters.Arrive(t.Context(), 1, 8))
			takeBackAt = "2026-06-03 04:00"
		}
		laptop.SetClock(takeBackAt)
		laptop.Must(laptop.Evenings.TakeBack(t.Context(), 1))
		laptop.SetClock("2026-06-09 16:00")
		laptop.Must(laptop.Rosters.Move(t.Context(), 1, patrol.OffDuty))
		if got := fmt.Sprint(advice.Taught(laptop.Look(), 1).Nights); got != "[[0] [7] [0] [0] [0] [0] [0] [0] [] []]" {
			t.Errorf("with the move taken back at %s the nights are %s", takeBackAt, got)
		}
	}
}

func TestATurnBackAtAPostThatWasGivenUpLaterIsNotTheWorkOfATeamOnCall(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	posts := laptop.CycleAt("2026-06-01 13:00").Posts
	laptop.SetClock("2026-06-08 13:00")
	laptop.Must(laptop.Settings.Set(t.Context(), patrol.Change{OnCall: maybe.Of(2)}))
	_, err := laptop.Rosters.Issue(t.Context(), patrol.Reissue)
	laptop.Must(err)
	posts = append(posts, laptop.Look().Roster.Posted()...)
	for segment := 1; segment <= 10; segment++ {
		laptop.File(typed.Form{Kind: "interception", Date: "2026-06-03", Segment: fmt.Sprint(segment)})
	}
	for _, met := range advice.Taught(laptop.Look(), 1).Interceptions {
		wasPost := slices.ContainsFunc(posts, func(p advice.Post) bool { return p.Drawn.Index == met.Segment })
		if met.OnCall == wasPost {
			t.Errorf("a turn-back is %+v, and its segment was a post: %v", met, wasPost)
		}
	}
}
