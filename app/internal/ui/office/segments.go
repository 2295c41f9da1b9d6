package office

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/edgepicker"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A segmentsTab names, pins, retires and adds segments.
type segmentsTab struct {
	shell         *shell.Shell
	desk          *desk.Desk
	chosen        int
	view          *mapview.Map
	panel, body   parts.Slot
	list, browser fyne.CanvasObject
	adding        bool
}

func newSegmentsTab(d *desk.Desk) desk.Screen {
	t := &segmentsTab{
		shell: d.Shell,
		desk:  d,
		view:  mapview.New(d.Underlay()),
		panel: parts.NewSlot(),
		body:  parts.NewSlot(),
	}
	t.view.OnTap = func(tap mapview.Tap) { t.choose(tap.Stretch) }
	list := parts.List(func() int { return len(t.desk.Survey().Segments) }, func(i int) parts.Item {
		segment := t.desk.Survey().Segments[i]
		return parts.Item{Title: naming.Segment(segment), Detail: rangeparts.SegmentFacts(segment)}
	}, func(i int) {
		segment := t.desk.Survey().Segments[i]
		t.choose(segment.Number)
		t.view.Reveal(segment.Middle)
	})
	add := parts.Even(
		parts.Button(words.T("Add segments from a file"), theme.ContentAddIcon(), func() { t.add() }),
		parts.If(!d.Shell.Phone, parts.Button(words.T("Draw by hand"), nil, func() { t.add().DrawByHand() })))
	t.list = parts.Above(add, parts.ListCard(list))
	t.browser = parts.Panes(t.view, t.panel.Container, 380)
	return t
}

func (t *segmentsTab) Content() fyne.CanvasObject { return t.body.Container }

func (t *segmentsTab) choose(number int) {
	t.chosen = number
	t.Show(t.desk.Survey())
}

func (t *segmentsTab) Show(survey *advice.Survey) {
	if t.adding {
		return
	}
	t.view.SetScene(scenes.Edge(survey.Book, t.chosen))
	switch segment := survey.Numbered(t.chosen); {
	case segment != nil && t.shell.Phone:
		t.panel.Set(parts.Scroll(parts.Column(0, t.segmentCard(segment))))
	case segment != nil:
		t.panel.Set(parts.Under(t.segmentCard(segment), t.list))
	default:
		t.panel.Set(parts.Under(parts.If(!t.shell.Phone, parts.Muted(words.T("Choose a segment to name, pin or retire it, or to flip the forest side of its line."))), t.list))
	}
	t.body.Set(t.browser)
}

func (t *segmentsTab) segmentCard(segment *ledger.Segment) fyne.CanvasObject {
	retire := words.T("Retire")
	if segment.Retired {
		retire = words.T("Put back in use")
	}
	rename := parts.Button(words.T("Rename"), nil, func() {
		t.desk.Rename(words.T("Rename {name}", naming.Segment(segment)), segment.Name, func(ctx context.Context, name string) error {
			return t.desk.Range.Edge.NameSegment(ctx, segment.Number, name)
		})
	})
	retireButton := parts.Button(retire, nil, func() {
		t.desk.Save(func(ctx context.Context) error {
			return t.desk.Range.Edge.Retire(ctx, segment.Number, !segment.Retired)
		})
	})
	flip := parts.Button(words.T("Flip the forest side of this line"), theme.ViewRefreshIcon(), func() {
		t.desk.Save(func(ctx context.Context) error { return t.desk.Range.Edge.FlipLine(ctx, segment.Line) })
	})
	return parts.Surface(true, parts.Inset(parts.Apart, parts.Column(parts.Near,
		rangeparts.SegmentHeading(segment, func() { t.choose(0) }),
		parts.Even(
			rename,
			parts.If(!segment.Retired, pinButton(t.desk, segment)),
			retireButton),
		flip,
	)))
}

func (t *segmentsTab) add() *edgepicker.Picker {
	picker := edgepicker.New(t.shell, t.desk.Range.BaseMap, scenes.Edge(t.desk.Survey().Book, 0))
	leave := func() {
		t.adding = false
		t.Show(t.desk.Survey())
	}
	t.adding = true
	confirm := parts.Primary(words.T("Add them"), theme.ConfirmIcon(), func() {
		cutting, err := picker.Cutting()
		picker.Complain(err)
		if err != nil {
			return
		}
		t.desk.SaveThen(func(ctx context.Context) (err error) {
			_, _, err = t.desk.Range.Edge.AddSegments(ctx, cutting)
			return err
		}, func(err error) {
			picker.Complain(err)
			if err == nil {
				leave()
			}
		})
	})
	t.body.Set(picker.Layout(parts.Card(parts.Heading(words.T("Add segments")), picker.Fields()),
		parts.Button(words.T("Cancel"), nil, leave),
		confirm))
	return picker
}
