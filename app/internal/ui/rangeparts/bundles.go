package rangeparts

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// SendBundleButton writes a bundle and opens the share sheet, so it is for phones only.
func SendBundleButton(d *desk.Desk) fyne.CanvasObject {
	return parts.Button(words.T("Send a bundle"), theme.MailForwardIcon(), func() { sendBundle(d) })
}

// sendBundle goes straight to a phone's share sheet.
func sendBundle(d *desk.Desk) {
	name := d.FileName(patrol.BundleEnding)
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

// BundleTitle says how much a bundle has brought.
func BundleTitle(synced patrol.Synced) string {
	return words.N(synced.Received, "{n} record was new", "{n} records were new")
}

// TellOfBundle follows the reading of a bundle into a desk's range, which need not be the one on the screen.
func TellOfBundle(d *desk.Desk, synced patrol.Synced) {
	told := append([]fyne.CanvasObject{RangeLine(d)}, parts.Notices(synced.Warnings)...)
	if !d.Shell.Device.Handheld() {
		d.Shell.Tell(BundleTitle(synced), told...)
		return
	}
	var result *shell.Dialog
	sendBack := parts.Primary(words.T("Send a bundle back"), theme.MailForwardIcon(), func() {
		result.Close()
		sendBundle(d)
	})
	result = d.Shell.Offer(BundleTitle(synced), parts.Column(parts.Near, append(told, sendBack)...))
}
