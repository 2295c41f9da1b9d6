package office

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A reportForm files a report, or corrects one.
type reportForm struct {
	screen *reportsScreen
	// amending is nil for a new report.
	amending *report.Report
	// opened is the form as it was before the user changed its text.
	opened, text typed.Form

	latitude, longitude, segment *widget.Entry
	problem                      parts.Slot
	root                         fyne.CanvasObject
}

func newReportForm(s *reportsScreen, amending *report.Report, start typed.Form) *reportForm {
	f := &reportForm{screen: s, amending: amending, text: start, problem: parts.NewSlot()}
	title := words.T("New report")
	if amending != nil {
		title = words.T("Correct the report")
		f.text.Date = amending.Time.Format(rangeparts.TypedDate)
	}
	f.opened = f.text
	f.segment = parts.Bound(&f.text.Segment, "", s.showMap)
	moved := func() { // the segment follows from a new position
		f.segment.SetText("")
		s.showMap()
	}
	f.latitude = parts.Bound(&f.text.Latitude, "", moved)
	f.longitude = parts.Bound(&f.text.Longitude, "", moved)
	kind := parts.Switches(rangeparts.KindNames(), max(slices.Index(ledger.Kinds(), ledger.Kind(start.Kind)), 0), func(i int) { f.text.Kind = string(ledger.Kinds()[i]) })
	fields := parts.Card(
		parts.Heading(title),
		rangeparts.RangeLine(s.desk),
		kind,
		parts.Even(
			parts.Labelled(words.T("Date"), parts.Bound(&f.text.Date, words.T("day/month/year"), nil)),
			parts.Labelled(words.T("Time"), parts.Bound(&f.text.Time, words.T("not known"), nil)),
			parts.Labelled(words.T("Elephants"), parts.Bound(&f.text.Elephants, words.T("not known"), nil))),
		parts.Muted(words.T("Pick the place on the map, or give a segment.")),
		parts.Even(parts.Labelled(words.T("Latitude"), f.latitude), parts.Labelled(words.T("Longitude"), f.longitude), parts.Labelled(words.T("Segment"), f.segment)),
		rangeparts.CropsFields(s.desk.Survey().Book, &f.text),
		parts.Labelled(words.T("Note"), parts.NoteBox(&f.text.Note, nil)),
		f.details(),
	)
	buttons := parts.Even(parts.Button(words.T("Cancel"), nil, func() { s.open(amending) }), parts.Primary(words.T("Save the report"), theme.ConfirmIcon(), f.save))
	f.root = parts.Above(parts.Column(parts.Near, f.problem.Container, buttons), parts.Scroll(parts.Column(0, fields)))
	return f
}

// details stay behind a button, unless the report has some.
func (f *reportForm) details() fyne.CanvasObject {
	slot := parts.NewSlot()
	fields := func() fyne.CanvasObject {
		return parts.Column(parts.Near, rangeparts.HarmFields(&f.text), rangeparts.HerdFields(f.screen.desk.Survey(), &f.text))
	}
	if f.text.Details != (typed.Details{}) {
		return fields()
	}
	slot.Set(parts.Button(words.T("The herd, people and houses"), theme.ContentAddIcon(), func() {
		slot.Set(fields())
		f.root.Refresh()
	}))
	return slot.Container
}

func (f *reportForm) placeAt(p orb.Point) {
	var placed typed.Form
	placed.SetPosition(p)
	f.latitude.SetText(placed.Latitude)
	f.longitude.SetText(placed.Longitude)
}

// save first asks which range a new report is for, if its position lies by another.
func (f *reportForm) save() {
	d := f.screen.desk
	elsewhere := d.Ranges.ElsewhereFor(d.Range, f.text)
	if elsewhere == nil || f.amending != nil {
		f.saveHere()
		return
	}
	var dialog *shell.Dialog
	there := rangeparts.ElsewhereAlarm(elsewhere, words.T("Save it in {range}", elsewhere.There.Label), func() {
		dialog.Close()
		f.saveIn(elsewhere)
	})
	here := parts.Button(words.T("Save it in {range}", elsewhere.Here.Label), nil, func() {
		dialog.Close()
		f.saveHere()
	})
	dialog = d.Shell.Offer(words.T("Which range is it for?"), parts.Column(parts.Near, there, here))
}

func (f *reportForm) saveIn(elsewhere *service.Elsewhere) {
	s := f.screen
	draft := patrol.Draft{Form: f.text}
	var saved patrol.Saved
	s.desk.SaveThen(func(ctx context.Context) (err error) {
		saved, err = elsewhere.Save(ctx, draft)
		return err
	}, func(err error) {
		if err != nil {
			f.complain(err)
			return
		}
		s.open(nil)
		rangeparts.FollowReport(s.desk, elsewhere, saved)
	})
}

func (f *reportForm) complain(err error) {
	f.problem.Set(rangeparts.NotSaved(err))
	f.root.Refresh()
}

func (f *reportForm) saveHere() {
	s := f.screen
	text := f.text
	var saved patrol.Saved
	s.desk.SaveThen(func(ctx context.Context) (err error) {
		if f.amending == nil {
			saved, err = s.desk.Range.Reports.Save(ctx, text)
		} else {
			saved, err = s.desk.Range.Reports.Amend(ctx, f.amending.ID.String(), func(form *typed.Form) { report.TakeChanges(form, f.opened, text) })
		}
		return err
	}, func(err error) {
		if err != nil {
			f.complain(err)
			return
		}
		s.open(&saved.Report)
		if len(saved.Warnings) > 0 {
			s.shell.Tell(words.T("The report is saved"), parts.Notices(saved.Warnings)...)
		}
	})
}

// Unsaved implements [desk.ReportKeeper].
func (s *reportsScreen) Unsaved() (form typed.Form, isBegun bool) {
	if s.form == nil || s.form.amending != nil {
		return form, false
	}
	return s.form.text, s.form.text != s.form.opened
}

// TakeUp implements [desk.ReportKeeper].
func (s *reportsScreen) TakeUp(form typed.Form) {
	s.form = newReportForm(s, nil, form)
	s.form.opened = typed.Form{}
	s.showPanel()
}
