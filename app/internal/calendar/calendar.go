// Package calendar divides time into a range's cycles.
package calendar

import (
	"time"
	_ "time/tzdata" // Windows and Android have no zone files for Go to read
)

const secondsPerDay = 24 * 60 * 60

// A Date is a day on the wall calendar, counted from 1 January 1970. Cycles
// are counted in dates, not hours, so that a change of clocks cannot shift them.
type Date int

// DateOf returns the date that t shows in its own zone.
func DateOf(t time.Time) Date {
	year, month, day := t.Date()
	return Date(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix() / secondsPerDay)
}

// At returns the moment at which clocks in the zone show the given time of day.
func (d Date) At(clock time.Duration, zone *time.Location) time.Time {
	return time.Date(1970, 1, 1+int(d), 0, 0, int(clock/time.Second), 0, zone)
}

// Time returns the date's first moment in UTC, for formatting.
func (d Date) Time() time.Time { return d.At(0, time.UTC) }

// String gives the date as 2006-01-02.
func (d Date) String() string { return d.Time().Format(time.DateOnly) }

const (
	// turnOver is when one cycle gives way to the next, so no night is split.
	turnOver = 12 * time.Hour
	// Night is the time of day that stands for a date with no time.
	Night = 22 * time.Hour
)

// A Calendar numbers cycles from 1 at Start. Earlier ones are 0, -1 and so on.
type Calendar struct {
	Start Date
	Days  int
	Zone  *time.Location
}

// EveningOf returns the date on which the night nearest to t begins.
func (c Calendar) EveningOf(t time.Time) Date {
	t = t.In(c.Zone)
	if time.Duration(t.Hour())*time.Hour < turnOver {
		return DateOf(t) - 1
	}
	return DateOf(t)
}

// CycleAt returns the cycle that holds t.
func (c Calendar) CycleAt(t time.Time) int {
	days := int(c.EveningOf(t) - c.Start)
	if days < 0 {
		return (days + 1) / c.Days
	}
	return days/c.Days + 1
}

// Evenings returns the dates of a cycle's first and last evening.
func (c Calendar) Evenings(cycle int) (first, last Date) {
	first = c.Start + Date((cycle-1)*c.Days)
	return first, first + Date(c.Days) - 1
}

// Begins returns a cycle's first moment.
func (c Calendar) Begins(cycle int) time.Time {
	first, _ := c.Evenings(cycle)
	return first.At(turnOver, c.Zone)
}

// Next returns the first start of a cycle after t. It makes a Calendar a cron
// schedule: "*/10" would restart each month, and "@every" at each boot.
func (c Calendar) Next(t time.Time) time.Time { return c.Begins(max(c.CycleAt(t)+1, 1)) }
