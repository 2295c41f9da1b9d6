package patrol

import (
	"errors"
	"fmt"
	"os"
	"testing"

	"herds/storage"
)

func TestTheReserveIsGivenUpOnlyForAFullDisk(t *testing.T) {
	r := &Range{folder: t.TempDir()}
	r.keepReserve()
	failure := fmt.Errorf("saving: %w", storage.ErrDiskFull)
	save := func() error {
		if info, err := os.Stat(r.reservePath()); err == nil && info.Size() == reserveBytes {
			return failure
		}
		return nil
	}
	if used, err := r.withReserve(func() error { return ErrNoRoster }); used || !errors.Is(err, ErrNoRoster) {
		t.Errorf("another failure gave %v, %v", used, err)
	}
	if used, err := r.withReserve(save); !used || err != nil {
		t.Errorf("a full disk gave %v, %v", used, err)
	}
	if used, err := r.withReserve(func() error { return failure }); used || !errors.Is(err, storage.ErrDiskFull) {
		t.Errorf("with no reserve left, it gave %v, %v", used, err)
	}
}
