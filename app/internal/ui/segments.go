package ui

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A segmentsTab names, pins, retires and adds segments.
type segmentsTab struct {
	*desk
	chosen        int
	view          *mapview.Map
	panel, body   parts.Slot
	list, browser fyne.CanvasObject
	adding        bool
}

func newSegmentsTab(d *desk) screen {
	t := &segmentsTab{desk: d, view: mapview.New(), panel: parts.NewSlot(), body: parts.NewSlot()}
	t.view.OnTap = func(tap mapview.Tap) { t.choose(tap.Stretch) }
	list := parts.List(func() int { return len(t.survey.Segments) }, func(i int) parts.Item {
		return parts.Item{Title: naming.Segment(t.survey.Segments[i]), Detail: segmentFacts(t.survey.Segments[i])}
	}, func(i int) {
		t.choose(t.survey.Segments[i].Number)
		t.view.Reveal(t.survey.Segments[i].Middle)
	})
	add := parts.Even(
		parts.Button(words.T("Add segments from a file"), theme.ContentAddIcon(), func() { t.add() }),
		parts.If(!d.phone, parts.Button(words.T("Draw by hand"), nil, func() { t.add().drawByHand() })))
	t.list = parts.Above(add, parts.Surface(false, parts.Inset(parts.Tight, list)))
	t.browser = parts.Panes(t.view, t.panel.Container, 380)
	return t
}

func segmentFacts(segment *ledger.Segment) string {
	facts := words.Distance(segment.Metres) + " · " + positionText(segment.Middle)
	if segment.Retired {
		return facts + " · " + words.T("Retired")
	} else if segment.Pinned {
		return facts + " · " + words.T("Pinned")
	}
	return facts
}

func segmentHeading(segment *ledger.Segment, onClose func()) fyne.CanvasObject {
	return parts.Beside(nil, parts.Column(0, parts.Heading(naming.Segment(segment)), parts.Caption(segmentFacts(segment))),
		parts.Middle(parts.Quiet("", theme.CancelIcon(), onClose)))
}

func (t *segmentsTab) content() fyne.CanvasObject { return t.body.Container }

func (t *segmentsTab) choose(number int) {
	t.chosen = number
	t.show(t.survey)
}

func (t *segmentsTab) show(survey *advice.Survey) {
	if t.adding {
		return
	}
	t.view.SetScene(edgeScene(survey.Book, t.chosen))
	switch segment := survey.Numbered(t.chosen); {
	case segment != nil && t.phone:
		t.panel.Set(parts.Scroll(parts.Column(0, t.segmentCard(segment))))
	case segment != nil:
		t.panel.Set(parts.Under(t.segmentCard(segment), t.list))
	default:
		t.panel.Set(parts.Under(parts.If(!t.phone, parts.Muted(words.T("Choose a segment to name, pin or retire it, or to flip the forest side of its line."))), t.list))
	}
	t.body.Set(t.browser)
}

func (t *segmentsTab) segmentCard(segment *ledger.Segment) fyne.CanvasObject {
	retire := words.T("Retire")
	if segment.Retired {
		retire = words.T("Put back in use")
	}
	return parts.Surface(true, parts.Inset(parts.Apart, parts.Column(parts.Near,
		segmentHeading(segment, func() { t.choose(0) }),
		parts.Even(
			parts.Button(words.T("Rename"), nil, func() {
				t.rename(words.T("Rename {name}", naming.Segment(segment)), segment.Name, func(ctx context.Context, name string) error {
					return t.r.Edge.NameSegment(ctx, segment.Number, name)
				})
			}),
			parts.If(!segment.Retired, t.pinButton(segment)),
			parts.Button(retire, nil, func() {
				t.save(func(ctx context.Context) error { return t.r.Edge.Retire(ctx, segment.Number, !segment.Retired) })
			})),
		parts.Button(words.T("Flip the forest side of this line"), theme.ViewRefreshIcon(), func() {
			t.save(func(ctx context.Context) error { return t.r.Edge.FlipLine(ctx, segment.Line) })
		}),
	)))
}

func (t *segmentsTab) add() *edgePicker {
	picker := newEdgePicker(t.App, edgeScene(t.survey.Book, 0))
	leave := func() {
		t.adding = false
		t.show(t.survey)
	}
	t.adding = true
	t.body.Set(picker.page(parts.Card(parts.Heading(words.T("Add segments")), picker.fields()),
		parts.Button(words.T("Cancel"), nil, leave),
		parts.Primary(words.T("Add them"), theme.ConfirmIcon(), func() {
			cutting, err := picker.cutting()
			if picker.complain(err); err != nil {
				return
			}
			t.saveThen(func(ctx context.Context) (err error) {
				_, _, err = t.r.Edge.AddSegments(ctx, cutting)
				return err
			}, func(err error) {
				if picker.complain(err); err == nil {
					leave()
				}
			})
		})))
	return picker
}
