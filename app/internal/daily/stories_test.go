package daily_test

import (
	"fmt"
	"strings"
	"testing"

	"herds/app/internal/daily"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/sync/member"
)

type device = *patroltest.Range

// afternoon is an officer's laptop at 16:00 on 2 June, with its teams at segments 1, 2 and 3.
func afternoon(t *testing.T) device {
	laptop := patroltest.New(t, patroltest.Plan())
	laptop.CycleAt("2026-06-01 13:00")
	for team := 1; team <= 3; team++ {
		laptop.Must(laptop.Rosters.Move(t.Context(), team, team))
	}
	laptop.SetClock("2026-06-02 16:00")
	return laptop
}

func joined(laptop device, role member.Role, name string) device {
	other := laptop.Enrolled(laptop.Code(role, name))
	meet(laptop, other)
	return other
}

func meet(first, second device) {
	first.HandTo(second)
	second.HandTo(first)
	first.HandTo(second)
}

// seen is a sighting on 2 June, 220 m into the forest from the middle of a segment.
func seen(segment, elephants int, clock string) typed.Form {
	return typed.Form{
		Kind: "sighting", Date: "2026-06-02", Time: clock, Elephants: fmt.Sprint(elephants),
		Latitude: fmt.Sprintf("%.4f", 9.2975+0.005*float64(segment)), Longitude: "77.002",
	}
}

func today(d device) daily.Today { return daily.TodayOf(d.Look()) }

// acceptsMoveFor files a lone bull's sighting, and accepts the one move that it calls for.
func acceptsMoveFor(t *testing.T, officer device, segment int) daily.Suggestion {
	t.Helper()
	officer.File(seen(segment, 1, "15:10"))
	advice := today(officer).Advice
	if len(advice) != 1 || advice[0].To.Number != segment {
		t.Fatalf("the advice is %+v, and should be one move to segment %d", advice, segment)
	}
	officer.Must(officer.Evenings.Accept(t.Context(), advice...))
	return advice[0]
}

// stands gives each team's segment, with 0 for off duty.
func stands(d device) (numbers []int) {
	for _, post := range d.Look().Roster.Posts {
		if post.Stands == nil {
			numbers = append(numbers, 0)
		} else {
			numbers = append(numbers, post.Stands.Number)
		}
	}
	return numbers
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func says(t *testing.T, texts []string, want string) {
	t.Helper()
	if !strings.Contains(strings.Join(texts, " "), want) {
		t.Errorf("%q does not say %q", texts, want)
	}
}
