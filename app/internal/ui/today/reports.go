package today

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/daily"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/words"
)

// mostCards bounds each list. The map and the Reports screen show the rest.
const mostCards = 12

func herdsOf(day daily.Today) []daily.Herd {
	reports := make([]*report.Report, len(day.Sightings))
	for i, sighting := range day.Sightings {
		reports[i] = sighting.Report
	}
	return daily.HerdsIn(reports)
}

// sightingsSection gives one card to a herd, however many people have reported it.
func sightingsSection(d *desk.Desk, day daily.Today) fyne.CanvasObject {
	heading := words.T("Fresh sightings")
	herds := herdsOf(day)
	if len(herds) == 0 {
		return section(heading, parts.Muted(words.T("None in the last 12 hours. A sighting that anyone files shows here.")))
	}
	return section(heading, firstCards(d, herds, func(herd daily.Herd) fyne.CanvasObject {
		newest := day.Sightings[slices.IndexFunc(day.Sightings, func(s daily.Sighting) bool { return s.Report == herd.Reports[0] })]
		earlier := len(herd.Reports) - 1
		return reportCard(d, newest.Report, rangeparts.SightingSign(newest), parts.Column(0,
			parts.Strong(rangeparts.SightingTitle(newest)),
			parts.Muted(newest.Where()),
			parts.If(earlier > 0, parts.Caption(words.N(earlier, "{n} earlier report from about there", "{n} earlier reports from about there")))))
	})...)
}

func lastNightSection(d *desk.Desk, day daily.Today) fyne.CanvasObject {
	heading := words.T("Last night, and since")
	if len(day.LastNight) == 0 {
		return section(heading, parts.Muted(words.T("No raid or turn-back has been reported since noon yesterday.")))
	}
	return section(heading, firstCards(d, day.LastNight, func(filed *report.Report) fyne.CanvasObject {
		summary := filed.Summary()
		return reportCard(d, filed, parts.Icon(scenes.SymbolOf(filed.Kind).Icon(), signSize), parts.Column(0,
			parts.Strong(words.Dotted(naming.Kind(filed.Kind), filed.When())),
			parts.If(summary != "", parts.Text(words.Capital(summary))),
			parts.Muted(filed.Where())))
	})...)
}

// firstCards ends a list that is too long with the way to the rest.
func firstCards[T any](d *desk.Desk, list []T, cardOf func(T) fyne.CanvasObject) (cards []fyne.CanvasObject) {
	for _, one := range list[:min(len(list), mostCards)] {
		cards = append(cards, cardOf(one))
	}
	if rest := len(list) - mostCards; rest > 0 {
		cards = append(cards, parts.Button(words.T("See the rest ({count})", words.Int(rest)), theme.DocumentIcon(), func() { d.Nav.GoTo(desk.ReportsPage) }))
	}
	return cards
}

// reportCard opens its report when tapped. While the report is fresh, it offers to warn the villages.
func reportCard(d *desk.Desk, filed *report.Report, sign, text fyne.CanvasObject) fyne.CanvasObject {
	mayWarn := rangeparts.MayWarn(d, filed) && patrol.MayFile(d.Survey().Book) == nil
	content := card(
		parts.Beside(sign, parts.Column(0, text, rangeparts.WarnedLine(d, filed)), parts.Icon(theme.NavigateNextIcon(), 20)),
		parts.If(mayWarn, rangeparts.PassOnButtons(d, filed)))
	return parts.Tappable(content, func() { d.Nav.OpenReport(filed.ID) })
}
