package register

import (
	"regexp"
	"slices"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

func (r *reading) applyDateOrder() {
	order, chosen := orders[r.mapping.Dates]
	if !chosen {
		order = r.guessDateOrder()
	}
	for i := range r.Rows {
		r.Rows[i].Form.Order = order
	}
}

// guessDateOrder puts the day first, unless the column's title states another order or some
// dates are valid only with the month first. A date that is valid only with the day first
// rules out the month first.
func (r *reading) guessDateOrder() typed.Order {
	proved := func(order typed.Order) bool {
		return r.anyRow(func(f *typed.Form) bool { return typed.Proves(f.Date, order) })
	}
	needsDayFirst := proved(typed.DayFirst)
	switch titled, title := r.titledOrder(); {
	case titled == typed.YearFirst, titled == typed.MonthFirst && !needsDayFirst:
		r.warn(words.T("the dates were read in the order that the title {column} gives", words.Quote(title)))
		return titled
	case !needsDayFirst && proved(typed.MonthFirst):
		r.warn(words.T("the dates were read with the month first, since some make sense only that way"))
		return typed.MonthFirst
	case r.isCloserTogetherIn(typed.MonthFirst):
		r.warn(words.T("the dates were read with the day first, but lie much closer together with the month first: check them"))
	case r.isCloserTogetherIn(typed.YearFirst):
		r.warn(words.T("the dates were read with the day first, but lie much closer together with the year first: check them"))
	}
	return typed.DayFirst
}

var (
	monthFirstTitle = typed.Pattern(`mm?dd?yy|mdy$`)
	// A title that asks for four digits says nothing of a year with two.
	yearFirstTitle = typed.Pattern(`(^|[^y])yymmdd`)
)

// titledOrder gives the order that every table's date title states, as "Date (MM/DD/YYYY)"
// does. It gives day first if they differ or state none.
func (r *reading) titledOrder() (order typed.Order, title string) {
	for i, t := range r.tables {
		stated := typed.DayFirst
		title = t.sources[Date][0].title
		if yearFirstTitle.MatchString(typed.Key(title)) {
			stated = typed.YearFirst
		} else if monthFirstTitle.MatchString(typed.Key(title)) {
			stated = typed.MonthFirst
		}
		if i > 0 && stated != order {
			return typed.DayFirst, ""
		}
		order = stated
	}
	return order, title
}

// isCloserTogetherIn reports whether the dates span far fewer days in another order than with
// the day first. 6/1, 6/2 and 6/5 are more likely three days of June than the sixths of three
// months.
func (r *reading) isCloserTogetherIn(order typed.Order) bool {
	const enough, factor = 3, 4
	var dayFirst, otherwise []calendar.Date
	for _, row := range r.Rows {
		one, _, err := typed.SplitDate(row.Form.Date, typed.DayFirst)
		if err != nil {
			continue
		}
		other, _, err := typed.SplitDate(row.Form.Date, order)
		if err != nil {
			return false
		}
		dayFirst = append(dayFirst, one)
		otherwise = append(otherwise, other)
	}
	slices.Sort(dayFirst)
	span := func(dates []calendar.Date) calendar.Date { return slices.Max(dates) - slices.Min(dates) }
	dayFirst = slices.Compact(dayFirst)
	return len(dayFirst) >= enough && span(dayFirst) > factor*span(otherwise)
}

// days counts dates up to the 12th, and after it.
type days struct{ early, late int }

func (d days) with(isLate bool) days {
	if isLate {
		return days{d.early, d.late + 1}
	}
	return days{d.early + 1, d.late}
}

// storedDays counts the dates that a spreadsheet holds as dates.
func (r *reading) storedDays() (stored days) {
	for _, row := range r.Rows {
		if date := row.Form.Date; len(date) >= len(time.DateOnly) && date[4] == '-' && !numericDate.MatchString(date) {
			stored = stored.with(date[8:10] > "12")
		}
	}
	return stored
}

var numericDate = regexp.MustCompile(`^\d\d?([-/.])\d\d?[-/.]`)

// textDays counts the dates that are stored as text, such as 25/6/26, for each separator.
func (r *reading) textDays() map[string]days {
	texts := map[string]days{}
	for _, row := range r.Rows {
		if match := numericDate.FindStringSubmatch(row.Form.Date); match != nil {
			texts[match[1]] = texts[match[1]].with(typed.Proves(row.Form.Date, typed.DayFirst))
		}
	}
	return texts
}

// warnOfSwappedDates notices the work of a spreadsheet that expects the month first: it has
// turned the dates up to the 12th into others, and left the rest as text. It does so only
// for the separators that it knows, so each is judged apart.
func (r *reading) warnOfSwappedDates() {
	const few, many, perStray = 3, 15, 10
	stored := r.storedDays()
	if stored.early < few {
		return
	}
	for _, left := range r.textDays() {
		// Stored dates past the 12th weaken the case, which then takes more rows to make.
		if left.late >= few && perStray*left.early < left.late && (stored.late == 0 || left.late >= many) {
			r.warn(words.T("only the dates up to the 12th are stored as dates, so a spreadsheet may have swapped their day and month: check them"))
			return
		}
	}
}
