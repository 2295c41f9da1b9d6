package parts

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
)

// A Drawing is a widget whose objects are made afresh for each size.
type Drawing struct {
	widget.BaseWidget
	// Least is the smallest size, and Draw places objects within a given one.
	Least fyne.Size
	Draw  func(fyne.Size) []fyne.CanvasObject
}

// CreateRenderer implements [fyne.Widget].
func (d *Drawing) CreateRenderer() fyne.WidgetRenderer { return &drawingRenderer{drawing: d} }

type drawingRenderer struct {
	drawing *Drawing
	size    fyne.Size
	objects []fyne.CanvasObject
}

// Layout draws only for a new size. Fyne lays out whatever has new objects, so
// drawing each time would keep the processor busy for ever.
func (r *drawingRenderer) Layout(size fyne.Size) {
	if size != r.size {
		r.size = size
		r.objects = r.drawing.Draw(size)
	}
}

func (r *drawingRenderer) MinSize() fyne.Size           { return r.drawing.Least }
func (r *drawingRenderer) Objects() []fyne.CanvasObject { return r.objects }
func (r *drawingRenderer) Destroy()                     {}

func (r *drawingRenderer) Refresh() {
	r.size = r.drawing.Size()
	r.objects = r.drawing.Draw(r.drawing.Size())
	canvas.Refresh(r.drawing)
	for _, object := range r.objects {
		object.Refresh()
	}
}

// Pin puts an object, at its own size, so that the given share of its width
// and height lies before a point: 0.5 and 0.5 centre it there.
func Pin(object fyne.CanvasObject, x, y, acrossShare, downShare float32) fyne.CanvasObject {
	size := object.MinSize()
	whole := func(f float32) float32 { return float32(math.Round(float64(f))) } // text blurs between pixels
	SetBounds(object, whole(x-size.Width*acrossShare), whole(y-size.Height*downShare), size.Width, size.Height)
	return object
}
