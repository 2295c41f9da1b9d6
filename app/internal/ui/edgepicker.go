package ui

import (
	"cmp"
	"errors"
	"os"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/formats/gis"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/sketch"
	"herds/app/internal/typed"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// An edgePicker turns a boundary file, or lines drawn by hand, into segments,
// and shows them as the choices are made. Reading, outlining and cutting run in
// the background, where only the latest of each counts.
type edgePicker struct {
	app *App
	// existing is what the range has already.
	existing mapview.Scene
	sketch.Sketch
	// fileFault is why there is no layer, and outlineFault why there is no outline.
	fileFault, outlineFault error
	// traces and cuts count the works begun.
	traces, cuts int
	byCount      bool
	// chosenLine is an index into the cut's lines.
	chosenLine int
	cut        patrol.Cut

	path, size       *widget.Entry
	view             *mapview.Map
	pick, mark, draw *parts.Action
	summary, problem parts.Slot
	preview, foot    *fyne.Container
}

var (
	errNoBoundary   = words.Error("choose the file that holds the forest's edge, or draw the edge")
	errStillReading = words.Error("the boundary is still being read")
)

func newEdgePicker(a *App, existing mapview.Scene) *edgePicker {
	p := &edgePicker{
		app: a, existing: existing, outlineFault: errNoBoundary, view: mapview.New(), summary: parts.NewSlot(), problem: parts.NewSlot(),
		path: parts.Entry("", "KML, SHP, ZIP, GPX, GeoJSON"), size: parts.Entry(words.ID(patrol.DefaultSegmentMetres), ""),
	}
	p.pick = parts.Button(words.T("Pick features"), nil, p.pickFeatures)
	p.mark = parts.Button(words.T("Mark the farms"), nil, p.markFarms)
	p.draw = parts.Button(words.T("Draw by hand"), nil, p.drawByHand)
	tools := parts.Even(p.pick, p.mark, p.draw, parts.Button(words.T("Base map"), nil, func() { a.askForBase(p.middles(), p.recut) }))
	if a.phone {
		p.preview = parts.Column(parts.Near, tools, p.summary.Container, parts.Sized(0, 300, p.view))
	} else {
		p.preview = parts.Under(tools, parts.Above(p.summary.Container, p.view))
	}
	p.path.OnChanged = func(string) {
		if info, err := os.Stat(pathIn(p.path)); err == nil && !info.IsDir() {
			p.load()
		} else if p.Layer != nil || p.fileFault != nil {
			p.forgetFile(nil)
		}
	}
	p.path.OnSubmitted = func(string) { p.load() }
	p.size.OnChanged = func(string) { p.recut() }
	p.view.OnTap = func(tap mapview.Tap) {
		if i := tap.Stretch - len(existing.Stretches) - 1; i >= 0 && i < len(p.cut.Segments) {
			p.chosenLine = p.cut.Segments[i].Line
			p.recut()
		}
	}
	p.recut()
	return p
}

func (p *edgePicker) fields() fyne.CanvasObject {
	cutBy := parts.Choice([]string{words.T("Length, in metres"), words.T("Number of segments")}, 0, func(i int) {
		text := words.ID(patrol.DefaultSegmentMetres)
		if p.byCount = i == 1; p.byCount {
			text = words.ID(max(len(p.cut.Segments), 1))
		}
		p.size.SetText(text)
		p.recut()
	})
	return parts.Column(parts.Near,
		p.app.fileField(words.T("Boundary file"), p.path),
		parts.If(p.app.phone, p.preview),
		parts.Even(parts.Labelled(words.T("Cut the edge by"), cutBy), parts.Labelled(words.T("Length or number"), p.size)))
}

// page sets the preview beside a form, which should hold the picker's fields.
// A phone has the preview among those.
func (p *edgePicker) page(form fyne.CanvasObject, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	p.foot = parts.Above(parts.Column(parts.Near, p.problem.Container, parts.Even(buttons...)), parts.Scroll(parts.Column(0, form)))
	if p.app.phone {
		return p.foot
	}
	return parts.Panes(p.preview, p.foot, 430)
}

// complain shows an error beside the buttons or, given nil, clears it.
func (p *edgePicker) complain(err error) {
	p.problem.Set(nil)
	if err != nil {
		p.problem.Set(parts.Alarm(explanation(err)))
	}
	p.foot.Refresh()
}

// forgetFile keeps only what was drawn.
func (p *edgePicker) forgetFile(why error) {
	p.traces++
	p.Sketch, p.fileFault, p.outlineFault = sketch.Sketch{Drawing: p.Drawing}, why, errNoBoundary
	p.recut()
}

func (p *edgePicker) load() {
	p.forgetFile(errStillReading)
	path, trace := pathIn(p.path), p.traces
	var features []gis.Feature
	var layer *sketch.Layer
	var err error
	p.app.background(func() {
		if features, err = gis.Read(path); err == nil {
			layer = sketch.LayerOf(features)
		}
	}, func() {
		switch {
		case trace != p.traces:
		case err != nil:
			p.forgetFile(err)
		default:
			p.Layer, p.fileFault = layer, nil
			p.trace()
		}
	})
}

// trace finds the outline of what is picked. Marks on the old outline go with it.
func (p *edgePicker) trace() {
	p.traces++
	layer, picked, trace := p.Layer, slices.Clone(p.Picked), p.traces
	p.Marking, p.outlineFault = sketch.Marking{}, errStillReading
	p.recut()
	var outline []boundary.Line
	var err error
	p.app.background(func() { outline, err = layer.Outline(picked) }, func() {
		if trace == p.traces {
			p.Marking, p.outlineFault = sketch.Marking{Outline: outline}, err
			p.showAfresh()
		}
	})
}

func (p *edgePicker) showAfresh() {
	p.chosenLine = 0
	p.view.Fit()
	p.recut()
}

func (p *edgePicker) cutting() (cutting patrol.Cutting, err error) {
	if p.UsesOutline() {
		err = p.outlineFault
	}
	if err = cmp.Or(p.fileFault, err); err != nil {
		return cutting, err
	}
	if cutting.Lines = p.Edge().Lines; !p.byCount {
		cutting.Metres, err = typed.Number(p.size.Text)
		return cutting, err
	}
	count, err := typed.Whole(p.size.Text)
	cutting.Count = maybe.Of(count)
	return cutting, err
}

func (p *edgePicker) recut() {
	p.cuts++
	enable(p.pick, p.Layer != nil && len(p.Layer.Figures) > 1)
	enable(p.mark, len(p.Marking.Outline) > 0)
	enable(p.draw, !errors.Is(p.fileFault, errStillReading))
	cutting, err := p.cutting()
	if err != nil {
		p.showCut(patrol.Cut{}, err)
		return
	}
	var cut patrol.Cut
	latest := p.cuts
	p.app.background(func() { cut, err = cutting.Cut() }, func() {
		if latest == p.cuts {
			p.showCut(cut, err)
		}
	})
}

func enable(button *parts.Action, on bool) {
	if on {
		button.Enable()
	} else {
		button.Disable()
	}
}
