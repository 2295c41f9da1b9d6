package calendar

import (
	"math/rand/v2"
	"testing"
	"time"
)

func starting(t *testing.T, zoneName string, days int) Calendar {
	t.Helper()
	zone, err := time.LoadLocation(zoneName)
	if err != nil {
		t.Fatal(err)
	}
	return Calendar{Start: DateOf(time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC)), Days: days, Zone: zone}
}

func TestCyclesRunFromNoonToNoon(t *testing.T) {
	c := starting(t, "Asia/Kolkata", 10)
	for moment, want := range map[string]int{
		"2026-05-22T11:59:59+05:30": -1,
		"2026-05-22T12:00:00+05:30": 0,
		"2026-06-01T11:59:59+05:30": 0,
		"2026-06-01T12:00:00+05:30": 1,
		"2026-06-11T03:00:00+05:30": 1,
		"2026-06-11T06:30:00Z":      2,
		"2026-08-01T13:00:00+05:30": 7,
	} {
		at, err := time.Parse(time.RFC3339, moment)
		if got := c.CycleAt(at); err != nil || got != want {
			t.Errorf("%s is in cycle %d, want %d (%v)", moment, got, want, err)
		}
	}
	if first, last := c.Evenings(7); first.String() != "2026-07-31" || last.String() != "2026-08-09" {
		t.Errorf("cycle 7 has the evenings %s to %s", first, last)
	}
}

func TestTheScheduleKeepsToNoonWhereClocksChange(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		c := starting(t, "Europe/London", 1+rng.IntN(30))
		now := c.Begins(1).Add(time.Duration(rng.IntN(40_000)) * time.Hour)
		next := c.Next(now)
		if !next.After(now) || next.Hour() != 12 || c.CycleAt(next) != c.CycleAt(now)+1 || c.CycleAt(next.Add(-time.Second)) != c.CycleAt(now) {
			t.Fatalf("with %d-day cycles, %s is followed by %s", c.Days, now, next)
		}
	}
}
