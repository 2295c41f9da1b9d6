package patrol

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/typed"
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

// reserved is an empty store with a whole reserve.
func reserved(t *testing.T) *Range {
	t.Helper()
	r := rangeOf(&core{folder: folders.Range(t.TempDir())})
	err := storage.Create(t.Context(), databaseIn(r.folder), ledger.Views{}, func(*storage.Tx) error { return nil })
	if err == nil {
		r.store, err = storage.Open(t.Context(), databaseIn(r.folder), ledger.Views{})
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = r.Close() })
	r.KeepReserve()
	return r
}

// needing is a save that fails until so many pieces have been given up.
func needing(t *testing.T, r *Range, pieces int64) func() error {
	return func() error {
		if piecesSpent(t, r) < pieces {
			return fmt.Errorf("saving: %w", storage.ErrDiskFull)
		}
		return nil
	}
}

func TestTypingOnAFullDiskLeavesHalfTheReserveForReports(t *testing.T) {
	r := reserved(t)
	if _, err := r.withReserve(keepHalf, needing(t, r, 1000)); !errors.Is(err, storage.ErrDiskFull) || piecesSpent(t, r)*reservePiece != reserveBytes/2 {
		t.Errorf("it took %d pieces: %v", piecesSpent(t, r), err)
	}
}

func TestTheLogIsKeptEmptyOnlyWhileTheReserveIsShort(t *testing.T) {
	r := reserved(t)
	for _, short := range []bool{false, true} {
		err := r.Drafts.Keep(t.Context(), Draft{Form: typed.Form{Note: fmt.Sprint(short)}}, false)
		log, statErr := os.Stat(databaseIn(r.folder) + "-wal")
		if err = errors.Join(err, statErr); err != nil {
			t.Fatal(err)
		}
		if empty := log.Size() == 0; empty != short {
			t.Errorf("the reserve is short: %v, and the log has %d bytes", short, log.Size())
		}
		freePiece(r.folder, 0)
	}
}

func TestTheReserveIsGivenUpOnlyAsAFullDiskNeeds(t *testing.T) {
	r := reserved(t)
	if used, err := r.withReserve(keepNone, func() error { return ErrNoRoster }); used || !errors.Is(err, ErrNoRoster) {
		t.Errorf("another failure gave %v, %v", used, err)
	}
	if used, err := r.withReserve(keepNone, needing(t, r, 2)); !used || err != nil || piecesSpent(t, r) != 2 {
		t.Errorf("a full disk gave %v, %v, and took %d pieces", used, err, piecesSpent(t, r))
	}
	if _, err := r.withReserve(keepNone, needing(t, r, 1000)); !errors.Is(err, storage.ErrDiskFull) {
		t.Errorf("with no reserve left, it gave %v", err)
	}
	r.KeepReserve()
	if piecesSpent(t, r) != 0 {
		t.Error("the reserve was not made whole when there was room")
	}
}

func TestAFullDiskGetsRoomToOpenAndTheRestOfTheReserveIsKept(t *testing.T) {
	r := reserved(t)
	MakeRoom(r.folder)
	if piecesSpent(t, r) != 0 {
		t.Error("a disk with room was given more")
	}
	block(t, reserveIn(r.folder)+".probe")
	block(t, reserveIn(r.folder)+".new")
	MakeRoom(r.folder)
	r.KeepReserve()
	if piecesSpent(t, r) != 1 {
		t.Errorf("%d pieces are gone", piecesSpent(t, r))
	}
}
