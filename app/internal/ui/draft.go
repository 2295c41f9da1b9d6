package ui

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/typed"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// drafting keeps the half-written report on the disk, without holding up the keys.
type drafting struct {
	// draft is nil unless one is being written. Only the window's goroutine uses it.
	draft *patrol.Draft

	// Writes take turns, and one that has been overtaken is skipped.
	turn        sync.Mutex
	newest      atomic.Int64
	photosDirty atomic.Bool
}

// finally runs the write that ends a draft, after which none that waits may bring it back.
func (k *drafting) finally(write func() error) error {
	k.newest.Add(1)
	k.turn.Lock()
	defer k.turn.Unlock()
	return write()
}

// keepDraft says nothing of a failure: the draft is still on the screen, and
// saving it will tell of a full disk.
func (d *desk) keepDraft(photosChanged bool) {
	k := &d.drafting
	draft, version := *k.draft, k.newest.Add(1)
	if photosChanged {
		k.photosDirty.Store(true)
	}
	d.background(func() {
		k.turn.Lock()
		defer k.turn.Unlock()
		if k.newest.Load() != version {
			return
		}
		if withPhotos := k.photosDirty.Swap(false); d.r.Drafts.Keep(context.WithoutCancel(d.ctx), draft, withPhotos) != nil && withPhotos {
			k.photosDirty.Store(true)
		}
	}, func() {})
}

// A draftForm is a report on a phone. All that it asks is optional.
type draftForm struct {
	*quickReport
	*patrol.Draft
	// followsFrom starts the two minutes in which a better fix may still move the report.
	// A draft that was left keeps its place, since the guard may have walked on.
	followsFrom time.Time

	place, photos, damage, problem parts.Slot
	root                           fyne.CanvasObject
}

func newDraftForm(s *quickReport, placesItself bool) *draftForm {
	f := &draftForm{quickReport: s, Draft: s.drafting.draft, place: parts.NewSlot(), photos: parts.NewSlot(), damage: parts.NewSlot(), problem: parts.NewSlot()}
	if placesItself {
		f.followsFrom = s.Clock()
	}
	text := &f.Form
	count, _ := typed.Whole(text.Elephants) // none is not known
	elephants := words.T("not known")
	if text.Elephants != "" {
		elephants = text.Elephants
	}
	f.showDamage()
	f.showPhotos()
	fields := parts.Column(parts.Near,
		parts.Switches(kindNames(), slices.Index(ledger.Kinds(), ledger.Kind(text.Kind)), func(i int) {
			text.Kind = string(ledger.Kinds()[i])
			f.showDamage()
			f.keep()
		}),
		f.place.Container,
		parts.Labelled(words.T("Elephants"), parts.Stepper(elephants, count, 1, func(n int) {
			text.Elephants = words.ID(n)
			f.keep()
		})),
		f.damage.Container, f.photos.Container,
		parts.Even(parts.Labelled(words.T("Date"), bound(&text.Date, "", f.keep)), parts.Labelled(words.T("Time"), bound(&text.Time, "", f.keep))),
		parts.Labelled(words.T("Note"), noteBox(&text.Note, f.keep)))
	buttons := parts.Even(parts.Button(words.T("Discard"), nil, f.discard), parts.Primary(words.T("Save"), theme.ConfirmIcon(), f.submit))
	f.root = parts.Above(parts.Column(parts.Near, f.problem.Container, parts.Sized(0, 56, buttons)), parts.Scroll(fields))
	return f
}

func (f *draftForm) keep() { f.keepDraft(false) }

func (f *draftForm) follow() {
	before := f.Form
	if f.me() != nil && calendar.IsWithin(gpsRuns, f.followsFrom, f.Clock()) {
		if f.placeByItself(&f.Form); f.Form != before {
			f.keep()
		}
	}
	choose := func(change func()) {
		f.followsFrom = time.Time{}
		change()
		f.keep()
		f.follow()
	}
	post, state := f.myPost(), f.locator.whereabouts.state
	f.place.Set(parts.Card(parts.Column(0, parts.Strong(f.placeText(f.Form)), parts.If(state != "", parts.Caption(state))), parts.Even(
		parts.If(f.survey.Arrived(), parts.Button(words.T("Map"), nil, func() {
			f.pickPlace(f.Form, func(at orb.Point) { choose(func() { f.Form.SetPosition(at) }) })
		})),
		parts.If(post != nil && post.Stands != nil, parts.Button(words.T("Our post"), nil, func() {
			choose(func() { f.Form.Latitude, f.Form.Longitude, f.Form.Segment = "", "", words.ID(post.Stands.Number) })
		})),
		parts.If(state != "", parts.Button("GPS", nil, func() {
			f.followsFrom = f.Clock()
			f.wantPosition()
			f.follow()
		})))))
}

func (f *draftForm) showDamage() {
	if f.Form.Kind != string(ledger.Raid) {
		f.damage.Set(nil)
		return
	}
	claimant := parts.NewSlot()
	open := func() { claimant.Set(claimantFields(&f.Claimant, f.keep)) }
	if claimant.Set(parts.Button(words.T("Add the claimant"), theme.AccountIcon(), open)); f.Claimant != (ledger.Claimant{}) {
		open()
	}
	f.damage.Set(parts.Column(parts.Near, damageFields(f.survey.Book, &f.Form, f.keep), claimant.Container))
}

func (f *draftForm) showPhotos() {
	f.photos.Set(f.photoStrip(f.Photos, forDraft, func(i int) {
		f.Photos = slices.Delete(slices.Clone(f.Photos), i, i+1)
		f.keepDraft(true)
		f.showPhotos()
	}))
}

func (f *draftForm) complain(err error) {
	f.problem.Set(parts.Alarm(words.T("Not saved yet. {why}", explanation(err))))
	f.root.Refresh()
}

// submit leaves out the damage that was typed before the kind was changed.
func (f *draftForm) submit() {
	draft := *f.Draft
	if draft.Form.Kind != string(ledger.Raid) {
		draft.Form.Crop, draft.Form.Quantity, draft.Form.Unit, draft.Claimant = "", "", "", ledger.Claimant{}
	}
	f.file(draft, func(err error) {
		f.keepDraft(true)
		f.complain(err)
	})
}

func (f *draftForm) discard() {
	f.confirm(words.T("Discard this report?"), words.T("It has not been saved."), words.T("Discard"), func() {
		f.work(words.T("Saving"), func(ctx context.Context, _ progress) error {
			return f.drafting.finally(func() error { return f.r.Drafts.Drop(ctx) })
		}, func(err error) {
			if f.App.complain(err); err == nil {
				f.drafting.draft, f.form = nil, nil
				f.show(f.survey)
			}
		})
	})
}
