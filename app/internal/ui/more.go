package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// newMoreScreen shows how sync stands, and leads to all that a laptop has.
func newMoreScreen(d *desk) screen {
	return newPage(func(survey *advice.Survey) []fyne.CanvasObject {
		entry := func(name string, icon fyne.Resource, onTap func()) fyne.CanvasObject {
			return parts.Tappable(parts.Sized(0, theme.Size(look.Target),
				parts.Beside(parts.Icon(icon, 22), parts.Middle(parts.Strong(name)), parts.Icon(theme.NavigateNextIcon(), 20))), onTap)
		}
		entries := parts.Column(0, entry(words.T("Training"), theme.MediaPlayIcon(), d.openTraining))
		for to, destination := range destinations()[:tonightPlace] {
			entries.Add(entry(destination.name, destination.icon, func() { d.goTo(place(to)) }))
		}
		entries.Add(entry(words.T("Report a fault"), theme.WarningIcon(), d.reportFault))
		state := d.demoCard()
		if !d.isDemo() {
			heading, _ := syncSummary(survey, d.syncState)
			state = parts.Card(parts.Strong(heading), parts.If(d.syncFailure != nil, parts.Caption(explanation(d.syncFailure))),
				parts.If(d.syncState.Server != "", parts.Primary(words.T("Sync now"), theme.ViewRefreshIcon(), d.syncNow)),
				parts.If(d.device.Handheld() && (d.syncState.Server == "" || d.syncFailure != nil), d.sendBundleButton()))
		}
		return []fyne.CanvasObject{state, d.crashNotice(), parts.Card(entries), parts.Card(parts.Strong(words.T("Language")), d.languageSwitches())}
	})
}
