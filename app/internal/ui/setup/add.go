package setup

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// OfferToAdd offers the ways to get one more range.
func (w *Welcome) OfferToAdd() {
	var dialog *shell.Dialog
	way := func(label string, icon fyne.Resource, hint string, begin func()) fyne.CanvasObject {
		return parts.Column(parts.Tight, parts.Button(label, icon, func() {
			dialog.Close()
			begin()
		}), parts.Caption(hint))
	}
	dialog = w.shell.Offer(words.T("Add a range"), parts.Column(parts.Apart,
		way(words.T("Join a range"), theme.LoginIcon(), words.T("With an invitation from its officer, or with its recovery code."), func() { w.AskForCode("") }),
		way(words.T("Set up a range"), theme.HomeIcon(), words.T("You need the forest's edge as a file from your GIS cell, or you can draw it."), w.showSetup),
		way(words.T("Restore a backup"), theme.HistoryIcon(), words.T("Bring a range back, or over from another device."), func() { w.askForBackup("", w.exits.AddFromBackup) }),
	))
}
