package shell

import (
	"cmp"
	"context"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"

	"herds/app/internal/device"
	"herds/app/internal/files"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// onWindow makes a function that a phone's picker may call from its own thread.
func (f Files) onWindow(picked func(device.Document)) func(device.Document) {
	return func(document device.Document) {
		fyne.Do(func() { f.shell.WhenIdle(func() { picked(document) }) })
	}
}

// PickDocument calls picked with a file from the phone's picker, unless the user cancels.
func (f Files) PickDocument(picked func(device.Document)) {
	f.shell.Complain(f.shell.Device.PickFile(f.onWindow(picked)))
}

// UseDocument opens another app's file for use, and returns as soon as the user
// cancels, even if that app has stalled. By then use has ended, or will never begin.
func UseDocument(ctx context.Context, open func() (*os.File, error), use func(*os.File) error) error {
	type opening struct {
		file *os.File
		err  error
	}
	opened := make(chan opening)
	go func() {
		file, err := open()
		select {
		case opened <- opening{file, err}:
		case <-ctx.Done():
			_ = file.Close() // a nil file only gives an error
		}
	}()
	select {
	case <-ctx.Done():
		return ctx.Err()
	case o := <-opened:
		if o.err != nil {
			return o.err
		}
		defer func() { _ = o.file.Close() }() // a use that writes closes it too, and sees the error
		defer context.AfterFunc(ctx, func() { _ = o.file.Close() })()
		if err := use(o.file); err != nil {
			return cmp.Or(ctx.Err(), err)
		}
		return nil
	}
}

// copyDocument copies a picked file into the scratch folder, where it has a path.
func (f Files) copyDocument(document device.Document, then func(path string)) {
	var path string
	f.shell.Work(words.T("Reading the file"), func(ctx context.Context, _ Progress) error {
		return UseDocument(ctx, document.Open, func(file *os.File) (err error) {
			path, err = f.shell.Folder.ScratchFile(file.Name())
			if err != nil {
				return err
			}
			return files.WithFileName(path, files.CopyInto(path, file))
		})
	}, func(err error) {
		if err != nil {
			f.shell.Complain(err)
			return
		}
		then(path)
	})
}

// saveOnPhone copies a file out of the scratch folder, to where the user chooses.
func (f Files) saveOnPhone(path string) {
	save := func(document device.Document) {
		var name string
		f.shell.Work(words.T("Saving"), func(ctx context.Context, _ Progress) error {
			return UseDocument(ctx, document.Create, func(target *os.File) error {
				name = target.Name()
				return files.WithFileName(name, files.CopyOut(target, path))
			})
		}, func(err error) {
			if err != nil {
				f.shell.Complain(err)
				return
			}
			f.shell.Tell(words.T("Saved"), parts.Text(name))
		})
	}
	f.shell.Complain(f.shell.Device.PickNewFile(filepath.Base(path), f.onWindow(save)))
}
