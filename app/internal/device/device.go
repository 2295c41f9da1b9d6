// Package device is what the app needs of the hardware: a position, a camera,
// other apps' files, and a life in the background. Android has them all; a laptop
// says that it has not, and the screens then offer the map and the file dialog.
package device

import (
	"errors"
	"os"

	"herds/app/internal/device/offscreen"
)

// A Device is a phone or a laptop. No method waits for the user.
type Device interface {
	// Handheld holds for a phone, whose files are reached only through pickers.
	Handheld() bool
	// Describe names the system and the model, and nothing that tells one owner from another.
	Describe() string
	// Events is nil on a device that has none beyond Fyne's own.
	Events() <-chan Event

	GPS
	Camera
	Files
	offscreen.Device
}

// A Camera is another app, which takes the screen while it is open.
type Camera interface {
	OpenCamera() error
	// TakenPhoto collects the picture on return, even if the app was killed
	// meanwhile. It is nil if there is none.
	TakenPhoto() ([]byte, error)
}

// Files passes files and texts to and from other apps. A phone lends only the
// files in the app's scratch folder.
type Files interface {
	ShareText(text string) error
	ShareFile(path string) error
	// OpenFile hands a file to the program that shows and prints its kind.
	OpenFile(path string) error

	// PickFile lets the user choose a file to read, and PickNewFile one to write.
	// Unless the user cancels, they later call picked, from any goroutine.
	PickFile(picked func(Document)) error
	PickNewFile(name string, picked func(Document)) error
}

// A Document is a file that another app holds. What it opens may be a pipe, and
// is named as the user knows it. Opening may wait for a download.
type Document interface {
	Open() (*os.File, error)
	Create() (*os.File, error)
}

// ErrAbsent is the failure of what this kind of device cannot do.
var ErrAbsent = errors.ErrUnsupported
