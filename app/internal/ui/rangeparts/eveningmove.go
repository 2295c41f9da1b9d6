package rangeparts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// MovedBadge is the number of a team that is moved for tonight, as the map shows it.
func MovedBadge(team int) fyne.CanvasObject {
	disc := &canvas.Circle{FillColor: look.Colour(look.Amber), StrokeColor: look.Colour(theme.ColorNameForeground), StrokeWidth: 2}
	number := parts.Word(words.ID(team), look.OnAmber, 14, true)
	return container.NewCenter(container.NewGridWrap(fyne.NewSquareSize(30), container.NewStack(disc, container.NewCenter(number))))
}

// ShareMove offers an evening move's short text, in the language that the team reads.
func ShareMove(d *desk.Desk, move advice.EveningMove) {
	var dialog *shell.Dialog
	text := move.ShortText(words.InUse())
	preview := parts.NewSlot()
	preview.Set(messageCard(text))
	language := languageChoice(d, words.InUse(), func(language *words.Language) {
		text = move.ShortText(language)
		preview.Set(messageCard(text))
		dialog.Fit()
	})
	send := d.Shell.ShareTextButton(func() string { return text })
	dialog = d.Shell.Offer(words.T("Tell the team"), parts.Column(parts.Near, language, preview.Container, send))
}
