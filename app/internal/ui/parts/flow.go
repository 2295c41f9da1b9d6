package parts

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A text may be three times as long in Tamil as in English, on a screen a
// quarter as wide. So the layouts here go by the width that a thing would like,
// and move it to a new row where there is less. Fyne knows only a least size, and
// the least height of a thing that wraps is that for the width it last had.

// heightAt gives an object a width, and returns the height that it then needs.
func heightAt(object fyne.CanvasObject, width float32) float32 {
	object.Resize(fyne.NewSize(width, object.Size().Height))
	return object.MinSize().Height
}

func onlyVisible(objects []fyne.CanvasObject) []fyne.CanvasObject {
	return slices.DeleteFunc(slices.Clone(objects), func(o fyne.CanvasObject) bool { return !o.Visible() })
}

// A widthLayout knows the preferred width of its objects together.
type widthLayout interface {
	preferredWidth(objects []fyne.CanvasObject) float32
}

// preferredWidth is the width at which a button needs one line, a list shows its longest
// choice, and running text breaks no word.
func preferredWidth(object fyne.CanvasObject) float32 {
	pad := theme.InnerPadding()
	switch o := object.(type) {
	case *Action:
		return o.widthFor(o.Label)
	case *Field:
		return max(widest(strings.Fields(o.Label), theme.CaptionTextSize(), false)+1, preferredWidth(o.Input))
	case *widget.Entry:
		return max(widest([]string{o.PlaceHolder}, theme.TextSize(), false), 80) + 2*pad + 4
	case *widget.SelectEntry:
		return 110 + 2*pad
	case *DropDown:
		return widest(o.Options, theme.TextSize(), false) + o.MinSize().Width
	case *widget.Label:
		size := theme.TextSize()
		if o.SizeName != "" {
			size = theme.Size(o.SizeName)
		}
		return widest(strings.Fields(o.Text), size, o.TextStyle.Bold) + 2*pad + 1
	case *keyboardHider:
		return preferredWidth(o.content)
	case *fyne.Container:
		return preferredWidthOfContainer(o)
	}
	return object.MinSize().Width
}

func preferredWidthOfContainer(c *fyne.Container) (width float32) {
	objects := onlyVisible(c.Objects)
	if own, knowsWidth := c.Layout.(widthLayout); knowsWidth {
		return own.preferredWidth(objects)
	}
	for _, object := range objects {
		width = max(width, preferredWidth(object))
	}
	if padded, isPadded := c.Layout.(layout.CustomPaddedLayout); isPadded {
		width += padded.LeftPadding + padded.RightPadding
	}
	return max(width, c.MinSize().Width)
}

func widest(texts []string, size float32, isBold bool) (width float32) {
	for _, text := range texts {
		width = max(width, fyne.MeasureText(text, size, fyne.TextStyle{Bold: isBold}).Width)
	}
	return width
}

// Column stacks objects. Spacers share any height that is left over.
func Column(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(column{gap: gap}, withoutNil(objects)...)
}

type column struct {
	gap float32
	// filler, if there is one, takes the height that the others leave over.
	filler fyne.CanvasObject
}

func isSpacer(object fyne.CanvasObject) bool {
	_, is := object.(*layout.Spacer)
	return is
}

func (c column) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	var gap float32
	for _, object := range objects {
		if object.Visible() && !isSpacer(object) {
			least := object.MinSize()
			size = fyne.NewSize(max(size.Width, least.Width), size.Height+gap+least.Height)
			gap = c.gap
		}
	}
	return size
}

func (c column) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects = onlyVisible(objects)
	heights := make([]float32, len(objects))
	spare := size.Height + c.gap
	stretchy := float32(0)
	for i, object := range objects {
		switch {
		case isSpacer(object):
			stretchy++
		case object == c.filler:
			stretchy++
			spare -= c.gap
		default:
			heights[i] = heightAt(object, size.Width)
			spare -= heights[i] + c.gap
		}
	}
	var y float32
	for i, object := range objects {
		if isSpacer(object) || object == c.filler {
			heights[i] = max(spare, 0) / stretchy
		}
		SetBounds(object, 0, y, size.Width, heights[i])
		y += heights[i]
		if !isSpacer(object) {
			y += c.gap
		}
	}
}

// Row puts objects side by side at their own widths, in as many rows as it takes.
func Row(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(&flow{gap: Near}, withoutNil(objects)...)
}

// Trailing is a [Row] that keeps to the far end.
func Trailing(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(&flow{gap: Near, trails: true}, withoutNil(objects)...)
}

// Even is a [Row] that fills the width, in equal shares if that is room enough.
func Even(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(&flow{gap: Tight + 2, fills: true}, withoutNil(objects)...)
}

