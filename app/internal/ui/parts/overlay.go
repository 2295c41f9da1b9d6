package parts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/look"
)

// An Overlay is a panel over the dimmed window. It keeps to the part of the
// window that a phone's keyboard and bars leave free, where a [widget.PopUp]
// would stay in the middle of the whole window.
type Overlay struct {
	widget.BaseWidget
	// Dismissible lets a tap beside the panel close it. It must be set before Show.
	Dismissible bool

	canvas  fyne.Canvas
	content fyne.CanvasObject
	height  func() float32
}

// NewOverlay returns an overlay that is not yet shown. height gives the height
// that the content would like at its present width. The content gets less where
// there is no room, so it should scroll.
func NewOverlay(on fyne.Canvas, content fyne.CanvasObject, height func() float32) *Overlay {
	o := &Overlay{canvas: on, content: content, height: height}
	o.ExtendBaseWidget(o)
	return o
}

func (o *Overlay) isShown() bool {
	return slices.Contains(o.canvas.Overlays().List(), fyne.CanvasObject(o))
}

// Show puts the overlay on top. On a phone the box beneath loses the focus, or
// it would call the keyboard back when the overlay closes.
func (o *Overlay) Show() {
	if o.isShown() {
		return
	}
	if isTouched() {
		o.canvas.Unfocus()
	}
	o.canvas.Overlays().Add(o)
	corner, size := o.canvas.InteractiveArea()
	o.Move(corner)
	o.Resize(size)
}

// Hide closes the overlay, and any that lie above it.
func (o *Overlay) Hide() {
	if o.isShown() {
		o.canvas.Overlays().Remove(o)
	}
}

// Resize refreshes too, so that the focused box comes into view. When the
// keyboard rises, the driver refreshes the window's content but not its overlays.
func (o *Overlay) Resize(size fyne.Size) {
	if size != o.Size() {
		o.BaseWidget.Resize(size)
		o.Refresh()
	}
}

// CreateRenderer implements [fyne.Widget].
func (o *Overlay) CreateRenderer() fyne.WidgetRenderer {
	r := &overlayRenderer{overlay: o, dimming: &canvas.Rectangle{}, panel: &canvas.Rectangle{}, shadow: newShadow()}
	r.backdrop = r.dimming
	if o.Dismissible {
		r.backdrop = Tappable(r.dimming, o.Hide)
	}
	return r
}

type overlayRenderer struct {
	overlay          *Overlay
	dimming, panel   *canvas.Rectangle
	backdrop, shadow fyne.CanvasObject
}

func (r *overlayRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.shadow, r.backdrop, r.panel, r.overlay.content}
}

// MinSize is nothing, since the driver would stretch the overlay to anything more.
func (*overlayRenderer) MinSize() fyne.Size { return fyne.Size{} }

func (*overlayRenderer) Destroy() {}

func (r *overlayRenderer) Layout(size fyne.Size) {
	const widestPanel = 660
	o := r.overlay
	padding := theme.InnerPadding()
	corner, _ := o.canvas.InteractiveArea()
	SetBounds(r.backdrop, -corner.X, -corner.Y, o.canvas.Size().Width, o.canvas.Size().Height)

	width := min(widestPanel, size.Width-Apart)
	width = min(max(width, o.content.MinSize().Width+padding), size.Width)
	o.content.Resize(fyne.NewSize(width-padding, o.content.Size().Height))
	height := min(o.height()+padding, size.Height-2*Apart)
	x, y := (size.Width-width)/2, (size.Height-height)/2
	SetBounds(r.shadow, x, y, width, height)
	SetBounds(r.panel, x, y, width, height)
	SetBounds(o.content, x+padding/2, y+padding/2, width-padding, height-padding)
}

// Refresh makes two passes, since wrapped text knows its height only once it has a width.
func (r *overlayRenderer) Refresh() {
	r.dimming.FillColor = look.Colour(theme.ColorNameShadow)
	r.panel.FillColor = look.Colour(theme.ColorNameOverlayBackground)
	r.dimming.Refresh()
	r.panel.Refresh()
	for range 2 {
		r.Layout(r.overlay.Size())
		r.overlay.content.Refresh()
	}
}
