package ui

import (
	"context"
	"errors"
	"time"

	"fyne.io/fyne/v2"

	"herds/app/internal/device/offscreen"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
)

// syncing is the part of a desk that syncs in the background.
type syncing struct {
	syncer *patrol.Syncer
	// office is nil unless this computer is serving.
	office      *patrol.Office
	wantsOffice bool
	// syncWarnings and syncFailure are from the last try.
	syncWarnings []string
	syncFailure  error
	syncState    patrol.SyncState
	// plan is the last that the device took for syncing while the app is closed, or nil.
	plan *offscreen.SyncPlan
	// plannedAfter is the last sync that had worked by then. A later one may have used up a job.
	plannedAfter time.Time
}

const officePreference = "office server"

func (d *desk) beginSyncing() {
	if d.isDemo() {
		return
	}
	if d.wantsOffice {
		d.setOffice(true)
	}
	if !d.inline {
		d.syncer = d.r.KeepSynced(d.ctx, func(synced patrol.Synced, err error) { fyne.Do(func() { d.tried(synced, err) }) })
	}
}

func (d *desk) promptSync() {
	if d.syncer != nil {
		d.syncer.Prompt()
	}
}

// tried never interrupts: having no network is the usual state of things.
func (d *desk) tried(synced patrol.Synced, err error) {
	if d.desk != d || errors.Is(err, patrol.ErrNoServer) || errors.Is(err, context.Canceled) {
		return
	}
	if d.syncWarnings, d.syncFailure = synced.Warnings, err; synced.Received > 0 {
		d.prompt()
	}
	if before := d.syncState; d.place == syncPlace || d.place == morePlace {
		d.goTo(d.place)
	} else if d.readSyncState(); d.syncState.Unsent != before.Unsent {
		d.goTo(d.place)
	}
}

// readSyncState keeps the last state if it fails, as the next survey will tell of a store that cannot be read.
func (d *desk) readSyncState() {
	if state, err := d.r.Server.State(d.ctx); err == nil {
		d.syncState = state
		d.planSync()
	}
}

// planSync leaves the plan of the user's own range alone while the demo is open.
func (d *desk) planSync() {
	state := d.syncState
	plan := offscreen.SyncPlan{HasServer: state.Server != "", OnWifi: state.Local, Unsent: state.Unsent}
	if d.isDemo() || d.plan != nil && *d.plan == plan && d.plannedAfter.Equal(state.Worked) {
		return
	}
	if err := d.device.PlanSync(plan); err != nil { // the open app syncs all the same, and tries again
		fyne.LogError("the background sync could not be planned", err)
		return
	}
	d.plan, d.plannedAfter = &plan, state.Worked
}

func (d *desk) syncNow() {
	var synced patrol.Synced
	d.work(words.T("Syncing"), func(ctx context.Context, _ progress) (err error) {
		synced, err = d.r.Server.Sync(ctx)
		return err
	}, func(err error) { d.tried(synced, err) })
}

func (d *desk) setOffice(on bool) {
	office := d.office
	d.office = nil
	d.saveThen(func(ctx context.Context) (err error) {
		if !on {
			err, office = office.Close(), nil
			return errors.Join(err, d.r.SetPreference(ctx, officePreference, ""))
		}
		if office, err = d.r.OpenOffice(ctx, d.OfficeAddress); err != nil {
			return err
		}
		return d.r.SetPreference(ctx, officePreference, "yes")
	}, func(err error) {
		d.office = office
		d.goTo(d.place)
		d.complain(err)
	})
}

func (d *desk) stopSyncing() error {
	if d.syncer != nil {
		d.syncer.Stop()
	}
	if d.office != nil {
		return d.office.Close()
	}
	return nil
}
