package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// An edgeBench gives the whole window to a map, for one of the picker's tools.
// Its parts keep their sizes, so that the map stays still between taps.
type edgeBench struct {
	view   *mapview.Map
	status parts.Slot
	root   *fyne.Container
}

// openBench returns to what is on the stage when the user is done, and then calls done.
func (a *App) openBench(title, instruction string, done func(), buttons ...fyne.CanvasObject) *edgeBench {
	b := &edgeBench{view: mapview.New(), status: parts.NewSlot()}
	b.status.Set(parts.Column(0)) // an empty slot would get no width, and its first text would wrap at each letter
	before, redraw, back := a.stage.Objects[0], a.redraw, a.back
	leave := func() {
		a.present(before, redraw, back)
		done()
	}
	finish := parts.Middle(parts.Primary(words.T("Done"), theme.ConfirmIcon(), leave))
	status := parts.Sized(0, 42, parts.Middle(b.status.Container))
	head, foot := parts.Header(title, instruction, finish), parts.Beside(nil, status, parts.Middle(parts.Row(buttons...)))
	if a.phone {
		head = parts.Column(parts.Tight, parts.Beside(nil, parts.Middle(parts.Heading(title)), finish), parts.Muted(instruction))
		foot = parts.Column(parts.Tight, status, parts.Even(buttons...))
	}
	b.root = parts.Under(head, parts.Above(foot, b.view))
	a.window.Canvas().Unfocus()
	a.present(parts.Inset(parts.Near, b.root), nil, leave)
	return b
}

// show takes a line on how the work stands, or else why the last tap did nothing.
func (b *edgeBench) show(scene mapview.Scene, status string, fault error) {
	b.view.SetScene(scene)
	ink := theme.ColorNameForeground
	if fault != nil {
		status, ink = explanation(fault), theme.ColorNameError
	}
	b.status.Set(parts.Inked(status, ink, theme.SizeNameText, true))
	parts.Relay(b.root)
}
