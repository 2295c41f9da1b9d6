package register

import (
	"regexp"
	"time"

	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A spreadsheet that expects the month first turns the dates up to the 12th into others, and
// leaves the rest as text.

// A SwapChoice says what to do with such dates. If it is empty they are kept, with a warning.
type SwapChoice string

// The choices.
const (
	KeepDates SwapChoice = "keep"
	SwapDates SwapChoice = "swap"
)

// days counts dates up to the 12th, and after it.
type days struct{ early, late int }

func (d days) with(isLate bool, rows int) days {
	if isLate {
		return days{d.early, d.late + rows}
	}
	return days{d.early + rows, d.late}
}

var numericDate = regexp.MustCompile(`^\d\d?([-/.])\d\d?[-/.]`)

// isStored reports whether a date is written as those are that a spreadsheet holds as dates.
func isStored(date string) bool {
	return len(date) >= len(time.DateOnly) && date[4] == '-' && date[7] == '-' && date[2] >= '0' && date[1] >= '0'
}

// swappedBack exchanges the day and month of a stored date, if its day could be a month.
func swappedBack(date string) string {
	if !isStored(date) || date[8:10] > "12" {
		return date
	}
	return date[:5] + date[8:10] + "-" + date[5:7] + date[10:]
}

// seemSwapped looks for the spreadsheet's work. It knows only some separators, so each is
// judged apart.
func (h *habits) seemSwapped() bool {
	const few, many, perStray = 3, 15, 10
	var stored days
	texts := map[string]days{}
	for date, rows := range h.dates {
		if isStored(date) {
			stored = stored.with(date[8:10] > "12", rows)
		} else if match := numericDate.FindStringSubmatch(date); match != nil {
			texts[match[1]] = texts[match[1]].with(typed.Proves(date, typed.DayFirst), rows)
		}
	}
	for _, left := range texts {
		// Stored dates past the 12th weaken the case, which then takes more rows to make.
		if stored.early >= few && left.late >= few && perStray*left.early < left.late && (stored.late == 0 || left.late >= many) {
			return true
		}
	}
	return false
}

// swapExample gives the earliest date that swapping would change, before and after.
func (h *habits) swapExample() (example [2]time.Time) {
	for date := range h.dates {
		if swappedBack(date) == date {
			continue
		}
		stored, err := time.Parse(time.DateOnly, date[:len(time.DateOnly)])
		if err == nil && (example[0].IsZero() || stored.Before(example[0])) {
			example = [2]time.Time{stored, time.Date(stored.Year(), time.Month(stored.Day()), int(stored.Month()), 0, 0, 0, 0, time.UTC)}
		}
	}
	return example
}

// settleSwappedDates reports whether the stored dates are to be swapped back, and says so.
func (r *reading) settleSwappedDates() bool {
	r.Doubts.SwappedDates = r.habits.seemSwapped()
	if !r.Doubts.SwappedDates && !r.mapping.ForceSwap {
		return false
	}
	r.Doubts.SwapExample = r.habits.swapExample()
	switch r.mapping.Swapped {
	case SwapDates:
		r.assume(words.T("the day and month were swapped back in the stored dates up to the 12th"))
	case KeepDates:
		r.assume(words.T("the dates were read as they are stored, with none swapped back"))
	default:
		r.warn(words.T("only the dates up to the 12th are stored as dates, so a spreadsheet may have swapped their day and month: check them"))
		r.assume(words.T("the dates were read as they are stored, with none swapped back"))
	}
	return r.mapping.Swapped == SwapDates
}
