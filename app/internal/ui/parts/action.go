package parts

import (
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/look"
)

// An Action is Fyne's button with a label that wraps, where Fyne's own would be
// cut off. The embedded Text and Icon stay empty.
type Action struct {
	widget.Button
	Label   string
	Picture fyne.Resource
}

func newAction(label string, icon fyne.Resource, onTap func(), importance widget.Importance) *Action {
	a := &Action{Label: label, Picture: icon}
	a.OnTapped = onTap
	a.Importance = importance
	a.ExtendBaseWidget(a)
	return a
}

// Button is an ordinary button. The icon may be nil.
func Button(label string, icon fyne.Resource, onTap func()) *Action {
	return newAction(label, icon, onTap, widget.MediumImportance)
}

// Primary is the button that a screen is for.
func Primary(label string, icon fyne.Resource, onTap func()) *Action {
	return newAction(label, icon, onTap, widget.HighImportance)
}

// Quiet is a button that does not draw the eye.
func Quiet(label string, icon fyne.Resource, onTap func()) *Action {
	return newAction(label, icon, onTap, widget.LowImportance)
}

// TappedSecondary implements [fyne.SecondaryTappable].
func (a *Action) TappedSecondary(event *fyne.PointEvent) { SlowPress(a, event) }

const actionPadding = 8

func (a *Action) iconRoom() float32 {
	switch {
	case a.Picture == nil:
		return 0
	case a.Label == "":
		return theme.IconInlineSize()
	}
	return theme.IconInlineSize() + Tight + 2
}

func (a *Action) widthFor(texts ...string) float32 {
	return max(widest(texts, theme.TextSize(), true)+a.iconRoom()+2*actionPadding, theme.Size(look.Target))
}

// lines breaks the label for a width. With no width yet, it is one line.
func (a *Action) lines(width float32) (lines []string) {
	for _, word := range strings.Fields(a.Label) {
		if last := len(lines) - 1; last >= 0 && (width <= 0 || a.widthFor(lines[last]+" "+word) <= width+0.5) {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// CreateRenderer implements [fyne.Widget].
func (a *Action) CreateRenderer() fyne.WidgetRenderer {
	r := &actionRenderer{WidgetRenderer: a.Button.CreateRenderer(), action: a, icon: &canvas.Image{FillMode: canvas.ImageFillContain}}
	r.applyStyle()
	return r
}

type actionRenderer struct {
	fyne.WidgetRenderer
	action  *Action
	ink     color.Color
	icon    *canvas.Image
	lines   []string
	objects []fyne.CanvasObject
}

func lineHeight() float32 { return fyne.MeasureText("M", theme.TextSize(), bold).Height }

func (r *actionRenderer) Objects() []fyne.CanvasObject { return r.objects }

func (r *actionRenderer) MinSize() fyne.Size {
	a := r.action
	height := float32(len(a.lines(a.Size().Width)))*lineHeight() + Near
	return fyne.NewSize(a.widthFor(strings.Fields(a.Label)...), max(height, theme.Size(look.Target)))
}

func (r *actionRenderer) applyStyle() {
	ink := theme.ColorNameForeground
	if r.action.Disabled() {
		ink = theme.ColorNameDisabled
	} else if r.action.Importance == widget.HighImportance {
		ink = theme.ColorNameForegroundOnPrimary
	}
	r.ink = look.Colour(ink)
	r.icon.Resource = r.action.Picture
	r.objects = nil
	if r.icon.Resource != nil && ink != theme.ColorNameForeground {
		r.icon.Resource = theme.NewColoredResource(r.icon.Resource, ink)
	}
	r.Layout(r.action.Size())
}

func (r *actionRenderer) Refresh() {
	r.WidgetRenderer.Refresh()
	r.applyStyle()
	r.icon.Refresh()
}

// Layout makes new text objects only when the label breaks differently. Fyne lays out again
// whatever has new objects, so making them each time would never end.
func (r *actionRenderer) Layout(size fyne.Size) {
	r.WidgetRenderer.Layout(size)
	if lines := r.action.lines(size.Width); r.objects == nil || !slices.Equal(lines, r.lines) {
		r.lines = lines
		r.objects = append(slices.Clone(r.WidgetRenderer.Objects()), r.icon)
		for _, line := range lines {
			r.objects = append(r.objects, &canvas.Text{Text: line, Color: r.ink, TextSize: theme.TextSize(), TextStyle: bold})
		}
	}
	textWidth := widest(r.lines, theme.TextSize(), true)
	side := theme.IconInlineSize()
	left := (size.Width - textWidth - r.action.iconRoom()) / 2
	r.icon.Hidden = r.action.Picture == nil
	SetBounds(r.icon, left, (size.Height-side)/2, side, side)
	for i, text := range r.objects[len(r.objects)-len(r.lines):] {
		Pin(text, left+r.action.iconRoom()+textWidth/2, size.Height/2+(float32(i)-float32(len(r.lines))/2)*lineHeight()+1, 0.5, 0)
	}
}
