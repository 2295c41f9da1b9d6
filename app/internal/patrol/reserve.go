package patrol

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"

	"herds/storage"
)

// The reserve is a file that only takes up room. When the disk is full it is
// given up, which makes way for some dozens of reports.
const reserveBytes = 4 << 20

func (r *Range) reservePath() string { return filepath.Join(r.folder, "reserve") }

// keepReserve makes the reserve, but only if as much again is then left free.
func (r *Range) keepReserve() {
	if _, err := os.Stat(r.reservePath()); err == nil {
		return
	}
	noise := make([]byte, 2*reserveBytes) // zeros might be compressed to nothing
	_, _ = rand.Read(noise)               // it never fails
	if os.WriteFile(r.reservePath(), noise, 0o600) != nil || os.Truncate(r.reservePath(), reserveBytes) != nil {
		_ = os.Remove(r.reservePath()) // there is no room; the next look tries again
	}
}

// withReserve tries once more, without the reserve, if the disk is full.
func (r *Range) withReserve(save func() error) (used bool, err error) {
	if err = save(); errors.Is(err, storage.ErrDiskFull) && os.Remove(r.reservePath()) == nil {
		return true, save()
	}
	return false, err
}
