package patrol

import (
	"context"
	"crypto/rand"
	"errors"
	"os"

	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
)

// The reserve is a file that only takes up room, to be given up when the disk is
// full. It goes a piece at a time, since other programs soon take what is freed.
const (
	reserveBytes = 4 << 20
	reservePiece = 256 << 10
)

func reserveIn(folder folders.Range) string { return folder.Join("reserve") }

func writeNoise(path string, size int) error {
	noise := make([]byte, size) // zeros might be compressed to nothing
	_, _ = rand.Read(noise)     // it never fails
	return os.WriteFile(path, noise, 0o600)
}

// KeepReserve refills the reserve, but only if that leaves as much room again free on the disk.
func (r *Range) KeepReserve() {
	path := reserveIn(r.folder)
	if info, err := os.Stat(path); err == nil && info.Size() == reserveBytes {
		return
	}
	fresh := path + ".new"
	err := writeNoise(fresh, 2*reserveBytes)
	if err == nil {
		err = os.Truncate(fresh, reserveBytes)
	}
	if err == nil {
		err = os.Rename(fresh, path)
	}
	if err != nil {
		_ = os.Remove(fresh) // there is no room; the next call tries again
	}
}

// freePiece shrinks the reserve by one piece, unless it is down to keep bytes.
// It reports whether it freed any room.
func freePiece(folder folders.Range, keep int64) bool {
	info, err := os.Stat(reserveIn(folder))
	if err != nil || info.Size() <= keep {
		return false
	}
	err = os.Truncate(reserveIn(folder), max(info.Size()-reservePiece, 0))
	return err == nil
}

// updateInField is [core.update] for a guard's small changes, which a full phone must not stop.
func (r *core) updateInField(ctx context.Context, write func(ledger.Writer, *ledger.Book) error) (warnings []string, err error) {
	short, err := r.withReserve(keepNone, func() error { return r.update(ctx, write) })
	if short {
		warnings = r.StorageWarnings()
	}
	return warnings, err
}

// StorageWarnings says if the disk is so full that the reserve has been drawn on. It is
// for showing after a change whose own method returns no warnings.
func (r *core) StorageWarnings() []string {
	if !isReserveShort(r.folder) {
		return nil
	}
	return []string{words.T("this device's storage is nearly full: free some space soon")}
}

func isReserveShort(folder folders.Range) bool {
	info, err := os.Stat(reserveIn(folder))
	return err == nil && info.Size() < reserveBytes
}

// These are the bytes of the reserve that a save must leave.
const (
	keepNone = 0
	// keepHalf is for a draft, which is saved at every key and must leave room for the report itself.
	keepHalf = reserveBytes / 2
)

// withReserve calls save. While the disk is full, it frees a piece of the reserve and
// tries again, until only keep bytes are left. It reports whether the reserve is short.
// While it is, the database's log is kept empty, since a report takes many times its
// own room there.
func (r *core) withReserve(keep int64, save func() error) (short bool, err error) {
	err = save()
	for errors.Is(err, storage.ErrDiskFull) && freePiece(r.folder, keep) {
		err = save()
	}
	short = isReserveShort(r.folder)
	if short && err == nil {
		_ = r.store.Scrub(context.Background()) // if it fails, the reserve only goes faster
	}
	return short, err
}

// MakeRoom gives up a piece of a range's reserve if the disk is too full for
// [Open], which must make the database's log.
func MakeRoom(folder folders.Range) {
	if _, err := os.Stat(reserveIn(folder)); err != nil {
		return
	}
	probe := reserveIn(folder) + ".probe"
	err := writeNoise(probe, reservePiece/2)
	_ = os.Remove(probe)
	if err != nil {
		freePiece(folder, keepNone)
	}
}
