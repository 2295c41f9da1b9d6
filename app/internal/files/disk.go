// Package files is what every reader and writer of users' files shares: the
// disk, encodings, archives, XML and their limits. Its errors are for the user.
package files

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"herds/app/internal/words"
)

const (
	maxBytes = 200 << 20
	// maxCopied leaves room for a base map.
	maxCopied = 1<<31 - 1
)

// Open opens a user's file for reading, or says plainly why it cannot.
func Open(path string) (*os.File, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, words.Error("there is no file {path}", path)
	case err != nil:
		return nil, Explain(err)
	case info.IsDir():
		return nil, words.Error("{path} is a folder, not a file", path)
	}
	file, err := os.Open(path)
	return file, Explain(err)
}

// Read reads a whole file, unless it is too large.
func Read(path string) ([]byte, error) {
	file, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	info, err := file.Stat()
	if err != nil || info.Size() > maxBytes {
		return nil, cmp.Or(err, errTooLarge(maxBytes))
	}
	return readAll(file, info.Size())
}

func errTooLarge(limit int) error {
	return words.Error("the file is over the limit of {limit} MB", words.Int(limit>>20))
}

// readAll also bounds a source that does not tell its size, such as a pipe.
func readAll(source io.Reader, size int64) ([]byte, error) {
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := content.ReadFrom(io.LimitReader(source, maxBytes+1))
	if content.Len() > maxBytes {
		return nil, errTooLarge(maxBytes)
	}
	return content.Bytes(), Explain(err)
}

// WithFileName puts a file's name in front of what is wrong with it.
func WithFileName(path string, err error) error {
	if err == nil || errors.Is(err, context.Canceled) {
		return err
	}
	return words.Error("{file}: {why}", filepath.Base(path), err.Error())
}

// WriteFile replaces path only once all of the new content is on the disk.
func WriteFile(path string, write func(io.Writer) error) error {
	replacement, err := WriteReplacement(path, func(file io.Writer) error {
		buffer := bufio.NewWriter(file)
		return errors.Join(write(buffer), buffer.Flush())
	})
	if err == nil {
		defer replacement.Discard()
		err = replacement.Commit()
	}
	if _, refused := systemFault(err); refused {
		return ErrNotWritten(path, err)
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

// CheckSize refuses at once a file that is too large to copy. A pipe passes, since it tells no size.
func CheckSize(file *os.File) error {
	if info, err := file.Stat(); err == nil && info.Size() > maxCopied {
		return errTooLarge(maxCopied)
	}
	return nil
}

// CopyInto makes a file of a stream, such as one that Android's picker gives.
func CopyInto(path string, source io.Reader) error {
	if file, isFile := source.(*os.File); isFile {
		if err := CheckSize(file); err != nil {
			return err
		}
	}
	return WriteFile(path, func(out io.Writer) error {
		copied, err := io.Copy(out, io.LimitReader(source, maxCopied+1))
		if copied > maxCopied {
			return errTooLarge(maxCopied)
		}
		return err
	})
}

// CopyOut copies a file into one that another app has opened, and closes that.
func CopyOut(target *os.File, path string) error {
	source, err := Open(path)
	if err != nil {
		return errors.Join(err, target.Close())
	}
	_, err = io.Copy(target, source)
	return whyRefused(errors.Join(err, source.Close(), target.Close()))
}
