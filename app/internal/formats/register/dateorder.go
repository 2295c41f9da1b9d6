package register

import (
	"slices"

	"herds/app/internal/calendar"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

func (r *reading) dateOrder() typed.Order {
	if order, chosen := orders[r.mapping.Dates]; chosen {
		return order
	}
	return r.guessDateOrder()
}

// guessDateOrder puts the day first, unless the column's title states another order or some
// dates are valid only with the month first. A date that is valid only with the day first
// rules out the month first.
func (r *reading) guessDateOrder() typed.Order {
	proved := func(order typed.Order) bool {
		return r.habits.anyDate(func(date string) bool { return typed.Proves(date, order) })
	}
	needsDayFirst := proved(typed.DayFirst)
	switch titled, title := r.titledOrder(); {
	case titled == typed.YearFirst, titled == typed.MonthFirst && !needsDayFirst:
		r.warnOfAssumption(words.T("the dates were read in the order that the title {column} gives", words.Quote(title)))
		return titled
	case !needsDayFirst && proved(typed.MonthFirst):
		r.warnOfAssumption(words.T("the dates were read with the month first, since some make sense only that way"))
		return typed.MonthFirst
	case r.isCloserTogetherIn(typed.MonthFirst):
		r.warnOfAssumption(words.T("the dates were read with the day first, but lie much closer together with the month first: check them"))
	case r.isCloserTogetherIn(typed.YearFirst):
		r.warnOfAssumption(words.T("the dates were read with the day first, but lie much closer together with the year first: check them"))
	case !needsDayFirst && r.habits.anyDate(numericDate.MatchString):
		r.assume(words.T("the dates were read with the day first"))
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
	if !r.habits.anyDate(func(date string) bool { return !isStored(date) }) {
		return false
	}
	for date := range r.habits.dates {
		one, _, err := typed.SplitDate(date, typed.DayFirst)
		if err != nil {
			continue
		}
		other, _, err := typed.SplitDate(date, order)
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
