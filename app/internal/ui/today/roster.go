package today

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/words"
)

// rosterCard says how the roster stands, and leads to it.
func rosterCard(d *desk.Desk) fyne.CanvasObject {
	survey := d.Survey()
	roster := survey.Roster
	if roster == nil {
		return rangeparts.NoRoster(d)
	}
	state := words.T("Cycle {cycle} · {state}", words.ID(roster.Cycle), rangeparts.TimeLeft(survey))
	lull := survey.Lull().Warning()
	text := parts.Column(0,
		parts.Strong(words.T("Roster for {dates}", roster.Dates())),
		parts.Muted(state),
		parts.If(lull != "", parts.Text(lull)),
		parts.If(roster.Rivals > 0, parts.Text(words.Sentence(roster.RivalWarning()))),
		parts.If(roster.Outdated(survey.Book) && survey.IsOfficer(), parts.Text(words.T("Your changes to teams, pins, segments or policy apply from the next roster."))))
	row := parts.Beside(parts.Icon(desk.RosterPage.Sign().Icon, signSize), text, parts.Icon(theme.NavigateNextIcon(), 20))
	return parts.Tappable(card(row), func() { d.Nav.GoTo(desk.RosterPage) })
}
