package advice

import (
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
)

// PresentCycle is the cycle whose roster applies now: cycle 1 until it begins.
func PresentCycle(book *ledger.Book, now time.Time) int {
	if ClockIsLost(book, now) {
		rosters := book.Rosters()
		return rosters[len(rosters)-1].Value.Cycle
	}
	return max(book.Calendar.CycleAt(now), 1)
}

// ClockIsLost reports whether the clock shows a time over a year before a range with
// rosters began, as after a flat battery. The newest roster then stays in force.
func ClockIsLost(book *ledger.Book, now time.Time) bool {
	soon := now.Add(calendar.Year)
	return len(book.Rosters()) > 0 && soon.Before(book.Calendar.Begins(1)) && soon.Before(book.Founding.Recorded)
}

// ClockWarning says why the clock looks wrong, or is empty.
func ClockWarning(book *ledger.Book, now time.Time) string {
	shown := words.Time(now.In(book.Calendar.Zone))
	rosters := book.Rosters()
	if len(rosters) == 0 {
		return ""
	}
	newest := rosters[len(rosters)-1]
	switch {
	case ClockIsLost(book, now) || newest.Value.Cycle > PresentCycle(book, now):
		return words.T("this device's clock reads {time}, which is before the roster of cycle {cycle}: if it is wrong, set it right", shown, words.ID(newest.Value.Cycle))
	case len(rosters) > 1 && newest.Value.Cycle == PresentCycle(book, now) && newest.Recorded.Sub(rosters[len(rosters)-2].Recorded) > calendar.Year:
		return words.T("this device's clock reads {time}, over a year after the roster before this one: if it is wrong, set it right, and nothing is lost", shown)
	}
	return ""
}
