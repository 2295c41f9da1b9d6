package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A sheet is a dialog. It stays open when its action fails, and shows why, so
// nothing that was typed is lost.
type sheet struct {
	app           *App
	popUp         *parts.Overlay
	body, buttons fyne.CanvasObject
	scroll        *container.Scroll
	problem       parts.Slot
}

func (a *App) newSheet(title string, content fyne.CanvasObject, buttons ...fyne.CanvasObject) *sheet {
	s := &sheet{app: a, problem: parts.NewSlot(), buttons: parts.Trailing(buttons...)}
	s.body = parts.Column(parts.Apart, parts.Heading(title), s.problem.Container, content)
	s.scroll = parts.Scroll(s.body)
	s.popUp = parts.NewOverlay(a.window.Canvas(), parts.Inset(s.margin(), parts.Above(s.buttons, s.scroll)), s.height)
	a.sheets = append(a.sheets, s)
	s.popUp.Show()
	return s
}

func (s *sheet) margin() float32 {
	if s.app.phone {
		return parts.Tight
	}
	return parts.Apart
}

// height is that at which nothing in the sheet has to scroll.
func (s *sheet) height() float32 {
	return s.body.MinSize().Height + s.buttons.MinSize().Height + 2*s.margin() + parts.Wide
}

// fit sizes the sheet to content that has changed.
func (s *sheet) fit() { s.popUp.Refresh() }

func (s *sheet) close() {
	s.app.sheets = slices.DeleteFunc(s.app.sheets, func(open *sheet) bool { return open == s })
	s.popUp.Hide()
}

// finish closes the sheet, or shows why it cannot. It reports which.
func (s *sheet) finish(err error) bool {
	if err != nil {
		if on := s.app.window.Canvas(); parts.KeyboardIsUp(on) {
			on.Unfocus() // or the box would be kept in view, and not the problem
		}
		s.problem.Set(parts.Alarm(explanation(err)))
		s.fit()
		s.scroll.ScrollToTop()
		return false
	}
	s.close()
	return true
}

// ask shows a sheet with Cancel and one action, which must call finish. If it
// has one box to type in, Enter there is the action too.
func (a *App) ask(title, action string, content fyne.CanvasObject, act func(*sheet)) {
	var s *sheet
	s = a.newSheet(title, content, parts.Button(words.T("Cancel"), nil, func() { s.close() }), parts.Primary(action, nil, func() { act(s) }))
	if boxes := entriesIn(content); len(boxes) == 1 && boxes[0].OnSubmitted == nil && !boxes[0].MultiLine {
		boxes[0].OnSubmitted = func(string) { act(s) }
	}
}

func entriesIn(object fyne.CanvasObject) (entries []*widget.Entry) {
	switch o := object.(type) {
	case *widget.Entry:
		return []*widget.Entry{o}
	case *parts.Field:
		return entriesIn(o.Input)
	case *fyne.Container:
		for _, child := range o.Objects {
			entries = append(entries, entriesIn(child)...)
		}
	}
	return entries
}

// confirm asks before something that the user may not expect.
func (a *App) confirm(title, text, action string, act func()) {
	a.ask(title, action, parts.Text(text), func(s *sheet) {
		s.close()
		act()
	})
}

func (a *App) tell(title string, content ...fyne.CanvasObject) {
	var s *sheet
	s = a.newSheet(title, parts.Column(parts.Near, content...), parts.Primary(words.T("OK"), nil, func() { s.close() }))
}

// offer shows a sheet whose content has its own buttons.
func (a *App) offer(title string, content fyne.CanvasObject) (s *sheet) {
	s = a.newSheet(title, content, parts.Button(words.T("Close"), nil, func() { s.close() }))
	return s
}

func (a *App) closeSheets() {
	for len(a.sheets) > 0 {
		a.sheets[len(a.sheets)-1].close()
	}
}
