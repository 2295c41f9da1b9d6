// Package fieldmarks is the screen on which an officer or a guard marks the fields behind
// the edge as bare, growing or ripe.
package fieldmarks

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A screen gathers strokes, and saves them all at once.
type screen struct {
	desk *desk.Desk
	// state is what the next stroke marks.
	state   ledger.FieldState
	strokes strokes
	// underPen holds the segments of a stroke that is still being drawn.
	underPen []int
	// fields are those of the survey, and unsaved the marks that lie over them.
	fields  advice.Fields
	unsaved map[int]ledger.FieldState
	// listing is true while a phone shows the list in place of the map.
	listing bool

	view                     *mapview.Map
	pen                      *mapview.Pen
	list                     *widget.List
	head, states, foot, body parts.Slot
	phoneView                parts.Slot
	whole                    fyne.CanvasObject
}

// New is the screen that shows the field marks, and takes new ones.
func New(d *desk.Desk) desk.Screen {
	s := &screen{
		desk: d, state: ledger.FieldRipe, view: mapview.New(d.Underlay()),
		head: parts.NewSlot(), states: parts.NewSlot(), foot: parts.NewSlot(), body: parts.NewSlot(), phoneView: parts.NewSlot(),
	}
	s.pen = &mapview.Pen{OnStroke: s.draw, OnLift: func() { s.mark(s.underPen...) }}
	s.view.OnTap = func(tap mapview.Tap) {
		if tap.Stretch != 0 {
			s.mark(tap.Stretch)
		}
	}
	s.list = parts.List(func() int { return len(s.fields) }, s.item, func(i int) { s.mark(s.fields[i].Segment.Number) })
	if d.Shell.Phone {
		s.whole = parts.Under(s.states.Container, parts.Above(s.foot.Container, s.phoneView.Container))
	} else {
		panel := parts.Under(s.states.Container, parts.Above(s.foot.Container, parts.ListCard(s.list)))
		s.whole = parts.Panes(s.view, panel, 380)
	}
	s.whole = parts.Under(s.head.Container, s.whole)
	return s
}

func (s *screen) Content() fyne.CanvasObject { return s.body.Container }

func (s *screen) mayMark() bool { return patrol.MayMarkFields(s.desk.Survey().Book) == nil }

func (s *screen) Show(survey *advice.Survey) {
	if !survey.Arrived() {
		waiting := parts.Empty(words.T("Waiting for the range"), words.Explanation(ledger.ErrNotArrived))
		s.body.Set(parts.Under(s.desk.Header(words.T("Fields"), ""), waiting))
		return
	}
	s.fields = advice.FieldsAt(survey.Book, survey.Now)
	s.view.Pen = nil
	s.states.Set(nil)
	if s.mayMark() {
		s.view.Pen = s.pen
		s.states.Set(s.stateButtons())
	}
	s.head.Set(s.heading(survey))
	s.showMarks()
	s.body.Set(s.whole)
}

func (s *screen) heading(survey *advice.Survey) fyne.CanvasObject {
	hint := words.T("Choose what stands in the fields, then drag along the edge or tap segments.")
	if err := patrol.MayMarkFields(survey.Book); err != nil {
		hint = words.Explanation(err)
	}
	all := parts.Button(words.T("Mark the whole edge"), nil, func() {
		var numbers []int
		for _, field := range s.fields {
			numbers = append(numbers, field.Segment.Number)
		}
		s.mark(numbers...)
	})
	reminder := s.fields.Reminder(survey.Now)
	return parts.Column(parts.Tight,
		s.desk.Header(words.T("Fields"), hint, parts.If(s.mayMark(), all), parts.Button(words.T("How marks count"), theme.HelpIcon(), s.explain)),
		parts.If(reminder != "", parts.Notice(reminder)))
}

func (s *screen) explain() {
	days := func(state ledger.FieldState) string { return words.ID(advice.DaysOfMark(state)) }
	s.desk.Shell.Tell(words.T("How marks count"),
		parts.Text(words.T("From the next roster, posts lean towards ripe fields and away from bare ones.")),
		parts.Text(words.T("A mark lapses unless you make it again: ripe after {ripe} days, growing after {growing}, and bare after {bare}.",
			days(ledger.FieldRipe), days(ledger.FieldGrowing), days(ledger.FieldBare))))
}

