// Package folders tells a device's folder from a range's, and knows where a device keeps its
// ranges. The first lies in the device's folder itself, so a mix-up shows only once another is open.
package folders

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// A Device is the folder for what belongs to no range: preferences, corrected
// texts, progress in training, crashes and scratch files.
type Device string

// A Range is the folder of one range: its database, backups and base map.
type Range string

// Join gives the path of something in the folder.
func (d Device) Join(name string) string { return filepath.Join(string(d), name) }

// Join gives the path of something in the folder.
func (r Range) Join(name string) string { return filepath.Join(string(r), name) }

// Make makes the folder, for its user alone, unless it is there.
func (d Device) Make() error { return os.MkdirAll(string(d), 0o700) }

// Make makes the folder, for its user alone, unless it is there. It first clears out
// what a crash has left there of a range that was being moved.
func (r Range) Make() error {
	if err := r.FinishMove(); err != nil {
		return err
	}
	return os.MkdirAll(string(r), 0o700)
}

// Database is the path of the range's store.
func (r Range) Database() string { return r.Join(databaseName) }

// About is the path of a note that names the range, for when its store cannot be read.
func (r Range) About() string { return r.Join(aboutName) }

// IsTaken reports whether the folder has a range, even one whose store has gone missing.
func (r Range) IsTaken() bool { return exists(r.Database()) || exists(r.About()) }

const (
	databaseName = "herds.db"
	aboutName    = "about-range.json"
)

// exists also holds for a path that cannot be looked at, so that whoever opens it tells why.
func exists(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR)
}

// Absolute gives a path to the folder that works from any other.
func (r Range) Absolute() string {
	absolute, err := filepath.Abs(string(r))
	if err != nil {
		return string(r)
	}
	return absolute
}

// Is reports whether two paths lead to one folder.
func (r Range) Is(other Range) bool {
	ours, ourErr := os.Stat(string(r))
	theirs, theirErr := os.Stat(string(other))
	return r == other || ourErr == nil && theirErr == nil && os.SameFile(ours, theirs)
}

// OwnRange is where the device's first range is, or will be.
func (d Device) OwnRange() Range { return Range(d) }

// Demo is where the demo lives beside it.
func (d Device) Demo() Range { return Range(d.Join("demo")) }

// Scratch holds files that are needed only until the app next starts.
func (d Device) Scratch() string { return d.Join("scratch") }

// ScratchFile is a path in [Device.Scratch], which it makes if need be.
func (d Device) ScratchFile(name string) (string, error) {
	return filepath.Join(d.Scratch(), filepath.Base("/"+name)), os.MkdirAll(d.Scratch(), 0o700)
}
