package ui

import (
	"context"
	"errors"

	"fyne.io/fyne/v2"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/storage/record"
)

// These functions change which of the device's ranges is on the screen, and keep the others going.

// openOwnRange shows the range that the user was last in, or offers the ways to get one.
func (a *App) openOwnRange() { a.openRange(a.chosen) }

func (a *App) openRange(folder folders.Range) { a.openRangeThen(folder, func() {}) }

func (a *App) openRangeThen(folder folders.Range, then func()) {
	a.openAfter(words.T("Opening the range"), func(context.Context) (folders.Range, error) { return folder, nil }, then)
}

// openAfter takes the range off the screen, calls prepare, and shows the range that it names. If prepare
// fails, it shows the same range as before, and says why. Otherwise it goes on to call then.
func (a *App) openAfter(title string, prepare func(context.Context) (folders.Range, error), then func()) {
	folder := a.chosen
	var failure error
	a.open(title, func(ctx context.Context) (folders.Range, *service.Range, error) {
		prepared, err := prepare(ctx)
		failure = err
		if err == nil {
			folder = prepared
		}
		return a.openHeld(folder)
	}, func() {
		if failure != nil {
			a.shell.Complain(failure)
			return
		}
		then()
	})
}

// openHeld opens a folder's range or, if that has been left, the device's first.
func (a *App) openHeld(folder folders.Range) (folders.Range, *service.Range, error) {
	ctx := a.shell.Context()
	list := a.service.Ranges.List(ctx)
	held, isHeld := a.service.Ranges.In(folder)
	switch {
	case len(list) == 0:
		held.Folder = a.shell.Folder.OwnRange()
	case !isHeld:
		held = list[0]
	}
	r, err := a.service.Open(ctx, held.Folder)
	if errors.Is(err, patrol.ErrNoRange) && held.Fault != nil {
		err = held.Fault
	}
	return held.Folder, r, err
}

// restore brings a backup into the device's one range. Among several, the backup itself says which it is for.
func (a *App) restore(path string) {
	folder := a.chosen
	if len(a.service.Ranges.Known()) != 1 {
		a.addFromBackup(path)
		return
	}
	a.restoreBy(func(ctx context.Context) (folders.Range, patrol.Restored, error) {
		restored, err := a.service.Restore(ctx, folder, path)
		return folder, restored, err
	})
}

func (a *App) addFromBackup(path string) {
	a.restoreBy(func(ctx context.Context) (folders.Range, patrol.Restored, error) {
		return a.service.Ranges.Restore(ctx, path)
	})
}

func (a *App) restoreBy(restore func(context.Context) (folders.Range, patrol.Restored, error)) {
	var restored patrol.Restored
	a.openAfter(words.T("Restoring"), func(ctx context.Context) (folder folders.Range, err error) {
		folder, restored, err = restore(ctx)
		return folder, err
	}, func() { a.shell.Tell(words.T("Restored"), parts.Text(restored.Summary())) })
}

func (a *App) leave(held service.Held) {
	stayIn := a.chosen
	a.openAfter(words.T("Leave the range"), func(ctx context.Context) (folders.Range, error) {
		_, err := a.service.Ranges.Leave(ctx, held.Folder)
		return stayIn, err
	}, func() {
		a.shell.Tell(words.T("This device has left {range}", held.Label), parts.Text(words.T("To bring it back, or to erase it, open Ranges on this device.")))
	})
}

func (a *App) bringBack(left service.Left) {
	a.openAfter(words.T("Opening the range"), func(ctx context.Context) (folders.Range, error) {
		return a.service.Ranges.BringBack(ctx, left)
	}, func() {})
}

// showRanges lists the device's ranges over whatever is on the screen.
func (a *App) showRanges() {
	var onScreen folders.Range
	if a.frame != nil {
		onScreen = a.frame.desk.Range.Folder()
	}
	a.switcher.Show(onScreen)
}

// keepAllGoing starts the ranges that are not running, such as one that a command has just
// added. It follows the showing of the first screen, which so waits for no other range.
func (a *App) keepAllGoing() {
	ctx := a.shell.Context()
	var err error
	a.shell.Background(func() {
		if a.shell.Inline { // a test moves the ranges on by hand
			err = a.catchUpOthers(ctx)
		} else {
			err = a.service.Ranges.Start(ctx, a.watch)
		}
	}, func() {
		a.follow()
		a.shell.Complain(err)
	})
}

func (a *App) catchUpOthers(ctx context.Context) (err error) {
	for _, held := range a.service.Ranges.Load(ctx) {
		isOnScreen := a.frame != nil && a.frame.desk.Range == held.Range
		if held.View != nil && !isOnScreen {
			err = errors.Join(err, held.Range.ResumeOffice(ctx))
			held.Range.IssueDue(ctx)
		}
	}
	return err
}

// watch hears, on any goroutine, that the view of any range may have changed.
func (a *App) watch() { fyne.Do(a.follow) }

func (a *App) follow() {
	if f := a.frame; f != nil {
		f.Follow()
		f.bar.follow()
	}
}

// hasUnsaved reports whether a report for a range is half typed on the Reports screen.
func (a *App) hasUnsaved(id record.Range) bool {
	if f := a.frame; f != nil && f.desk.Survey().Range == id {
		_, isBegun := f.unsavedReport()
		return isBegun
	}
	_, isKept := a.unsaved[id]
	return isKept
}
