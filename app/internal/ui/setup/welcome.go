// Package setup holds the screens that come before a range is open: the welcome, and the
// ways to set up, join or restore one.
package setup

import (
	"cmp"
	"context"
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/diagnosis"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
	"herds/storage"
)

// Exits lead from these screens to the rest of the app.
type Exits struct {
	OpenOwnRange, OpenDemo, OpenTraining func()
	Open                                 func(folders.Range)
	ShowRanges                           func()
	// ClearScreen takes any range off the screen, and leaves it running.
	ClearScreen func()
	// Repair mends the range that the user is in, and opens it.
	Repair func()
	// Restore brings the backup at a path into the range that it is of. AddFromBackup may add that range to a device that has one.
	Restore, AddFromBackup func(path string)
}

// The Welcome is the screen that shows while no range is open.
type Welcome struct {
	shell   *shell.Shell
	service *service.Service
	exits   Exits
}

// NewWelcome makes the screen, which stays out of sight until [Welcome.Show].
func NewWelcome(sh *shell.Shell, device *service.Service, exits Exits) *Welcome {
	return &Welcome{shell: sh, service: device, exits: exits}
}

// Show offers the ways in. why is the reason that the range in a folder is not open.
func (w *Welcome) Show(folder folders.Range, why error) {
	label := w.service.Ranges.LabelAmongSeveral(folder)
	name := cmp.Or(label, words.T("Your own range"))
	way := func(heading, text string, button fyne.CanvasObject) fyne.CanvasObject {
		return parts.Surface(false, parts.Inset(parts.Apart, parts.Above(button, parts.Column(parts.Near, parts.Heading(heading), parts.Muted(text)))))
	}
	first := way(words.T("Your own range"), words.T("You need the forest's edge as a file from your GIS cell, or you can draw it."),
		parts.Primary(words.T("Set up a range"), theme.HomeIcon(), w.showSetup))
	failed := !errors.Is(why, patrol.ErrNoRange)
	if failed {
		first = way(name, words.T("It could not be opened. Nothing in it has been changed."), parts.Primary(words.T("Try again"), theme.ViewRefreshIcon(), w.exits.OpenOwnRange))
	}
	if errors.Is(why, storage.ErrDamaged) {
		first = way(name, words.T("Repairing keeps all that can still be read, and needs no backup."), parts.Primary(words.T("Repair"), theme.ViewRefreshIcon(), w.exits.Repair))
	}
	join := parts.If(!failed, way(words.T("A range that is set up"), words.T("With an invitation from its officer, or with its recovery code."),
		parts.Button(words.T("Join a range"), theme.LoginIcon(), func() { w.AskForCode("") })))
	w.shell.Window.SetTitle("HERDS")
	introduction := parts.Column(parts.Tight, parts.Title(words.T("Welcome to HERDS")),
		parts.Muted(words.T("It learns from your reports where to post guard teams against crop-raiding elephants, and issues a roster every ten days. It needs no network.")))
	reportFault := parts.Button(words.T("Report a fault"), nil, func() { rangeparts.OfferDiagnosis(w.shell, diagnosis.Facts{Failure: why}) })
	alarm := parts.If(failed && !errors.Is(why, context.Canceled), parts.Alarm(words.Explanation(why), reportFault))
	practice := parts.Even(parts.Button(words.T("Try the demo"), nil, w.exits.OpenDemo), parts.Button(words.T("Training"), nil, w.exits.OpenTraining))
	lookRound := way(words.T("Look round first"), words.T("See an invented range with a year of reports, or post teams against simulated elephants."),
		practice)
	restore := way(words.T("From a backup"), words.T("Bring a range back, or over from another device."),
		parts.Button(words.T("Restore a backup"), theme.HistoryIcon(), w.AskForBackup))
	others := parts.If(label != "" || failed || len(w.service.Ranges.Left()) > 0, way(words.T("Other ranges"), words.T("Switch to another range, add one, or bring back one that was left."),
		parts.Button(words.T("Ranges on this device"), theme.ListIcon(), w.exits.ShowRanges)))
	ways := parts.Tiles(300,
		parts.If(w.shell.Phone, join), // it is what a guard has come for
		parts.If(label == "", lookRound),
		first,
		parts.If(!w.shell.Phone, join),
		restore,
		others,
	)
	w.shell.Present(parts.Centred(760,
		w.shell.LanguageSwitches(),
		parts.Beside(parts.If(!w.shell.Phone, parts.Logo(84)), parts.Middle(introduction), nil),
		alarm,
		ways), func() { w.Show(folder, why) }, nil)
}
