package ui

import (
	"context"
	"errors"
	"os"

	"herds/app/internal/device"
	"herds/app/internal/files"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/desk"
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
	case use == shell.ForJoining || use == shell.ForAdding:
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

func (a *App) openShared(shared device.Document) { a.takeIn(shared.Open, a.shell.Complain) }

// An arrival is what came of a file that was handed to the app.
type arrival struct {
	// code is empty unless the file was a message with an invitation.
	code string
	// into is the range that took the file as its bundle.
	into   *service.Range
	synced patrol.Synced
}

var errNoRangeForBundle = errors.New("no range can take the bundle")

// takeIn reads a bundle into whichever range it is for, or offers to join by an invitation. It
// calls then with the failure or nil, and goes on to tell of a success.
func (a *App) takeIn(open func() (*os.File, error), then func(error)) {
	var onScreen *service.Range
	if a.frame != nil && !a.frame.desk.View().IsDemo() {
		onScreen = a.frame.desk.Range
	}
	var got arrival
	a.shell.Work(words.T("Reading the bundle"), func(ctx context.Context, _ shell.Progress) error {
		return shell.UseDocument(ctx, open, func(file *os.File) (err error) {
			got, err = a.readIncoming(ctx, service.NewIncoming(file), onScreen)
			if errors.Is(err, errNoRangeForBundle) {
				return err
			}
			return files.WithFileName(file.Name(), err)
		})
	}, func(err error) {
		if errors.Is(err, errNoRangeForBundle) {
			why := parts.Text(words.T("A bundle can be read only into its own range. Join or open the range first, and then tap the bundle again."))
			a.shell.Tell(words.T("Read a bundle"), why)
			return
		}
		then(err)
		if err == nil {
			a.tellOfArrival(got)
		}
	})
}

// readIncoming leaves it to the range on the screen, which may be nil, to say what is wrong with a file that is no range's.
func (a *App) readIncoming(ctx context.Context, in service.Incoming, onScreen *service.Range) (got arrival, err error) {
	held, isHeld := a.service.Ranges.OfBundle(ctx, in)
	switch {
	case isHeld && held.Fault != nil:
		return got, words.Error("the bundle is for {range}, which cannot be opened: {why}", held.Label, held.Fault.Error())
	case isHeld:
		got.into = held.Range
	case in.Code() != "":
		return arrival{code: in.Code()}, nil
	case onScreen == nil:
		return got, errNoRangeForBundle
	default:
		got.into = onScreen
	}
	scratch, err := a.shell.Folder.ScratchFile("received" + patrol.BundleEnding)
	if err != nil {
		return got, err
	}
	got.synced, err = got.into.ReceiveBundle(ctx, in, scratch)
	if err != nil {
		return got, err
	}
	tooLateToCancel := a.shell.Context()
	if got.into.View().Survey == nil {
		return got, got.into.Load(tooLateToCancel)
	}
	return got, got.into.Reload(tooLateToCancel)
}

// tellOfArrival leaves the demo for a bundle's range, but never one of the user's own, in which a report may be under way.
func (a *App) tellOfArrival(got arrival) {
	f := a.frame
	switch {
	case got.code != "":
		a.welcome.AskForCode(got.code)
	case f == nil:
		a.shell.Tell(rangeparts.BundleTitle(got.synced), parts.Notices(got.synced.Warnings)...)
	case f.desk.View().IsDemo():
		a.openRangeThen(got.into.Folder(), func() { a.tellOfArrival(got) })
	default:
		f.Redraw()
		rangeparts.TellOfBundle(desk.New(a.shell, got.into, a.service.Ranges, f), got.synced)
	}
}
