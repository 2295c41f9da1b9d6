package advice

import (
	"strings"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/words"
	"herds/learner"
)

// A Field is what is known, at one time, of the crop behind a segment.
type Field struct {
	Segment *ledger.Segment
	// State is what counts in a draw. It is unknown once the mark has lapsed.
	State ledger.FieldState
	// Marked is what the last mark said. Lapses is when that stops counting, or did.
	Marked ledger.FieldState
	Lapses time.Time
	// LapsesSoon is true in the last week for which the mark counts.
	LapsesSoon bool
}

const week = 7 * 24 * time.Hour

// DaysOfMark is how long a mark counts. A ripe crop is cut within about a month, a
// growing one ripens within about six weeks of being seen, and a bare field needs
// two months to be sown and to grow anything that draws an elephant.
func DaysOfMark(state ledger.FieldState) int {
	return map[ledger.FieldState]int{ledger.FieldRipe: 30, ledger.FieldGrowing: 45, ledger.FieldBare: 60}[state]
}

// Fields are those of the segments in use, in the book's order.
type Fields []Field

// FieldsAt reads the marks as they stand at a time. A mark from a clock that is more
// than a day ahead does not count yet, or it would outlast its crop.
func FieldsAt(book *ledger.Book, now time.Time) (fields Fields) {
	for _, segment := range book.Segments {
		if segment.Retired {
			continue
		}
		mark := book.FieldMark(segment.ID, now.AddDate(0, 0, 1))
		field := Field{Segment: segment, Marked: mark.Value.State}
		if field.Marked != ledger.FieldUnknown {
			field.Lapses = mark.Recorded.In(book.Calendar.Zone).AddDate(0, 0, DaysOfMark(field.Marked))
		}
		if now.Before(field.Lapses) {
			field.State = field.Marked
			field.LapsesSoon = field.Lapses.Before(now.Add(week))
		}
		fields = append(fields, field)
	}
	return fields
}

// FieldsForLearner gives the state of each segment's field, or nil if no mark counts.
func FieldsForLearner(book *ledger.Book, now time.Time) (states []learner.Field) {
	for _, field := range FieldsAt(book, now) {
		if field.State == ledger.FieldUnknown {
			continue
		}
		if states == nil {
			states = make([]learner.Field, len(book.Segments))
		}
		states[field.Segment.Index] = learner.Field(field.State)
	}
	return states
}

// HasLapsed reports whether the field has a mark that no longer counts.
func (f Field) HasLapsed() bool { return f.State != f.Marked }

// Standing says what the field's mark is, and until when it counts.
func (f Field) Standing() string {
	switch {
	case f.HasLapsed():
		return words.T("{state}, but the mark lapsed on {date}", naming.FieldState(f.Marked), words.Date(f.Lapses))
	case f.State == ledger.FieldUnknown:
		return naming.FieldState(f.State)
	}
	return words.T("{state}, until {date}", naming.FieldState(f.State), words.Date(f.Lapses))
}

// Reminder asks for new marks where the old ones are about to lapse, or have lately done
// so. It is empty otherwise, so that a range which gives up marking is left in peace.
func (fields Fields) Reminder(now time.Time) string {
	const daysOfReminding = 20
	var soon, lapsed int
	for _, field := range fields {
		switch {
		case field.LapsesSoon:
			soon++
		case field.HasLapsed() && now.Before(field.Lapses.AddDate(0, 0, daysOfReminding)):
			lapsed++
		}
	}
	var sentences []string
	if lapsed > 0 {
		sentences = append(sentences, words.N(lapsed, "{n} field mark has lapsed, and no longer counts.", "{n} field marks have lapsed, and no longer count."))
	}
	if soon > 0 {
		sentences = append(sentences, words.N(soon, "{n} field mark lapses within a week.", "{n} field marks lapse within a week."))
	}
	return strings.Join(sentences, " ")
}
