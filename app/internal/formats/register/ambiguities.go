package register

import (
	"cmp"
	"hash/maphash"
	"regexp"
	"strings"

	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// The steps here deal with cells that could be read in two ways, by looking at
// the rest of their column.

// habits are what the cells of a whole register show of how it was written.
type habits struct {
	// dates counts the rows that have each text.
	dates map[string]int
	// times holds the texts that have no colon, of which there are few.
	times           map[string]bool
	hasDecimalComma bool
}

func (h *habits) note(form *typed.Form) {
	h.dates[form.Date]++
	if form.Time != "" && !strings.Contains(form.Time, ":") {
		h.times[form.Time] = true
	}
	h.hasDecimalComma = h.hasDecimalComma || typed.HasDecimalComma(form.Quantity)
}

func (h *habits) anyDate(test func(string) bool) bool {
	for date := range h.dates {
		if test(date) {
			return true
		}
	}
	return false
}

func (h *habits) anyTime(pattern *regexp.Regexp) bool {
	for clock := range h.times {
		if pattern.MatchString(clock) {
			return true
		}
	}
	return false
}

// settleAmbiguities goes over the rows once more, now that their columns' habits are known.
func (r *reading) settleAmbiguities() {
	order := r.dateOrder()
	swaps := r.settleSwappedDates()
	hasOnlyMidnights := !r.habits.anyDate(func(date string) bool { return hasTimeOfDay(date, order) })
	times := timeStyles{r.habits.anyTime(shareOfDay), r.habits.anyTime(pointedTime), r.habits.anyTime(militaryTime)}
	for i := range r.Rows {
		row := &r.Rows[i]
		before := row.Form()
		form := before
		form.Order = order
		if swaps {
			form.Date = swappedBack(form.Date)
		}
		if hasOnlyMidnights {
			form.Date = withoutMidnight(form.Date, order)
		}
		var timeErr error
		form.Time, timeErr = times.restore(form.Time)
		row.Fault = cmp.Or(row.Fault, timeErr, r.habits.checkComma(form.Quantity))
		if form != before {
			row.SetForm(form)
		}
	}
}

func hasTimeOfDay(date string, order typed.Order) bool {
	if !strings.Contains(date, ":") {
		return false
	}
	_, attached, _ := typed.SplitDate(date, order) // a bad date has none
	clock, err := typed.ReadClock(attached)
	return err != nil || clock.Since != 0 || clock.Zone != nil
}

// withoutMidnight removes the 00:00 that a spreadsheet adds to a date that had no time.
func withoutMidnight(text string, order typed.Order) string {
	if !strings.Contains(text, ":") {
		return text
	}
	date, _, err := typed.SplitDate(text, order)
	if err != nil {
		return text
	}
	return date.String()
}

var (
	shareOfDay   = regexp.MustCompile(`^0\.\d{3,}$`)
	pointedTime  = regexp.MustCompile(`^[1-9]\d?\.\d\d?$`)
	eitherTime   = regexp.MustCompile(`^0\.\d\d?$`)
	militaryTime = regexp.MustCompile(`^\d{3,4}$`)
	cutMilitary  = regexp.MustCompile(`^\d\d?$`)
)

// timeStyles says which ways of writing a time as a number a column has.
type timeStyles struct{ shares, pointed, military bool }

// restore gives back a time that a spreadsheet has turned into a number, going by the rest of
// the column. 0.25 is 06:00 among fractions of a day, but 00:25 among times like 22.30. 30 is
// 00:30 among times like 2230.
func (s timeStyles) restore(text string) (string, error) {
	switch {
	case text == "", strings.Contains(text, ":"):
		return text, nil
	case s.military && cutMilitary.MatchString(text):
		return strings.Repeat("0", 4-len(text)) + text, nil
	case !eitherTime.MatchString(text), s.pointed && !s.shares, len(text) == len("0.30") && text[3] == '0':
		return text, nil
	case s.shares && !s.pointed, text >= "0.6":
		return text + "000", nil
	}
	return text, typed.InField(errTwoWays(text, "00:25"), typed.TimeField)
}

// checkComma rejects a quantity like 1,200 in a column that also has one like 2,5, since the
// comma could then be a decimal point.
func (h *habits) checkComma(quantity string) error {
	if h.hasDecimalComma && typed.MayBeGrouped(quantity) {
		return typed.InField(errTwoWays(quantity, "1200"), typed.QuantityField)
	}
	return nil
}

func errTwoWays(text, example string) error {
	return words.Error("{text} could be read in two ways: write it like {example}", words.Quote(text), example)
}

// warnOfRepeatedSheets warns of a sheet that repeats rows of another, as one for the whole
// year repeats the months.
func (r *reading) warnOfRepeatedSheets() {
	if len(r.Rows) == 0 || r.Rows[0].From.Sheet == r.Rows[len(r.Rows)-1].From.Sheet {
		return
	}
	seed := maphash.MakeSeed()
	sheets := map[uint64]*typed.Table{}
	for _, row := range r.Rows {
		hash := maphash.Comparable(seed, row.Form())
		if first := sheets[hash]; first != nil && first.Sheet != row.From.Sheet {
			r.warn(words.T("sheet {sheet} repeats rows of sheet {other}, and both copies count: if that is wrong, import only some sheets", words.Quote(row.From.Sheet), words.Quote(first.Sheet)))
			return
		}
		sheets[hash] = row.From
	}
}
