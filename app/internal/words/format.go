package words

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// Int writes a count with Indian grouping: 1,20,000.
func Int(n int) string { return group(strconv.Itoa(n)) }

func group(digits string) string {
	sign := len(digits) - len(strings.TrimPrefix(digits, "-"))
	for at := len(digits) - 3; at > sign; at -= 2 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// ID writes a number that is a label, such as a segment's.
func ID(n int) string { return strconv.Itoa(n) }

// Exact writes a number with no more digits than it takes to read it back.
func Exact(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Rounded writes an estimate: whole from 10 up, and else to one decimal.
func Rounded(x float64) string {
	if math.Abs(x) < 10 {
		return Exact(math.Round(x*10) / 10)
	}
	return group(Exact(math.Round(x)))
}

// Distance writes metres, or kilometres from 1,000 m up.
func Distance(metres float64) string {
	if math.Round(metres) < 1000 {
		return T("{metres} m", Rounded(math.Round(metres)))
	}
	if metres < 100_000 {
		return T("{kilometres} km", Exact(math.Round(metres/100)/10))
	}
	return T("{kilometres} km", Rounded(metres/1000))
}

// Day writes a date with no year: 5 Jun.
func Day(t time.Time) string {
	months := strings.Fields(T("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"))
	if len(months) != 12 {
		return t.Format("2 Jan")
	}
	return ID(t.Day()) + " " + months[t.Month()-1]
}

// Date writes a date: 5 Jun 2026.
func Date(t time.Time) string { return Day(t) + " " + ID(t.Year()) }

// Time writes a date and a time of day: 5 Jun 2026, 21:40.
func Time(t time.Time) string { return Date(t) + t.Format(", 15:04") }

// Span writes the dates from first to last, with the year once if it can.
func Span(first, last time.Time) string {
	if first.Year() == last.Year() {
		return T("{first} to {last}", Day(first), Date(last))
	}
	return T("{first} to {last}", Date(first), Date(last))
}
