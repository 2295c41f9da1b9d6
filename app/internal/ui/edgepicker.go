package ui

import (
	"errors"
	"os"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/gis"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/typed"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// An edgePicker turns a boundary file into segments, and shows them as the
// choices are made.
type edgePicker struct {
	app *App
	// existing is what the range has already.
	existing mapview.Scene
	features []gis.Feature
	lines    []boundary.Line
	// fault is why there are no lines.
	fault   error
	byCount bool
	// chosenLine is an index into lines.
	chosenLine int
	cut        patrol.Cut

	path, size       *widget.Entry
	selection        *widget.SelectEntry
	view             *mapview.Map
	summary, problem parts.Slot
	foot             fyne.CanvasObject
}

func newEdgePicker(a *App, existing mapview.Scene) *edgePicker {
	p := &edgePicker{
		app: a, existing: existing, fault: errNoBoundary, view: mapview.New(), summary: parts.NewSlot(), problem: parts.NewSlot(),
		path: parts.Entry("", words.T("a GeoJSON file")), size: parts.Entry(words.ID(patrol.DefaultSegmentMetres), ""), selection: widget.NewSelectEntry(nil),
	}
	p.selection.PlaceHolder = words.T("everything in the file")
	p.path.OnChanged = func(string) {
		if info, err := os.Stat(pathIn(p.path)); err == nil && !info.IsDir() {
			p.load()
		} else if p.features != nil {
			p.features = nil
			p.trace()
		}
	}
	p.path.OnSubmitted = func(string) { p.load() }
	p.selection.OnChanged = func(string) { p.trace() }
	p.size.OnChanged = func(string) { p.preview() }
	p.view.OnTap = func(tap mapview.Tap) {
		if i := tap.Stretch - len(existing.Stretches) - 1; i >= 0 && i < len(p.cut.Segments) {
			p.chosenLine = p.cut.Segments[i].Line
			p.preview()
		}
	}
	p.preview()
	return p
}

var errNoBoundary = words.Error("choose the file that holds the forest's edge")

func (p *edgePicker) fields() fyne.CanvasObject {
	cutBy := parts.Choice([]string{words.T("Length, in metres"), words.T("Number of segments")}, 0, func(i int) {
		text := words.ID(patrol.DefaultSegmentMetres)
		if p.byCount = i == 1; p.byCount {
			text = words.ID(max(len(p.cut.Segments), 1))
		}
		p.size.SetText(text)
		p.preview()
	})
	return parts.Column(parts.Near,
		p.app.fileField(words.T("Boundary file"), p.path),
		parts.Labelled(words.T("Use only the part named"), p.selection),
		parts.Even(parts.Labelled(words.T("Cut the edge by"), cutBy), parts.Labelled(words.T("Length or number"), p.size)))
}

// page sets the preview beside a form, which should hold the picker's fields.
func (p *edgePicker) page(form fyne.CanvasObject, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	foot := parts.Column(parts.Near, p.problem.Container, parts.Even(buttons...))
	if p.app.phone {
		p.foot = parts.Above(foot, parts.Scroll(parts.Column(parts.Near, form, p.summary.Container, parts.Sized(0, 300, p.view))))
		return p.foot
	}
	p.foot = parts.Above(foot, parts.Scroll(parts.Column(0, form)))
	return parts.Panes(parts.Above(p.summary.Container, p.view), p.foot, 430)
}

// complain shows an error beside the buttons or, given nil, clears it.
func (p *edgePicker) complain(err error) {
	p.problem.Set(nil)
	if err != nil {
		p.problem.Set(parts.Alarm(explanation(err)))
	}
	p.foot.Refresh()
}

func (p *edgePicker) load() {
	path := pathIn(p.path)
	var features []gis.Feature
	var err error
	p.app.background(func() { features, err = gis.Read(path) }, func() {
		if path != pathIn(p.path) {
			return
		}
		p.features = append([]gis.Feature{}, features...)
		p.selection.SetOptions(gis.Names(features))
		if p.trace(); err != nil {
			p.fault = err
			p.preview()
		}
	})
}

func (p *edgePicker) trace() {
	p.lines, p.fault, p.chosenLine = nil, errNoBoundary, 0
	if p.features != nil {
		p.lines, p.fault = edgeOf(p.features, p.selection.Text)
	}
	p.preview()
	p.view.Fit()
}

func (p *edgePicker) cutting() (cutting patrol.Cutting, err error) {
	if p.fault != nil {
		return cutting, p.fault
	}
	if cutting.Lines = slices.Clone(p.lines); !p.byCount {
		cutting.Metres, err = typed.Number(p.size.Text)
		return cutting, err
	}
	count, err := typed.Whole(p.size.Text)
	cutting.Count = maybe.Of(count)
	return cutting, err
}

func (p *edgePicker) preview() {
	cutting, err := p.cutting()
	if p.cut = (patrol.Cut{}); err == nil {
		p.cut, err = cutting.Cut()
	}
	scene := mapview.Scene{Stretches: slices.Clone(p.existing.Stretches)}
	for _, segment := range p.cut.Segments {
		scene.Stretches = append(scene.Stretches, mapview.Stretch{
			Number: len(scene.Stretches) + 1, Path: segment.Path, Forest: p.lines[segment.Line].Forest,
			Chosen: segment.Line == p.chosenLine && len(p.lines)+len(p.existing.Stretches) > 1,
		})
	}
	p.view.SetScene(scene)
	switch {
	case errors.Is(err, errNoBoundary):
		p.summary.Set(parts.Notice(words.T("Choose the boundary file, and its segments appear here.")))
	case err != nil:
		p.summary.Set(parts.Alarm(explanation(err)))
	default:
		advice := words.T("Check that the trees are on the forest side.")
		if len(p.lines) > 1 {
			advice = words.T("Check that the trees are on the forest side. Line {line} of {lines} is chosen; choose another to flip that.", words.ID(p.chosenLine+1), words.Int(len(p.lines)))
		}
		p.summary.Set(parts.Card(parts.Beside(nil, parts.Column(0, parts.Strong(words.Capital(p.cut.Summary())), parts.Muted(advice)),
			parts.Middle(parts.Button(words.T("Flip the forest side"), theme.ViewRefreshIcon(), func() {
				p.lines[p.chosenLine].Forest = p.lines[p.chosenLine].Forest.Opposite()
				p.preview()
			})))))
	}
}

func edgeOf(features []gis.Feature, selection string) ([]boundary.Line, error) {
	chosen, err := gis.Select(features, selection)
	if err != nil {
		return nil, err
	}
	return gis.EdgeOf(gis.Chosen(features, chosen), gis.AsUsual)
}
