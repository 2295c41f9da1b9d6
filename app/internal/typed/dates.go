package typed

import (
	"math"
	"regexp"
	"slices"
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
	// YearFirst matters only where the year has two digits.
	YearFirst
)

// monthStarts holds, for each month, how its name begins in the other four languages.
var monthStarts = func() (starts [12][]string) {
	for i, names := range [12]string{
		"ജനു ಜನ ஜன जन", "ഫെബ്ര ಫೆಬ್ರ பிப் फर", "മാർ ಮಾರ್ಚ மார் मार्च", "ഏപ്രി ಏಪ್ರಿ ಎಪ್ರಿ ஏப் अप्रै",
		"മേയ് മെയ് ಮೇ மே मई", "ജൂൺ ಜೂನ ஜூன जून", "ജൂലൈ ജൂലാ ಜುಲೈ ಜೂಲೈ ஜூலை जुल", "ഓഗ ആഗ ಆಗ ஆக अग",
		"സെപ് ಸೆಪ್ செப் सित", "ഒക്ടോ ಅಕ್ಟೋ அக் अक्", "നവം ನವೆಂ ನವಂ நவ नव", "ഡിസം ಡಿಸೆಂ டிச दिस",
	} {
		starts[i] = strings.Fields(fold(names))
	}
	return starts
}()

const word = `[\pL\pM]{2,12}`

var (
	weekday      = regexp.MustCompile(`\(?\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b\.?\)?,?`)
	ordinal      = regexp.MustCompile(`\b(\d\d?) ?(?:st|nd|rd|th|ˢᵗ|ⁿᵈ|ʳᵈ|ᵗʰ)(?: of\b)?`)
	dateLabel    = regexp.MustCompile(`^(dated?|dt|on)\b[.: ]*`)
	afterDate    = `\.?(?:(t)(\d.*)|(?: *[,;@] *| +at +| +- +| +)(\S.*))?$`
	datePatterns = []*regexp.Regexp{
		regexp.MustCompile(`^(\d{1,4})(?: *[-/.\\_] *| +)(\d{1,2})(?: *[-/.\\_,] *| +)(\d{1,4})` + afterDate),
		regexp.MustCompile(`^(\d{1,4})[-/., ]*(` + word + `)[-/.,'’ ]*(\d{1,4})` + afterDate),
		regexp.MustCompile(`^(` + word + `)[-/. ]*(\d{1,2})[-/.,'’ ]+(\d{2,4})` + afterDate),
		regexp.MustCompile(`^(\d{4})(0\d|1[0-2])(\d\d)` + afterDate),
		regexp.MustCompile(`^(\d\d)(\d\d)((?:19|20)\d\d)` + afterDate),
	}
	clockFirst    = regexp.MustCompile(`^(\d\d?(?:(?::\d\d){1,2}(?: *[ap]\.?m\.?| *hrs\.?)?|(?:\.?\d\d)? *(?:[ap]\.?m\.?|hrs\.?)))(?: *,)? +(?:on +)?(\S.*)$`)
	serialPattern = regexp.MustCompile(`^\d{5}([.,]\d+)?$`)
	monthAndYear  = regexp.MustCompile(`(?:^|[^\pL\pM\d])(?:([\pL\pM]{2,12})[-_/.,'’ ]*(\d{4}|\d\d)|(\d{4})[-_/. ]+(\d\d|[\pL\pM]{2,12})|(\d\d)[-_/.](\d{4}))(?:$|[^\pL\d/.-])`)
)

// Date reads a date alone.
func Date(text string) (calendar.Date, error) {
	date, clock, err := SplitDate(text, DayFirst)
	if err == nil && clock != "" {
		err = words.Error("{text} is not a date alone: leave out the time", words.Quote(text))
	}
	return date, err
}

// IsDate reports whether a text starts with a date, in either order.
func IsDate(text string) bool {
	_, _, err := SplitDate(text, DayFirst)
	if err != nil {
		_, _, err = SplitDate(text, MonthFirst)
	}
	return err == nil
}

// Proves reports whether a text is a date in one of [DayFirst] and [MonthFirst], and not in the other.
func Proves(text string, order Order) bool {
	if len(text) > 4 && text[4] == '-' && text[2] != '-' && text[1] != '-' { // the year comes first
		return false
	}
	_, _, inOrder := SplitDate(text, order)
	_, _, otherwise := SplitDate(text, DayFirst+MonthFirst-order)
	return inOrder == nil && otherwise != nil
}

