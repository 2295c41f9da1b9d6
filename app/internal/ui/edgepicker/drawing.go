package edgepicker

import (
	"cmp"

	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"herds/app/internal/earth"
	"herds/app/internal/edgemap"
	"herds/app/internal/typed"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// A drawingTool makes lines a tap at a time.
type drawingTool struct {
	picker *Picker
	bench  *bench
	// ground is nil until something says where on earth the range lies.
	ground     *orb.Bound
	undo, lift *parts.Action
}

// DrawByHand gives the window to a map on which each tap extends the edge.
func (p *Picker) DrawByHand() {
	t := &drawingTool{picker: p, ground: p.widestGround()}
	if outline, known := (mapview.Scene{Guides: p.sketch.Marking.Paths()}).Extent(); known {
		t.ground = &outline
	}
	t.ground = cmp.Or(t.groundDrawn(), t.ground)
	t.undo = parts.Button(words.T("Undo"), theme.ContentUndoIcon(), func() {
		p.sketch.Drawing.Undo()
		t.show()
	})
	t.lift = parts.Button(words.T("New line"), nil, func() {
		p.sketch.Drawing.Lift()
		t.show()
	})
	t.bench = p.openBench(words.T("Draw by hand"), words.T("Tap along the edge, with the forest on your right."), p.showAfresh,
		t.undo, t.lift, parts.Button(words.T("Type a point"), nil, t.askForPoint))
	t.bench.view.OnTap = func(tap mapview.Tap) {
		p.sketch.Drawing.Add(tap.At, tap.Reach/2)
		t.show()
	}
	t.show()
	if t.ground == nil {
		t.askForPoint()
	}
}

// groundDrawn leaves room to go on drawing. It is nil before the first point.
func (t *drawingTool) groundDrawn() *orb.Bound {
	const room = 1500
	if points := t.picker.sketch.Drawing.Points(); len(points) > 0 {
		return new(geo.BoundPad(orb.MultiPoint(points).Bound(), room))
	}
	return nil
}

func (t *drawingTool) show() {
	scene := t.picker.backdrop(t.picker.sketch.Picked)
	lines := t.picker.sketch.Drawing.Lines()
	scene.Ground = t.ground
	scene.Handles = t.picker.sketch.Drawing.Points()
	scene.Focus = t.picker.sketch.Drawing.Tip()
	for _, stretch := range t.picker.sketch.Marking.Stretches() {
		scene.Guides = append(scene.Guides, stretch.Path)
	}
	var metres float64
	for _, line := range lines {
		metres += boundary.Length(line.Path)
		scene.Stretches = append(scene.Stretches, mapview.Stretch{Stretch: edgemap.Stretch{Path: line.Path, Forest: line.Forest}, Sketched: true})
	}
	status := words.N(len(lines), "{n} line, {length}", "{n} lines, {length}", words.Distance(metres))
	if t.ground == nil {
		status = words.T("Type the first point.")
	} else if len(lines) == 0 {
		status = words.T("Nothing is drawn yet.")
	}
	parts.Enable(t.undo, len(scene.Handles) > 0)
	parts.Enable(t.lift, t.picker.sketch.Drawing.CanLift())
	t.bench.show(scene, status, nil)
}

func (t *drawingTool) askForPoint() {
	latitude := parts.Entry("", "9.3811")
	longitude := parts.Entry("", "76.9928")
	fields := parts.Even(parts.Labelled(words.T("Latitude"), latitude), parts.Labelled(words.T("Longitude"), longitude))
	why := parts.If(t.ground == nil, parts.Text(words.T("Type where the edge begins. With a base map, you could tap it instead.")))
	t.picker.shell.Ask(words.T("Type a point"), words.T("Add the point"), parts.Column(parts.Near, why, fields), func(dialog *shell.Dialog) {
		lat, latErr := typed.Latitude(latitude.Text)
		lon, lonErr := typed.Longitude(longitude.Text)
		err := cmp.Or(latErr, lonErr)
		at := orb.Point{lon, lat}
		if err == nil && !earth.IsPosition(at) {
			err = words.Error("there is no place at {position}", words.Position(lat, lon))
		}
		if dialog.Finish(err) {
			t.picker.sketch.Drawing.Add(at, boundary.MinLength)
			t.ground = t.groundDrawn()
			t.bench.view.Fit()
			t.show()
		}
	})
	t.picker.shell.Focus(latitude)
}
