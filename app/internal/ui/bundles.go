package ui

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
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func (d *desk) bundleCard() fyne.CanvasObject {
	return parts.Card(parts.Heading(words.T("With no network")),
		parts.Muted(words.T("A bundle is one file with all that a device holds. Carry it by USB stick, Bluetooth or WhatsApp: only this range's devices can read it.")),
		parts.If(d.device.Handheld(), d.sendBundleButton()),
		parts.Even(parts.Button(words.T("Write a bundle"), theme.UploadIcon(), d.writeBundle), parts.Button(words.T("Read a bundle"), theme.DownloadIcon(), d.askForBundle)))
}

func (d *desk) bundleName() string {
	return "herds-" + d.r.Now().In(d.survey.Calendar.Zone).Format(time.DateOnly) + patrol.BundleEnding
}

func (d *desk) writeBundle() {
	d.saveFile(words.T("Write a bundle"), words.T("Any device of this range can read it, as often as it likes."), d.bundleName(), func(ctx context.Context, path string) (string, error) {
		records, err := service.WriteBundle(ctx, d.r, path)
		return service.BundleSummary(path, records), err
	})
}

func (d *desk) sendBundleButton() fyne.CanvasObject {
	return parts.Button(words.T("Send a bundle"), theme.MailForwardIcon(), d.sendBundle)
}

// sendBundle goes straight to a phone's share sheet.
func (d *desk) sendBundle() {
	var path string
	d.work(words.T("Write a bundle"), func(ctx context.Context, _ progress) (err error) {
		if path, err = d.Folder.ScratchFile(d.bundleName()); err == nil {
			_, err = service.WriteBundle(ctx, d.r, path)
		}
		return err
	}, func(err error) {
		if err == nil {
			d.goTo(d.place)
			err = d.device.ShareFile(path)
		}
		d.complain(err)
	})
}

func (d *desk) askForBundle() {
	if d.device.Handheld() {
		d.pickDocument(d.openSharedBundle)
		return
	}
	path := parts.Entry("", "")
	d.ask(words.T("Read a bundle"), words.T("Read it"), d.fileField(words.T("Bundle file"), path), func(s *sheet) {
		name := pathIn(path)
		d.readBundle(func(ctx context.Context) (patrol.Synced, error) { return service.ReadBundle(ctx, d.r, name) }, func(err error) { s.finish(err) })
	})
}

// readBundle calls then with the failure or nil, and goes on to tell of a success.
func (d *desk) readBundle(read func(context.Context) (patrol.Synced, error), then func(error)) {
	var synced patrol.Synced
	d.change(words.T("Reading the bundle"), func(ctx context.Context, _ progress) (err error) {
		synced, err = read(ctx)
		return err
	}, func(err error) {
		then(err)
		if err == nil {
			d.tellOfBundle(synced)
		}
	})
}

func (d *desk) tellOfBundle(synced patrol.Synced) {
	title := words.N(synced.Received, "{n} record was new", "{n} records were new")
	if !d.device.Handheld() {
		d.tell(title, notices(synced.Warnings)...)
		return
	}
	var result *sheet
	sendBack := parts.Primary(words.T("Send a bundle back"), theme.MailForwardIcon(), func() {
		result.close()
		d.sendBundle()
	})
	result = d.offer(title, parts.Column(parts.Near, append(notices(synced.Warnings), sendBack)...))
}

// openSharedBundle reads a file from another app into the user's own range, leaving the demo for it.
func (a *App) openSharedBundle(shared device.Document) {
	switch d := a.desk; {
	case d != nil && d.r.Folder() == a.Folder.OwnRange():
		d.receiveBundle(shared)
	case d != nil && patrol.IsIn(a.Folder.OwnRange()):
		a.start()
		a.whenIdle(func() { a.openSharedBundle(shared) })
	default:
		a.tell(words.T("Read a bundle"), parts.Text(words.T("A bundle can be read only into its own range. Join or open the range first, and then tap the bundle again.")))
	}
}

func (d *desk) receiveBundle(shared device.Document) {
	d.readBundle(func(ctx context.Context) (patrol.Synced, error) {
		copyPath, err := d.Folder.ScratchFile("received" + patrol.BundleEnding)
		if err != nil {
			return patrol.Synced{}, err
		}
		var synced patrol.Synced
		err = useDocument(ctx, shared.Open, func(file *os.File) (err error) {
			synced, err = service.ReceiveBundle(ctx, d.r, file, copyPath)
			return files.About(file.Name(), err)
		})
		return synced, err
	}, d.complain)
}
