package importer

import (
	"maps"
	"slices"

	"fyne.io/fyne/v2"

	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/service"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/words"
	"herds/storage/record"
)

// These are the cards of the import screen about rows that were edited in the file.

// described includes the note, which may be all that tells two farmers' reports apart.
func described(filed *report.Report) string {
	return words.Dotted(rangeparts.Summary(filed), words.Shorten(filed.Note, 80))
}

func (s *importScreen) openDoubts() []patrol.Doubt {
	return slices.DeleteFunc(slices.Clone(s.trial.Result.Doubts), func(d patrol.Doubt) bool { return d.IsSettled })
}

// answer says that some rows correct a report or, given a zero ID, that they are new.
func (s *importScreen) answer(id record.ID, doubts ...patrol.Doubt) {
	answers := maps.Clone(s.trial.Answers)
	for _, doubt := range doubts {
		answers[doubt.Row] = id
	}
	s.retry(s.trial.Mapping, answers)
}

// doubtsCard asks about one row at a time, so that the next question comes up in the same place.
func (s *importScreen) doubtsCard() fyne.CanvasObject {
	open := s.openDoubts()
	if len(open) == 0 {
		again := parts.Button(words.T("Ask again"), nil, func() { s.retry(s.trial.Mapping, service.Answers{}) })
		settled := len(s.trial.Result.Doubts)
		return parts.If(settled > 0, parts.Notice(words.N(settled, "You have settled {n} doubtful row.", "You have settled {n} doubtful rows."), again))
	}
	doubt := open[0]
	rows := []fyne.CanvasObject{
		parts.Heading(words.T("Is row {row} new, or a correction?", words.ID(doubt.Row.Number))),
		parts.If(doubt.Row.Sheet != "", parts.Caption(doubt.Row.Sheet)),
		parts.Strong(described(doubt.Read)),
		parts.Muted(words.T("It is like what the range holds, and the file no longer has:")),
	}
	for _, like := range doubt.Like {
		if s.isTaken(like.ID) {
			continue
		}
		corrects := parts.Button(words.T("It corrects this"), nil, func() { s.answer(like.ID, doubt) })
		rows = append(rows, parts.Text(described(like)), parts.Trailing(corrects))
	}
	allNew := parts.Button(words.T("All {count} doubtful rows are new", words.Int(len(open))), nil, func() { s.answer(record.ID{}, open...) })
	isNew := parts.Button(words.T("It is a new report"), nil, func() { s.answer(record.ID{}, doubt) })
	return parts.Card(append(rows, parts.Trailing(parts.If(len(open) > 1, allNew), isNew))...)
}

// isTaken reports whether the user has given a report to some row already.
func (s *importScreen) isTaken(id record.ID) bool {
	return slices.ContainsFunc(s.trial.Result.Doubts, func(d patrol.Doubt) bool { return d.IsSettled && s.trial.Answers[d.Row] == id })
}

func (s *importScreen) correctionsCard() fyne.CanvasObject {
	const mostListed = 20
	corrections := s.trial.Result.Corrections
	rows := []fyne.CanvasObject{parts.Heading(words.T("Reports that the file corrects"))}
	for _, correction := range corrections[:min(len(corrections), mostListed)] {
		after := words.T("Withdrawn")
		if correction.After != nil {
			after = described(correction.After)
		}
		rows = append(rows, parts.Column(0, parts.Text(after), parts.Caption(words.T("Before: {report}", described(correction.Before)))))
	}
	if more := len(corrections) - mostListed; more > 0 {
		rows = append(rows, parts.Muted(words.N(more, "And {n} more row.", "And {n} more rows.")))
	}
	return parts.If(len(corrections) > 0, parts.Card(rows...))
}
