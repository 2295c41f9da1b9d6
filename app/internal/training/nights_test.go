package training

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"herds/app/internal/folders"
	"herds/learner"
	"herds/sim"
)

func TestANightIsSetBesideTheOneThatStayingWouldReallyHaveGiven(t *testing.T) {
	lesson := FreePlay(Setup{
		Rules: sim.Rules{Adversary: sim.Lasting, Scenario: sim.Season}, Teams: 6, Rounds: 2, Policy: learner.HERDSPlus,
		Tactics: sim.Tactics{Sightings: true, OnCall: true, Fields: true},
	})
	mover, stayer := start(t, lesson, 2), start(t, lesson, 2)
	var rounds []*Nights
	for _, m := range []*Match{mover, stayer} {
		if err := m.Begin(m.AppPosts()).FollowAdvice(); err != nil {
			t.Fatal(err)
		}
		rounds = append(rounds, m.Begin(m.AppPosts()))
	}
	if yours, apps := Scores(mover.Played...); len(mover.Fields) == 0 || len(mover.Last().Yours.Calls) == 0 || yours.Raids == 0 || apps.Raids == 0 {
		t.Errorf("the first round had %+v against %+v, and calls %v", yours, apps, mover.Last().Yours.Calls)
	}
	// The two play alike until a night on which the mover's abandoning of every post costs something.
	for !rounds[0].Over() {
		var away []learner.Move
		for team := range mover.Posted() {
			away = append(away, learner.Move{Team: team, To: 0})
		}
		moved, movedErr := rounds[0].Live(away)
		stayed, stayedErr := rounds[1].Live(nil)
		if movedErr != nil || stayedErr != nil {
			t.Fatal(movedErr, stayedErr)
		}
		if !slices.Equal(moved.Unmoved.Raids, stayed.Events.Raids) || !slices.Equal(moved.Unmoved.TurnBacks, stayed.Events.TurnBacks) {
			t.Fatalf("night %d: staying gave %v, and was said to give %v", moved.Number, stayed.Events.Raids, moved.Unmoved.Raids)
		}
		if len(stayed.Events.TurnBacks) > 0 {
			return
		}
	}
	t.Error("the posts met no bull, so nothing was compared")
}

func TestTheEveningLessonCountsWhatTheMovesSavedOrCost(t *testing.T) {
	lesson := Lessons(learner.HERDSPlus)[4]
	follower, stayer := start(t, lesson, 1), start(t, lesson, 1)
	if err := follower.Begin(follower.AppPosts()).FollowAdvice(); err != nil {
		t.Fatal(err)
	}
	playOut(t, stayer, stayer.AppPosts())
	round := follower.Last()
	if round.Yours.Moves == 0 || math.Abs(round.UnmovedKg-stayer.Last().Yours.LossKg()) > 1e-6 {
		t.Errorf("%d moves are set against %v kg, but staying lost %v", round.Yours.Moves, round.UnmovedKg, stayer.Last().Yours.LossKg())
	}
	if verdict := lesson.Verdict(stayer)[0]; verdict != "You moved no team." {
		t.Error(verdict)
	}
	for unmovedKg, want := range map[float64]string{150: "moving saved 50 kg", 70: "moving cost 30 kg", 100.2: "the same"} {
		if got := difference(100, unmovedKg); !strings.Contains(got, want) {
			t.Errorf("against %v kg: %s", unmovedKg, got)
		}
	}
}

func TestAdviceClosesWhenItIsRefusedOrOvertaken(t *testing.T) {
	first, second := learner.Move{Team: 0, To: 5}, learner.Move{Team: 1, To: 6}
	e := &Evening{Posts: []int{1, 2, 3}, advice: []learner.Move{first, second}}
	if err := e.Send(2, 5); err != nil || !slices.Equal(e.Advice(), []learner.Move{second}) {
		t.Errorf("with its segment taken: %v, %v", e.Advice(), err)
	}
	if err := e.Send(0, 2); err == nil || !slices.Equal(e.Stands(), []int{1, 2, 5}) {
		t.Errorf("onto another team: %v, %v", e.Stands(), err)
	}
	e.Refuse(second)
	if err := e.Send(2, 3); err != nil || len(e.Moves) > 0 || !slices.Equal(e.Advice(), []learner.Move{first}) {
		t.Errorf("after taking back: %v and %v, %v", e.Moves, e.Advice(), err)
	}
}

func TestProgressFromBeforeTheEveningLessonOpens(t *testing.T) {
	folder := folders.Device(t.TempDir())
	released := `{"fixed":{"finished":1,"won":0},"map":{"finished":2,"won":1},"season":{"finished":3,"won":2},"trial":{"finished":1,"won":0}}`
	if err := os.WriteFile(progressIn(folder), []byte(released), 0o600); err != nil {
		t.Fatal(err)
	}
	var finished []int
	for _, lesson := range Lessons(learner.HERDSPlus) {
		finished = append(finished, LoadProgress(folder)[lesson.ID].Finished)
	}
	if !slices.Equal(finished, []int{2, 1, 1, 3, 0}) {
		t.Errorf("the lessons were finished %v times", finished)
	}
}
