package daily_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"herds/app/internal/daily"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/sync/member"
)

func TestTodayShowsLastNightAndTheFreshSightings(t *testing.T) {
	laptop := afternoon(t)
	laptop.File(typed.Form{Kind: "raid", Date: "2026-06-01", Time: "11:00", Segment: "4"})
	laptop.File(typed.Form{Kind: "raid", Date: "2026-06-01", Time: "15:00", Segment: "4"})
	laptop.File(typed.Form{Kind: "interception", Date: "2026-06-01", Time: "23:00", Segment: "2"})
	laptop.File(seen(5, 2, "02:00"))
	fresh := seen(8, 3, "13:40")
	fresh.Heading = "sw"
	laptop.File(fresh)
	day := today(laptop)
	equal(t, "the date", day.Date.String(), "2026-06-02")
	equal(t, "the reports of 24 hours", len(day.Reports), 3)
	equal(t, "the raids and turn-backs since noon yesterday", len(day.LastNight), 2)
	if len(day.Sightings) != 1 || day.Sightings[0].AgeText() != "2 hours ago" || day.Sightings[0].Heading() != "sw" {
		t.Errorf("the fresh sightings are %+v", day.Sightings)
	}
}

func saysAllClear(t *testing.T, d device, team int) {
	t.Helper()
	_, err := d.Evenings.SayAllClear(t.Context(), team, 0)
	d.Must(err)
}

func TestAnAllClearStandsUntilElephantsAreReportedThere(t *testing.T) {
	laptop := afternoon(t)
	phone := joined(laptop, member.Field, "South")
	saysAllClear(t, phone, 1)
	phone.HandTo(laptop)
	laptop.SetClock("2026-06-02 17:00")
	laptop.File(seen(1, 2, "15:00"))
	laptop.File(seen(10, 2, "16:30"))
	if said := today(laptop).AllClears; len(said) != 1 || said[0].Beat() != "South" || said[0].OutdatedBy != nil {
		t.Fatalf("after an earlier sighting and a far one the all-clears are %+v", said)
	}
	id := laptop.File(seen(2, 2, "16:40"))
	equal(t, "what outdates it", today(laptop).AllClears[0].OutdatedBy.ID.String(), id)
	laptop.SetClock("2026-06-03 12:00")
	equal(t, "the all-clears of the next day", len(today(laptop).AllClears), 0)
}

func TestABeatsOwnSightingOutdatesItsAllClear(t *testing.T) {
	phone := joined(afternoon(t), member.Field, "South")
	saysAllClear(t, phone, 0)
	_, stands := daily.OwnAllClear(phone.Look())
	equal(t, "it stands", stands, true)
	phone.SetClock("2026-06-02 17:00")
	phone.File(seen(10, 1, "16:55"))
	_, stands = daily.OwnAllClear(phone.Look())
	equal(t, "it stands after the sighting", stands, false)
}

func quiet(d device) (teams []int) {
	for _, one := range today(d).Quiet {
		teams = append(teams, one.Team)
	}
	return teams
}

func TestATeamIsHeardFromOnlyByWhatShowsThatItWasThere(t *testing.T) {
	laptop := afternoon(t)
	phone := joined(laptop, member.Field, "South")
	laptop.File(seen(1, 2, "15:00"))
	laptop.Must(laptop.Rosters.Move(t.Context(), 2, 2))
	equal(t, "after a sighting at a post, and an officer's move", quiet(laptop), []int{1, 2, 3})
	laptop.File(typed.Form{Kind: "interception", Date: "2026-06-02", Time: "01:00", Segment: "3"})
	equal(t, "after a turn-back at a post", quiet(laptop), []int{1, 2})
	phone.Must(phone.Rosters.Arrive(t.Context(), 1, 1))
	phone.HandTo(laptop)
	equal(t, "after a team's own word", quiet(laptop), []int{2})

	laptop.SetClock("2026-06-03 17:00")
	laptop.Must(laptop.Rosters.Move(t.Context(), 2, patrol.OffDuty))
	equal(t, "a day later, with one off duty", quiet(laptop), []int{1, 3})
	equal(t, "the text", today(laptop).Quiet[0].Text(), "Team 1: last heard from on 2 Jun 2026, 16:00.")
	phone.SetClock("2026-06-03 17:00")
	phone.File(typed.Form{Kind: "sighting", Date: "2026-06-03", Time: "16:00", Segment: "9"})
	phone.HandTo(laptop)
	equal(t, "after a report from the team's phone", quiet(laptop), []int{3})
}

// spelledOut gives all of a day that the clock may change.
func spelledOut(day daily.Today) string {
	text := fmt.Sprintln(day.Date, len(day.Reports), len(day.LastNight), len(day.AllClears), len(day.Quiet), len(day.Moves), day.Until, day.Remarks())
	for _, one := range day.Sightings {
		text += one.AgeText() + ", "
	}
	return text
}

func TestASurveyGoesStaleWhenTheClockChangesTheDayAndSeldomOtherwise(t *testing.T) {
	laptop := afternoon(t)
	acceptsMoveFor(t, laptop, 8)
	saysAllClear(t, laptop, 1)
	laptop.File(typed.Form{Kind: "raid", Date: "2026-06-02", Time: "16:40", Segment: "5"})
	shown, surveys, start := laptop.Look(), 0, laptop.Clock()
	for minutes := 7; minutes < 48*60; minutes += 7 {
		laptop.SetClock(start.Add(time.Duration(minutes) * time.Minute).Format("2006-01-02 15:04"))
		isCurrent, err := laptop.IsCurrent(t.Context(), shown)
		laptop.Must(err)
		if !isCurrent {
			shown = laptop.Look()
			surveys++
		}
		equal(t, fmt.Sprint("the day at ", laptop.Clock()), spelledOut(daily.TodayOf(shown)), spelledOut(today(laptop)))
	}
	if surveys > 45 {
		t.Errorf("two days with two reports took %d surveys", surveys)
	}
}

// BenchmarkToday is what the screen waits for when a sighting comes in on a busy day.
func BenchmarkToday(b *testing.B) {
	patroltest.AtEachSize(b, func(b *testing.B, reports int) {
		laptop, rng := patroltest.Filled(b, reports), rand.New(rand.NewPCG(1, 1))
		laptop.CycleAt("2026-06-02 16:00")
		for range 100 {
			laptop.File(seen(7+rng.IntN(4), 3, "15:10")) // the teams in the south are then free to move
		}
		laptop.Look()
		for b.Loop() {
			b.StopTimer()
			laptop.File(seen(8, 3, "15:10"))
			b.StartTimer()
			if len(today(laptop).Advice) == 0 {
				b.Fatal("there is no advice")
			}
		}
	})
}
