// Package service is what runs while ranges are open: the scheduler, the syncer,
// the office's server, the current view with its notices, and the steps of an
// import or an export. It needs no window. The window, the commands and the
// phone's background job each open their ranges through a [Service].
//
// Everything here is safe for concurrent use.
package service

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"

	"herds/app/internal/demo"
	"herds/app/internal/device/offscreen"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
)

// A Config says which device a service runs on.
type Config struct {
	Folder folders.Device
	Clock  patrol.Clock
	// Device is nil for a command, which neither notifies nor plans syncs.
	Device offscreen.Device
	// OfficeAddress is where an office's server listens, if one is switched on.
	OfficeAddress string
	// SparesReserve leaves a range shut on a full disk, rather than open it with
	// the room that is kept for a guard's reports.
	SparesReserve bool
}

// A Service holds the open ranges of one device, any number of them.
type Service struct {
	Ranges *Ranges

	config  Config
	planner planner
	// notifying gives the device one notification at a time.
	notifying sync.Mutex

	mutex    sync.Mutex
	opened   map[folders.Range]*Range
	baseMaps map[folders.Range]*BaseMap
	// turns has a lock for each folder, so that a slow one holds up no other.
	turns map[folders.Range]*sync.Mutex
}

// New returns a service with no range open.
func New(config Config) *Service {
	s := &Service{
		config:   config,
		planner:  planner{device: config.Device, states: map[folders.Range]patrol.SyncState{}},
		opened:   map[folders.Range]*Range{},
		baseMaps: map[folders.Range]*BaseMap{},
		turns:    map[folders.Range]*sync.Mutex{},
	}
	s.Ranges = &Ranges{service: s, loadFaults: map[*Range]error{}}
	return s
}

// Open opens the range in a folder, or returns it if it is open already. It reads
// little and starts nothing: see [Range.Load] and [Range.Start].
func (s *Service) Open(ctx context.Context, folder folders.Range) (*Range, error) {
	return s.open(ctx, folder, patrol.Open)
}

// OpenDemo is [Service.Open] for the demo, which it makes if the folder holds no range.
func (s *Service) OpenDemo(ctx context.Context, folder folders.Range) (*Range, error) {
	return s.open(ctx, folder, demo.Open)
}

type opener func(context.Context, folders.Range, patrol.Clock) (*patrol.Range, error)

func (s *Service) open(ctx context.Context, folder folders.Range, open opener) (*Range, error) {
	turn := s.turnOf(folder)
	turn.Lock()
	defer turn.Unlock()
	if r := s.openIn(folder); r != nil {
		return r, nil
	}
	if err := folder.FinishMove(); err != nil {
		return nil, patrol.Explain(err, folder)
	}
	if !s.config.SparesReserve {
		patrol.MakeRoom(folder)
	}
	stored, err := open(ctx, folder, s.config.Clock)
	if err != nil {
		return nil, err
	}
	if s.config.Device != nil {
		stored.RouteBy(s.config.Device.RouteSocket)
	}
	r := &Range{Range: stored, BaseMap: s.BaseMapIn(folder), service: s}
	r.current.view = &View{}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.opened[folder] = r
	return r, nil
}

// openIn is nil unless the folder's range is open.
func (s *Service) openIn(folder folders.Range) *Range {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.opened[folder]
}

func (s *Service) turnOf(folder folders.Range) *sync.Mutex {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.turns[folder] == nil {
		s.turns[folder] = new(sync.Mutex)
	}
	return s.turns[folder]
}

// BaseMapIn gives the base map of a folder, which need not hold a range yet.
func (s *Service) BaseMapIn(folder folders.Range) *BaseMap {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.baseMaps[folder] == nil {
		s.baseMaps[folder] = &BaseMap{folder: folder, scratch: s.config.Folder.Scratch()}
	}
	return s.baseMaps[folder]
}

// Restore brings a backup into a folder. It first closes the range there, if that is open.
func (s *Service) Restore(ctx context.Context, folder folders.Range, path string) (restored patrol.Restored, err error) {
	err = s.whileClosed(folder, func() (err error) {
		restored, err = patrol.Restore(ctx, folder, path)
		return err
	})
	return restored, err
}

// CloseRange stops and releases the range in a folder, if it is open.
func (s *Service) CloseRange(folder folders.Range) error {
	return s.whileClosed(folder, func() error { return nil })
}

// whileClosed closes the range in a folder, and keeps this program from opening it until do has returned.
func (s *Service) whileClosed(folder folders.Range, do func() error) error {
	turn := s.turnOf(folder)
	turn.Lock()
	defer turn.Unlock()
	s.mutex.Lock()
	r := s.opened[folder]
	delete(s.opened, folder)
	s.mutex.Unlock()
	if r != nil {
		stopErr := r.stop()
		renewAbout(r)
		if err := errors.Join(stopErr, r.Range.Close()); err != nil {
			return err
		}
	}
	return do()
}

// Close stops and releases every range.
func (s *Service) Close() (err error) {
	s.mutex.Lock()
	open := slices.Collect(maps.Keys(s.opened))
	baseMaps := slices.Collect(maps.Values(s.baseMaps))
	s.mutex.Unlock()
	for _, folder := range open {
		err = errors.Join(err, s.CloseRange(folder))
	}
	for _, baseMap := range baseMaps {
		baseMap.close()
	}
	return err
}
