package ui

import (
	"context"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A quickReport is the phone's way to file. It shows, from the top down, the map
// on which a place is being picked, the draft, the report just saved, or the
// three kinds to choose from.
type quickReport struct {
	*desk
	picking fyne.CanvasObject
	form    *draftForm
	saved   *patrol.Saved
	undone  bool
	// doneAt is when the last receipt was put away.
	doneAt time.Time
	// origin says where a report would be placed now.
	body, origin parts.Slot
}

func newQuickReport(d *desk) screen {
	s := &quickReport{desk: d, body: parts.NewSlot(), origin: parts.NewSlot()}
	if d.drafting.draft != nil {
		s.form = newDraftForm(s, false)
	}
	return s
}

func (s *quickReport) content() fyne.CanvasObject { return s.body.Container }

func (s *quickReport) show(*advice.Survey) {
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
	state := s.locator.whereabouts.state
	s.origin.Set(parts.Column(0, parts.Strong(s.placeText(form)), parts.If(state != "", parts.Caption(state))))
}

func (s *quickReport) goBack() bool { //nolint:unparam // the desk reads it, through backer
	went := s.picking != nil || s.saved != nil
	if s.picking == nil {
		s.saved = nil
	}
	s.picking = nil
	s.show(s.survey)
	return went
}

// placeByItself takes the GPS's position, or else the post, or else no place.
func (d *desk) placeByItself(form *typed.Form) {
	form.Latitude, form.Longitude, form.Segment, form.Placeless = "", "", "", true
	if me := d.me(); me != nil {
		form.SetPosition(*me)
	} else if post := d.myPost(); post != nil && post.Stands != nil {
		form.Segment = words.ID(post.Stands.Number)
	}
}

func (d *desk) placeText(form typed.Form) string {
	at, placed := report.PlaceOf(form, d.survey.Book)
	if !placed {
		return words.T("Place not known")
	}
	segment, metres := d.survey.Nearest(at)
	switch post := d.myPost(); {
	case segment == nil:
		return positionText(at)
	case form.Latitude != "":
		return words.T("{distance} from {segment}", words.Distance(metres), naming.Segment(segment))
	case post != nil && post.Stands == segment:
		return words.T("At our post: {segment}", naming.Segment(segment))
	}
	return naming.Segment(segment)
}

func (s *quickReport) chooser() fyne.CanvasObject {
	if err := patrol.MayFile(s.survey.Book); err != nil {
		return parts.Column(0, parts.Notice(explanation(err)))
	}
	buttons := parts.Column(parts.Near, s.origin.Container,
		kindButton(ledger.Sighting, words.T("Seen, and no damage"), func() { s.begin(ledger.Sighting, typed.Form{}) }),
		kindButton(ledger.Raid, words.T("Crops were damaged"), func() { s.begin(ledger.Raid, typed.Form{}) }),
		kindButton(ledger.Interception, words.T("Saves at once"), s.turnedBack))
	return parts.Above(buttons, parts.Scroll(s.recent()))
}

const (
	elephantShape = "M9 5.500C5.500 4.500 2 6.500 2 10.500V17.500c0 1.600 2.200 1.600 2.200 0v-4.300c.7.700 1.600 1 2.600 1V20h3v-4.200h6.200V20h3v-8l1.600 3.200.9-.4C20.500 8.500 19.500 5.500 15 5.500Z" +
		"M5 8.600a.7.700 0 1 0 .01 0ZM8.200 7c2.600 0 3.600 1.600 3.200 3.400-.3 1.300-1.200 2.200-2.600 2.300l-.1-.7c1-.1 1.700-.8 2-1.800.3-1.400-.5-2.500-2.500-2.500Z"
	brokenPlantShape = "M3 20h18v2H3ZM10.500 20v-8l7-5.500 1.300 1.600-6.200 4.900v7ZM10.500 15C6 15.500 3 13 2.500 9c4.500-.5 7.500 2 8 6ZM18.500 9c3.500 2 4 5.500 2.500 9-3.500-2-4-5.500-2.500-9Z"
	uTurnShape       = "M21 18.500H10a6 6 0 0 1 0-12h5V2.500l6.500 5.500-6.500 5.500v-4h-5a3 3 0 0 0 0 6h11Z"
)

// kindButton is told by its picture and its place, as well as by its colour and name.
func kindButton(kind ledger.Kind, meaning string, onTap func()) fyne.CanvasObject {
	const ink = theme.ColorNameForegroundOnPrimary
	sign := theme.NewColoredResource(theme.VisibilityIcon(), ink)
	if shape, has := map[ledger.Kind]string{ledger.Raid: brokenPlantShape, ledger.Interception: uTurnShape}[kind]; has {
		sign = theme.NewColoredResource(look.Shape(string(kind), shape, ink), ink)
	}
	picture := parts.Row(parts.Icon(sign, 34), parts.Icon(look.Shape("elephant", elephantShape, ink), 64))
	text := parts.Column(0, parts.Inked(naming.Kind(kind), ink, theme.SizeNameHeadingText, true), parts.Inked(meaning, ink, theme.SizeNameCaptionText, false))
	return parts.Tappable(parts.On(symbolOf(kind).Colour(), parts.Sized(0, 92, parts.Inset(parts.Near+2, parts.Beside(picture, parts.Middle(text), nil)))), onTap)
}

// recent lists this device's last reports, each with how far it has got.
func (s *quickReport) recent() fyne.CanvasObject {
	const most = 10
	list := parts.Column(parts.Tight)
	for _, incident := range slices.Backward(s.survey.Reports) {
		if incident.By != s.survey.Self.Key {
			continue
		}
		text := parts.Column(0, parts.Strong(naming.Kind(incident.Kind)+" · "+incident.When()), s.whereaboutsOf(incident))
		list.Add(parts.Tappable(parts.Surface(false, parts.Inset(parts.Near, parts.Beside(widget.NewIcon(symbolOf(incident.Kind).Icon()), text, nil))), func() { s.openReport(incident.ID) }))
		if len(list.Objects) == most {
			break
		}
	}
	if len(list.Objects) == 0 {
		return parts.Muted(words.T("Tap what happened. The time and the place are filled in, and no network is needed."))
	}
	return list
}

func (d *desk) whereaboutsOf(incident *report.Report) fyne.CanvasObject {
	whereabouts, icon := d.syncState.Whereabouts(incident), theme.NewColoredResource(theme.ConfirmIcon(), theme.ColorNamePrimary)
	switch whereabouts {
	case patrol.OnlyHere:
		icon = theme.NewWarningThemedResource(theme.UploadIcon())
	case patrol.InBundle:
		icon = theme.NewThemedResource(theme.MailForwardIcon())
	}
	return parts.Beside(parts.Icon(icon, 16), parts.Caption(whereabouts.String()), nil)
}

// now fills in what a report has by itself.
func (s *quickReport) now(kind ledger.Kind, start typed.Form) typed.Form {
	start.Kind = string(kind)
	if s.stamp(&start); start.Segment == "" {
		s.locate()
		s.placeByItself(&start)
	}
	return start
}

func (s *quickReport) begin(kind ledger.Kind, start typed.Form) {
	s.write(patrol.Draft{Form: s.now(kind, start)}, start.Segment == "")
}

func (s *quickReport) write(draft patrol.Draft, placesItself bool) {
	s.drafting.draft = &draft
	s.keepDraft(true)
	s.form, s.saved = newDraftForm(s, placesItself), nil
	s.show(s.survey)
}

// turnedBack saves at once. If it cannot, the report stays on the screen as a draft.
func (s *quickReport) turnedBack() {
	const doubleTap = 700 * time.Millisecond
	if since := calendar.Elapsed(s.doneAt, s.Clock()); since > 0 && since < doubleTap { // Done lay on this very spot
		return
	}
	draft := patrol.Draft{Form: s.now(ledger.Interception, typed.Form{})}
	s.file(draft, func(err error) {
		s.write(draft, false)
		s.form.complain(err)
	})
}

// file shows its receipt as soon as the report is on the disk, and only then reads the range anew.
func (s *quickReport) file(draft patrol.Draft, failed func(error)) {
	var saved patrol.Saved
	s.changes++
	s.work(words.T("Saving"), func(ctx context.Context, _ progress) error {
		return s.drafting.finally(func() (err error) {
			saved, err = s.r.Drafts.Save(ctx, draft)
			return err
		})
	}, func(err error) {
		if s.changes++; err != nil {
			failed(err)
			return
		}
		s.drafting.draft, s.form, s.saved, s.undone = nil, nil, &saved, false
		s.restGPS()
		s.show(s.survey)
		s.looked(s.trouble)
	})
}

func (s *quickReport) receipt() fyne.CanvasObject {
	incident := &s.saved.Report
	if i := slices.IndexFunc(s.survey.Reports, func(i *report.Report) bool { return i.ID == incident.ID }); i >= 0 {
		incident = s.survey.Reports[i]
	}
	id := incident.ID.String()
	setUndone := func() {
		undone := !s.undone
		s.saveThen(func(ctx context.Context) error {
			_, err := s.r.Reports.Withdraw(ctx, id, undone)
			return err
		}, func(err error) {
			if s.complain(err); err == nil {
				s.undone = undone
				s.show(s.survey)
			}
		})
	}
	// Done alone lies under the thumb that saved, so that a second tap by mistake undoes nothing.
	done := parts.Sized(0, 56, parts.Primary(words.T("Done"), theme.ConfirmIcon(), func() {
		s.doneAt = s.Clock()
		s.wantPosition()
		s.goBack()
	}))
	if s.undone {
		return parts.Above(done, parts.Empty(words.T("Undone"), words.T("This report is withdrawn, and counts for nothing."),
			parts.Button(words.T("Reinstate"), theme.ContentRedoIcon(), setUndone)))
	}
	amend := func(edit func(*typed.Form)) {
		s.saveThen(func(ctx context.Context) error {
			_, err := s.r.Reports.Amend(ctx, id, edit)
			return err
		}, s.complain)
	}
	place := parts.Button(words.T("Change the place"), nil, func() {
		s.pickPlace(report.FormOf(s.survey.Book, incident.Report), func(at orb.Point) { amend(func(form *typed.Form) { form.SetPosition(at) }) })
	})
	if _, placed := incident.Place(); !placed {
		place.Label, place.Importance = words.T("Pick the place"), widget.HighImportance
	}
	count := incident.Elephants.Or(1)
	return parts.Above(done,
		parts.Scroll(parts.Column(parts.Near, append(notices(s.saved.Warnings),
			parts.Card(parts.Beside(parts.Icon(theme.NewPrimaryThemedResource(theme.ConfirmIcon()), 44), parts.Middle(parts.Title(words.T("Saved"))),
				parts.Button(words.T("Undo"), theme.ContentUndoIcon(), setUndone)),
				parts.Text(summaryOf(incident)), s.whereaboutsOf(incident)),
			parts.If(incident.Kind == ledger.Interception, parts.Labelled(words.T("Elephants"), parts.Stepper(words.Int(count), count, 1, func(n int) {
				amend(func(form *typed.Form) { form.Elephants = words.ID(n) })
			}))),
			parts.Even(parts.If(s.survey.Arrived(), place), parts.Button(words.T("Add details"), nil, func() { s.openReport(incident.ID) })),
		)...)))
}

// pickPlace fills the screen with a map until a place is taken, or not.
func (s *quickReport) pickPlace(from typed.Form, take func(orb.Point)) {
	view, scene := mapview.New(), edgeScene(s.survey.Book, 0)
	addPosts(&scene, s.survey.Roster)
	if at, placed := report.PlaceOf(from, s.survey.Book); placed {
		scene.Focus = &at
	}
	scene.Me = s.me()
	view.SetScene(scene)
	use := parts.Primary(words.T("Use this place"), theme.ConfirmIcon(), func() {
		s.goBack()
		take(*scene.Focus)
	})
	use.Disable()
	view.OnTap = func(tap mapview.Tap) {
		scene.Focus = &tap.At
		view.SetScene(scene)
		use.Enable()
	}
	s.picking = parts.Under(parts.Strong(words.T("Tap the place on the map.")), parts.Above(parts.Even(parts.Button(words.T("Cancel"), nil, func() { s.goBack() }), use), view))
	s.show(s.survey)
}