// Columns keeps equal shares at any width, as a table's rows must.
func Columns(objects ...fyne.CanvasObject) *fyne.Container {
	return container.NewGridWithRows(1, withoutNil(objects)...)
}

type flow struct {
	gap           float32
	fills, trails bool
	// breaks are where the rows after the first began at the last width.
	breaks []int
}

func (f *flow) preferredWidth(objects []fyne.CanvasObject) float32 {
	width := -f.gap
	for _, object := range objects {
		width += preferredWidth(object) + f.gap
	}
	return max(width, 0)
}

func (f *flow) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	var row float32
	for i, object := range onlyVisible(objects) {
		if slices.Contains(f.breaks, i) {
			size.Height = size.Height + row + f.gap
			row = 0
		}
		least := object.MinSize()
		size.Width = max(size.Width, least.Width)
		row = max(row, least.Height)
	}
	return size.AddWidthHeight(0, row)
}

func (f *flow) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects = onlyVisible(objects)
	f.breaks = nil
	widths := make([]float32, len(objects))
	var used float32
	for i, object := range objects {
		widths[i] = min(preferredWidth(object), size.Width)
		if i > 0 && used+widths[i] > size.Width+0.5 {
			f.breaks = append(f.breaks, i)
			used = 0
		}
		used += widths[i] + f.gap
	}
	if last := len(objects) - 1; slices.Equal(f.breaks, []int{last}) && last > 2 && widths[last-1]+f.gap+widths[last] <= size.Width {
		f.breaks[0]-- // one left alone on its row looks lost
	}
	var y float32
	start := 0
	for _, end := range append(slices.Clone(f.breaks), len(objects)) {
		x := f.spread(widths[start:end], size.Width)
		var height float32
		for i := start; i < end; i++ {
			height = max(height, heightAt(objects[i], widths[i]))
		}
		if len(f.breaks) == 0 {
			height = max(height, size.Height)
		}
		for i := start; i < end; i++ {
			SetBounds(objects[i], x, y, widths[i], height)
			x += widths[i] + f.gap
		}
		y = y + height + f.gap
		start = end
	}
}

// spread shares out a row's spare width, and returns where the row starts.
func (f *flow) spread(widths []float32, whole float32) float32 {
	count := float32(len(widths))
	room := whole - f.gap*(count-1)
	spare := room
	equal := true
	for _, width := range widths {
		spare -= width
		equal = equal && width <= room/count
	}
	if f.fills {
		for i := range widths {
			if equal {
				widths[i] = room / count
			} else {
				widths[i] += spare / count
			}
		}
	}
	if f.trails {
		return spare
	}
	return 0
}

// Beside gives the middle all the width that the ends, either of which may be
// nil, leave over. Where that would be little, the right end goes underneath.
func Beside(left, middle, right fyne.CanvasObject) *fyne.Container {
	return container.New(&beside{left: left, middle: middle, right: right}, withoutNil([]fyne.CanvasObject{left, middle, right})...)
}

type beside struct {
	left, middle, right fyne.CanvasObject
	stacked             bool
}

// roomFor is the width that an end would like, with its gap.
func roomFor(end fyne.CanvasObject) float32 {
	if end == nil || !end.Visible() {
		return 0
	}
	if width := preferredWidth(end); width > 0 {
		return width + Near
	}
	return 0
}

func (b *beside) preferredWidth([]fyne.CanvasObject) float32 {
	return roomFor(b.left) + preferredWidth(b.middle) + roomFor(b.right)
}

func minSizeOf(end fyne.CanvasObject) fyne.Size {
	if end == nil || !end.Visible() {
		return fyne.Size{}
	}
	return end.MinSize()
}

func (b *beside) MinSize([]fyne.CanvasObject) fyne.Size {
	left := minSizeOf(b.left)
	middle := b.middle.MinSize()
	right := minSizeOf(b.right)
	size := fyne.NewSize(left.Width+middle.Width, max(left.Height, middle.Height))
	if b.stacked {
		right.Height += size.Height + Near
	}
	return size.Max(right)
}

func (b *beside) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	const leastMiddle, leastShare = 150, 0.4
	left := roomFor(b.left)
	right := roomFor(b.right)
	top := size.Height
	b.stacked = right > 0 && size.Width-left-right < max(preferredWidth(b.middle), leastMiddle, size.Width*leastShare)
	if b.stacked {
		width := min(right-Near, size.Width)
		top = max(heightAt(b.middle, size.Width-left), minSizeOf(b.left).Height)
		SetBounds(b.right, size.Width-width, top+Near, width, heightAt(b.right, width))
		right = 0
	} else if right > 0 {
		SetBounds(b.right, size.Width-right+Near, 0, right-Near, top)
	}
	if left > 0 {
		SetBounds(b.left, 0, 0, left-Near, top)
	}
	SetBounds(b.middle, left, 0, size.Width-left-right, top)
}
