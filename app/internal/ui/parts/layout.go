package parts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// The gaps from which all spacing is made.
const (
	Tight float32 = 3
	Near  float32 = 8
	Apart float32 = 14
	Wide  float32 = 20
)

// withoutNil drops nil objects, so that a caller can pass nil for a part that does not apply.
func withoutNil(objects []fyne.CanvasObject) []fyne.CanvasObject {
	return slices.DeleteFunc(slices.Clone(objects), func(o fyne.CanvasObject) bool { return o == nil })
}

// If gives the object, or nil, which the layouts here leave out.
func If(condition bool, object fyne.CanvasObject) fyne.CanvasObject {
	if condition {
		return object
	}
	return nil
}

// Inset leaves a margin round an object.
func Inset(margin float32, object fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(margin, margin, margin, margin), object)
}

// Under gives the body all the height that the head leaves over. The head gives
// way to the keyboard.
func Under(head, body fyne.CanvasObject) *fyne.Container {
	return container.New(column{gap: Near, filler: body}, withoutNil([]fyne.CanvasObject{HideForKeyboard(head), body})...)
}

// Above is [Under] for a foot, which stays in sight above the keyboard.
func Above(foot, body fyne.CanvasObject) *fyne.Container {
	return container.New(column{gap: Near, filler: body}, withoutNil([]fyne.CanvasObject{body, foot})...)
}

// Middle keeps an object at its own height, halfway down.
func Middle(object fyne.CanvasObject) *fyne.Container {
	return Column(0, layout.NewSpacer(), object, layout.NewSpacer())
}

// A Slot is a container whose content is replaced. It takes no room while empty.
type Slot struct{ *fyne.Container }

// NewSlot returns an empty slot.
func NewSlot() Slot { return Slot{&fyne.Container{Layout: layout.NewStackLayout(), Hidden: true}} }

// Set replaces the content, which may be nil.
func (s Slot) Set(content fyne.CanvasObject) {
	s.Hidden = content == nil
	Replace(s.Container, content)
}

// Relayout lays a container out again, without refreshing all that is in it.
func Relayout(c *fyne.Container) { c.Layout.Layout(c.Objects, c.Size()) }

// Narrow is the width below which panes are stacked, as on a phone.
const Narrow = 700

// Panes puts a main view beside a panel of the given width or, where there is
// no room, above it. If the view is hidden, or gives way to the keyboard, the
// panel has it all.
func Panes(main, panel fyne.CanvasObject, panelWidth float32) *fyne.Container {
	return container.New(panes{panelWidth, 0.42}, HideForKeyboard(main), panel)
}

// TallPanes are [Panes] whose view, when it is above, has most of the height.
func TallPanes(main, panel fyne.CanvasObject, panelWidth float32) *fyne.Container {
	return container.New(panes{panelWidth, 0.54}, HideForKeyboard(main), panel)
}

type panes struct{ panelWidth, mainShare float32 }

func (panes) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(240, 240) }

func (p panes) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	main, panel := objects[0], objects[1]
	if !main.Visible() {
		SetBounds(panel, 0, 0, size.Width, size.Height)
		return
	}
	if size.Width < Narrow {
		height := size.Height * p.mainShare
		SetBounds(main, 0, 0, size.Width, height)
		SetBounds(panel, 0, height+Near, size.Width, size.Height-height-Near)
		return
	}
	SetBounds(main, 0, 0, size.Width-p.panelWidth-Apart, size.Height)
	SetBounds(panel, size.Width-p.panelWidth, 0, p.panelWidth, size.Height)
}

// SetBounds moves and sizes an object.
func SetBounds(object fyne.CanvasObject, x, y, width, height float32) {
	object.Move(fyne.NewPos(x, y))
	object.Resize(fyne.NewSize(width, height))
}

// Page keeps content to a width that is easy to read, in the middle of its area.
func Page(width float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(page{width}, content)
}

type page struct{ width float32 }

func (page) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

func (p page) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	width := min(p.width, size.Width)
	SetBounds(objects[0], (size.Width-width)/2, 0, width, size.Height)
}

// Tiles sets objects in as many equal columns, of at least the given width, as fit.
func Tiles(width float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(&tiles{least: width, columns: len(objects)}, withoutNil(objects)...)
}

type tiles struct {
	least   float32
	columns int
}

func tallest(objects []fyne.CanvasObject) (height float32) {
	for _, object := range objects {
		height = max(height, object.MinSize().Height)
	}
	return height
}

func (t *tiles) MinSize(objects []fyne.CanvasObject) fyne.Size {
	height := -Near
	for row := range slices.Chunk(objects, max(t.columns, 1)) {
		height += tallest(row) + Near
	}
	return fyne.NewSize(0, max(height, 0))
}

func (t *tiles) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	t.columns = max(min(int((size.Width+Near)/(t.least+Near)), len(objects)), 1)
	width := (size.Width+Near)/float32(t.columns) - Near
	var y float32
	for row := range slices.Chunk(objects, t.columns) {
		var height float32
		for _, object := range row {
			height = max(height, heightAt(object, width))
		}
		for column, object := range row {
			SetBounds(object, float32(column)*(width+Near), y, width, height)
		}
		y += height + Near
	}
}

// Sized gives an object at least the given width and height.
func Sized(width, height float32, object fyne.CanvasObject) *fyne.Container {
	return container.NewStack(container.NewGridWrap(fyne.NewSize(width, height), layout.NewSpacer()), object)
}
