package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"herds/app/internal/ui/look"
)

// Scroll lets content be taller than its area, and keeps it clear of the bar.
// While the keyboard is up, it keeps the box that is being typed in within view.
func Scroll(content fyne.CanvasObject) *container.Scroll {
	bar := Near
	if look.IsPhone() {
		bar = 1
	}
	scroll := container.NewVScroll(nil)
	scroll.Content = container.New(scrollLayout{layout.NewCustomPaddedLayout(1, 1, 1, bar), scroll}, content)
	return scroll
}

// scrollLayout lays out the content of a scroll. That happens when the keyboard
// rises and when the content changes height, and either may hide the focused box.
// It does not fight a finger that scrolls, since a touch beside a box takes its focus.
type scrollLayout struct {
	padded fyne.Layout
	scroll *container.Scroll
}

func (s scrollLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return s.padded.MinSize(objects)
}

func (s scrollLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	// A scroller that has no place yet offers its least width, at which text wraps at
	// every letter. That is slow, and the work is thrown away once it is placed.
	if s.scroll.Size().Width <= 0 {
		return
	}
	s.padded.Layout(objects, size)
	on := canvasOf(s.scroll)
	if s.scroll.Content == nil || !KeyboardIsUp(on) {
		return
	}
	path := pathToFocus(on, objects[0])
	var top float32
	for i, object := range path {
		top += object.Position().Y
		// The box comes last, so it wins where there is no room for its label too.
		_, isField := object.(*Field)
		if isField || i == len(path)-1 {
			reveal(s.scroll, top, object.Size().Height)
		}
	}
}

// reveal scrolls no more than it must to show a band of the content, or else the band's top.
func reveal(scroll *container.Scroll, top, height float32) {
	offset := max(scroll.Offset.Y, top+height+Tight-scroll.Size().Height)
	offset = max(min(offset, top), 0)
	scroll.ScrollToOffset(fyne.NewPos(0, offset))
}
