package device

import (
	"net/url"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"fyne.io/fyne/v2"

	"herds/app/internal/device/offscreen"
)

// A Laptop has no GPS, camera or share sheet that the app can use, and syncs
// only while the app is open.
type Laptop struct{}

// Handheld implements [Device].
func (Laptop) Handheld() bool { return false }

// Describe implements [Device].
func (Laptop) Describe() string { return runtime.GOOS }

// Events implements [Device].
func (Laptop) Events() <-chan Event { return nil }

// StartGPS implements [GPS].
func (Laptop) StartGPS() error { return ErrAbsent }

// StopGPS implements [GPS].
func (Laptop) StopGPS() error { return nil }

// Fix implements [GPS].
func (Laptop) Fix() (Fix, error) { return Fix{}, ErrAbsent }

// KeepScreenOn implements [GPS].
func (Laptop) KeepScreenOn(bool) error { return nil }

// OpenCamera implements [Camera].
func (Laptop) OpenCamera() error { return ErrAbsent }

// TakenPhoto implements [Camera].
func (Laptop) TakenPhoto() ([]byte, error) { return nil, nil }

// ShareText implements [Files].
func (Laptop) ShareText(string) error { return ErrAbsent }

// ShareFile implements [Files].
func (Laptop) ShareFile(string) error { return ErrAbsent }

// OpenFile implements [Files].
func (Laptop) OpenFile(path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	path = "/" + strings.TrimPrefix(filepath.ToSlash(path), "/") // on Windows it starts with a drive's letter
	return fyne.CurrentApp().OpenURL(&url.URL{Scheme: "file", Path: path})
}

// PickFile implements [Files].
func (Laptop) PickFile(func(Document)) error { return ErrAbsent }

// PickNewFile implements [Files].
func (Laptop) PickNewFile(string, func(Document)) error { return ErrAbsent }

// Notify implements [offscreen.Device].
func (Laptop) Notify(_, title, text string) error {
	fyne.CurrentApp().SendNotification(fyne.NewNotification(title, text))
	return nil
}

// PlanSync implements [offscreen.Device].
func (Laptop) PlanSync(offscreen.SyncPlan) error { return nil }

// RouteSocket implements [offscreen.Device].
func (Laptop) RouteSocket(string, string, syscall.RawConn) error { return nil }
