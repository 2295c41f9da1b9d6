package advice

import (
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
	days := words.ID(ledger.RecentDays)
	if facts := factsOf(lately); len(facts) > 0 {
		return followed(words.T("In the last {days} days, {fact}.", days, facts[0]), facts[1:])
	}
	if facts := factsOf(ever); len(facts) > 0 {
		return followed(words.T("It has been quiet here for {days} days. Before that, {fact}.", days, facts[0]), facts[1:])
	}
	return words.T("Nothing has been reported here or close by.")
}

// factsOf gives a whole clause for each kind of evidence, the weightiest first. Each has its own
// verb and one count, so that a translation can inflect it and use it alone or after a time.
func factsOf(e ledger.Evidence) (facts []string) {
	if e.Raids > 0 {
		facts = append(facts, words.N(e.Raids, "there was {n} raid here", "there were {n} raids here"))
	}
	if e.TurnedBack > 0 {
		facts = append(facts, words.N(e.TurnedBack, "{n} elephant was turned back here", "{n} elephants were turned back here"))
	}
	if e.Sightings > 0 {
		facts = append(facts, words.N(e.Sightings, "there was {n} sighting here", "there were {n} sightings here"))
	}
	if e.Beside > 0 {
		facts = append(facts, words.N(e.Beside, "{n} report came from close by", "{n} reports came from close by"))
	}
	return facts
}

// followed adds each fact to a text as a sentence of its own.
func followed(text string, facts []string) string {
	for _, fact := range facts {
		text += " " + words.Sentence(fact)
	}
	return text
}
