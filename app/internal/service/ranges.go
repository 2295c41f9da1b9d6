package service

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
)

// Ranges is all the ranges of a device, whichever is on the screen. Its lists are in the
// order in which the ranges were added, and a range that fails is in them with its fault.
type Ranges struct {
	service *Service

	// listing makes readings take turns, so that an older one never replaces a newer.
	listing sync.Mutex

	mutex sync.Mutex
	known []Held
	// loadFaults are those of ranges whose books can be read, but not their reports.
	loadFaults map[*Range]error
}

// List opens every range, and reads its book. It reads no reports.
func (all *Ranges) List(ctx context.Context) []Held {
	all.listing.Lock()
	defer all.listing.Unlock()
	found := all.service.config.Folder.Ranges()
	list := make([]Held, len(found))
	var reading sync.WaitGroup
	for i, folder := range found {
		reading.Go(func() { list[i] = all.read(context.WithoutCancel(ctx), folder, len(found) > 1) })
	}
	reading.Wait()
	markCopies(list)
	all.mutex.Lock()
	all.known = list
	all.mutex.Unlock()
	return all.Known()
}

func (all *Ranges) read(ctx context.Context, folder folders.Range, isOneOfSeveral bool) Held {
	held := lastKnown(folder, folder.Number())
	r, err := all.service.Open(ctx, folder)
	if errors.Is(err, patrol.ErrNoRange) {
		err = words.Error("the database in {folder} is missing: restore a backup, or leave the range", string(folder))
	}
	if err != nil {
		return held.withFault(err)
	}
	book, err := r.Book(ctx)
	if err != nil {
		return held.withFault(err)
	}
	if isOneOfSeveral {
		noteAbout(folder, book)
	}
	held.Range = r
	return held.withBook(book)
}

// markCopies keeps a range from being counted twice if its folder was copied in by hand.
func markCopies(list []Held) {
	for i, one := range list {
		first := slices.IndexFunc(list, func(other Held) bool { return other.Fault == nil && other.ID == one.ID })
		if one.Fault == nil && first < i {
			why := words.Error("{folder} holds the same range as {other}: leave one of the two", string(one.Folder), string(list[first].Folder))
			list[i] = one.withFault(reworded{why, ErrSecondCopy})
		}
	}
}

// A reworded error reads as its message, and matches its cause.
type reworded struct{ message, cause error }

func (e reworded) Error() string { return e.message.Error() }
func (e reworded) Unwrap() error { return e.cause }

// Known gives at once the ranges of the last listing, each with its newest view. It is for the window's goroutine.
func (all *Ranges) Known() []Held {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	list := slices.Clone(all.known)
	for i, held := range list {
		if held.Range == nil {
			continue
		}
		if view := held.Range.View(); view.Survey != nil {
			list[i] = held.withBook(view.Book)
			list[i].View = view
		} else if fault := all.loadFaults[held.Range]; fault != nil {
			list[i] = held.withFault(fault)
		}
	}
	label(list)
	return list
}

// In finds the range of a folder among the [Ranges.Known].
func (all *Ranges) In(folder folders.Range) (Held, bool) {
	list := all.Known()
	i := slices.IndexFunc(list, func(held Held) bool { return held.Folder == folder })
	if i < 0 {
		return Held{}, false
	}
	return list[i], true
}

// LabelAmongSeveral is a range's label if the device has others too. It is empty on a device
// with one range, whose texts need not name it, and for the demo.
func (all *Ranges) LabelAmongSeveral(folder folders.Range) string {
	if len(all.Known()) < 2 {
		return ""
	}
	held, _ := all.In(folder)
	return held.Label
}

// Load is [Ranges.List], after which every range has a view or a fault. It reads
// several at once, and leaves alone those that have a view already.
func (all *Ranges) Load(ctx context.Context) []Held {
	var loading errgroup.Group
	loading.SetLimit(runtime.GOMAXPROCS(0))
	all.mutex.Lock()
	clear(all.loadFaults)
	all.mutex.Unlock()
	for _, held := range all.List(ctx) {
		if held.Range != nil && held.View == nil {
			loading.Go(func() error {
				all.noteLoaded(held.Range, held.Range.Load(ctx))
				return nil
			})
		}
	}
	_ = loading.Wait() // each failure has been noted
	return all.Known()
}

func (all *Ranges) noteLoaded(r *Range, fault error) {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	all.loadFaults[r] = fault
}

// Start loads every range, and starts each that is not running, as [Range.Start] does. The
// watcher hears of them all. An error is that of an office's server, and the rest runs all the same.
func (all *Ranges) Start(ctx context.Context, watcher func()) (err error) {
	for _, held := range all.Load(ctx) {
		if held.View == nil {
			continue
		}
		held.Range.Watch(watcher)
		isNew := held.Range.startWorkers(ctx)
		if !isNew {
			continue
		}
		if officeErr := held.Range.ResumeOffice(ctx); officeErr != nil && ctx.Err() == nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", held.Label, officeErr))
		}
	}
	return err
}

// Prompt is [Range.Prompt] for every range that is running.
func (all *Ranges) Prompt() {
	for _, held := range all.Known() {
		if held.Range != nil {
			held.Range.Prompt()
		}
	}
}

// notify tells the user something about a range, which it names if the device has several.
// It replaces only a notification of the same range with the same subject.
func notify(r *Range, subject, text string) error {
	s := r.service
	s.notifying.Lock()
	defer s.notifying.Unlock()
	return s.config.Device.Notify(subject+" in "+string(r.Folder()), words.Dotted("HERDS", s.Ranges.LabelAmongSeveral(r.Folder())), text)
}
