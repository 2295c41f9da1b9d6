package today

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/daily"
	"herds/app/internal/naming"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func allClearSection(day daily.Today) fyne.CanvasObject {
	heading := words.T("Beats all clear")
	if len(day.AllClears) == 0 {
		return section(heading, parts.Muted(words.T("None yet today. A guard taps “All clear” on the phone.")))
	}
	var rows []fyne.CanvasObject
	for _, said := range day.AllClears {
		rows = append(rows, allClearRow(said))
	}
	return section(heading, card(rows...))
}

func allClearRow(said daily.AllClear) fyne.CanvasObject {
	text := parts.Column(0, parts.Strong(words.Dotted(said.Beat(), said.At.Format("15:04"))))
	if said.Segment != nil {
		text.Add(parts.Muted(naming.Segment(said.Segment)))
	}
	var sign fyne.Resource = theme.NewPrimaryThemedResource(theme.ConfirmIcon())
	if later := said.OutdatedBy; later != nil {
		sign = theme.NewWarningThemedResource(theme.WarningIcon())
		text.Add(parts.Text(words.T("No longer: elephants were reported there at {time}.", later.Time.Format("15:04"))))
	}
	return parts.Beside(parts.Icon(sign, signSize), parts.Middle(text), nil)
}

// quietSection is nil while there is no roster, and so no team to hear from.
func quietSection(d *desk.Desk, day daily.Today) fyne.CanvasObject {
	heading := words.T("Teams not heard from")
	survey := d.Survey()
	if survey.Roster == nil {
		return nil
	}
	if len(day.Quiet) == 0 {
		return section(heading, parts.Muted(words.T("Every team on duty has been heard from in the last 24 hours.")))
	}
	var rows []fyne.CanvasObject
	for _, quiet := range day.Quiet {
		text := parts.Column(0, parts.Strong(naming.Team(survey.Book, quiet.Team)),
			parts.If(!quiet.Heard.IsZero(), parts.Caption(words.T("Last heard from: {time}", words.Time(quiet.Heard)))))
		rows = append(rows, parts.Beside(parts.Badge(words.ID(quiet.Team), look.Muted), parts.Middle(text), nil))
	}
	return section(heading, card(rows...), parts.Caption(words.T("No word has come for 24 hours. They may be on post, with no signal or no phone.")))
}
