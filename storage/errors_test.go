package storage

import (
	"errors"
	"io/fs"
	"syscall"
	"testing"
)

func TestEachSystemsOwnErrorNumbersAreKnown(t *testing.T) {
	for _, c := range []struct {
		system string
		number syscall.Errno
		want   error
	}{
		{"windows", 112, ErrDiskFull}, {"windows", 39, ErrDiskFull}, {"windows", 32, ErrInUse}, {"windows", 33, ErrInUse},
		{"linux", syscall.ENOSPC, ErrDiskFull}, {"linux", syscall.EDQUOT, ErrDiskFull}, {"linux", 112, nil}, {"linux", 32, nil},
	} {
		if got := systemCauseOf(c.system, &fs.PathError{Op: "write", Path: "a", Err: c.number}); !errors.Is(got, c.want) {
			t.Errorf("error %d of %s is taken for %v, want %v", c.number, c.system, got, c.want)
		}
	}
}
