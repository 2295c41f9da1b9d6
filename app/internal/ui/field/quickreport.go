package field

import (
	"context"
	"time"

	"fyne.io/fyne/v2"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A quickReport is the phone's way to file. It shows, from the top down, the map
// on which a place is being picked, the draft, the report just saved, or the
// three kinds to choose from.
type quickReport struct {
	shell   *shell.Shell
	desk    *desk.Desk
	kit     *Kit
	picking fyne.CanvasObject
	form    *draftForm
	saved   *patrol.Saved
	undone  bool
	// doneAt is when the last receipt was put away.
	doneAt time.Time
	// origin says where a report would be placed now.
	body, origin parts.Slot
}

// Report is the tab on which a guard files. It takes up a draft that was left half written.
func Report(d *desk.Desk, kit *Kit) desk.Screen {
	s := &quickReport{shell: d.Shell, desk: d, kit: kit, body: parts.NewSlot(), origin: parts.NewSlot()}
	kit.reportScreen = s
	kit.GPS.followers[desk.ReportPage] = s.follow
	if kit.drafts.draft != nil {
		s.form = newDraftForm(s, false)
	}
	return s
}

func (s *quickReport) Content() fyne.CanvasObject { return s.body.Container }

func (s *quickReport) Show(*advice.Survey) {
	switch {
	case s.picking != nil:
		s.body.Set(s.picking)
	case s.form != nil:
		s.body.Set(s.form.root)
	case s.saved != nil:
		s.body.Set(s.receipt())
	default:
		s.body.Set(s.chooser())
	}
	s.follow()
}

func (s *quickReport) follow() {
	if s.form != nil {
		s.form.follow()
	}
	var form typed.Form
	s.placeByItself(&form)
	s.origin.Set(s.placeSummary(form))
}

func (s *quickReport) GoBack() bool {
	went := s.picking != nil || s.saved != nil
	if s.picking == nil {
		s.saved = nil
	}
	s.picking = nil
	s.Show(s.desk.Survey())
	return went
}

// prefill adds the kind, the time and, unless a segment is given, the place.
func (s *quickReport) prefill(kind ledger.Kind, start typed.Form) typed.Form {
	start.Kind = string(kind)
	rangeparts.Stamp(s.desk, &start)
	if start.Segment == "" {
		s.kit.GPS.locate()
		s.placeByItself(&start)
	}
	return start
}

// FileReport starts on a raid if it is given a segment, and otherwise lets the guard choose.
func (s *quickReport) FileReport(start typed.Form) {
	if s.form == nil && start.Segment != "" {
		s.begin(ledger.Raid, start)
	}
}

func (s *quickReport) begin(kind ledger.Kind, start typed.Form) {
	s.write(patrol.Draft{Form: s.prefill(kind, start)}, start.Segment == "")
}

func (s *quickReport) write(draft patrol.Draft, placesItself bool) {
	s.kit.drafts.draft = &draft
	s.kit.drafts.keep(true)
	s.form = newDraftForm(s, placesItself)
	s.saved = nil
	s.Show(s.desk.Survey())
}

// turnedBack saves at once. If it cannot, the report stays on the screen as a draft.
func (s *quickReport) turnedBack() {
	const doubleTap = 700 * time.Millisecond
	if since := calendar.Elapsed(s.doneAt, s.shell.Clock()); since > 0 && since < doubleTap { // a second tap on Done, which was where this button is now
		return
	}
	draft := patrol.Draft{Form: s.prefill(ledger.Interception, typed.Form{})}
	s.save(draft, func(err error) {
		s.write(draft, false)
		s.form.complain(err)
	})
}

// save shows its receipt as soon as the report is on the disk, and only then reads the range anew.
func (s *quickReport) save(draft patrol.Draft, failed func(error)) {
	var saved patrol.Saved
	s.shell.Work(words.T("Saving"), func(ctx context.Context, _ shell.Progress) error {
		return s.kit.drafts.end(func() (err error) {
			saved, err = s.desk.Range.Drafts.Save(ctx, draft)
			return err
		})
	}, func(err error) {
		if err != nil {
			failed(err)
			return
		}
		s.kit.drafts.draft = nil
		s.form = nil
		s.saved = &saved
		s.undone = false
		s.kit.GPS.Rest()
		s.Show(s.desk.Survey())
		s.desk.Refresh()
	})
}
