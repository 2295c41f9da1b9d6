package field

import (
	"context"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A draftForm is a report on a phone. All that it asks is optional.
type draftForm struct {
	shell  *shell.Shell
	desk   *desk.Desk
	kit    *Kit
	screen *quickReport
	draft  *patrol.Draft
	// followsFrom starts the two minutes in which a better fix may still move the report.
	// A draft that was left keeps its place, since the guard may have walked on.
	followsFrom time.Time

	elsewhere, placeCard, photos, damage, problem parts.Slot
	root                                          fyne.CanvasObject
}

func newDraftForm(s *quickReport, placesItself bool) *draftForm {
	f := &draftForm{
		shell:     s.shell,
		desk:      s.desk,
		kit:       s.kit,
		screen:    s,
		draft:     s.kit.drafts.draft,
		elsewhere: parts.NewSlot(),
		placeCard: parts.NewSlot(),
		photos:    parts.NewSlot(),
		damage:    parts.NewSlot(),
		problem:   parts.NewSlot(),
	}
	if placesItself {
		f.followsFrom = s.shell.Clock()
	}
	text := &f.draft.Form
	count, _ := typed.Whole(text.Elephants) // 0 if the number is not known
	elephants := words.T("not known")
	if text.Elephants != "" {
		elephants = text.Elephants
	}
	f.showDamage()
	f.showPhotos()
	kind := parts.Switches(rangeparts.KindNames(), slices.Index(ledger.Kinds(), ledger.Kind(text.Kind)), func(i int) {
		text.Kind = string(ledger.Kinds()[i])
		f.showDamage()
		f.keep()
	})
	stepper := parts.Stepper(elephants, count, 1, func(n int) {
		text.Elephants = words.ID(n)
		f.keep()
	})
	when := parts.Even(parts.Labelled(words.T("Date"), parts.Bound(&text.Date, "", f.keep)), parts.Labelled(words.T("Time"), parts.Bound(&text.Time, "", f.keep)))
	fields := parts.Column(parts.Near,
		f.elsewhere.Container,
		kind,
		f.placeCard.Container,
		parts.Labelled(words.T("Elephants"), stepper),
		f.damage.Container, f.photos.Container,
		when,
		parts.Labelled(words.T("Note"), parts.NoteBox(&text.Note, f.keep)))
	buttons := parts.Even(parts.Button(words.T("Discard"), nil, f.discard), parts.Primary(words.T("Save"), theme.ConfirmIcon(), f.submit))
	f.root = parts.Above(parts.Column(parts.Near, f.problem.Container, parts.Sized(0, 56, buttons)), parts.Scroll(fields))
	return f
}

func (f *draftForm) keep() { f.kit.drafts.keep(false) }

func (f *draftForm) follow() {
	before := f.draft.Form
	if f.kit.GPS.me() != nil && calendar.IsWithin(gpsRuns, f.followsFrom, f.shell.Clock()) {
		f.screen.placeByItself(&f.draft.Form)
		if f.draft.Form != before {
			f.keep()
		}
	}
	choose := func(change func()) {
		f.followsFrom = time.Time{}
		change()
		f.keep()
		f.follow()
	}
	post := f.desk.View().OwnPost()
	state := f.kit.GPS.position.state
	onMap := parts.Button(words.T("Map"), nil, func() {
		f.screen.pickPlace(f.draft.Form, func(at orb.Point) { choose(func() { f.draft.Form.SetPosition(at) }) })
	})
	atPost := parts.Button(words.T("Our post"), nil, func() {
		choose(func() {
			f.draft.Form.Latitude = ""
			f.draft.Form.Longitude = ""
			f.draft.Form.Segment = words.ID(post.Stands.Number)
		})
	})
	byGPS := parts.Button("GPS", nil, func() {
		f.followsFrom = f.shell.Clock()
		f.kit.GPS.want()
		f.follow()
	})
	where := f.screen.placeSummary(f.draft.Form)
	f.placeCard.Set(parts.Card(where, parts.Even(
		parts.If(f.desk.Survey().Arrived(), onMap),
		parts.If(post != nil && post.Stands != nil, atPost),
		parts.If(state != "", byGPS))))
	f.showElsewhere()
}

// showElsewhere points out a place that lies by another of the device's ranges.
func (f *draftForm) showElsewhere() {
	elsewhere := f.desk.Ranges.ElsewhereFor(f.desk.Range, f.draft.Form)
	if elsewhere == nil {
		f.elsewhere.Set(nil)
		return
	}
	f.elsewhere.Set(rangeparts.ElsewhereAlarm(elsewhere, words.T("Save it in {range}", elsewhere.There.Label), func() { f.submitTo(elsewhere) }))
}

func (f *draftForm) showDamage() {
	if f.draft.Form.Kind != string(ledger.Raid) {
		f.damage.Set(nil)
		return
	}
	claimant := parts.NewSlot()
	open := func() { claimant.Set(rangeparts.ClaimantFields(&f.draft.Claimant, f.keep)) }
	claimant.Set(parts.Button(words.T("Add the claimant"), theme.AccountIcon(), open))
	if f.draft.Claimant != (ledger.Claimant{}) {
		open()
	}
	f.damage.Set(parts.Column(parts.Near, rangeparts.DamageFields(f.desk.Survey().Book, &f.draft.Form, f.keep), claimant.Container))
}

func (f *draftForm) showPhotos() {
	f.photos.Set(rangeparts.PhotoStrip(f.desk, f.draft.Photos, shell.ForDraft, func(i int) {
		f.draft.Photos = slices.Delete(slices.Clone(f.draft.Photos), i, i+1)
		f.kit.drafts.keep(true)
		f.showPhotos()
	}))
}

func (f *draftForm) complain(err error) {
	f.problem.Set(rangeparts.NotSaved(err))
	f.root.Refresh()
}

// finished leaves out the damage that was typed before the kind was changed.
func (f *draftForm) finished() patrol.Draft {
	draft := *f.draft
	if draft.Form.Kind != string(ledger.Raid) {
		draft.Form.Crop = ""
		draft.Form.Quantity = ""
		draft.Form.Unit = ""
		draft.Claimant = ledger.Claimant{}
	}
	return draft
}

func (f *draftForm) submit() { f.screen.save(f.finished(), f.keepUnsaved) }

func (f *draftForm) keepUnsaved(why error) {
	f.kit.drafts.keep(true)
	f.complain(why)
}

// submitTo saves the report in another range, and only then drops the draft in this one.
func (f *draftForm) submitTo(elsewhere *service.Elsewhere) {
	draft := f.finished()
	var saved patrol.Saved
	f.shell.Work(words.T("Saving"), func(ctx context.Context, _ shell.Progress) error {
		return f.kit.drafts.end(func() (err error) {
			saved, err = elsewhere.Save(ctx, draft)
			if err == nil {
				_ = f.desk.Range.Drafts.Drop(context.WithoutCancel(ctx)) // one that stays can be discarded
			}
			return err
		})
	}, func(err error) {
		if err != nil {
			f.keepUnsaved(err)
			return
		}
		rangeparts.FollowReport(f.desk, elsewhere, saved)
	})
}

func (f *draftForm) discard() {
	f.shell.Confirm(words.T("Discard this report?"), words.T("It has not been saved."), words.T("Discard"), func() {
		f.shell.Work(words.T("Saving"), func(ctx context.Context, _ shell.Progress) error {
			return f.kit.drafts.end(func() error { return f.desk.Range.Drafts.Drop(ctx) })
		}, func(err error) {
			if err != nil {
				f.shell.Complain(err)
				return
			}
			f.kit.drafts.draft = nil
			f.screen.form = nil
			f.screen.Show(f.desk.Survey())
		})
	})
}
