// Package folders tells a device's folder from a range's. The user's own range lies
// in the device's folder itself, so a mix-up shows only once another range is open.
package folders

import (
	"os"
	"path/filepath"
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

// Make makes the folder, for its user alone, unless it is there.
func (r Range) Make() error { return os.MkdirAll(string(r), 0o700) }

// OwnRange is where the user's own range is, or will be.
func (d Device) OwnRange() Range { return Range(d) }

// Demo is where the demo lives beside it.
func (d Device) Demo() Range { return Range(d.Join("demo")) }

// Scratch holds files that are needed only until the app next starts.
func (d Device) Scratch() string { return d.Join("scratch") }

// ScratchFile is a path in [Device.Scratch], which it makes if need be.
func (d Device) ScratchFile(name string) (string, error) {
	return filepath.Join(d.Scratch(), filepath.Base("/"+name)), os.MkdirAll(d.Scratch(), 0o700)
}
