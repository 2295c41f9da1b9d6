package export

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"herds/app/internal/advice"
	"herds/app/internal/crops"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/naming"
	"herds/app/internal/print/paper"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// addTable keeps a short table on one page, and leaves out an empty one.
func (r periodPDF) addTable(title string, table paper.Table) {
	const keptTogether = 12
	if len(table.Rows) == 0 {
		return
	}
	start := table
	if len(table.Rows) > keptTogether {
		start.Rows = table.Rows[:3]
	}
	r.page.Section(title, r.page.HeightOf(start))
	r.page.Table(table)
}

// tableOfTotals starts a table whose rows end with [figuresOf].
func (r periodPDF) tableOfTotals(titles []string, shares ...float64) paper.Table {
	m := measuresIn(r.Language)
	return paper.Table{Titles: append(titles, m.raids.title, m.kg.title, m.turnedBack.title), Shares: append(shares, 0.15, 0.18, 0.18), Figures: 3}
}

func figuresOf(t report.Totals) []string {
	return []string{words.Int(t.Raids), kgOf(t), words.Int(t.TurnedBack)}
}

// kgOf is a dash if no raid has an estimate, which is not the same as no loss.
func kgOf(t report.Totals) string {
	if t.Raids > 0 && t.Unweighed == t.Raids {
		return "–"
	}
	return words.Rounded(t.Kg)
}

func worstFirst(a, b report.Totals) int {
	return cmp.Or(cmp.Compare(b.Kg, a.Kg), cmp.Compare(b.Raids, a.Raids), cmp.Compare(b.TurnedBack, a.TurnedBack))
}

// mostListed is the length of a ranking. One more row sums up the rest, so that
// the columns add up to the period's totals.
const mostListed = 10

// worstSegments ranks those where elephants raided or were turned back.
func (r periodPDF) worstSegments() (listed []*ledger.Segment, areMore bool) {
	totals := r.bySegment
	hit := slices.DeleteFunc(slices.Clone(r.Survey.Segments), func(s *ledger.Segment) bool { return totals[s].Raids+totals[s].TurnedBack == 0 })
	slices.SortStableFunc(hit, func(a, b *ledger.Segment) int { return worstFirst(totals[a], totals[b]) })
	return hit[:min(len(hit), mostListed)], len(hit) > mostListed
}

func (r periodPDF) addSegments() {
	l, totals := r.Language, r.bySegment
	table := r.tableOfTotals([]string{l.T("Segment")}, 0.49)
	add := func(name string, total report.Totals) {
		table.Rows = append(table.Rows, append([]string{name}, figuresOf(total)...))
	}
	listed, areMore := r.worstSegments()
	for _, segment := range listed {
		add(naming.SegmentIn(l, segment), totals[segment])
	}
	if areMore {
		others := slices.DeleteFunc(slices.Clone(r.reports), func(rep *report.Report) bool { return rep.On == nil || slices.Contains(listed, rep.On) })
		add(l.T("All others"), report.Total(others))
	}
	if nowhere := totals[nil]; nowhere.Raids+nowhere.TurnedBack > 0 {
		add(l.T("Place not known"), nowhere)
	}
	r.addTable(l.T("Worst segments"), table)
}

// cropOf gives one name to all that the crop table takes for the same crop.
func (r periodPDF) cropOf(written string) string {
	if crop, known := r.Survey.Scales.Crop(written); known && written != "" {
		return crop.Name
	}
	return strings.ToLower(written)
}

// raidsByCrop gives a raid once for each crop that it damaged, with only that crop's name
// and weight. It leaves out a raid that harmed only a house or a person.
func (r periodPDF) raidsByCrop() (raids []*report.Report) {
	for _, rep := range r.reports {
		if rep.Kind != ledger.Raid || rep.SparedCrops() {
			continue
		}
		losses := rep.Losses()
		if len(losses) == 0 {
			losses = []ledger.Loss{{}}
		}
		parts := map[string]*report.Report{}
		for _, loss := range losses {
			crop := r.cropOf(loss.Crop)
			if parts[crop] == nil {
				parts[crop] = &report.Report{Report: ledger.Report{Kind: ledger.Raid, Crop: crop}}
				raids = append(raids, parts[crop])
			}
			if kg, known := report.KgOf(r.Survey.Book, loss).Get(); known {
				parts[crop].Kg = maybe.Of(parts[crop].Kg.Or(0) + kg)
			}
		}
	}
	return raids
}

