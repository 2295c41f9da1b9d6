package training

import (
	"slices"
	"strings"
	"testing"

	"herds/learner"
	"herds/sim"
)

func start(t *testing.T, lesson Lesson, seed uint64) *Match {
	t.Helper()
	land, err := sim.Valley(1)
	if err != nil {
		t.Fatal(err)
	}
	lesson.Setup.Seed = seed
	m, err := NewMatch(land, lesson.Setup)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// thickest is where a trainee who follows the brief would post.
func thickest(m *Match) []int {
	raids := make([]int, 57)
	segments := make([]int, 57)
	for _, report := range m.Heard(3) {
		raids[report.Segment]++
	}
	for i := range segments {
		segments[i] = i
	}
	slices.SortStableFunc(segments, func(a, b int) int { return raids[b] - raids[a] })
	return segments[:m.Teams]
}

func playOut(t *testing.T, m *Match, posts []int) {
	for !m.Over() {
		if err := m.Play(posts); err != nil {
			t.Fatal(err)
		}
	}
}

func TestFixedPostsReallyWearOutAndTheLessonSaysSoOnlyThen(t *testing.T) {
	lesson := Lessons(learner.HERDS)[1]
	for seed := range uint64(5) {
		m := start(t, lesson, seed)
		playOut(t, m, thickest(m))
		if verdict := strings.Join(lesson.Verdict(m), " "); !strings.Contains(verdict, "The bulls learned your posts") {
			t.Errorf("seed %d: %s", seed, verdict)
		}
	}
	m := start(t, lesson, 1)
	playOut(t, m, []int{0, 56}) // no bull comes so far
	if verdict := strings.Join(lesson.Verdict(m), " "); !strings.Contains(verdict, "too small a difference") {
		t.Errorf("idle posts: %s", verdict)
	}
}

func TestTheAppMeetsTheSameElephants(t *testing.T) {
	lesson := Lessons(learner.Hotspot)[3]
	scout, copycat := start(t, lesson, 3), start(t, lesson, 3)
	playOut(t, scout, nil)
	for _, round := range scout.Played {
		if err := copycat.Play(round.Rivals.Guarded); err != nil {
			t.Fatal(err)
		}
	}
	if yours, apps := Scores(copycat.Played...); yours != apps || yours.TurnedBack == 0 || lesson.Verdict(copycat)[0] != "It is a draw." {
		t.Errorf("with the app's own posts: %+v against %+v", yours, apps)
	}
}

func TestALateReportIsNotShownBeforeItArrives(t *testing.T) {
	m := &Match{prelude: []sim.Round{{Reports: []sim.Report{{Segment: 1, RoundsLate: 1}}}, {Reports: []sim.Report{{Segment: 2}, {Segment: 3, RoundsLate: 1}}}}}
	if heard := m.Heard(3); len(heard) != 2 || heard[0].Segment != 2 || heard[1].Segment != 1 {
		t.Errorf("heard %+v", heard)
	}
}
