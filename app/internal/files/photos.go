package files

import (
	"errors"
	"io"

	"herds/app/internal/formats/photo"
)

// ReadPicture reads a picture as it is, but no more of it than could be used.
func ReadPicture(path string) ([]byte, error) {
	file, err := Open(path)
	if err != nil {
		return nil, err
	}
	content, err := io.ReadAll(io.LimitReader(file, photo.MaxBytes+1))
	return content, errors.Join(err, file.Close())
}

// ReadPhoto reads a picture, and shrinks it for a report.
func ReadPhoto(path string) ([]byte, error) {
	content, err := ReadPicture(path)
	if err != nil {
		return nil, err
	}
	jpeg, err := photo.Shrink(content)
	return jpeg, About(path, err)
}
