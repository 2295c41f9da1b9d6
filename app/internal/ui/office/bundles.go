package office

import (
	"context"
	"os"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/device"
	"herds/app/internal/files"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

func (s *syncScreen) bundleCard() fyne.CanvasObject {
	return parts.Card(parts.Heading(words.T("With no network")),
		parts.Muted(words.T("A bundle is one file with all that a device holds. Carry it by USB stick, Bluetooth or WhatsApp: only this range's devices can read it.")),
		parts.If(s.shell.Device.Handheld(), rangeparts.SendBundleButton(s.desk)),
		parts.Even(parts.Button(words.T("Write a bundle"), theme.UploadIcon(), s.writeBundle), parts.Button(words.T("Read a bundle"), theme.DownloadIcon(), s.askForBundle)))
}

func (s *syncScreen) writeBundle() {
	write := func(ctx context.Context, path string) (string, error) {
		written, err := s.desk.Range.WriteBundle(ctx, path)
		return words.WithWarnings(service.BundleSummary(path, written.Records), written.Warnings), err
	}
	s.desk.SaveFile(words.T("Write a bundle"), words.T("Any device of this range can read it, as often as it likes."), s.desk.FileName(patrol.BundleEnding), write)
}

func (s *syncScreen) askForBundle() {
	if s.shell.Device.Handheld() {
		s.shell.Files.PickDocument(func(picked device.Document) { s.desk.Nav.ReadBundle(picked.Open, s.shell.Complain) })
		return
	}
	path := parts.Entry("", "")
	s.shell.Ask(words.T("Read a bundle"), words.T("Read it"), s.shell.Files.Field(words.T("Bundle file"), path), func(dialog *shell.Dialog) {
		name := shell.PathIn(path)
		s.desk.Nav.ReadBundle(func() (*os.File, error) { return files.Open(name) }, func(err error) { dialog.Finish(err) })
	})
}
