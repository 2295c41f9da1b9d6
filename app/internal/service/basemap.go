package service

import (
	"context"
	"os"
	"path/filepath"
	"sync"

	"github.com/paulmach/orb"

	"herds/app/internal/folders"
	"herds/app/internal/formats/basemap"
	"herds/app/internal/words"
)

// A BaseMap is whichever base map a range's folder holds, if it holds one.
type BaseMap struct {
	folder folders.Range
	// scratch holds the copies of files that a phone's user has picked.
	scratch string

	// opening makes refreshes take turns, and mutex guards the rest.
	opening, mutex sync.Mutex
	current        *basemap.Map
	fault          error
}

// ErrNoFileChosen is the failure of a form whose file was left empty.
var ErrNoFileChosen = words.Error("choose a file first")

// Current returns at once the map that the last refresh found, which is nil if it found none.
func (b *BaseMap) Current() *basemap.Map {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.current
}

// Fault says why the folder's file cannot be shown. It never keeps a range shut.
func (b *BaseMap) Fault() error {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.fault
}

// Refresh opens the folder's file if it has changed, as by a command, and returns the map.
func (b *BaseMap) Refresh() *basemap.Map {
	b.opening.Lock()
	defer b.opening.Unlock()
	if b.Fault() != nil || !b.Current().IsCurrent(b.folder) {
		b.replace(basemap.Open(b.folder))
	}
	return b.Current()
}

func (b *BaseMap) replace(next *basemap.Map, fault error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	_ = b.current.Close() // it was only read
	b.current = next
	b.fault = fault
}

func (b *BaseMap) close() { b.replace(nil, nil) }

// Install copies a file into the folder. It warns if the map does not cover the edge.
func (b *BaseMap) Install(ctx context.Context, source basemap.Source, edge []orb.Point) (warnings []string, err error) {
	if source.Path == "" {
		return nil, ErrNoFileChosen
	}
	if err := b.folder.Make(); err != nil { // a range that is being set up has none yet
		return nil, err
	}
	warnings, err = basemap.Install(ctx, b.folder, source, edge)
	if err != nil {
		return warnings, err
	}
	if filepath.Dir(source.Path) == b.scratch {
		_ = os.Remove(source.Path) // a phone has no room for two copies; if this fails, it goes at the next start
	}
	b.Refresh()
	return warnings, nil
}

// Remove takes the base map away.
func (b *BaseMap) Remove() error {
	err := basemap.Remove(b.folder)
	b.Refresh()
	return err
}
