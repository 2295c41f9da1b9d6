package ui

import (
	"context"
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/diagnosis"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// centred is one column, for the screens that come before a range is open.
func centred(width float32, objects ...fyne.CanvasObject) fyne.CanvasObject {
	return container.NewVScroll(parts.Inset(parts.Apart, parts.Page(width, parts.Middle(parts.Column(parts.Apart, objects...)))))
}

// showWelcome offers the ways in. why is the reason that no range is open.
func (a *App) showWelcome(why error) {
	way := func(heading, text string, button fyne.CanvasObject) fyne.CanvasObject {
		return parts.Surface(false, parts.Inset(parts.Apart, parts.Above(button, parts.Column(parts.Near, parts.Heading(heading), parts.Muted(text)))))
	}
	first := way(words.T("Your own range"), words.T("You need the forest's edge as a file from your GIS cell, or you can draw it."),
		parts.Primary(words.T("Set up a range"), theme.HomeIcon(), a.showSetup))
	failed := !errors.Is(why, patrol.ErrNoRange)
	if failed {
		first = way(words.T("Your own range"), words.T("It could not be opened. Nothing in it has been changed."), parts.Primary(words.T("Try again"), theme.ViewRefreshIcon(), a.start))
	}
	join := parts.If(!failed, way(words.T("A range that is set up"), words.T("With an invitation from its officer, or with its recovery code."),
		parts.Button(words.T("Join a range"), theme.LoginIcon(), a.askForCode)))
	a.window.SetTitle("HERDS")
	a.present(centred(760,
		a.languageSwitches(),
		parts.Beside(parts.If(!a.phone, logo(84)), parts.Middle(parts.Column(parts.Tight, parts.Title(words.T("Welcome to HERDS")),
			parts.Muted(words.T("It learns from your reports where to post guard teams against crop-raiding elephants, and issues a roster every ten days. It needs no network.")))), nil),
		parts.If(failed && !errors.Is(why, context.Canceled), parts.Alarm(explanation(why),
			parts.Button(words.T("Report a fault"), nil, func() { a.offerDiagnosis(diagnosis.Facts{Failure: why}) }))),
		parts.Tiles(300,
			parts.If(a.phone, join), // it is what a guard has come for
			way(words.T("Look round first"), words.T("See an invented range with a year of reports, or post teams against simulated elephants."),
				parts.Even(parts.Button(words.T("Try the demo"), nil, a.openDemo), parts.Button(words.T("Training"), nil, a.openTraining))),
			first,
			parts.If(!a.phone, join),
			way(words.T("From a backup"), words.T("Bring a range back, or over from another device."),
				parts.Button(words.T("Restore a backup"), theme.HistoryIcon(), a.askForBackup)),
		)), func() { a.showWelcome(why) }, nil)
}
