// Package edgepicker lets an officer choose a forest's edge, from a file or by hand, for a new
// range or to add to one.
package edgepicker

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
	"herds/app/internal/service"
	"herds/app/internal/sketch"
	"herds/app/internal/typed"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// A Picker turns a boundary file, or lines drawn by hand, into segments,
// and shows them as the choices are made. Reading, outlining and cutting run in
// the background, where only the latest of each counts.
type Picker struct {
	shell *shell.Shell
	base  *service.BaseMap
	// existing is what the range has already.
	existing mapview.Scene
	sketch   sketch.Sketch
	// fileFault is why there is no layer, and outlineFault why there is no outline.
	fileFault, outlineFault error
	// traces and cuts count the background jobs begun, so that an overtaken one can be ignored.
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

// New starts with no new edge. existing is what the range has already, and may be empty.
func New(sh *shell.Shell, base *service.BaseMap, existing mapview.Scene) *Picker {
	p := &Picker{
		shell:        sh,
		base:         base,
		existing:     existing,
		outlineFault: errNoBoundary,
		view:         mapview.New(sh.Underlay(base.Current)),
		summary:      parts.NewSlot(),
		problem:      parts.NewSlot(),
		path:         parts.Entry("", "KML, SHP, ZIP, GPX, GeoJSON"),
		size:         parts.Entry(words.ID(patrol.DefaultSegmentMetres), ""),
	}
	p.pick = parts.Button(words.T("Pick features"), nil, p.pickFeatures)
	p.mark = parts.Button(words.T("Mark the farms"), nil, p.markFarms)
	p.draw = parts.Button(words.T("Draw by hand"), nil, p.DrawByHand)
	baseMap := parts.Button(words.T("Base map"), nil, func() { rangeparts.AskForBaseMap(sh, base, p.middles(), p.recut) })
	tools := parts.Even(p.pick, p.mark, p.draw, baseMap)
	if sh.Phone {
		p.preview = parts.Column(parts.Near, tools, p.summary.Container, parts.Sized(0, 300, p.view))
	} else {
		p.preview = parts.Under(tools, parts.Above(p.summary.Container, p.view))
	}
	p.path.OnChanged = func(string) {
		if info, err := os.Stat(shell.PathIn(p.path)); err == nil && !info.IsDir() {
			p.load()
		} else if p.sketch.Layer != nil || p.fileFault != nil {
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

// Fields ask for the file and for how to cut it. They belong in the form given to [Picker.Layout].
func (p *Picker) Fields() fyne.CanvasObject {
	cutBy := parts.Choice([]string{words.T("Length, in metres"), words.T("Number of segments")}, 0, func(i int) {
		text := words.ID(patrol.DefaultSegmentMetres)
		p.byCount = i == 1
		if p.byCount {
			text = words.ID(max(len(p.cut.Segments), 1))
		}
		p.size.SetText(text)
		p.recut()
	})
	return parts.Column(parts.Near,
		p.shell.Files.Field(words.T("Boundary file"), p.path),
		parts.If(p.shell.Phone, p.preview),
		parts.Even(parts.Labelled(words.T("Cut the edge by"), cutBy), parts.Labelled(words.T("Length or number"), p.size)))
}

// Layout sets the preview beside a form, which should hold the picker's fields.
// A phone has the preview among those.
func (p *Picker) Layout(form fyne.CanvasObject, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	p.foot = parts.Above(parts.Column(parts.Near, p.problem.Container, parts.Even(buttons...)), parts.Scroll(parts.Column(0, form)))
	if p.shell.Phone {
		return p.foot
	}
	return parts.Panes(p.preview, p.foot, 430)
}

// Complain shows an error beside the buttons or, given nil, clears it.
func (p *Picker) Complain(err error) {
	p.problem.Set(nil)
	if err != nil {
		p.problem.Set(parts.Alarm(words.Explanation(err)))
	}
	p.foot.Refresh()
}

// forgetFile keeps only what was drawn.
func (p *Picker) forgetFile(why error) {
	p.traces++
	p.sketch = sketch.Sketch{Drawing: p.sketch.Drawing}
	p.fileFault = why
	p.outlineFault = errNoBoundary
	p.recut()
}

func (p *Picker) load() {
	p.forgetFile(errStillReading)
	path := shell.PathIn(p.path)
	trace := p.traces
	var features []gis.Feature
	var layer *sketch.Layer
	var err error
	p.shell.Background(func() {
		features, err = gis.Read(path)
		if err == nil {
			layer = sketch.LayerOf(features)
		}
	}, func() {
		switch {
		case trace != p.traces:
		case err != nil:
			p.forgetFile(err)
		default:
			p.sketch.Layer = layer
			p.fileFault = nil
			p.trace()
		}
	})
}

// trace finds the outline of what is picked. Marks on the old outline go with it.
func (p *Picker) trace() {
	p.traces++
	layer := p.sketch.Layer
	picked := slices.Clone(p.sketch.Picked)
	trace := p.traces
	p.sketch.Marking = sketch.Marking{}
	p.outlineFault = errStillReading
	p.recut()
	var outline []boundary.Line
	var err error
	p.shell.Background(func() { outline, err = layer.Outline(picked) }, func() {
		if trace == p.traces {
			p.sketch.Marking = sketch.Marking{Outline: outline}
			p.outlineFault = err
			p.showAfresh()
		}
	})
}

func (p *Picker) showAfresh() {
	p.chosenLine = 0
	p.view.Fit()
	p.recut()
}

// Cutting is the edge as chosen so far, or the reason that it cannot be cut yet.
func (p *Picker) Cutting() (cutting patrol.Cutting, err error) {
	if p.sketch.UsesOutline() {
		err = p.outlineFault
	}
	if err = cmp.Or(p.fileFault, err); err != nil {
		return cutting, err
	}
	cutting.Lines = p.sketch.Edge().Lines
	if !p.byCount {
		cutting.Metres, err = typed.Number(p.size.Text)
		return cutting, err
	}
	count, err := typed.Whole(p.size.Text)
	cutting.Count = maybe.Of(count)
	return cutting, err
}

func (p *Picker) recut() {
	p.cuts++
	parts.Enable(p.pick, p.sketch.Layer != nil && len(p.sketch.Layer.Figures) > 1)
	parts.Enable(p.mark, len(p.sketch.Marking.Outline) > 0)
	parts.Enable(p.draw, !errors.Is(p.fileFault, errStillReading))
	cutting, err := p.Cutting()
	if err != nil {
		p.showCut(patrol.Cut{}, err)
		return
	}
	var cut patrol.Cut
	latest := p.cuts
	p.shell.Background(func() { cut, err = cutting.Cut() }, func() {
		if latest == p.cuts {
			p.showCut(cut, err)
		}
	})
}
