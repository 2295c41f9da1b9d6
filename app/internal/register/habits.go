package register

import (
	"cmp"
	"hash/maphash"
	"regexp"
	"slices"
	"strings"

	"herds/app/internal/calendar"
	"herds/app/internal/patrol"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// What one cell leaves open, the rest of its column may settle.

func (r *reading) anyRow(test func(*patrol.Form) bool) bool {
	return slices.ContainsFunc(r.Rows, func(row patrol.Row) bool { return test(&row.Form) })
}

// settleDateOrder reads the month first only if some date needs it and none forbids it.
func (r *reading) settleDateOrder() {
	proved := func(order typed.Order) bool {
		return r.anyRow(func(f *patrol.Form) bool { return typed.Proves(f.Date, order) })
	}
	if r.mapping.Dates == "" && !proved(typed.DayFirst) && proved(typed.MonthFirst) {
		r.warn(words.T("the dates were read with the month first, since some make sense only that way"))
	} else if r.mapping.Dates != MonthFirst {
		if r.mapping.Dates == "" && r.huddlesMonthFirst() {
			r.warn(words.T("the dates were read with the day first, but lie much closer together with the month first: check them"))
		}
		return
	}
	for i := range r.Rows {
		r.Rows[i].Form.Order = typed.MonthFirst
	}
}

// huddlesMonthFirst tells the likes of 6/1, 6/2 and 6/5, which are more likely days of June than sixths of three months.
func (r *reading) huddlesMonthFirst() bool {
	const enough, factor = 3, 4
	var dayFirst, monthFirst []calendar.Date
	for _, row := range r.Rows {
		one, _, err := typed.SplitDate(row.Form.Date, typed.DayFirst)
		if err != nil {
			continue
		}
		other, _, err := typed.SplitDate(row.Form.Date, typed.MonthFirst)
		if err != nil {
			return false
		}
		dayFirst, monthFirst = append(dayFirst, one), append(monthFirst, other)
	}
	slices.Sort(dayFirst)
	span := func(dates []calendar.Date) calendar.Date { return slices.Max(dates) - slices.Min(dates) }
	dayFirst = slices.Compact(dayFirst)
	return len(dayFirst) >= enough && span(dayFirst) > factor*span(monthFirst)
}

// doubtSwappedDates notices the work of a spreadsheet that expects the month first: it
// has turned every date up to the 12th into another, and left the rest as text.
func (r *reading) doubtSwappedDates() {
	const enough = 3
	var turned, left int
	for _, row := range r.Rows {
		switch date := row.Form.Date; {
		case len(date) >= len("2006-01-02") && date[4] == '-' && date[8:10] <= "12":
			turned++
		case typed.Proves(date, typed.DayFirst):
			left++
		default:
			return
		}
	}
	if min(turned, left) >= enough {
		r.warn(words.T("only the dates up to the 12th are stored as dates, so a spreadsheet may have swapped their day and month: check them"))
	}
}

// dropMidnights takes 00:00 for no time if no date has any other.
func (r *reading) dropMidnights() {
	isTimed := func(f *patrol.Form) bool {
		if !strings.Contains(f.Date, ":") {
			return false
		}
		_, attached, _ := typed.SplitDate(f.Date, f.Order) // a bad date has none
		clock, err := typed.ReadClock(attached)
		return err != nil || clock.Since != 0 || clock.Zone != nil
	}
	if r.anyRow(isTimed) {
		return
	}
	for i := range r.Rows {
		if form := &r.Rows[i].Form; strings.Contains(form.Date, ":") {
			if date, _, err := typed.SplitDate(form.Date, form.Order); err == nil {
				form.Date = date.String()
			}
		}
	}
}

var (
	shareOfDay   = regexp.MustCompile(`^0\.\d{3,}$`)
	pointedTime  = regexp.MustCompile(`^[1-9]\d?\.\d\d?$`)
	eitherTime   = regexp.MustCompile(`^0\.\d\d?$`)
	militaryTime = regexp.MustCompile(`^\d{3,4}$`)
	cutMilitary  = regexp.MustCompile(`^\d\d?$`)
)

// settleTimes deals with times that a spreadsheet has made numbers of: 0.25 is 06:00
// among shares of a day and 00:25 among the likes of 22.30, and 30 is 00:30 among the likes of 2230.
func (r *reading) settleTimes() {
	has := func(pattern *regexp.Regexp) bool {
		return r.anyRow(func(f *patrol.Form) bool { return !strings.Contains(f.Time, ":") && pattern.MatchString(f.Time) })
	}
	shares, pointed, military := has(shareOfDay), has(pointedTime), has(militaryTime)
	for i := range r.Rows {
		switch row, text := &r.Rows[i], r.Rows[i].Form.Time; {
		case strings.Contains(text, ":"):
		case military && cutMilitary.MatchString(text):
			row.Form.Time = strings.Repeat("0", 4-len(text)) + text
		case !eitherTime.MatchString(text), pointed && !shares, len(text) == len("0.30") && text[3] == '0':
		case shares && !pointed, text >= "0.6":
			row.Form.Time += "000"
		default:
			row.Fault = cmp.Or(row.Fault, patrol.InField(words.Error("{text} could be read in two ways: write it like {example}", words.Quote(text), "00:25"), patrol.TimeField))
		}
	}
}

// doubtCommas refuses 1,200 in a column that also has 2,5.
func (r *reading) doubtCommas() {
	if !r.anyRow(func(f *patrol.Form) bool { return typed.HasDecimalComma(f.Quantity) }) {
		return
	}
	for i := range r.Rows {
		if row := &r.Rows[i]; typed.MayBeGrouped(row.Form.Quantity) {
			err := words.Error("{text} could be read in two ways: write it like {example}", words.Quote(row.Form.Quantity), "1200")
			row.Fault = cmp.Or(row.Fault, patrol.InField(err, patrol.QuantityField))
		}
	}
}

// doubtCopies notices a sheet that repeats others, as one for the whole year does.
func (r *reading) doubtCopies() {
	if len(r.Rows) == 0 || r.Rows[0].From.Sheet == r.Rows[len(r.Rows)-1].From.Sheet {
		return
	}
	seed, sheets := maphash.MakeSeed(), map[uint64]*patrol.Table{}
	for _, row := range r.Rows {
		hash := maphash.Comparable(seed, row.Form)
		if first := sheets[hash]; first != nil && first.Sheet != row.From.Sheet {
			r.warn(words.T("sheet {sheet} repeats rows of sheet {other}, and both copies count: if that is wrong, import only some sheets", words.Quote(row.From.Sheet), words.Quote(first.Sheet)))
			return
		}
		sheets[hash] = row.From
	}
}
