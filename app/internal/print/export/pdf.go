package export

import (
	"cmp"
	"io"
	"strings"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/print/paper"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// A periodPDF is the summary of a period for the divisional office. Its first page stands
// alone: the totals, the map, what they can be trusted for, and a signature.
type periodPDF struct {
	*job
	page      *paper.Document
	total     report.Totals
	bySegment map[*ledger.Segment]report.Totals
}

func (j *job) writePDF(out io.Writer) error {
	l, s := j.Language, j.Survey
	footer := l.T("This shows where elephants are, so share it with care.")
	page, pageErr := paper.New(l, j.title(), footer, s.Now)
	learned, err := j.learned()
	if err = cmp.Or(pageErr, err); err != nil {
		return err
	}
	r := periodPDF{j, page, report.Total(j.reports), totalsBySegment(j.reports)}
	rosters := r.rosters()
	r.addHead()
	r.addMap(learned, rosters)
	page.Signature()
	r.addCharts()
	r.addHarm()
	r.addSegments()
	r.addCrops()
	r.addRosters(rosters)
	r.addClaimants()
	j.warnings, err = page.Finish(out)
	return err
}

func (r periodPDF) addHead() {
	l, s := r.Language, r.Survey
	first, last := r.Period.nights(s)
	dates := l.Span(first.Time(), last.Time())
	subtitle := l.T("Nights: {dates}", dates)
	cycle := cycleOf(s.Calendar, first)
	if from, to := s.Calendar.Evenings(cycle); cycle >= 1 && from == first && to == last {
		subtitle = l.T("Cycle {cycle}: {dates}", words.ID(cycle), dates)
	}
	r.page.Banner(r.title(), subtitle)
	r.page.Space(4)
	r.page.Write(paper.Small, l.T("As on {time}", l.Time(s.Now.In(s.Calendar.Zone))))
	if s.Founding.Value.Demo {
		r.page.Write(paper.Style{Size: 10, Bold: true, Colour: paper.Red}, l.T("The edge and all reports are invented."))
	}
	if len(r.reports) == 0 {
		r.page.Write(paper.Strong, l.T("Nothing was reported for these nights."))
	}
	r.page.Space(5)

	before := r.totalBefore()
	figure := func(m measure) paper.Figure {
		return paper.Figure{Label: m.title, Colour: m.colour, Value: words.Rounded(m.of(r.total)), Remark: before.Text(func(t report.Totals) string {
			return l.N(int(last-first)+1, "The night before: {figure}", "The {n} nights before: {figure}", words.Rounded(m.of(t)))
		})}
	}
	m := measuresIn(l)
	r.page.Figures(figure(m.raids), figure(m.kg), figure(m.turnedBack), figure(m.sightings))
	if r.total.Killed+r.total.Injured+r.total.Houses > 0 {
		r.page.Space(8)
		r.page.Figures(figure(m.killed), figure(m.injured), figure(m.houses))
	}
	r.page.Space(10)
}

// totalBefore sums up as many nights before the period. It is unknown if that
// would mislead: the period is not over, or the reports do not reach so far back.
func (r periodPDF) totalBefore() (none maybe.Value[report.Totals]) {
	s := r.Survey
	first, last := r.Period.nights(s)
	from := first - (last - first + 1)
	if last >= s.Calendar.EveningOf(s.Now) || len(s.Reports) == 0 || from < min(s.Calendar.Start, s.Calendar.EveningOf(s.Reports[0].Time)) {
		return none
	}
	return maybe.Of(report.Total(Period{maybe.Of(from), maybe.Of(first - 1)}.of(s)))
}

// addMap gives the map all the room that the notes and the signature leave on the page.
func (r periodPDF) addMap(learned *advice.Survey, rosters []cycleRoster) {
	const gap, smallest = 6, 260
	l, s := r.Language, r.Survey
	var posts []advice.Post
	var notes []string
	if len(rosters) > 0 {
		latest := rosters[len(rosters)-1]
		posts = latest.Posts
		notes = append(notes, l.T("The posts are those of cycle {cycle}.", words.ID(latest.cycle)))
	}
	var risks []float64
	if learned.HasEvidence() {
		risks = learned.Risks()
	}
	m := paper.MapOf(s.Book, r.Folder, posts, risks)
	worst, _ := r.worstSegments()
	m.Cite(worst)
	m.AddReports(r.reports)
	if m.ShowsRisk() {
		_, upTo := s.Calendar.Evenings(learned.Finished())
		notes = append(notes, l.T("Risk is learned from all reports up to {date}.", l.Date(upTo.Time())))
	}
	if len(m.Marks) > 0 {
		notes = append(notes, l.T("A larger symbol stands for more reports."))
	}
	if placeless := len(r.reports) - len(m.Marks); placeless > 0 {
		notes = append(notes, l.N(placeless, "The map leaves out {n} report with no place.", "The map leaves out {n} reports with no place."))
	}
	if len(notes) > 0 {
		notes = []string{strings.Join(notes, " ")} // those about the map share one bullet
	}
	notes = append(notes, r.cautions()...)
	room := r.page.Room() - r.page.HeightOfNotes(notes) - paper.SignatureHeight - 2*gap
	r.page.Map(m, max(room, smallest))
	r.page.Space(gap)
	r.page.Notes(notes)
}

// cautions say what the figures cannot be trusted for.
func (r periodPDF) cautions() []string {
	l := r.Language
	loss := l.T("Kg are estimates, made with the range's crop table.")
	if n := r.total.Unweighed; n > 0 {
		loss += " " + l.N(n, "The loss leaves out {n} raid with no estimate.", "The loss leaves out {n} raids with no estimate.")
	}
	counted := l.T("Only what was reported is counted. A night runs from noon to noon.")
	doubtful := 0
	for _, rep := range r.reports {
		if rep.Doubtful {
			doubtful++
		}
	}
	if doubtful > 0 {
		counted += " " + l.N(doubtful, "{n} report has a doubtful time.", "{n} reports have a doubtful time.")
	}
	return []string{loss, counted, l.T("The method behind the risk and the rosters has not been tested in the field.")}
}
