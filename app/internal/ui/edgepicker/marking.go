package edgepicker

import (
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/edgemap"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// A markingTool marks the stretches of an outline that face farms.
type markingTool struct {
	picker            *Picker
	bench             *bench
	ground            orb.Bound
	undo, turn, whole *parts.Action
}

func (p *Picker) markFarms() {
	t := &markingTool{picker: p}
	t.ground, _ = mapview.Scene{Guides: p.sketch.Marking.Paths()}.Extent()
	showing := func(change func()) func() {
		return func() {
			change()
			t.show(nil)
		}
	}
	t.undo = parts.Button(words.T("Undo"), theme.ContentUndoIcon(), showing(p.sketch.Marking.Undo))
	t.turn = parts.Button(words.T("Other way round"), nil, showing(p.sketch.Marking.Turn))
	t.whole = parts.Button(words.T("Whole line"), nil, showing(p.sketch.Marking.TakeWholeLine))
	t.bench = p.openBench(words.T("Mark the farms"), words.T("Tap the outline where farms begin, then where they end. Only such stretches get segments."), p.showAfresh, t.undo, t.turn, t.whole)
	t.bench.view.OnTap = func(tap mapview.Tap) { t.show(p.sketch.Marking.Tap(tap.At, tap.Reach)) }
	t.show(nil)
}

func (t *markingTool) show(fault error) {
	marking := &t.picker.sketch.Marking
	scene := t.picker.backdrop(nil)
	stretches := marking.Stretches()
	scene.Ground = &t.ground
	scene.Guides = marking.Paths()
	scene.Focus = marking.Start()
	var metres float64
	for _, stretch := range stretches {
		metres += boundary.Length(stretch.Path)
		scene.Stretches = append(scene.Stretches, mapview.Stretch{Stretch: edgemap.Stretch{Path: stretch.Path, Forest: marking.Outline[stretch.Line].Forest}, Sketched: true})
		scene.Handles = append(scene.Handles, stretch.Path[0], stretch.Path[len(stretch.Path)-1])
	}
	status := words.N(len(stretches), "{n} stretch, {length}", "{n} stretches, {length}", words.Distance(metres))
	if scene.Focus != nil {
		status = words.T("Now tap where the farms end.")
	} else if len(stretches) == 0 {
		status = words.T("Nothing is marked yet.")
	}
	parts.Enable(t.undo, marking.CanUndo())
	parts.Enable(t.turn, marking.CanTurn())
	parts.Enable(t.whole, scene.Focus != nil)
	t.bench.show(scene, status, fault)
}
