package patrol

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"

	"herds/storage"
)

// The reserve is a file that only takes up room, to be given up when the disk is
// full. It goes a piece at a time, since other programs soon take what is freed.
const (
	reserveBytes = 4 << 20
	reservePiece = 256 << 10
)

func reserveIn(folder string) string { return filepath.Join(folder, "reserve") }

func writeNoise(path string, size int) error {
	noise := make([]byte, size) // zeros might be compressed to nothing
	_, _ = rand.Read(noise)     // it never fails
	return os.WriteFile(path, noise, 0o600)
}

// keepReserve makes the reserve whole, but only if as much again is then left free.
func (r *Range) keepReserve() {
	path := reserveIn(r.folder)
	if info, err := os.Stat(path); err == nil && info.Size() == reserveBytes {
		return
	}
	fresh := path + ".new"
	if writeNoise(fresh, 2*reserveBytes) != nil || os.Truncate(fresh, reserveBytes) != nil || os.Rename(fresh, path) != nil {
		_ = os.Remove(fresh) // there is no room; the next look tries again
	}
}

// freePiece reports whether there was one left to free.
func freePiece(folder string) bool {
	info, err := os.Stat(reserveIn(folder))
	return err == nil && info.Size() > 0 && os.Truncate(reserveIn(folder), max(info.Size()-reservePiece, 0)) == nil
}

// withReserve gives up as much of the reserve as a save needs.
func (r *Range) withReserve(save func() error) (used bool, err error) {
	for err = save(); errors.Is(err, storage.ErrDiskFull) && freePiece(r.folder); err = save() {
		used = true
	}
	return used, err
}

// MakeRoom gives up a piece of a range's reserve if the disk is too full for a
// small change, or for [Open], which must make the database's log.
func MakeRoom(folder string) {
	probe := reserveIn(folder) + ".probe"
	err := writeNoise(probe, reservePiece/2)
	if _ = os.Remove(probe); err != nil {
		freePiece(folder)
	}
}
