package typed

import (
	"math"
	"regexp"
	"strings"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/words"
)

// A Clock is a time of day as it was written.
type Clock struct {
	// Since is counted from midnight. It means nothing unless Known.
	Since time.Duration
	Known bool
	// Zone is nil if the text states none.
	Zone *time.Location
}

// Moment reads a date and a time of day, which may follow the date in its
// text. With no time it gives the night that begins on that date.
func Moment(dateText, clockText string, order Order, zone *time.Location) (at time.Time, dateOnly bool, err error) {
	date, attached, err := SplitDate(dateText, order)
	if err != nil {
		return time.Time{}, false, err
	}
	clockText = withoutDate(clockText, date, order)
	withDate, err := ReadClock(attached)
	if err != nil {
		return time.Time{}, false, err
	}
	clock, err := ReadClock(clockText)
	switch {
	case err != nil:
		return time.Time{}, false, err
	case !clock.Known && !withDate.Known:
		return date.At(calendar.Night, zone), true, nil
	case !clock.Known:
		return withDate.on(date, zone), false, nil
	case withDate.Since != 0 && withDate.on(date, zone).Sub(clock.on(date, zone)).Abs() >= time.Minute:
		return time.Time{}, false, words.Error("{first} and {second} disagree", words.Quote(dateText), words.Quote(clockText))
	}
	return clock.on(date, zone), false, nil
}

// withoutDate takes from a time of day a date that says nothing new: the given one, or the
// first day of a spreadsheet's calendar, on which it puts a time alone.
func withoutDate(clockText string, date calendar.Date, order Order) string {
	if strings.Trim(clockText, "0123456789:") == "" { // the commonest form is spared the patterns
		return clockText
	}
	again, rest, err := SplitDate(clockText, order)
	if err == nil && rest != "" && (again == date || again.Time().Year() < 1905) {
		return rest
	}
	return clockText
}

func (c Clock) on(date calendar.Date, zone *time.Location) time.Time {
	if c.Zone != nil {
		return date.At(c.Since, c.Zone).In(zone)
	}
	return date.At(c.Since, zone)
}

// A dayPart says in which part of the day an hour up to 12 lies.
type dayPart int

const (
	anyDayPart dayPart = iota
	morning
	afternoon
	night
)

var dayParts = []struct {
	dayPart dayPart
	pattern *regexp.Regexp
}{
	{morning, Pattern(`^(am|a|(inthe)?(early)?morning|രാവിലെ|പുലർച്ചെ?|വെളുപ്പിന്|എഎം|ಬೆಳಿಗ್ಗೆ|ಬೆಳಗ್ಗೆ|ಮುಂಜಾನೆ|ಪೂರ್ವಾಹ್ನ|காலை|அதிகாலை|முற்பகல்|सुबह|प्रातः?|तड़के|पूर्वाह्न)$`)},
	{afternoon, Pattern(`^(pm|p|noon|(inthe)?(afternoon|evening)|ഉച്ചയ്ക്ക്|വൈകിട്ട്|വൈകീട്ട്|വൈകുന്നേരം|പിഎം|ಮಧ್ಯಾಹ್ನ|ಸಂಜೆ|ಅಪರಾಹ್ನ|மதியம்|மாலை|பிற்பகல்|दोपहर|शाम|सायं|अपराह्न)$`)},
	{night, Pattern(`^((at|late|mid)?night|രാത്രി|ರಾತ್ರಿ|இரவு|நள்ளிரவு|रात|रात्रि)$`)},
}

var (
	dayFraction = regexp.MustCompile(`^0?[.,]\d{3,}$`)
	hoursWord   = Pattern(`(hours?|hrs?|h\b|o'? ?clock|മണിക്ക്|മണി|ಗಂಟೆಗೆ|ಗಂಟೆ|மணிக்கு|மணி|बजे)\.?`)
	zoneAtEnd   = regexp.MustCompile(`(?:^|[\d. ]|[ap]m)( *\(?(?:(ist)|(?:(z|utc|gmt) *)?(?:([+-])(\d\d?)(?::(\d\d?)|(\d\d))?)?)\)?)$`)
	span        = regexp.MustCompile(`^(.*?\d\D*?) *(?:-|\bto\b) *(\d.*)$`)
	// oddSeparator is 22 30, or 10-30 pm, whose second part cannot be the hour at which a span ends.
	oddSeparator = regexp.MustCompile(`^(\d\d?)(?: (\d\d)|-(00|2[5-9]|[3-5]\d))(\D*)$`)
	clockPattern = regexp.MustCompile(`^(\D*?)(?:(\d{1,2})(?: *[:.,;h] *(\d\d?)(?:[:.](\d\d?)(?:[.,]\d+)?)?)?|(\d{1,2})(\d\d)(\d\d)?)(\D*)$`)
)

