package advice

import (
	"strings"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// counts are each segment's reports before a cycle: lately, and ever.
type counts struct {
	book         *ledger.Book
	lately, ever []count
}

type count struct {
	ledger.Evidence
	reports int
}

func (c *count) add(r *report.Report) {
	c.reports++
	c.TurnedBack += r.TurnedBack()
	switch r.Kind {
	case ledger.Raid:
		c.Raids++
	case ledger.Sighting:
		c.Sightings++
	}
}

func countsBefore(book *ledger.Book, reports []*report.Report, cycle int) counts {
	c := counts{book, make([]count, len(book.Segments)), make([]count, len(book.Segments))}
	lately := book.Calendar.Begins(cycle).AddDate(0, 0, -ledger.RecentDays).Unix()
	for _, r := range reports {
		if r.Cycle < cycle && r.On != nil {
			c.ever[r.On.Index].add(r)
			if r.At >= lately {
				c.lately[r.On.Index].add(r)
			}
		}
	}
	return c
}

func (c counts) at(segment *ledger.Segment) (lately, ever ledger.Evidence) {
	lately, ever = c.lately[segment.Index].Evidence, c.ever[segment.Index].Evidence
	for _, other := range beside(c.book, segment) {
		lately.Beside += c.lately[other.Index].reports
		ever.Beside += c.ever[other.Index].reports
	}
	return lately, ever
}

// beside lists the segments whose middles are within 750 m of one's own.
func beside(book *ledger.Book, segment *ledger.Segment) (others []*ledger.Segment) {
	const besideMetres = 750
	for _, other := range book.Segments {
		if other != segment && boundary.Distance(other.Middle, segment.Middle) <= besideMetres {
			others = append(others, other)
		}
	}
	return others
}

// evidenceText gives the recent reports if there are any, and else the older ones.
func evidenceText(lately, ever ledger.Evidence) string {
	none := (ledger.Evidence{})
	switch {
	case lately != none:
		return words.T("Last {days} days: {reports}.", words.ID(ledger.RecentDays), listOf(lately))
	case ever != none:
		return words.T("Quiet lately. Earlier: {reports}.", listOf(ever))
	}
	return words.T("Nothing has been reported here or beside it.")
}

func listOf(e ledger.Evidence) string {
	var list []string
	if e.Raids > 0 {
		list = append(list, words.N(e.Raids, "{n} raid", "{n} raids"))
	}
	if e.TurnedBack > 0 {
		list = append(list, words.N(e.TurnedBack, "{n} elephant turned back", "{n} elephants turned back"))
	}
	if e.Sightings > 0 {
		list = append(list, words.N(e.Sightings, "{n} sighting", "{n} sightings"))
	}
	if e.Beside > 0 {
		list = append(list, words.N(e.Beside, "{n} report beside it", "{n} reports beside it"))
	}
	return strings.Join(list, ", ")
}
