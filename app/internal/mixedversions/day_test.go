//go:build unix

package mixedversions

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

type day struct {
	Advice, Moves []struct{ Team, To int }
	AllClear      []struct{ Beat string } `json:"all_clear"`
}

func TestAReleasedDeviceCarriesTheDaysRecordsAndIsUnharmed(t *testing.T) {
	laptop := newRange(t, today)
	old := laptop.invite(released, "officer", "Deputy")
	oldPhone := laptop.invite(released, "field", "South beat")
	phone := laptop.invite(today, "field", "North beat")
	for _, team := range []string{"1", "2", "3"} {
		laptop.run("move", team, team)
	}
	byBundle(laptop, old, oldPhone, phone)
	before := old.run("roster", "--json")

	// Noon ends a move, so the test keeps to one moment.
	moment := time.Now().Format(time.RFC3339)
	now := "--now=" + moment
	for _, segment := range []string{"7", "10"} {
		laptop.run("report", "--kind", "sighting", "--at", moment, "--segment", segment, now)
	}
	advice := ask[day](laptop, "today", now).Advice
	if len(advice) != 2 {
		t.Fatalf("the advice is %v", advice)
	}
	_, remarks, err := laptop.try("today", "--apply", "--refuse", strconv.Itoa(advice[1].Team), now)
	laptop.must(err)
	if !strings.Contains(remarks, "may have an older HERDS (South beat)") {
		t.Errorf("the officer was told %q", remarks)
	}
	phone.run("all-clear", now)

	// The two new programs never meet, so all must pass through the released one.
	byBundle(old, laptop, oldPhone, phone)
	agree(2, laptop, old, oldPhone, phone)
	for _, device := range []*machine{laptop, phone} {
		got := ask[day](device, "today", now)
		if !slices.Equal(got.Moves, advice[:1]) || len(got.Advice) != 0 || len(got.AllClear) != 1 {
			t.Errorf("the day is %+v", got)
		}
	}
	if after := old.run("roster", "--json"); after != before {
		t.Errorf("the released program's roster was\n%s\nand is\n%s", before, after)
	}

	old.run("move", strconv.Itoa(advice[0].Team), "5")
	old.handTo(phone)
	if moves := ask[day](phone, "today", now).Moves; len(moves) != 0 {
		t.Errorf("after the released program's lasting move the evening moves are %v", moves)
	}
}

func TestTheOfficerIsToldThatATeamOnCallMayHaveAReleasedPhone(t *testing.T) {
	laptop := newRange(t, today)
	phone := laptop.invite(released, "field", "South beat")
	laptop.run("set", "--on-call", "1")
	laptop.run("cycle", "--reissue")
	laptop.run("all-clear", "--team", "3") // which does not make the laptop that team's phone
	byBundle(laptop, phone)
	isTold := func() bool {
		_, remarks, err := laptop.try("today")
		laptop.must(err)
		return strings.Contains(remarks, "Team 3 may have an older HERDS (South beat), which cannot show that it is on call")
	}
	if !isTold() {
		t.Error("the officer is not told of the released phone")
	}
	phone.version = today
	byBundle(laptop, phone)
	if isTold() {
		t.Error("the officer is still told after the phone was updated")
	}
}
