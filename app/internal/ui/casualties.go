package ui

import (
	"context"

	"fyne.io/fyne/v2"

	"herds/app/internal/report"
	"herds/app/internal/service"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// casualtyBanner tells of one death or injury at a time, until the officer acknowledges it.
func (f *frame) casualtyBanner(string) fyne.CanvasObject {
	view := f.desk.Range.View()
	waiting := view.Casualties()
	if len(waiting) == 0 { // it was acknowledged elsewhere a moment ago
		return nil
	}
	// The text is made anew, so that the buttons act on the very report that it names.
	text := service.CasualtyNews(waiting)
	first := waiting[0]
	acknowledge := func(shown ...*report.Report) {
		f.desk.Save(func(ctx context.Context) error { return f.desk.Range.Reports.Acknowledge(ctx, shown...) })
	}
	see := parts.Button(words.T("See it"), nil, func() {
		if view.IsAside(first) {
			f.desk.Nav.GoTo(desk.SyncPage)
		} else {
			f.desk.Nav.OpenReport(first.ID)
		}
	})
	all := parts.Button(words.T("Acknowledge all"), nil, func() {
		f.shell.Confirm(words.T("Acknowledge all"), text, words.T("Acknowledge"), func() { acknowledge(waiting...) })
	})
	return parts.Alarm(text, see, parts.Button(words.T("Acknowledge"), nil, func() { acknowledge(first) }), parts.If(len(waiting) > 1, all))
}
