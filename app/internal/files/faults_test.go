package files

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func actAs(t *testing.T, goos string) {
	before := system
	system = goos
	t.Cleanup(func() { system = before })
}

// The numbers are written out, as Windows' documentation has them.
func TestWindowsFaultsGetOurOwnWords(t *testing.T) {
	const full, open = "the disk is full: free some space", "open in another program, such as Excel"
	actAs(t, "windows")
	path := filepath.Join(t.TempDir(), "register.xlsx")
	if err := WriteBytes(path, []byte("old")); err != nil {
		t.Fatal(err)
	}
	for fault, want := range map[error]string{
		&fs.PathError{Op: "write", Path: path, Err: syscall.Errno(112)}:                    full,
		&fs.PathError{Op: "write", Path: path, Err: syscall.Errno(39)}:                     full,
		&fs.PathError{Op: "open", Path: path, Err: syscall.Errno(32)}:                      open,
		&fs.PathError{Op: "read", Path: path, Err: syscall.Errno(33)}:                      open,
		&os.LinkError{Op: "rename", Old: path + ".tmp", New: path, Err: syscall.Errno(32)}: open,
		&os.LinkError{Op: "rename", Old: path + ".tmp", New: path, Err: syscall.Errno(5)}:  open,
	} {
		for _, err := range []error{Explain(fault), WriteFile(path, func(io.Writer) error { return fault })} {
			if text := err.Error(); !strings.Contains(text, want) || !strings.Contains(text, "register.xlsx") || strings.Contains(text, ".tmp") {
				t.Errorf("%v is worded as %q", fault, text)
			}
		}
	}
	if content, err := Read(path); err != nil || string(content) != "old" {
		t.Errorf("the file holds %q: %v", content, err)
	}
	forbidden := &fs.PathError{Op: "open", Path: path, Err: syscall.Errno(5)}
	if err := Explain(forbidden); !errors.Is(err, forbidden) {
		t.Errorf("a file that may not be opened at all is worded as %q", err)
	}
}

func TestWindowsNumbersMeanNothingElsewhere(t *testing.T) {
	actAs(t, "linux")
	for _, number := range []syscall.Errno{32, 39, 112} {
		fault := &fs.PathError{Op: "write", Path: "a", Err: number}
		if err := Explain(fault); !errors.Is(err, fault) {
			t.Errorf("%v is worded as %q", fault, err)
		}
	}
	if err := Explain(&fs.PathError{Op: "write", Path: "a", Err: syscall.EDQUOT}); !strings.Contains(err.Error(), "the disk is full") {
		t.Errorf("a spent quota is worded as %q", err)
	}
}
