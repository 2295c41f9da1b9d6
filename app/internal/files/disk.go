// Package files reads the files that users bring, and writes those that they
// take away. Its errors are written for the user.
package files

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"herds/app/internal/words"
)

const (
	maxBytes = 200 << 20
	// maxCopied leaves room for a base map.
	maxCopied  = 1<<31 - 1
	maxRows    = 1_000_000
	maxColumns = 16_384 // as many as a spreadsheet has
)

// Open opens a user's file for reading, or says plainly why it cannot.
func Open(path string) (*os.File, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, words.Error("there is no file {path}", path)
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, words.Error("{path} is a folder, not a file", path)
	}
	return os.Open(path)
}

func readFile(path string) ([]byte, error) {
	file, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	if info, err := file.Stat(); err == nil && info.Size() > maxBytes {
		return nil, errTooLarge(maxBytes)
	}
	return readAll(file)
}

func errTooLarge(limit int) error {
	return words.Error("the file is over the limit of {limit} MB", words.Int(limit>>20))
}

// readAll also bounds a source that does not tell its size, such as a pipe.
func readAll(source io.Reader) ([]byte, error) {
	content, err := io.ReadAll(io.LimitReader(source, maxBytes+1))
	if len(content) > maxBytes {
		return nil, errTooLarge(maxBytes)
	}
	return content, err
}

// about puts a file's name in front of what is wrong with it.
func about(path string, err error) error {
	if err == nil {
		return nil
	}
	return words.Error("{file}: {why}", filepath.Base(path), err.Error())
}

// textOf decodes UTF-8, UTF-16 or Windows-1252, and ends every line with \n.
func textOf(content []byte) (string, error) {
	var from encoding.Encoding
	switch {
	case bytes.HasPrefix(content, []byte("\xfe\xff")), len(content) > 1 && content[0] == 0 && content[1] != 0:
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case bytes.HasPrefix(content, []byte("\xff\xfe")), len(content) > 1 && content[0] != 0 && content[1] == 0:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case !mostlyUTF8(content):
		from = charmap.Windows1252
	}
	if from != nil {
		var err error
		if content, err = from.NewDecoder().Bytes(content); err != nil {
			return "", err
		}
	}
	text := strings.TrimRight(strings.TrimLeft(string(content), "\uFEFF"), "\x00\x1a")
	if strings.ContainsRune(text, 0) {
		return "", words.Error("it is not a text file")
	}
	return strings.ReplaceAll(strings.ReplaceAll(strings.ReplaceAll(text, "\r\r\n", "\n"), "\r\n", "\n"), "\r", "\n"), nil
}

// isGuesswork reports whether [textOf] cannot be sure of every letter.
func isGuesswork(content []byte) bool {
	return !utf8.Valid(content) && !bytes.Contains(content, []byte{0})
}

// mostlyUTF8 keeps one stray byte from garbling a whole file of Malayalam.
func mostlyUTF8(content []byte) bool {
	if utf8.Valid(content) {
		return true
	}
	var sound, stray int
	for _, r := range string(content) {
		if r == utf8.RuneError {
			stray++
		} else if r >= utf8.RuneSelf {
			sound++
		}
	}
	return sound > stray
}

// WriteFile replaces path only once all of the new content is on the disk.
func WriteFile(path string, write func(io.Writer) error) error {
	draft, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*.tmp")
	if err == nil {
		defer func() { _ = os.Remove(draft.Name()) }() // fails harmlessly after the rename
		buffer := bufio.NewWriter(draft)
		if err = errors.Join(write(buffer), buffer.Flush(), draft.Sync(), draft.Close()); err == nil {
			err = os.Rename(draft.Name(), path)
		}
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return words.Error("{path} could not be written, and was left as it was: {why}", path, failure.Err.Error())
	}
	return err
}

// WriteBytes is [WriteFile] for content that is ready.
func WriteBytes(path string, content []byte) error {
	return WriteFile(path, func(out io.Writer) error {
		_, err := out.Write(content)
		return err
	})
}

// CopyInto makes a file of a stream, such as one that Android's picker gives.
func CopyInto(path string, source io.Reader) error {
	return WriteFile(path, func(out io.Writer) error {
		copied, err := io.Copy(out, io.LimitReader(source, maxCopied+1))
		if copied > maxCopied {
			return errTooLarge(maxCopied)
		}
		return err
	})
}