func (r periodPDF) addCrops() {
	l := r.Language
	raids := r.raidsByCrop()
	totals := totalsBy(raids, func(rep *report.Report) string { return rep.Crop })
	names := slices.SortedFunc(maps.Keys(totals), func(a, b string) int { return cmp.Or(worstFirst(totals[a], totals[b]), cmp.Compare(a, b)) })
	table := paper.Table{
		Titles: []string{l.T("Crop"), l.T("Raids"), l.T("Estimated kg lost"), l.T("Raids with no estimate")},
		Shares: []float64{0.49, 0.15, 0.18, 0.18}, Figures: 3,
	}
	add := func(name string, t report.Totals) {
		table.Rows = append(table.Rows, []string{words.Capital(name), words.Int(t.Raids), kgOf(t), words.Int(t.Unweighed)})
	}
	listed := names[:min(len(names), mostListed)]
	for _, name := range listed {
		add(cmp.Or(crops.LabelIn(l, name), l.T("not known")), totals[name])
	}
	if len(names) > len(listed) {
		others := slices.DeleteFunc(raids, func(rep *report.Report) bool { return slices.Contains(listed, rep.Crop) })
		add(l.T("All others"), report.Total(others))
	}
	r.addTable(l.T("Crops"), table)
}

// addHarm lists each report of a death or an injury, which the division must answer for one by one.
func (r periodPDF) addHarm() {
	l := r.Language
	table := paper.Table{Titles: []string{l.T("Date"), l.T("Where"), l.T("What")}, Shares: []float64{0.17, 0.3, 0.53}}
	for _, rep := range r.reports {
		if rep.Details().Casualties() > 0 {
			table.Rows = append(table.Rows, []string{l.Date(rep.Time), placeName(l, rep), joined(", ", rep.HarmIn(l), rep.AnimalsIn(l))})
		}
	}
	r.addTable(l.T("Deaths and injuries"), table)
}

// A cycleRoster is the one that was in force in a cycle, which may be an earlier cycle's.
type cycleRoster struct {
	*advice.Roster
	cycle int
}

const mostRosters = 40

// rosters lists those in force in the period's last [mostRosters] cycles, oldest first.
func (r periodPDF) rosters() (rosters []cycleRoster) {
	s := r.Survey
	first, last := r.Period.cycles(s)
	last = min(last, s.Cycle)
	for cycle := max(first, last-mostRosters+1, 1); cycle <= last; cycle++ {
		if roster := advice.LastingRoster(s.Book, s.Calendar.Begins(cycle)); roster != nil {
			rosters = append(rosters, cycleRoster{roster, cycle})
		}
	}
	return rosters
}

func (r periodPDF) addRosters(rosters []cycleRoster) {
	l, c := r.Language, r.Survey.Calendar
	first, last := r.Period.nights(r.Survey)
	if cycleOf(c, first) == cycleOf(c, last) && len(rosters) == 1 {
		r.addPosts(rosters[0].Posts)
		return
	}
	table := r.tableOfTotals([]string{l.T("Cycle"), l.T("First date"), l.T("Segments guarded")}, 0.09, 0.185, 0.215)
	totals := totalsBy(r.reports, func(rep *report.Report) int { return rep.Cycle })
	for _, roster := range rosters {
		var guarded []int
		for segment := range advice.TeamLabels(roster.Posted()) {
			guarded = append(guarded, segment.Number)
		}
		var numbers []string
		for _, number := range slices.Sorted(slices.Values(guarded)) {
			numbers = append(numbers, words.ID(number))
		}
		from, _ := c.Evenings(roster.cycle)
		posts := cmp.Or(words.Shorten(strings.Join(numbers, ", "), 400), l.T("Off duty"))
		table.Rows = append(table.Rows, append([]string{words.ID(roster.cycle), l.Date(max(from, first).Time()), posts}, figuresOf(totals[roster.cycle])...))
	}
	title := l.T("Rosters")
	if len(rosters) == mostRosters {
		title = l.T("The last {count} rosters", words.Int(mostRosters))
	}
	r.addTable(title, table)
}

// addPosts gives each team's post, with what was reported there.
func (r periodPDF) addPosts(posts []advice.Post) {
	l, totals := r.Language, r.bySegment
	table := r.tableOfTotals([]string{"", l.T("Team"), l.T("Post")}, 0.05, 0.18, 0.26)
	for _, post := range posts {
		cells := []string{l.T("Off duty")}
		if post.Stands != nil {
			cells = append([]string{post.WhereIn(l)}, figuresOf(totals[post.Stands])...)
		}
		cells = append([]string{words.ID(post.Team), naming.TeamIn(l, r.Survey.Book, post.Team)}, cells...)
		table.Rows = append(table.Rows, append(cells, make([]string, len(table.Titles)-len(cells))...))
	}
	r.addTable(l.T("Roster"), table)
}

func (r periodPDF) addClaimants() {
	l := r.Language
	table := paper.Table{
		Titles: []string{l.T("Date"), l.T("Claimant"), l.T("Claim or survey number"), l.T("Where"), l.T("Damage")},
		Shares: []float64{0.15, 0.29, 0.16, 0.19, 0.21},
	}
	for _, rep := range r.reports {
		if c, claimed := r.Claimants[rep.ID]; claimed {
			table.Rows = append(table.Rows, []string{l.Date(rep.Time), joined(", ", c.Name, c.Phone, c.Address), c.Reference, placeName(l, rep), joined(", ", rep.HarmIn(l), rep.DamageIn(l))})
		}
	}
	r.addTable(l.T("Claimants"), table)
}
