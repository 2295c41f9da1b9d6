package device

import (
	"errors"
	"io"
	"io/fs"
	"os"

	"herds/app/internal/device/java"
	"herds/app/internal/formats/photo"
)

func (*phone) OpenCamera() error {
	path, err := java.CallString("photoPath")
	if err != nil {
		return err
	}
	// Some camera apps open the file to read before they write it.
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		return err
	}
	return leaveFor("openCamera")
}

// TakenPhoto deletes the camera's file after reading it, since its metadata may hold the position.
func (*phone) TakenPhoto() ([]byte, error) {
	path, err := java.CallString("photoPath")
	if err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	content, err := io.ReadAll(io.LimitReader(file, photo.MaxBytes+1))
	_ = file.Close()    // it was only read
	_ = os.Remove(path) // the next photo replaces one that is left
	if len(content) == 0 {
		return nil, err
	}
	return content, err
}
