package calendar

import "time"

// Elapsed is the time between two readings of a clock, sleep included. Sub and
// Before would use Go's monotonic clock, which stops while a device sleeps.
func Elapsed(from, to time.Time) time.Duration { return to.Round(0).Sub(from.Round(0)) }

// IsWithin reports whether less than span has passed since a moment. If the clock
// has been set back to before that moment, nobody knows, and it reports false.
func IsWithin(span time.Duration, since, now time.Time) bool {
	elapsed := Elapsed(since, now)
	return elapsed >= 0 && elapsed < span
}

// Year is the length of the longest.
const Year = 366 * 24 * time.Hour
