//go:build unix

package mixedversions

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

type duty struct {
	Segment, Team int
	MovedTo       int `json:"moved_to"`
}

type rosterWithOnCall struct {
	Posts  []duty
	OnCall []duty `json:"on_call"`
}

func TestAReleasedDeviceShowsATeamOnCallItsWaitingPlaceAndLosesNoSetting(t *testing.T) {
	laptop := newRange(t, released)
	deputy := laptop.invite(today, "officer", "Deputy")
	phone := laptop.invite(released, "field", "Jeep")
	byBundle(laptop, deputy, phone)
	deputy.run("set", "--on-call", "1")
	deputy.run("fields", "2-4", "ripe")
	drawn := ask[rosterWithOnCall](deputy, "cycle", "--reissue")
	byBundle(laptop, deputy, phone)
	if got, want := ask[rosterWithOnCall](phone, "roster").Posts, slices.Concat(drawn.Posts, drawn.OnCall[:1]); fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("the released phone shows %v, want %v", got, want)
	}
	if _, remarks, err := laptop.try("roster"); err != nil || remarks != "" {
		t.Errorf("the released laptop finds fault with the roster: %v, %q", err, remarks)
	}

	elsewhere := drawn.OnCall[0].Segment%10 + 1
	phone.run("move", "3", fmt.Sprint(elsewhere))
	byBundle(laptop, phone, deputy)
	if waiting := ask[rosterWithOnCall](deputy, "roster").OnCall; len(waiting) != 1 || waiting[0].MovedTo != elsewhere {
		t.Errorf("after a move on the released phone, those on call are %v", waiting)
	}

	laptop.run("set", "--name", "Konni North", "--teams", "4")
	laptop.run("cycle", "--reissue")
	byBundle(laptop, deputy, phone)
	agree(0, laptop, deputy, phone)
	if _, remarks, err := deputy.try("roster"); err != nil || !strings.Contains(remarks, "herds cycle --reissue") {
		t.Errorf("a roster with nobody on call is not shown as outdated: %v, %q", err, remarks)
	}
	if again := ask[rosterWithOnCall](deputy, "cycle", "--reissue"); len(again.Posts) != 3 || len(again.OnCall) != 1 {
		t.Errorf("after the released laptop's changes the draw gives %v", again)
	}
	if fields := deputy.run("fields", "--json"); strings.Count(fields, `"ripe"`) != 3 {
		t.Errorf("the fields are %s", fields)
	}
}
