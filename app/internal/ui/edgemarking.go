package ui

import (
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// A markingTool marks the stretches of an outline that face farms.
type markingTool struct {
	*edgePicker
	bench             *edgeBench
	ground            orb.Bound
	undo, turn, whole *parts.Action
}

func (p *edgePicker) markFarms() {
	t := &markingTool{edgePicker: p}
	t.ground, _ = mapview.Scene{Guides: p.Marking.Paths()}.Extent()
	showing := func(change func()) func() {
		return func() {
			change()
			t.show(nil)
		}
	}
	t.undo = parts.Button(words.T("Undo"), theme.ContentUndoIcon(), showing(p.Marking.Undo))
	t.turn = parts.Button(words.T("Other way round"), nil, showing(p.Marking.Turn))
	t.whole = parts.Button(words.T("Whole line"), nil, showing(p.Marking.TakeWholeLine))
	t.bench = p.app.openBench(words.T("Mark the farms"), words.T("Tap the outline where farms begin, then where they end. Only such stretches get segments."), p.showAfresh, t.undo, t.turn, t.whole)
	t.bench.view.OnTap = func(tap mapview.Tap) { t.show(p.Marking.Tap(tap.At, tap.Reach)) }
	t.show(nil)
}

func (t *markingTool) show(fault error) {
	scene, stretches := t.backdrop(nil), t.Marking.Stretches()
	scene.Ground, scene.Guides, scene.Focus = &t.ground, t.Marking.Paths(), t.Marking.Start()
	var metres float64
	for _, stretch := range stretches {
		metres += boundary.Length(stretch.Path)
		scene.Stretches = append(scene.Stretches, mapview.Stretch{Path: stretch.Path, Forest: t.Marking.Outline[stretch.Line].Forest, Sketched: true})
		scene.Handles = append(scene.Handles, stretch.Path[0], stretch.Path[len(stretch.Path)-1])
	}
	status := words.N(len(stretches), "{n} stretch, {length}", "{n} stretches, {length}", words.Distance(metres))
	if scene.Focus != nil {
		status = words.T("Now tap where the farms end.")
	} else if len(stretches) == 0 {
		status = words.T("Nothing is marked yet.")
	}
	enable(t.undo, t.Marking.CanUndo())
	enable(t.turn, t.Marking.CanTurn())
	enable(t.whole, scene.Focus != nil)
	t.bench.show(scene, status, fault)
}
