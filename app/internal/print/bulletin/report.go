package bulletin

import (
	"strings"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// A SharedReport is one report as a message to other staff.
type SharedReport struct {
	Book     *ledger.Book
	Report   *report.Report
	Language *words.Language
	// WithPosition adds the coordinates, for a team that must find the spot.
	WithPosition bool
}

// Text is the message. It ends with the report's ID, by which the office can find it.
func (s SharedReport) Text() string {
	l, r := s.Language, s.Report
	var lines []string
	if s.Book.Founding.Value.Demo {
		lines = append(lines, l.T("The edge and all reports are invented."))
	}
	add := func(label, value string) {
		if value != "" {
			lines = append(lines, label+": "+words.OneLine(value))
		}
	}
	when := l.Time(r.Time)
	if r.DateOnly {
		when = l.Date(r.Time)
	}
	add(naming.KindIn(l, r.Kind), s.Book.Settings().Name)
	add(l.T("When"), when)
	add(l.T("Where"), r.WhereIn(l))
	if at, located := r.Position.Get(); located && s.WithPosition {
		add(l.T("Position"), words.Position(at.Lat(), at.Lon()))
	}
	add(l.T("What"), r.SummaryIn(l))
	return strings.Join(append(lines, l.T("Report {id}", naming.ShortID(r.ID))), "\n")
}
