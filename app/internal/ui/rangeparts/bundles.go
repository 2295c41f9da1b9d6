package rangeparts

import (
	"context"
	"os"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/device"
	"herds/app/internal/files"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// BundleName suggests a file name with today's date in the range's time zone.
func BundleName(d *desk.Desk) string {
	return "herds-" + d.Range.Now().In(d.Survey().Calendar.Zone).Format(time.DateOnly) + patrol.BundleEnding
}

// SendBundleButton writes a bundle and opens the share sheet, so it is for phones only.
func SendBundleButton(d *desk.Desk) fyne.CanvasObject {
	return parts.Button(words.T("Send a bundle"), theme.MailForwardIcon(), func() { sendBundle(d) })
}

// sendBundle goes straight to a phone's share sheet.
func sendBundle(d *desk.Desk) {
	name := BundleName(d)
	var path string
	var written service.WrittenBundle
	d.Shell.Work(words.T("Write a bundle"), func(ctx context.Context, _ shell.Progress) (err error) {
		path, err = d.Shell.Folder.ScratchFile(name)
		if err != nil {
			return err
		}
		written, err = d.Range.WriteBundle(ctx, path)
		return err
	}, func(err error) {
		if err == nil {
			d.Nav.Redraw()
			err = d.Shell.Device.ShareFile(path)
		}
		d.Shell.Complain(err)
		if err == nil && len(written.Warnings) > 0 {
			d.Shell.Tell(words.T("Send a bundle"), parts.Notices(written.Warnings)...)
		}
	})
}

// ReadBundle calls then with the failure or nil, and goes on to tell of a success.
func ReadBundle(d *desk.Desk, read func(context.Context) (patrol.Synced, error), then func(error)) {
	var synced patrol.Synced
	d.Change(words.T("Reading the bundle"), func(ctx context.Context, _ shell.Progress) (err error) {
		synced, err = read(ctx)
		return err
	}, func(err error) {
		then(err)
		if err == nil {
			tellOfBundle(d, synced)
		}
	})
}

func tellOfBundle(d *desk.Desk, synced patrol.Synced) {
	title := words.N(synced.Received, "{n} record was new", "{n} records were new")
	if !d.Shell.Device.Handheld() {
		d.Shell.Tell(title, parts.Notices(synced.Warnings)...)
		return
	}
	var result *shell.Dialog
	sendBack := parts.Primary(words.T("Send a bundle back"), theme.MailForwardIcon(), func() {
		result.Close()
		sendBundle(d)
	})
	result = d.Shell.Offer(title, parts.Column(parts.Near, append(parts.Notices(synced.Warnings), sendBack)...))
}

// ReceiveBundle reads a bundle that another app holds, and tells the user how it went.
func ReceiveBundle(d *desk.Desk, shared device.Document) {
	ReadBundle(d, func(ctx context.Context) (patrol.Synced, error) {
		copyPath, err := d.Shell.Folder.ScratchFile("received" + patrol.BundleEnding)
		if err != nil {
			return patrol.Synced{}, err
		}
		var synced patrol.Synced
		err = shell.UseDocument(ctx, shared.Open, func(file *os.File) (err error) {
			synced, err = d.Range.ReceiveBundle(ctx, file, copyPath)
			return files.WithFileName(file.Name(), err)
		})
		return synced, err
	}, d.Shell.Complain)
}