// SplitDate reads a date, and returns the time of day that follows it unread.
func SplitDate(text string, order Order) (date calendar.Date, clock string, err error) {
	const longest = 200
	if len(text) == len(time.DateOnly) {
		if t, err := time.Parse(time.DateOnly, text); err == nil && t.Year() > 0 {
			return calendar.DateOf(t), "", nil
		}
	}
	if isPlainDate(text) { // the commonest form is spared the patterns
		if date, exists := dateOf(text[:2], text[3:5], text[6:], order); exists {
			return date, "", nil
		}
	}
	written := fold(text[:min(len(text), longest)])
	if serialPattern.MatchString(written) {
		days, _ := readDecimal(written, text) // the pattern has checked it
		date, clock = Serial(days)
		return date, clock, nil
	}
	if strings.ContainsFunc(written, func(r rune) bool { return r >= 'a' }) {
		written = dateLabel.ReplaceAllString(written, "")
		written = weekday.ReplaceAllString(written, "")
		written = strings.TrimSpace(ordinal.ReplaceAllString(written, "$1"))
	}
	if parts := clockFirst.FindStringSubmatch(written); parts != nil {
		written = parts[2] + " " + parts[1]
	}
	for i := 0; i < len(datePatterns) && strings.ContainsAny(written, "0123456789"); i++ {
		parts := datePatterns[i].FindStringSubmatch(written)
		if parts == nil || len(text) > longest || strings.HasPrefix(parts[6], ":") {
			continue
		}
		date, exists := dateOf(parts[1], parts[2], parts[3], order)
		if !exists {
			return 0, "", words.Error("there is no such date as {text}", words.Quote(text))
		}
		return date, parts[4] + parts[5] + parts[6], nil
	}
	return 0, "", words.Error("{text} is not a date: write it like 2026-06-30 or 30/06/2026", words.Quote(text))
}

// isPlainDate reports whether a text has the shape of 30/06/2026.
func isPlainDate(text string) bool {
	if len(text) != len("30/06/2026") || text[2] != text[5] || !strings.ContainsAny(text[2:3], "/-.") {
		return false
	}
	isDigits := func(part string) bool { return strings.Trim(part, "0123456789") == "" }
	return isDigits(text[:2]) && isDigits(text[3:5]) && isDigits(text[6:])
}

// SerialOf1970 is a spreadsheet's count of days for 1 January 1970. It counts from 30 December 1899.
const SerialOf1970 = 25_569

// Serial reads a spreadsheet's count of days. The clock is empty for a whole day.
func Serial(days float64) (date calendar.Date, clock string) {
	const day = 24 * 60 * 60
	seconds := int64(math.Round(days * day))
	if seconds%day != 0 {
		clock = time.Unix(seconds%day, 0).UTC().Format(time.TimeOnly)
	}
	return calendar.Date(seconds/day - SerialOf1970), clock
}

func dateOf(dayText, monthText, yearText string, order Order) (date calendar.Date, exists bool) {
	switch firstIsWord, secondIsWord := dayText[0] > '9', monthText[0] > '9'; {
	case !firstIsWord && (len(dayText) > 2 || order == YearFirst && len(yearText) <= 2):
		yearText, dayText = dayText, yearText
	case firstIsWord || order == MonthFirst && !secondIsWord:
		dayText, monthText = monthText, dayText
	}
	year := yearOf(yearText)
	month := MonthOf(monthText)
	day := digitsOf(dayText)
	t := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	isReal := t.Month() == month && t.Day() == day && year > 0 // time.Date turns 31 June into 1 July
	isWellWritten := len(yearText)%2 == 0 && len(dayText) <= 2
	return calendar.DateOf(t), isReal && isWellWritten
}

func yearOf(text string) int {
	const pivot = 50
	switch year := digitsOf(text); {
	case len(text) != 2:
		return year
	case year < pivot:
		return 2000 + year
	default:
		return 1900 + year
	}
}

// digitsOf reads digits that a pattern has matched. It gives 0 for an empty text.
func digitsOf(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

// MonthOf reads a month's number or name. It gives 0 for anything else.
func MonthOf(text string) time.Month {
	const shortest = 3
	text = Key(text)
	if digitsOf(text) >= 1 && digitsOf(text) <= 12 {
		return time.Month(digitsOf(text))
	}
	for month := time.January; month <= time.December && len(text) >= shortest; month++ {
		if strings.HasPrefix(strings.ToLower(month.String()), text) ||
			slices.ContainsFunc(monthStarts[month-1], func(start string) bool { return strings.HasPrefix(text, start) }) {
			return month
		}
	}
	return 0
}

// MonthIn finds the one month of one year that a heading or a sheet's name tells of.
func MonthIn(text string) (first time.Time, found bool) {
	for _, parts := range monthAndYear.FindAllStringSubmatch(strings.ReplaceAll(fold(text), " ", "  "), -1) {
		month := MonthOf(parts[1] + parts[4] + parts[5])
		year := yearOf(parts[2] + parts[3] + parts[6])
		if month == 0 {
			continue
		}
		next := time.Date(year, month, 1, 0, 0, 0, 0, time.UTC)
		if found && !next.Equal(first) {
			return time.Time{}, false
		}
		first = next
		found = true
	}
	return first, found
}
