// Package background is what a phone does while the app is closed: it syncs each of
// its ranges, and tells of what is new. It draws nothing, and never uses the GPS.
//
// It runs in a process of its own, beside an app that may be open. The store is
// safe for that, and no transaction is held while the network is awaited.
package background

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"

	"herds/app/internal/device/offscreen"
	"herds/app/internal/diagnosis"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/preferences"
	"herds/app/internal/service"
	"herds/sync/client"
)

// A Job is one turn of background work.
type Job struct {
	Folder folders.Device
	// SystemLanguage is used unless the user has chosen one in the app.
	SystemLanguage string
	Clock          patrol.Clock
	Device         offscreen.Device
}

// Run does the job, and reports whether it failed in a way that may soon pass. It tells the
// user of no failure, since having no network is usual, but keeps the last for the diagnosis.
func (j Job) Run(ctx context.Context) (tryAgain bool) {
	err := j.recovering(func() error { return j.work(ctx) })
	diagnosis.NoteJob(j.Folder, j.Clock(), err)
	return errors.Is(err, client.ErrUnreachable) || errors.Is(err, client.ErrBusy) || errors.Is(err, client.ErrNotServer) || errors.Is(err, client.ErrCertificate)
}

// recovering turns a panic into an error. Otherwise Android would show a crash to a
// guard who is not using the app.
func (j Job) recovering(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			diagnosis.NoteCrash(j.Folder, j.Clock(), fmt.Sprintf("panic: %v\n\n%s", cause, debug.Stack()))
			err = diagnosis.ErrCrashed
		}
	}()
	return work()
}

// work takes every range at once, since Android gives the job only minutes, and one server may stall.
func (j Job) work(ctx context.Context) (err error) {
	preferences.Load(j.Folder).UseLanguage(j.SystemLanguage)
	device := service.New(service.Config{Folder: j.Folder, Clock: j.Clock, Device: j.Device, SparesReserve: true})
	defer func() { err = errors.Join(err, device.Close()) }()
	ranges := device.Ranges.List(ctx)
	if len(ranges) == 0 {
		return patrol.Explain(patrol.ErrNoRange, j.Folder.OwnRange())
	}
	failures := make([]error, len(ranges))
	var working sync.WaitGroup
	for i, held := range ranges {
		failures[i] = held.Fault
		if held.Fault == nil {
			working.Go(func() { failures[i] = j.recovering(func() error { return held.Range.RunOnce(ctx) }) })
		}
	}
	working.Wait()
	return errors.Join(failures...)
}
