package register

import (
	"cmp"
	"hash/maphash"
	"regexp"
	"slices"
	"strings"

	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// The steps here deal with cells that could be read in two ways, by looking at
// the rest of their column.

func (r *reading) anyRow(test func(*typed.Form) bool) bool {
	return slices.ContainsFunc(r.Rows, func(row typed.Row) bool { return test(&row.Form) })
}

// dropMidnights removes the time from dates if it is 00:00 in all of them. A spreadsheet adds
// that time to a date that had none.
func (r *reading) dropMidnights() {
	isTimed := func(f *typed.Form) bool {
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

// resolveNumericTimes restores times that a spreadsheet has turned into numbers, going by the
// rest of the column. 0.25 is 06:00 among fractions of a day, but 00:25 among times like
// 22.30. 30 is 00:30 among times like 2230.
func (r *reading) resolveNumericTimes() {
	has := func(pattern *regexp.Regexp) bool {
		return r.anyRow(func(f *typed.Form) bool { return !strings.Contains(f.Time, ":") && pattern.MatchString(f.Time) })
	}
	shares := has(shareOfDay)
	pointed := has(pointedTime)
	military := has(militaryTime)
	for i := range r.Rows {
		switch row, text := &r.Rows[i], r.Rows[i].Form.Time; {
		case strings.Contains(text, ":"):
		case military && cutMilitary.MatchString(text):
			row.Form.Time = strings.Repeat("0", 4-len(text)) + text
		case !eitherTime.MatchString(text), pointed && !shares, len(text) == len("0.30") && text[3] == '0':
		case shares && !pointed, text >= "0.6":
			row.Form.Time += "000"
		default:
			row.Fault = cmp.Or(row.Fault, typed.InField(words.Error("{text} could be read in two ways: write it like {example}", words.Quote(text), "00:25"), typed.TimeField))
		}
	}
}

// rejectAmbiguousCommas rejects a quantity like 1,200 in a column that also has one like 2,5,
// since the comma could then be a decimal point.
func (r *reading) rejectAmbiguousCommas() {
	if !r.anyRow(func(f *typed.Form) bool { return typed.HasDecimalComma(f.Quantity) }) {
		return
	}
	for i := range r.Rows {
		if row := &r.Rows[i]; typed.MayBeGrouped(row.Form.Quantity) {
			err := words.Error("{text} could be read in two ways: write it like {example}", words.Quote(row.Form.Quantity), "1200")
			row.Fault = cmp.Or(row.Fault, typed.InField(err, typed.QuantityField))
		}
	}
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
		hash := maphash.Comparable(seed, row.Form)
		if first := sheets[hash]; first != nil && first.Sheet != row.From.Sheet {
			r.warn(words.T("sheet {sheet} repeats rows of sheet {other}, and both copies count: if that is wrong, import only some sheets", words.Quote(row.From.Sheet), words.Quote(first.Sheet)))
			return
		}
		sheets[hash] = row.From
	}
}
