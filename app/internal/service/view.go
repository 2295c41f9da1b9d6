package service

import (
	"context"
	"errors"
	"slices"
	"sync"

	"herds/app/internal/advice"
	"herds/app/internal/formats/basemap"
	"herds/app/internal/patrol"
)

// A View is all that a screen shows of a range. It never changes: the range replaces it.
type View struct {
	*advice.Survey
	Sync   patrol.SyncState
	Damage patrol.Damage
	// LastSync is how this program's last try at syncing went.
	LastSync SyncOutcome
	// Office is nil unless this device is serving the office's phones.
	Office *Office
	// Base is the base map, or nil. It is here so that a new one makes a new view.
	Base *basemap.Map
	// Team is the one that a phone is with, or 0.
	Team int

	// seenRoster is the ID of the last roster that the user has seen.
	seenRoster string
	// scheduleFailure and readFailure are from the last try at each, and nil if it worked.
	scheduleFailure, readFailure error
}

// IsDemo reports whether the range is invented.
func (v *View) IsDemo() bool { return v.Founding.Value.Demo }

// Trouble is what is going wrong in the background, or nil.
func (v *View) Trouble() error { return errors.Join(v.scheduleFailure, v.readFailure) }

// OwnPost is that of the team that this device is with, or nil.
func (v *View) OwnPost() *advice.Post {
	if v.Roster == nil {
		return nil
	}
	i := slices.IndexFunc(v.Roster.Posts, func(p advice.Post) bool { return p.Team == v.Team })
	if i < 0 {
		return nil
	}
	return &v.Roster.Posts[i]
}

// current holds a range's newest view.
type current struct {
	// surveying and readingSync make readings take turns, so that an older one never
	// replaces a newer. They are two so that the quick one need not wait for the slow.
	surveying, readingSync sync.Mutex

	mutex   sync.Mutex
	view    *View
	watcher func()
}

// View returns the newest view at once. It has no survey until [Range.Load] has worked.
func (r *Range) View() *View {
	r.current.mutex.Lock()
	defer r.current.mutex.Unlock()
	return r.current.view
}

func (r *Range) changeView(change func(*View)) {
	r.current.mutex.Lock()
	defer r.current.mutex.Unlock()
	next := *r.current.view
	change(&next)
	r.current.view = &next
}

// Watch names the one function to call when the scheduler or the syncer may have changed
// the view. They call it on their own goroutines, so it must not wait. Nil is none.
func (r *Range) Watch(watcher func()) {
	r.current.mutex.Lock()
	defer r.current.mutex.Unlock()
	r.current.watcher = watcher
}

func (r *Range) tellWatcher() {
	r.current.mutex.Lock()
	watcher := r.current.watcher
	r.current.mutex.Unlock()
	if watcher != nil {
		watcher()
	}
}

// Load reads the first view, with what this device remembers of the range.
func (r *Range) Load(ctx context.Context) error {
	if err := loadChoices(ctx, r); err != nil {
		return err
	}
	return r.read(ctx, r.Survey)
}

// Reload follows a change that this program has saved. It reads a new view, and has
// the syncer send the change.
func (r *Range) Reload(ctx context.Context) error {
	r.promptSync()
	err := r.read(ctx, r.Survey)
	followRoster(ctx, r)
	followCasualties(ctx, r)
	followTeam(ctx, r)
	return err
}

// Refresh takes up what sync, another program or the clock has changed, and costs little
// if nothing has. A failure goes into the view, as its trouble.
func (r *Range) Refresh(ctx context.Context) {
	before := r.View().Survey
	err := r.read(ctx, r.surveyIfOutdated)
	r.changeView(func(v *View) { v.readFailure = err })
	if err != nil { // the reading ended before it got to the damage
		r.refreshDamage(ctx)
	}
	if r.View().Survey != before {
		r.promptSync()
	}
	followRoster(ctx, r)
	followCasualties(ctx, r)
	followTeam(ctx, r)
}

// surveyIfOutdated keeps the view's survey if a new one would show the same.
func (r *Range) surveyIfOutdated(ctx context.Context) (*advice.Survey, error) {
	survey := r.View().Survey
	isCurrent, err := r.IsCurrent(ctx, survey)
	if err != nil || isCurrent {
		return survey, err
	}
	return r.Survey(ctx)
}

// read makes a new view round the survey that it is given.
func (r *Range) read(ctx context.Context, takeSurvey func(context.Context) (*advice.Survey, error)) error {
	r.current.surveying.Lock()
	defer r.current.surveying.Unlock()
	survey, err := takeSurvey(ctx)
	if err != nil {
		return err
	}
	base := r.BaseMap.Refresh()
	r.changeView(func(v *View) {
		v.Survey = survey
		v.Base = base
	})
	r.RefreshSync(ctx)
	return nil
}

// RefreshSync reads only how far this device's records have got, which is quick. If it
// fails it keeps the last state, since the next survey will tell of a store that cannot be read.
func (r *Range) RefreshSync(ctx context.Context) {
	r.current.readingSync.Lock()
	defer r.current.readingSync.Unlock()
	state, err := r.Server.State(ctx)
	r.refreshDamage(ctx)
	if err != nil {
		return
	}
	r.changeView(func(v *View) { v.Sync = state })
	if !r.View().IsDemo() {
		r.service.planner.note(r.Folder(), state, r.View().Team != 0)
	}
}
