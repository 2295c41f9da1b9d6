package edgepicker

import (
	"errors"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/edgemap"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

func (p *Picker) showCut(cut patrol.Cut, err error) {
	p.cut = cut
	scene := p.backdrop(nil)
	for _, segment := range cut.Segments {
		scene.Stretches = append(scene.Stretches, mapview.Stretch{
			Stretch:  edgemap.Stretch{Number: len(scene.Stretches) + 1, Path: segment.Path, Forest: cut.Lines[segment.Line].Forest},
			Sketched: true,
			Chosen:   segment.Line == p.chosenLine && len(cut.Lines)+len(p.existing.Stretches) > 1,
		})
	}
	if len(cut.Segments) == 0 {
		scene.Ground = p.widestGround()
	}
	p.view.SetScene(scene)
	switch {
	case errors.Is(err, errNoBoundary):
		p.summary.Set(parts.Notice(words.T("Choose the boundary file, or draw the edge by hand.")))
	case errors.Is(err, errStillReading):
		p.summary.Set(parts.Notice(words.T("Reading the file")))
	case err != nil:
		p.summary.Set(parts.Alarm(words.Explanation(err)))
	default:
		p.summary.Set(p.cutCard())
	}
	p.preview.Refresh()
}

func (p *Picker) cutCard() fyne.CanvasObject {
	hint := words.T("Check that the trees are on the forest side.")
	if lines := len(p.cut.Lines); lines > 1 {
		hint = words.T("Check that the trees are on the forest side. Line {line} of {lines} is chosen; choose another to flip that.", words.ID(p.chosenLine+1), words.Int(lines))
	}
	flip := parts.Button(words.T("Flip the forest side"), theme.ViewRefreshIcon(), func() {
		if edge := p.sketch.Edge(); p.chosenLine < len(edge.Lines) { // the cut on show may be an old one
			edge.Flip(p.chosenLine)
			p.recut()
		}
	})
	text := parts.Column(0, parts.Strong(words.Capital(p.cut.Summary())), parts.If(p.nextStep() != "", parts.Text(p.nextStep())), parts.Muted(hint))
	content := parts.Beside(nil, text, parts.Middle(flip))
	if p.shell.Phone {
		return content
	}
	return parts.Card(content)
}

// nextStep warns that more is in use than the officer may mean.
func (p *Picker) nextStep() string {
	switch {
	case p.sketch.Layer == nil || !p.sketch.UsesOutline() || p.sketch.Marking.HasStretches():
		return ""
	case len(p.sketch.Picked) == 0 && len(p.sketch.Layer.Figures) > 1:
		return words.T("The whole file is in use. Pick features to use only some.")
	case slices.ContainsFunc(p.sketch.Marking.Outline, boundary.Line.Closed):
		return words.T("The whole outline is in use. Mark the farms to use only part.")
	}
	return ""
}

// middles are places along the edge, old and new.
func (p *Picker) middles() (points []orb.Point) {
	for _, stretch := range p.existing.Stretches {
		points = append(points, stretch.Path[len(stretch.Path)/2])
	}
	for _, segment := range p.cut.Segments {
		points = append(points, segment.Path[len(segment.Path)/2])
	}
	return points
}

// backdrop holds the range's old edge and the file's features, some of them highlighted.
func (p *Picker) backdrop(highlighted []int) mapview.Scene {
	scene := mapview.Scene{Stretches: slices.Clone(p.existing.Stretches), Places: slices.Clone(p.existing.Places)}
	if p.sketch.Layer == nil {
		return scene
	}
	for _, spot := range p.sketch.Layer.Spots {
		scene.Places = append(scene.Places, mapview.Place(spot))
	}
	scene.Shapes = make([]mapview.Shape, len(p.sketch.Layer.Figures))
	for i, f := range p.sketch.Layer.Figures {
		scene.Shapes[i] = mapview.Shape{Name: f.Name, Centre: f.Centre, Bound: f.Bound, Lines: f.Lines, Rings: f.Rings}
	}
	for _, i := range highlighted {
		scene.Shapes[i].Chosen = true
	}
	return scene
}

// widestGround is where to look before there is a new edge. It is nil if nothing gives a clue.
func (p *Picker) widestGround() *orb.Bound {
	if p.sketch.Layer != nil && len(p.sketch.Layer.Figures)+len(p.sketch.Layer.Spots) > 0 {
		return new(p.sketch.Layer.Ground)
	}
	if ground, known := p.existing.Extent(); known {
		return &ground
	}
	if ground, known := p.base.Current().Ground(); known {
		return &ground
	}
	return nil
}