func (s *screen) stateButtons() fyne.CanvasObject {
	var buttons []fyne.CanvasObject
	for _, state := range ledger.FieldStates() {
		choose := func() {
			s.state = state
			s.states.Set(s.stateButtons())
		}
		button := parts.Button(naming.FieldState(state), iconOf(state), choose)
		if state == s.state {
			button.Importance = widget.HighImportance
		}
		buttons = append(buttons, button)
	}
	return parts.Column(parts.Tight+1, parts.Columns(buttons[:2]...), parts.Columns(buttons[2:]...))
}

// draw shows a stroke as it grows. Only the map changes, so that it keeps up with the finger.
func (s *screen) draw(segments []int) {
	s.underPen = segments
	s.view.SetScene(s.scene(append(slices.Clone(s.strokes), stroke{s.state, segments}).marks()))
}

// mark adds a stroke in the chosen state. It passes over retired segments.
func (s *screen) mark(segments ...int) {
	segments = slices.DeleteFunc(segments, func(number int) bool {
		segment := s.desk.Survey().Numbered(number)
		return segment == nil || segment.Retired
	})
	s.underPen = nil
	if len(segments) > 0 && s.mayMark() {
		s.setStrokes(append(s.strokes, stroke{s.state, segments}))
	}
}

func (s *screen) setStrokes(all strokes) {
	s.strokes = all
	s.showMarks()
}

func (s *screen) showMarks() {
	s.unsaved = s.strokes.marks()
	s.view.SetScene(s.scene(s.unsaved))
	s.list.Refresh()
	s.foot.Set(s.actions())
	switch {
	case !s.desk.Shell.Phone:
	case s.listing:
		s.phoneView.Set(parts.ListCard(s.list))
	default:
		s.phoneView.Set(s.view)
	}
	s.whole.Refresh()
}

func (s *screen) actions() fyne.CanvasObject {
	other, icon := words.T("List"), theme.ListIcon()
	if s.listing {
		other, icon = words.T("Map"), look.FoldedMap
	}
	turn := parts.If(s.desk.Shell.Phone, parts.Button(other, icon, func() {
		s.listing = !s.listing
		s.showMarks()
	}))
	if !s.mayMark() {
		return turn
	}
	undo := parts.Button(words.T("Undo"), nil, func() { s.setStrokes(s.strokes[:len(s.strokes)-1]) })
	save := parts.Primary(words.T("Save"), nil, func() { s.save(func() {}) })
	parts.Enable(undo, len(s.strokes) > 0)
	parts.Enable(save, len(s.strokes) > 0)
	status := words.T("Saved marks count from the next roster.")
	if len(s.unsaved) > 0 {
		status = words.N(len(s.unsaved), "{n} mark is not saved yet.", "{n} marks are not saved yet.")
	}
	return parts.Column(parts.Tight, parts.Caption(status), parts.Even(turn, undo, save))
}

// save keeps the strokes if it fails, so that they can be saved again.
func (s *screen) save(then func()) {
	marks := s.unsaved
	s.desk.SaveThen(func(ctx context.Context) error { return s.desk.Range.Edge.MarkFields(ctx, marks) }, func(err error) {
		if err != nil {
			s.desk.Shell.Complain(err)
			return
		}
		s.setStrokes(nil)
		then()
	})
}

// GoBack asks about marks that are not saved, since they would not count.
func (s *screen) GoBack() bool {
	if len(s.strokes) == 0 {
		return false
	}
	var question *shell.Dialog
	answer := func(do func()) func() {
		return func() {
			question.Close()
			do()
		}
	}
	discard := func() {
		s.setStrokes(nil)
		s.desk.Nav.GoBack()
	}
	question = s.desk.Shell.Offer(words.N(len(s.unsaved), "{n} mark is not saved yet.", "{n} marks are not saved yet."), parts.Even(
		parts.Button(words.T("Discard"), nil, answer(discard)),
		parts.Primary(words.T("Save"), nil, answer(func() { s.save(s.desk.Nav.GoBack) }))))
	return true
}
