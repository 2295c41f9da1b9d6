package photo

import (
	"errors"
	"io"

	"herds/app/internal/files"
)

// ReadOriginal reads a picture as it is, but no more of it than could be used.
func ReadOriginal(path string) ([]byte, error) {
	file, err := files.Open(path)
	if err != nil {
		return nil, err
	}
	content, err := io.ReadAll(io.LimitReader(file, MaxBytes+1))
	return content, files.Explain(errors.Join(err, file.Close()))
}

// ReadShrunk reads a picture, and shrinks it for a report.
func ReadShrunk(path string) ([]byte, error) {
	content, err := ReadOriginal(path)
	if err != nil {
		return nil, err
	}
	jpeg, err := Shrink(content)
	return jpeg, files.WithFileName(path, err)
}
