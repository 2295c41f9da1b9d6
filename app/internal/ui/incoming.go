package ui

import (
	"context"

	"herds/app/internal/device"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// What the camera or another app hands over may arrive on any screen, or just after
// Android has started the app anew. These functions take it to where it belongs.

func (a *App) useCode(use shell.PictureUse, code string) {
	switch {
	case use == shell.ForJoining && a.frame != nil && !a.frame.desk.View().IsDemo():
		a.shell.CloseDialogs()
		rangeparts.Rejoin(a.frame.desk, code, a.shell.Complain)
	case use == shell.ForJoining:
		a.shell.CloseDialogs()
		a.welcome.Join(code, a.shell.Complain)
	case a.frame != nil:
		a.shell.CloseDialogs()
		d := a.frame.desk
		d.Save(func(ctx context.Context) error { return d.Range.Server.Connect(ctx, code, true) })
	}
}

func (a *App) usePhoto(use shell.PictureUse, jpeg []byte) {
	switch {
	case a.frame == nil:
	case use == shell.ForDraft:
		a.frame.kit.AddPhoto(jpeg)
	default:
		d := a.frame.desk
		d.Save(func(ctx context.Context) error { return d.Range.Attachments.AddPhoto(ctx, string(use), jpeg) })
	}
}

// openSharedBundle reads a file from another app into the user's own range, leaving the demo for it.
func (a *App) openSharedBundle(shared device.Document) {
	own := a.shell.Folder.OwnRange()
	switch f := a.frame; {
	case f != nil && f.desk.Range.Folder() == own:
		rangeparts.ReceiveBundle(f.desk, shared)
	case f != nil && patrol.IsIn(own):
		a.openOwnRange()
		a.shell.WhenIdle(func() { a.openSharedBundle(shared) })
	default:
		why := parts.Text(words.T("A bundle can be read only into its own range. Join or open the range first, and then tap the bundle again."))
		a.shell.Tell(words.T("Read a bundle"), why)
	}
}
