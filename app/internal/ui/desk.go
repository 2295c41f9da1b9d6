package ui

import (
	"context"
	"errors"
	"slices"

	"fyne.io/fyne/v2"

	"herds/app/internal/advice"
	"herds/app/internal/patrol"
	"herds/app/internal/typed"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A desk is an open range, and the screens that show it.
type desk struct {
	*App
	r         *patrol.Range
	survey    *advice.Survey
	scheduler *patrol.Scheduler
	syncing
	locator  locator
	drafting drafting
	// team is the one that a phone is with, or 0.
	team int
	// seen is the last roster that the user has acknowledged, and announced the
	// last of which the system was told.
	seen, announced string
	// trouble is what went wrong in the background, if anything did.
	trouble error
	// changes counts the user's changes, so that a survey begun before one
	// is not shown after it.
	changes int

	// lastTab is the one to which a phone goes back.
	place, lastTab place
	screens        map[place]screen
	// ways are the side bar or the tabs.
	ways, banners, main parts.Slot
	root                *fyne.Container
}

// A screen is built once, and shown each new survey while it is in view.
type screen interface {
	content() fyne.CanvasObject
	show(*advice.Survey)
}

// newDesk does the slow part of opening, off the window's goroutine.
func newDesk(ctx context.Context, a *App, r *patrol.Range) (*desk, error) {
	d := &desk{App: a, r: r, lastTab: tonightPlace}
	r.RouteBy(a.device.RouteSocket)
	team, teamErr := r.Preference(ctx, teamPreference)
	d.drafting.draft, _ = r.Drafts.Kept(ctx) // one that cannot be read must not keep the range shut
	seen, seenErr := r.Preference(ctx, patrol.SeenRoster)
	office, officeErr := r.Preference(ctx, officePreference)
	survey, err := r.Survey(ctx)
	d.seen, d.wantsOffice, d.survey = seen, office != "", survey
	d.team, _ = typed.Whole(team) // none is 0
	return d, errors.Join(teamErr, seenErr, officeErr, err)
}

func (d *desk) begin() (err error) {
	switch {
	case d.phone && d.drafting.draft != nil:
		d.place = filePlace
	case d.phone:
		d.place = tonightPlace
	case !d.survey.Arrived():
		d.place = syncPlace
	}
	d.build()
	defer d.beginSyncing()
	if d.inline {
		d.prompt()
		return nil
	}
	d.scheduler, err = d.r.Schedule(d.ctx, func(err error) { fyne.Do(func() { d.looked(err) }) })
	return err
}

func (d *desk) prompt() {
	if d.scheduler != nil {
		d.scheduler.Prompt()
		return
	}
	_, err := d.r.Rosters.Issue(d.ctx, patrol.Scheduled)
	d.looked(err)
}

func (d *desk) close() error {
	d.restGPS()
	if d.scheduler != nil {
		d.scheduler.Stop()
	}
	return errors.Join(d.stopSyncing(), d.r.Close())
}

// looked picks up what the scheduler, or another program, has changed.
func (d *desk) looked(trouble error) {
	if d.desk != d {
		return
	}
	d.followBase()
	shown, changes := d.survey, d.changes
	fresh := shown
	d.background(func() {
		current, err := d.r.IsCurrent(d.ctx, shown)
		if err == nil && !current {
			fresh, err = d.r.Survey(d.ctx)
		}
		trouble = errors.Join(trouble, err)
	}, func() {
		if d.desk != d || d.changes != changes {
			return
		}
		wasWell := d.trouble == nil
		if d.trouble = trouble; fresh != shown && fresh != nil {
			d.show(fresh)
			d.promptSync()
		} else if !wasWell || trouble != nil { // an idle window is not drawn again
			d.showBanners()
		}
	})
}

// change makes a change, shows its result, and then calls then with the
// change's own error.
func (d *desk) change(title string, do func(context.Context, progress) error, then func(error)) {
	var fresh *advice.Survey
	var surveyErr error
	d.changes++
	d.work(title, func(ctx context.Context, report progress) error {
		if err := do(ctx, report); err != nil {
			return err
		}
		fresh, surveyErr = d.r.Survey(d.ctx) // too late to cancel: the change is saved
		return nil
	}, func(err error) {
		if d.changes++; err == nil && surveyErr == nil {
			d.show(fresh)
			d.promptSync()
		}
		then(err)
		d.complain(surveyErr)
	})
}

// save is [desk.change] for a quick change that needs no follow-up.
func (d *desk) save(do func(context.Context) error) { d.saveThen(do, d.complain) }

func (d *desk) saveThen(do func(context.Context) error, then func(error)) {
	d.change(words.T("Saving"), func(ctx context.Context, _ progress) error { return do(ctx) }, then)
}

// edit shows a sheet whose Save button makes a change.
func (d *desk) edit(title string, content fyne.CanvasObject, do func(context.Context) error) {
	d.ask(title, words.T("Save"), content, func(s *sheet) { d.saveThen(do, func(err error) { s.finish(err) }) })
}

func (d *desk) show(survey *advice.Survey) {
	d.survey = survey
	d.goTo(d.place)
}

// remember stores a preference of this device.
func (d *desk) remember(name, value string) {
	var err error
	d.background(func() { err = d.r.SetPreference(d.ctx, name, value) }, func() { d.complain(err) })
}

func (d *desk) showBanners() {
	if d.place == filePlace { // nothing may come between a guard and a report
		d.banners.Set(nil)
		return
	}
	var banners []fyne.CanvasObject
	if d.trouble != nil {
		banners = append(banners, parts.Alarm(words.T("The roster or its backup could not be saved. HERDS tries again every minute. {why}", explanation(d.trouble))))
	}
	if warning := advice.ClockWarning(d.survey.Book, d.survey.Now); warning != "" {
		banners = append(banners, parts.Alarm(words.Sentence(warning)))
	}
	if d.place == rosterPlace && len(d.survey.Aside) > 0 && d.survey.IsOfficer() {
		banners = append(banners, parts.Notice(words.Sentence(d.survey.Attention()[0]), parts.Button(words.T("See them"), nil, func() { d.goTo(syncPlace) })))
	}
	if banner := d.rosterBanner(); banner != nil {
		banners = append(banners, banner)
	}
	d.banners.Set(parts.If(len(banners) > 0, parts.Column(parts.Near, banners...)))
}

func (d *desk) isDemo() bool { return d.survey.Founding.Value.Demo }

// build makes every widget anew, as a change of theme, language or layout needs.
func (d *desk) build() {
	if !d.phone && d.place.isTab() {
		d.place = rosterPlace
	}
	d.screens, d.ways, d.banners, d.main = map[place]screen{}, parts.NewSlot(), parts.NewSlot(), parts.NewSlot()
	d.root = d.frame()
	d.present(d.root, d.build, d.goBack)
	d.tendGPS()
	d.goTo(d.place)
}

func (d *desk) isOnStage() bool { return slices.Contains(d.stage.Objects, fyne.CanvasObject(d.root)) }
