package edgepicker

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A bench gives the whole window to a map, for one of the picker's tools.
// Its parts keep their sizes, so that the map stays still between taps.
type bench struct {
	view   *mapview.Map
	status parts.Slot
	root   *fyne.Container
}

// openBench returns to what is on the stage when the user is done, and then calls done.
func (p *Picker) openBench(title, instruction string, done func(), buttons ...fyne.CanvasObject) *bench {
	b := &bench{view: mapview.New(p.shell.Underlay(p.base.Current)), status: parts.NewSlot()}
	b.status.Set(parts.Column(0)) // an empty slot would get no width, and its first text would wrap at each letter
	p.shell.PresentOver(func(leave func()) fyne.CanvasObject {
		finish := parts.Middle(parts.Primary(words.T("Done"), theme.ConfirmIcon(), leave))
		status := parts.Sized(0, 42, parts.Middle(b.status.Container))
		head := parts.Header(title, instruction, finish)
		foot := parts.Beside(nil, status, parts.Middle(parts.Row(buttons...)))
		if p.shell.Phone {
			head = parts.Column(parts.Tight, parts.Beside(nil, parts.Middle(parts.Heading(title)), finish), parts.Muted(instruction))
			foot = parts.Column(parts.Tight, status, parts.Even(buttons...))
		}
		b.root = parts.Under(head, parts.Above(foot, b.view))
		return parts.Inset(parts.Near, b.root)
	}, done)
	return b
}

// show takes a line on how the work stands, or else why the last tap did nothing.
func (b *bench) show(scene mapview.Scene, status string, fault error) {
	b.view.SetScene(scene)
	ink := theme.ColorNameForeground
	if fault != nil {
		status = words.Explanation(fault)
		ink = theme.ColorNameError
	}
	b.status.Set(parts.ColouredText(status, ink, theme.SizeNameText, true))
	parts.Relayout(b.root)
}
