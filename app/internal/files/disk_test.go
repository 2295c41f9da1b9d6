package files

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestReadSaysWhyItCannot(t *testing.T) {
	folder := t.TempDir()
	large := filepath.Join(folder, "large")
	if err := errors.Join(WriteBytes(large, nil), os.Truncate(large, maxBytes+1)); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{folder: "is a folder", large: "over the limit of 200 MB", large + "r": "there is no file"} {
		if _, err := Read(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAFailedWriteLeavesTheOldFileAndNoOther(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "a")
	if err := CopyInto(path, strings.NewReader("old")); err != nil {
		t.Fatal(err)
	}
	err := WriteFile(path, func(out io.Writer) error {
		_, err := io.WriteString(out, "new")
		return errors.Join(err, io.ErrShortWrite)
	})
	content, _ := Read(path)
	if left, _ := os.ReadDir(folder); !errors.Is(err, io.ErrShortWrite) || string(content) != "old" || len(left) != 1 {
		t.Errorf("got %v, %q and %v", err, content, left)
	}
}
