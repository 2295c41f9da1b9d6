package ui

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/device"
	"herds/app/internal/device/offscreen"
	"herds/app/internal/patrol/patroltest"
)

// A handset stands in for Android. The real build is tested in app/android.
type handset struct {
	device.Laptop
	fix      device.Fix
	noFix    error
	noStart  error
	gpsOn    bool
	screenOn bool
	plan     offscreen.SyncPlan
	notified []string
	snapshot []byte
	taken    []byte
	shared   []string
}

func (*handset) Handheld() bool { return true }

func (h *handset) StartGPS() error {
	if h.noFix == device.ErrRefused { //nolint:errorlint // the test set this very value
		return h.noFix
	}
	h.gpsOn = h.noStart == nil
	return h.noStart
}

func (h *handset) KeepScreenOn(on bool) error {
	h.screenOn = on
	return nil
}

func (h *handset) PlanSync(plan offscreen.SyncPlan) error {
	h.plan = plan
	return nil
}

func (h *handset) Notify(_, _, text string) error {
	h.notified = append(h.notified, text)
	return nil
}

func (*handset) PickFile(func(device.Document)) error { return nil }

func (h *handset) StopGPS() error {
	h.gpsOn = false
	return nil
}

func (h *handset) Fix() (device.Fix, error) { return h.fix, h.noFix }

func (h *handset) OpenCamera() error {
	h.taken = h.snapshot
	return nil
}

func (h *handset) ShareText(text string) error {
	h.shared = append(h.shared, text)
	return nil
}

func (h *handset) OpenFile(path string) error { return h.ShareFile(path) }

func (h *handset) TakenPhoto() (content []byte, err error) {
	content, h.taken = h.taken, nil
	return content, nil
}

func (h *handset) ShareFile(path string) error {
	content, err := os.ReadFile(path)
	h.shared = append(h.shared, string(content))
	return err
}

func pngOf(t testing.TB, picture image.Image) []byte {
	var out bytes.Buffer
	if err := png.Encode(&out, picture); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// handsetAt has a good fix, and a camera that sees grey.
func handsetAt(t testing.TB, lat, lon float64) *handset {
	return &handset{
		fix:      device.Fix{At: orb.Point{lon, lat}, Accuracy: 8, Age: time.Second},
		snapshot: pngOf(t, image.NewGray(image.Rect(0, 0, 40, 30))),
	}
}

func launchPhone(t testing.TB, r *patroltest.Range, h *handset) user {
	return launchWith(t, h, Options{Folder: r.DeviceFolder(), Clock: r.Clock})
}
