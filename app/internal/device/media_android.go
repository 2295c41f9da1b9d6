package device

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"herds/app/internal/device/java"
	"herds/app/internal/photo"
	"herds/app/internal/words"
)

// Files pass to and from other apps through the MediaStore, since a FileProvider
// would be a Java class.

func resolver(e *java.Env) java.Value { return e.Call(e.Activity, java.GetContentResolver) }

func newEntry(e *java.Env, collection java.Member, name, mimeType string) (java.Value, error) {
	values := e.Call(java.Null, java.NewValues)
	e.Call(values, java.PutValue, e.String(java.DisplayName), e.String(name))
	e.Call(values, java.PutValue, e.String(java.MimeType), e.String(mimeType))
	uri := e.Call(resolver(e), java.Insert, e.Call(java.Null, collection), values)
	if uri == java.Null {
		return uri, words.Error("the phone's storage is full, or cannot be written to")
	}
	return uri, nil
}

func openEntry(e *java.Env, uri java.Value, mode string) (*os.File, error) {
	descriptor := e.Call(e.Call(resolver(e), java.OpenDescriptor, uri, e.String(mode)), java.DetachDescriptor)
	if e.Err() != nil {
		return nil, e.Err()
	}
	return os.NewFile(uintptr(descriptor.Whole()), "content"), nil //nolint:gosec // Android throws, and gives no negative descriptor
}

// OpenCamera needs no camera permission, so long as the manifest names none.
func (p *phone) OpenCamera() error {
	return onJVM(func(e *java.Env) error {
		if sdk(e) < scopedStorage && !mayUse(e, java.WriteStorage) {
			askFor(e, java.WriteStorage)
			return words.Error("allow HERDS to use the phone's storage, and try again")
		}
		uri, err := newEntry(e, java.ImagesURI, "herds-"+strconv.FormatInt(time.Now().UnixMilli(), 10)+".jpg", "image/jpeg")
		if err == nil {
			err = errors.Join(os.MkdirAll(filepath.Dir(p.pending), 0o700), os.WriteFile(p.pending, []byte(e.Text(uri)), 0o600))
		}
		if err != nil {
			return err
		}
		intent := e.Call(java.Null, java.NewIntent, e.String(java.ActionCapture))
		e.Call(intent, java.PutParcelable, e.String(java.ExtraOutput), uri)
		e.Call(intent, java.AddFlags, java.Int(java.GrantRead|java.GrantWrite))
		e.Call(e.Activity, java.StartActivityForResult, intent, requestCode)
		return nil
	})
}

// TakenPhoto deletes the original, which holds the position, from the gallery.
func (p *phone) TakenPhoto() (content []byte, err error) {
	address, err := os.ReadFile(p.pending)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err = errors.Join(err, os.Remove(p.pending)); err != nil {
		return nil, err
	}
	uri := func(e *java.Env) java.Value { return e.Call(java.Null, java.ParseURI, e.String(string(address))) }
	var file *os.File
	if onJVM(func(e *java.Env) (err error) { file, err = openEntry(e, uri(e), "r"); return err }) == nil { // it fails if the guard took no photo
		content, err = io.ReadAll(io.LimitReader(file, photo.MaxBytes+1))
		err = errors.Join(err, file.Close())
	}
	_ = onJVM(func(e *java.Env) error { // an original that is left behind must not cost the photo
		e.Call(resolver(e), java.Delete, uri(e), java.Null, java.Null)
		return nil
	})
	if len(content) == 0 {
		return nil, err
	}
	return content, err
}

func offer(e *java.Env, intent java.Value) {
	e.Call(e.Activity, java.StartActivity, e.Call(java.Null, java.CreateChooser, intent, java.Null))
}

func (*phone) ShareText(text string) error {
	return onJVM(func(e *java.Env) error {
		intent := e.Call(java.Null, java.NewIntent, e.String(java.ActionSend))
		e.Call(intent, java.SetType, e.String("text/plain"))
		e.Call(intent, java.PutString, e.String(java.ExtraText), e.String(text))
		offer(e, intent)
		return nil
	})
}

func (*phone) ShareFile(path string) error {
	return handOver(path, java.ActionSend, func(e *java.Env, intent, uri, mimeType java.Value) {
		e.Call(intent, java.SetType, mimeType)
		e.Call(intent, java.PutParcelable, e.String(java.ExtraStream), uri)
	})
}

func (*phone) OpenFile(path string) error {
	return handOver(path, java.ActionView, func(e *java.Env, intent, uri, mimeType java.Value) {
		e.Call(intent, java.SetDataAndType, uri, mimeType)
	})
}

// Android changes the ending of a name that does not go with its type, unless the type is unknown.
var mimeTypes = map[string]string{
	".pdf": "application/pdf", ".txt": "text/plain", ".kml": "application/vnd.google-earth.kml+xml",
	".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

// handOver copies a file into Downloads, which Android has had since version 10.
func handOver(path, action string, fill func(e *java.Env, intent, uri, mimeType java.Value)) error {
	return onJVM(func(e *java.Env) error {
		if sdk(e) < scopedStorage {
			return ErrAbsent
		}
		content, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		mimeType := cmp.Or(mimeTypes[filepath.Ext(path)], "application/octet-stream")
		uri, err := newEntry(e, java.DownloadsURI, filepath.Base(path), mimeType)
		if err != nil {
			return err
		}
		file, err := openEntry(e, uri, "w")
		if err != nil {
			return err
		}
		_, err = file.Write(content)
		if err = errors.Join(err, file.Close()); err != nil {
			return err
		}
		intent := e.Call(java.Null, java.NewIntent, e.String(action))
		fill(e, intent, uri, e.String(mimeType))
		e.Call(intent, java.AddFlags, java.Int(java.GrantRead))
		offer(e, intent)
		return nil
	})
}