// ReadClock reads 21:40, 9.40 PM, 2140 hrs, 0.9028 of a day or 21:40:00+05:30. Of
// a span such as 22:00-23:30 it takes the start. "Night" leaves the time unknown.
func ReadClock(text string) (Clock, error) {
	if len(text) == len("15:04") {
		if t, err := time.Parse("15:04", text); err == nil {
			return Clock{Since: hms(t.Hour(), t.Minute(), 0), Known: true}, nil
		}
	}
	written := approximationWords.ReplaceAllString(fold(text), "")
	switch key := Key(written); {
	case Given(text) == "", key == "evening", dayPartOf(key) == night && key != "midnight":
		return Clock{}, nil
	case key == "midnight" || key == "noon":
		written = "12 " + key
	case dayFraction.MatchString(written):
		share, _ := readDecimal(written, text) // the pattern has checked it
		return Clock{Since: roundedDay(share, len(written)-2), Known: true}, nil
	}
	written, zone, possible := cutZone(written)
	written = strings.TrimPrefix(written, "t")
	written = oddSeparator.ReplaceAllString(written, "$1:$2$3$4")
	since, read, exists := sinceMidnight(written)
	if !read {
		return Clock{}, words.Error("{text} is not a time of day: write it like 21:40 or 9:40 pm", words.Quote(text))
	} else if !exists || !possible {
		return Clock{}, words.Error("there is no such time as {text}", words.Quote(text))
	}
	return Clock{since, true, zone}, nil
}

// roundedDay turns a fraction of a day into a time. It rounds to the minute if the fraction
// has too few decimals to give the second.
func roundedDay(share float64, decimals int) time.Duration {
	const enough = 5
	since := time.Duration(math.Round(share*24*60*60)) * time.Second
	if decimals < enough {
		return since.Round(time.Minute)
	}
	return since
}

func hms(hour, minute, second int) time.Duration {
	return time.Duration(hour*3600+minute*60+second) * time.Second
}

// cutZone takes a time zone off the end of a text. A bare -05:00 counts as one only after
// seconds or a T, since 22:00-05:00 is also how people write a span.
func cutZone(text string) (rest string, zone *time.Location, possible bool) {
	parts := zoneAtEnd.FindStringSubmatch(text)
	if parts == nil || parts[2]+parts[3]+parts[4] == "" {
		return text, nil, true
	}
	rest = strings.TrimSuffix(text, parts[1])
	if parts[4] == "-" && parts[3] == "" && strings.Count(rest, ":") < 2 && !strings.HasPrefix(rest, "t") {
		return text, nil, true
	}
	hours, minutes := digitsOf(parts[5]), digitsOf(parts[6]+parts[7])
	if parts[2] != "" {
		hours, minutes = 5, 30
	}
	seconds := hours*3600 + minutes*60
	if parts[4] == "-" {
		seconds = -seconds
	}
	return rest, time.FixedZone("", seconds), hours <= 14 && minutes < 60
}

// Offset reads a zone such as UTC, IST or GMT+5:30. It gives nil for anything else.
func Offset(text string) *time.Location {
	if rest, zone, possible := cutZone(fold(text)); rest == "" && possible {
		return zone
	}
	return nil
}

func dayPartOf(key string) dayPart {
	for _, h := range dayParts {
		if key != "" && h.pattern.MatchString(key) {
			return h.dayPart
		}
	}
	return anyDayPart
}

// A clockReading is a time of day before AM or PM is applied.
type clockReading struct {
	hour, minute, second int
	dayPart              dayPart
}

func clockReadingOf(text string) (d clockReading, read bool) {
	parts := clockPattern.FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil || strings.ContainsAny(parts[1]+parts[8], "-+/") {
		return d, false
	}
	minutes := parts[3] + parts[6]
	if len(minutes) == 1 && !strings.Contains(text, ":") { // a spreadsheet has cut 22.30 to 22.3
		minutes += "0"
	}
	rest := Key(hoursWord.ReplaceAllString(parts[1]+" "+parts[8], ""))
	d = clockReading{digitsOf(parts[2] + parts[5]), digitsOf(minutes), digitsOf(parts[4] + parts[7]), dayPartOf(rest)}
	return d, rest == "" || d.dayPart != anyDayPart
}

func sinceMidnight(text string) (since time.Duration, read, exists bool) {
	d, read := clockReadingOf(text)
	if ends := span.FindStringSubmatch(text); ends != nil {
		last, lastRead := clockReadingOf(ends[2])
		d, read = clockReadingOf(ends[1])
		if d.dayPart == anyDayPart && last.dayPart != anyDayPart && d.hour <= 12 {
			d.dayPart = last.dayPart
			read = read && d.hour%12 <= last.hour%12 // 11-1 am does not say when 11 is
		}
		read = read && lastRead && last.hour <= 24
	}
	const dusk = 6
	exists = d.minute < 60 && d.second < 60 && (d.dayPart != morning || d.hour <= 12)
	if d.hour == 12 && (d.dayPart == morning || d.dayPart == night) {
		d.hour = 0
	} else if d.hour < 12 && (d.dayPart == afternoon || d.dayPart == night && d.hour >= dusk) {
		d.hour += 12
	}
	since = hms(d.hour, d.minute, d.second)
	return since, read, exists && since <= 24*time.Hour
}

// IsAmOrPm reports whether a text is that and no more.
func IsAmOrPm(text string) bool {
	return len(text) <= len("p. m.") && (Key(text) == "am" || Key(text) == "pm")
}
