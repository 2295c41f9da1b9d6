package words

import (
	"fmt"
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
func Distance(metres float64) string { return InUse().Distance(metres) }

// Day writes a date with no year: 5 Jun.
func Day(t time.Time) string { return InUse().Day(t) }

// Date writes a date: 5 Jun 2026.
func Date(t time.Time) string { return InUse().Date(t) }

// Time writes a date and a time of day: 5 Jun 2026, 21:40.
func Time(t time.Time) string { return InUse().Time(t) }

// Span writes the dates from first to last, with the year once if it can.
func Span(first, last time.Time) string { return InUse().Span(first, last) }

// Distance is [Distance] in this language.
func (l *Language) Distance(metres float64) string {
	if math.Round(metres) < 1000 {
		return l.T("{metres} m", Rounded(math.Round(metres)))
	}
	if metres < 100_000 {
		return l.T("{kilometres} km", Exact(math.Round(metres/100)/10))
	}
	return l.T("{kilometres} km", Rounded(metres/1000))
}

// Day is [Day] in this language.
func (l *Language) Day(t time.Time) string {
	months := strings.Fields(l.T("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"))
	if len(months) != 12 {
		return t.Format("2 Jan")
	}
	return ID(t.Day()) + " " + months[t.Month()-1]
}

// Date is [Date] in this language.
func (l *Language) Date(t time.Time) string { return l.Day(t) + " " + ID(t.Year()) }

// Time is [Time] in this language.
func (l *Language) Time(t time.Time) string { return l.Date(t) + t.Format(", 15:04") }

// Span is [Span] in this language.
func (l *Language) Span(first, last time.Time) string {
	if first.Year() == last.Year() {
		return l.T("{first} to {last}", l.Day(first), l.Date(last))
	}
	return l.T("{first} to {last}", l.Date(first), l.Date(last))
}

// Position writes a latitude and a longitude to the metre, as GPS units and
// map apps take them.
func Position(lat, lon float64) string { return fmt.Sprintf("%.5f, %.5f", lat, lon) }

// RoundDown gives the greatest of 1, 2, 5, 10, 20 and so on that is at most x.
func RoundDown(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{5, 2} {
		if factor*power <= x {
			return factor * power
		}
	}
	return power
}

// Percent writes a share as a whole percentage.
func Percent(share float64) string { return Rounded(math.Round(100*share)) + "%" }
