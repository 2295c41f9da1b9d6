package field

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/diagnosis"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/words"
)

// More shows how sync stands, and leads to all that a laptop has.
func More(d *desk.Desk) desk.Screen {
	return desk.NewCardScreen(nil, func(survey *advice.Survey) []fyne.CanvasObject {
		entry := func(name string, icon fyne.Resource, onTap func()) fyne.CanvasObject {
			return parts.Tappable(parts.Sized(0, theme.Size(look.Target),
				parts.Beside(parts.Icon(icon, 22), parts.Middle(parts.Strong(name)), parts.Icon(theme.NavigateNextIcon(), 20))), onTap)
		}
		entries := parts.Column(0, entry(words.T("Training"), theme.MediaPlayIcon(), d.Nav.OpenTraining))
		for _, page := range desk.OfficePages() {
			if d.HasTab(page) {
				continue
			}
			sign := page.Sign()
			entries.Add(entry(sign.Name, sign.Icon, func() { d.Nav.GoTo(page) }))
		}
		entries.Add(entry(words.T("Ranges on this device"), theme.ListIcon(), d.Nav.ShowRanges))
		entries.Add(entry(words.T("Report a fault"), theme.WarningIcon(), func() { rangeparts.ReportFault(d) }))
		view := d.View()
		state := rangeparts.DemoCard(d)
		if !view.IsDemo() {
			heading, _ := rangeparts.SyncSummary(survey, view.Sync)
			state = parts.Card(parts.Strong(heading), parts.If(view.LastSync.Failure != nil, parts.Caption(words.Explanation(view.LastSync.Failure))),
				parts.If(view.Sync.Server != "", parts.Primary(words.T("Sync now"), theme.ViewRefreshIcon(), d.SyncNow)),
				parts.If(view.IsShutOut(), rangeparts.RejoinButton(d)),
				parts.If(d.Shell.Device.Handheld() && (view.Sync.Server == "" || view.LastSync.Failure != nil), rangeparts.SendBundleButton(d)))
		}
		language := parts.Card(parts.Strong(words.T("Language")), d.Shell.LanguageSwitches())
		return []fyne.CanvasObject{state, crashNotice(d), parts.Card(entries), language}
	})
}

// crashNotice is nil unless there has been a crash in the last week.
func crashNotice(d *desk.Desk) fyne.CanvasObject {
	const week = 7 * 24 * time.Hour
	crashes := diagnosis.Crashes(d.Shell.Folder)
	if len(crashes) == 0 || calendar.Elapsed(crashes[0].At, d.Shell.Clock()) > week {
		return nil
	}
	when := words.Time(crashes[0].At.In(d.Survey().Calendar.Zone))
	return parts.Notice(words.T("HERDS stopped by a fault on {time}. What was saved is safe.", when),
		parts.Button(words.T("Report a fault"), theme.MailForwardIcon(), func() { rangeparts.ReportFault(d) }))
}
