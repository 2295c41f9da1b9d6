package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A sheet is a dialog. It stays open when its action fails, and shows why, so
// nothing that was typed is lost.
type sheet struct {
	app           *App
	popUp         *widget.PopUp
	body, buttons fyne.CanvasObject
	frame         *fyne.Container
	scroll        *container.Scroll
	problem       parts.Slot
}

func (a *App) newSheet(title string, content fyne.CanvasObject, buttons ...fyne.CanvasObject) *sheet {
	s := &sheet{app: a, problem: parts.NewSlot(), buttons: parts.Trailing(buttons...)}
	s.body = parts.Column(parts.Apart, parts.Heading(title), s.problem.Container, content)
	s.scroll = parts.Scroll(s.body)
	s.frame = parts.Above(s.buttons, s.scroll)
	s.popUp = widget.NewModalPopUp(parts.Inset(s.margin(), s.frame), a.window.Canvas())
	a.sheets = append(a.sheets, s)
	s.popUp.Show()
	s.fit()
	return s
}

func (s *sheet) margin() float32 {
	if s.app.phone {
		return parts.Tight
	}
	return parts.Apart
}

// fit sizes the sheet to its content. Wrapped text knows its height only once
// it has a width, hence the two passes.
func (s *sheet) fit() {
	room := s.popUp.Canvas.Size().SubtractWidthHeight(parts.Apart, 2*parts.Apart)
	for range 2 {
		frameHeight := s.buttons.MinSize().Height + 2*s.margin() + theme.InnerPadding() + parts.Wide
		s.popUp.Resize(fyne.NewSize(660, s.body.MinSize().Height+frameHeight).Min(room))
		s.frame.Refresh()
	}
}

func (s *sheet) close() {
	s.app.sheets = slices.DeleteFunc(s.app.sheets, func(open *sheet) bool { return open == s })
	s.popUp.Hide()
}

// finish closes the sheet, or shows why it cannot. It reports which.
func (s *sheet) finish(err error) bool {
	if err != nil {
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
