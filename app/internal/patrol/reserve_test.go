package patrol

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"herds/storage"
)

func piecesSpent(t *testing.T, r *Range) int64 {
	t.Helper()
	info, err := os.Stat(reserveIn(r.folder))
	if err != nil {
		t.Fatal(err)
	}
	return (reserveBytes - info.Size()) / reservePiece
}

// block makes a file impossible to write, as a full disk would.
func block(t *testing.T, path string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Join(path, "in the way"), 0o700); err != nil {
		t.Fatal(err)
	}
}

func TestTheReserveIsGivenUpOnlyAsAFullDiskNeeds(t *testing.T) {
	r := &Range{folder: t.TempDir()}
	r.keepReserve()
	needing := func(pieces int64) func() error {
		return func() error {
			if piecesSpent(t, r) < pieces {
				return fmt.Errorf("saving: %w", storage.ErrDiskFull)
			}
			return nil
		}
	}
	if used, err := r.withReserve(func() error { return ErrNoRoster }); used || !errors.Is(err, ErrNoRoster) {
		t.Errorf("another failure gave %v, %v", used, err)
	}
	if used, err := r.withReserve(needing(2)); !used || err != nil || piecesSpent(t, r) != 2 {
		t.Errorf("a full disk gave %v, %v, and took %d pieces", used, err, piecesSpent(t, r))
	}
	if _, err := r.withReserve(needing(1000)); !errors.Is(err, storage.ErrDiskFull) {
		t.Errorf("with no reserve left, it gave %v", err)
	}
	if r.keepReserve(); piecesSpent(t, r) != 0 {
		t.Error("the reserve was not made whole when there was room")
	}
}

func TestAFullDiskGetsRoomToOpenAndTheRestOfTheReserveIsKept(t *testing.T) {
	r := &Range{folder: t.TempDir()}
	r.keepReserve()
	if MakeRoom(r.folder); piecesSpent(t, r) != 0 {
		t.Error("a disk with room was given more")
	}
	block(t, reserveIn(r.folder)+".probe")
	block(t, reserveIn(r.folder)+".new")
	MakeRoom(r.folder)
	if r.keepReserve(); piecesSpent(t, r) != 1 {
		t.Errorf("%d pieces are gone", piecesSpent(t, r))
	}
}
