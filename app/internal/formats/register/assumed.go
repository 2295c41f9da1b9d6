package register

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// rowCounts count the rows of which something was assumed.
type rowCounts struct {
	byGround [grounds]int
	// byTitle counts, for each kind, the rows that have it from a title.
	byTitle map[string]int
	// undamaged are sightings because they tell of no damage.
	undamaged int
	// spans gave their elephants as a span, and uncounted told of a harm with no count.
	spans, uncounted int
	// spareDates left the date of the event empty, and blurred have no true position.
	spareDates, blurred int
}

func (r *reading) assume(text string) { r.assumptions = append(r.assumptions, text) }

// warnOfAssumption is for one that may well be wrong.
func (r *reading) warnOfAssumption(text string) {
	r.assume(text)
	r.warn(text)
}

// Assumed says what was made of the file: first its reports and their dates in a range's
// zone, and then each assumption. Those that are in doubt are also among the warnings.
func (r Register) Assumed(zone *time.Location) []string {
	return append([]string{r.summary(zone)}, r.assumptions...)
}

var kindsInOrder = []string{typed.Raid, typed.Interception, typed.Sighting}

func (r Register) summary(zone *time.Location) string {
	kinds := map[string]int{}
	var placeless int
	span := dateSpan{zone: zone}
	for _, row := range r.Rows {
		form := row.Form()
		if row.Fault != nil || !slices.Contains(kindsInOrder, form.Kind) {
			continue
		}
		isDated := span.extend(&form)
		if !isDated {
			continue
		}
		kinds[form.Kind]++
		if typed.Given(form.Latitude) == "" && typed.Given(form.Segment) == "" && form.PlaceName == "" {
			placeless++
		}
	}
	if len(kinds) == 0 {
		return words.T("no reports")
	}
	summary := countsOfKinds(kinds) + ", " + span.String()
	if placeless > 0 {
		summary += "; " + words.N(placeless, "{n} has no place", "{n} have no place")
	}
	return summary
}

// countsOfKinds writes "212 raids and 40 sightings".
func countsOfKinds(rows map[string]int) string {
	var counts []string
	if n := rows[typed.Raid]; n > 0 {
		counts = append(counts, words.N(n, "{n} raid", "{n} raids"))
	}
	if n := rows[typed.Interception]; n > 0 {
		counts = append(counts, words.N(n, "{n} interception", "{n} interceptions"))
	}
	if n := rows[typed.Sighting]; n > 0 {
		counts = append(counts, words.N(n, "{n} sighting", "{n} sightings"))
	}
	last := len(counts) - 1
	if last < 1 {
		return strings.Join(counts, "")
	}
	return words.T("{first} and {second}", strings.Join(counts[:last], ", "), counts[last])
}

// A dateSpan is the first and last days of some forms.
type dateSpan struct {
	zone        *time.Location
	first, last calendar.Date
	isStarted   bool
}

// extend takes in a form's date, and reports whether it could be read.
func (s *dateSpan) extend(form *typed.Form) bool {
	day, attached, err := typed.SplitDate(form.Date, form.Order)
	if err != nil {
		return false
	}
	// Only a time in another zone can move a date, and only near either end does that matter.
	mayHaveZone := attached != "" || form.Offset != "" || len(form.Time) > len(time.TimeOnly)
	if mayHaveZone && (!s.isStarted || day <= s.first+1 || day >= s.last-1) {
		at, dateOnly, err := typed.Moment(form.Date, form.Time, form.Order, cmp.Or(typed.Offset(form.Offset), s.zone))
		if err == nil && !dateOnly {
			day = calendar.DateOf(at.In(s.zone))
		}
	}
	if !s.isStarted {
		s.first, s.last, s.isStarted = day, day, true
	}
	s.first, s.last = min(s.first, day), max(s.last, day)
	return true
}

func (s *dateSpan) String() string {
	if s.first == s.last {
		return words.Date(s.first.Time())
	}
	return words.Span(s.first.Time(), s.last.Time())
}

// explainKinds says how the rows that state no kind, or another one, came by theirs.
func (r *reading) explainKinds() {
	rows := r.counts.byGround
	hasKinds := slices.ContainsFunc(r.tables, func(t *table) bool { return t.has(Kind) })
	if n := rows[byDefault] + rows[byDamage]; n > 0 && n == len(r.Rows) && !hasKinds && r.counts.undamaged == 0 {
		r.assume(words.T("there is no kind column, so all count as raids"))
		return
	}
	if n := rows[byDefault]; n > 0 {
		r.assume(words.T("taken for raids, since they state no kind: {rows}", countOfRows(n)))
	}
	if rows[byDamage] > 0 && !hasKinds {
		r.assume(words.T("there is no kind column, so a row with damage is a raid, and one with none is a sighting"))
	} else if rows[byDamage] > 0 {
		r.assume(words.T("taken for raids if they tell of damage, and otherwise for sightings: {rows}", countOfRows(rows[byDamage])))
	}
	if rows[overruled] > 0 {
		r.assume(words.T("taken for raids despite their kind, since they tell of damage: {rows}", countOfRows(rows[overruled])))
	}
	if rows[bySigns] > 0 {
		r.assume(words.T("taken for sightings, since they tell only of elephants or their signs: {rows}", countOfRows(rows[bySigns])))
	}
	if rows[byTitle] > 0 {
		r.assume(words.T("the kind was taken from the file's titles: {reports}", countsOfKinds(r.counts.byTitle)))
	}
	if rows[byMapping] > 0 {
		r.assume(words.T("the rows that state no kind have the one that you chose: {reports}", countsOfKinds(map[string]int{r.mapping.All: rows[byMapping]})))
	}
}

func countOfRows(n int) string { return words.N(n, "{n} row", "{n} rows") }

// explainValues says how many rows were nil, where the dates came from,
// and what was made of values that are not exact.
func (r *reading) explainValues() {
	if r.NilRows > 0 {
		r.assume(words.T("left out as nil reports: {rows}", countOfRows(r.NilRows)))
	}
	for _, t := range r.tables {
		if text := t.explainDate(); text != "" && !slices.Contains(r.assumptions, text) {
			r.assume(text)
		}
	}
	if n := r.counts.spareDates; n > 0 {
		r.warnOfAssumption(words.T("the other date was used where that of the event is empty: {rows}", countOfRows(n)))
	}
	if n := r.counts.spans; n > 0 {
		r.assume(words.T("a span of elephants counts as its lower end: {rows}", countOfRows(n)))
	}
	if r.counts.uncounted > 0 {
		r.assume(words.T("a death, an injury or a damaged house with no number counts as one"))
	}
	if n := r.counts.blurred; n > 0 {
		r.warnOfAssumption(words.T("iNaturalist has hidden the true position, so the one used may be 20 km out: {rows}", countOfRows(n)))
	}
}

func (t *table) explainDate() string {
	switch date := t.sources[Date][0]; {
	case date.isLastResort():
		return words.T("there is no question for the date, so the form's own {column} was taken", words.Quote(date.title))
	case t.spareDate != nil && t.app != iNaturalist:
		return words.T("the date was taken from {column}, and not from {other}", words.Quote(date.title), words.Quote(t.spareDate.title))
	}
	return ""
}
