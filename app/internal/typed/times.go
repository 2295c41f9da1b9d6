package typed

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/words"
)

// Order says how to read a date such as 05/06/2026.
type Order int

// Dates are day first unless a file proves otherwise.
const (
	DayFirst Order = iota
	MonthFirst
)

var (
	datePattern  = regexp.MustCompile(`^(?i)(\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?[-/. ]+(\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?[-/., ]+(\d{1,4})(?:(?:T|,? +)(\d.*))?$`)
	clockPattern = regexp.MustCompile(`^(?i)(\d{1,2})(?:[:.](\d\d)(?:[:.](\d\d)(?:\.\d+)?)?)? *(?:([ap])\.?m\.?|hrs\.?)? *(z|[+-]\d\d(?::?\d\d)?)?$`)
)

// Date reads a date alone.
func Date(text string) (calendar.Date, error) {
	date, clock, err := splitDate(text, DayFirst)
	if err == nil && clock != "" {
		err = words.Error("{text} is not a date alone: leave out the time", words.Quote(text))
	}
	return date, err
}

// Moment reads a date and a time of day, which may follow the date in its
// text. With no time it gives the night that begins on that date.
func Moment(dateText, clockText string, order Order, zone *time.Location) (at time.Time, dateOnly bool, err error) {
	date, attached, err := splitDate(dateText, order)
	if err != nil {
		return time.Time{}, false, err
	}
	if clockText = plain(clockText); clockText == "" {
		clockText = attached
	}
	if clockText == "" {
		return date.At(calendar.Night, zone), true, nil
	}
	clock, stated, err := readClock(clockText)
	if err != nil || stated == nil {
		return date.At(clock, zone), false, err
	}
	return date.At(clock, stated).In(zone), false, nil
}

// Proves reports whether a text is a date in the given order and no other.
func Proves(text string, order Order) bool {
	if len(text) > 4 && text[4] == '-' && text[2] != '-' && text[1] != '-' { // the year comes first
		return false
	}
	_, _, inOrder := splitDate(text, order)
	_, _, otherwise := splitDate(text, DayFirst+MonthFirst-order)
	return inOrder == nil && otherwise != nil
}

func splitDate(text string, order Order) (date calendar.Date, clock string, err error) {
	parts := datePattern.FindStringSubmatch(plain(text))
	if parts == nil {
		return 0, "", words.Error("{text} is not a date: write it like 2026-06-30 or 30/06/2026", words.Quote(text))
	}
	dayText, monthText, yearText := parts[1], parts[2], parts[3]
	switch firstIsWord, secondIsWord := parts[1][0] > '9', parts[2][0] > '9'; {
	case !firstIsWord && len(parts[1]) > 2:
		yearText, dayText = dayText, yearText
	case firstIsWord || order == MonthFirst && !secondIsWord:
		dayText, monthText = monthText, dayText
	}
	year, month, day := digitsOf(yearText), monthOf(monthText), digitsOf(dayText)
	if len(yearText) == 2 {
		year += 2000
	}
	t := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	if t.Month() != month || t.Day() != day || len(yearText)%2 == 1 || year == 0 {
		return 0, "", words.Error("there is no such date as {text}", words.Quote(text))
	}
	return calendar.DateOf(t), parts[4], nil
}

// digitsOf gives 0 for an absent part.
func digitsOf(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

func monthOf(text string) time.Month {
	if text[0] <= '9' {
		return time.Month(digitsOf(text))
	}
	for month := time.January; month <= time.December; month++ {
		if strings.HasPrefix(strings.ToLower(month.String()), strings.ToLower(text)) {
			return month
		}
	}
	return 0
}

// readClock returns a nil zone if the text states none.
func readClock(text string) (clock time.Duration, zone *time.Location, err error) {
	parts := clockPattern.FindStringSubmatch(text)
	if parts == nil || parts[2] == "" && parts[4] == "" {
		return 0, nil, words.Error("{text} is not a time of day: write it like 21:40 or 9:40 pm", words.Quote(text))
	}
	hour, minute, second, half := digitsOf(parts[1]), digitsOf(parts[2]), digitsOf(parts[3]), strings.ToLower(parts[4])
	impossible := minute > 59 || second > 59 || half == "a" && hour > 12
	if half == "a" && hour == 12 {
		hour = 0
	} else if half == "p" && hour < 12 {
		hour += 12
	}
	clock = time.Duration(hour)*time.Hour + time.Duration(minute)*time.Minute + time.Duration(second)*time.Second
	zone, possible := zoneOf(parts[5])
	if impossible || !possible || clock > 24*time.Hour {
		return 0, nil, words.Error("there is no such time as {text}", words.Quote(text))
	}
	return clock, zone, nil
}

func zoneOf(offset string) (zone *time.Location, possible bool) {
	if offset == "" {
		return nil, true
	}
	if len(offset) == 1 {
		return time.UTC, true
	}
	hours, minutes := digitsOf(offset[1:3]), digitsOf(strings.TrimPrefix(offset[3:], ":"))
	seconds := hours*3600 + minutes*60
	if offset[0] == '-' {
		seconds = -seconds
	}
	return time.FixedZone("", seconds), hours < 24 && minutes < 60
}
