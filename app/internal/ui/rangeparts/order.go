package rangeparts

import (
	"context"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/print/order"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// orderChoices let the user say whom an order is for, and in which language.
func orderChoices(d *desk.Desk, team int, changed func(order.Order)) (*order.Order, fyne.CanvasObject) {
	survey := d.Survey()
	o := new(d.Range.NewOrder(survey, survey.Roster))
	o.Team = team
	readers := []string{words.T("All teams")}
	for _, post := range o.Roster.Posts {
		readers = append(readers, words.ID(post.Team)+". "+post.TeamName())
	}
	languages, inUse := shell.LanguageNames()
	changed(*o)
	teamChoice := parts.Choice(readers, team, func(i int) {
		o.Team = i
		changed(*o)
	})
	languageChoice := parts.Choice(languages, inUse, func(i int) {
		language, err := d.Range.Language(languages[i])
		if err != nil {
			d.Shell.Complain(err)
			return
		}
		o.Language = language
		changed(*o)
	})
	return o, parts.Even(
		parts.Labelled(words.T("For"), teamChoice),
		parts.Labelled(words.T("Language"), languageChoice))
}

// ShareOrder offers the duty order as a text or a file, at first for a team or [order.AllTeams].
func ShareOrder(d *desk.Desk, team int) {
	preview := parts.NewSlot()
	o, choices := orderChoices(d, team, func(o order.Order) { preview.Set(parts.Card(parts.Text(strings.TrimSpace(o.Text())))) })
	send := d.Shell.ShareTextButton(func() string { return o.Text() })
	file := func(ending, note string) fyne.CanvasObject {
		return parts.Button(strings.ToUpper(ending[1:]), theme.FileIcon(), func() {
			d.SaveFile(words.T("Duty order"), note, o.FileName(ending), func(_ context.Context, path string) (string, error) {
				warnings, err := d.Range.WriteOrder(*o, path)
				return words.WithWarnings(order.Summary(path), warnings), err
			})
		})
	}
	fileButtons := parts.Even(
		file(".pdf", words.T("A page with a map, to print and sign.")),
		file(".gpx", words.T("The posts, for a GPS unit.")),
		file(".kml", words.T("The posts, for Google Earth.")))
	d.Shell.Offer(words.T("Share the duty order"), parts.Column(parts.Near, choices, send, fileButtons, preview.Container))
}

// PrintOrder opens the duty order in the device's PDF viewer or, if it cannot, hands over the file.
func PrintOrder(d *desk.Desk) {
	o, choices := orderChoices(d, order.AllTeams, func(order.Order) {})
	content := parts.Column(parts.Near, choices, parts.Muted(words.T("The order opens in this device's PDF viewer. Choose Print there.")))
	d.Shell.Ask(words.T("Print the duty order"), words.T("Open it"), content, func(dialog *shell.Dialog) {
		var path string
		var warnings []string
		d.Shell.Work(words.T("Duty order"), func(context.Context, shell.Progress) (err error) {
			path, err = d.Shell.Folder.ScratchFile(o.FileName(".pdf"))
			if err != nil {
				return err
			}
			warnings, err = d.Range.WriteOrder(*o, path)
			return err
		}, func(err error) {
			if !dialog.Finish(err) {
				return
			}
			if err := d.Shell.Device.OpenFile(path); err != nil || len(warnings) > 0 {
				d.Shell.Files.HandOver(path, words.WithWarnings(order.Summary(path), warnings))
			}
		})
	})
}
