package rangeparts

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/calendar"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/print/bulletin"
	"herds/app/internal/report"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// languageChoice picks the language of something that is sent, and leaves the screen's alone.
func languageChoice(d *desk.Desk, chosen *words.Language, changed func(*words.Language)) fyne.CanvasObject {
	names, _ := shell.LanguageNames()
	return parts.Labelled(words.T("Language"), parts.Choice(names, slices.Index(names, chosen.Name), func(i int) {
		language, err := d.Range.Language(names[i])
		if err != nil {
			d.Shell.Complain(err)
			return
		}
		changed(language)
	}))
}

// messageCard shows a text as it will be sent.
func messageCard(text string) fyne.CanvasObject {
	return parts.Card(parts.Text(strings.TrimSpace(text)))
}

// BulletinButton opens [ShareBulletin].
func BulletinButton(d *desk.Desk) fyne.CanvasObject {
	return parts.Button(words.T("Bulletin"), theme.DocumentIcon(), func() { ShareBulletin(d) })
}

// ShareBulletin offers the bulletin of today, or of a day in the last month, as a text or a page.
func ShareBulletin(d *desk.Desk) {
	const daysOffered = 31
	survey, now := d.Survey(), d.Range.Now()
	today := calendar.DateOf(now.In(survey.Calendar.Zone))
	b, err := bulletin.Of(survey, maybe.Of(today), words.InUse(), now)
	if err != nil {
		d.Shell.Complain(err)
		return
	}
	var dialog *shell.Dialog
	preview := parts.NewSlot()
	preview.Set(messageCard(b.Text()))
	remake := func(date calendar.Date, language *words.Language) {
		remade, err := bulletin.Of(survey, maybe.Of(date), language, now)
		if err != nil {
			d.Shell.Complain(err)
			return
		}
		b = remade
		preview.Set(messageCard(b.Text()))
		dialog.Fit()
	}
	days := []string{words.T("Today")}
	for back := calendar.Date(1); back < daysOffered; back++ {
		days = append(days, words.Day((today - back).Time()))
	}
	choices := parts.Even(
		parts.Labelled(words.T("Date"), parts.Choice(days, 0, func(back int) { remake(today-calendar.Date(back), b.Language) })),
		languageChoice(d, b.Language, func(language *words.Language) { remake(b.Day.Date, language) }))
	page := parts.Button("PDF", theme.FileIcon(), func() {
		d.SaveFile(words.T("Bulletin"), words.T("One page, to print or forward."), b.FileName(".pdf"), func(_ context.Context, path string) (string, error) {
			warnings, err := b.Write(path)
			return words.WithWarnings(bulletin.Summary(path), warnings), err
		})
	})
	send := d.Shell.ShareTextButton(func() string { return b.Text() }) //nolint:gocritic // b.Text would keep the first bulletin
	content := append(parts.Notices(patrol.ArrivingWarnings(d.View().Sync.HistoryArriving)), choices, parts.Even(send, page), preview.Container)
	dialog = d.Shell.Offer(words.T("Bulletin"), parts.Column(parts.Near, content...))
}

// ShareReportButton opens [ShareReport].
func ShareReportButton(d *desk.Desk, filed *report.Report) fyne.CanvasObject {
	return parts.Button(words.T("Share"), theme.MailForwardIcon(), func() { ShareReport(d, filed) })
}

// ShareReport offers one report as a message to other staff.
func ShareReport(d *desk.Desk, filed *report.Report) {
	shared := bulletin.SharedReport{Book: d.Survey().Book, Report: filed, Language: words.InUse()}
	var dialog *shell.Dialog
	preview := parts.NewSlot()
	preview.Set(messageCard(shared.Text()))
	show := func() {
		preview.Set(messageCard(shared.Text()))
		dialog.Fit()
	}
	language := languageChoice(d, shared.Language, func(language *words.Language) {
		shared.Language = language
		show()
	})
	position := parts.Tick(words.T("Include the position, for staff only"), false, func(ticked bool) {
		shared.WithPosition = ticked
		show()
	})
	send := d.Shell.ShareTextButton(func() string { return shared.Text() }) //nolint:gocritic // shared.Text would keep the first choices
	dialog = d.Shell.Offer(words.T("Share the report"), parts.Column(parts.Near, language, parts.If(filed.Position.Known(), position), send, preview.Container))
}
