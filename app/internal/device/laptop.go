package device

import (
	"net/url"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
)

// A Laptop has no GPS, camera or share sheet that the app can use.
type Laptop struct{}

// Handheld implements [Device].
func (Laptop) Handheld() bool { return false }

// StartGPS implements [Device].
func (Laptop) StartGPS() error { return ErrAbsent }

// StopGPS implements [Device].
func (Laptop) StopGPS() error { return nil }

// Fix implements [Device].
func (Laptop) Fix() (Fix, error) { return Fix{}, ErrAbsent }

// OpenCamera implements [Device].
func (Laptop) OpenCamera() error { return ErrAbsent }

// TakenPhoto implements [Device].
func (Laptop) TakenPhoto() ([]byte, error) { return nil, nil }

// ShareText implements [Device].
func (Laptop) ShareText(string) error { return ErrAbsent }

// ShareFile implements [Device].
func (Laptop) ShareFile(string) error { return ErrAbsent }

// OpenFile implements [Device].
func (Laptop) OpenFile(path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	return fyne.CurrentApp().OpenURL(&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")})
}
