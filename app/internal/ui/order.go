package ui

import (
	"context"
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/device"
	"herds/app/internal/print/order"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// orderChoices let the user say whom an order is for, and in which language.
func (d *desk) orderChoices(team int, changed func(order.Order)) (*order.Order, fyne.CanvasObject) {
	o := &order.Order{Book: d.survey.Book, Roster: d.survey.Roster, Language: words.InUse(), Made: d.r.Now(), Team: team, Folder: d.r.Folder()}
	readers := []string{words.T("All teams")}
	for _, post := range o.Roster.Posts {
		readers = append(readers, words.ID(post.Team)+". "+post.TeamName())
	}
	languages, inUse := languageNames()
	changed(*o)
	return o, parts.Even(
		parts.Labelled(words.T("For"), parts.Choice(readers, team, func(i int) {
			o.Team = i
			changed(*o)
		})),
		parts.Labelled(words.T("Language"), parts.Choice(languages, inUse, func(i int) {
			language, err := words.Load(languages[i], d.Folder)
			if d.complain(err); err == nil {
				o.Language = language
				changed(*o)
			}
		})))
}

func (d *desk) shareOrder(team int) {
	preview := parts.NewSlot()
	o, choices := d.orderChoices(team, func(o order.Order) { preview.Set(parts.Card(parts.Text(strings.TrimSpace(o.Text())))) })
	send := d.shareTextButton(func() string { return o.Text() })
	file := func(ending, advice string) fyne.CanvasObject {
		return parts.Button(strings.ToUpper(ending[1:]), theme.FileIcon(), func() {
			d.saveFile(words.T("Duty order"), advice, o.FileName(ending), func(_ context.Context, path string) (string, error) {
				warnings, err := o.Write(path)
				return withWarnings(order.Summary(path), warnings), err
			})
		})
	}
	d.offer(words.T("Share the duty order"), parts.Column(parts.Near, choices, send, parts.Even(
		file(".pdf", words.T("A page with a map, to print and sign.")),
		file(".gpx", words.T("The posts, for a GPS unit.")),
		file(".kml", words.T("The posts, for Google Earth."))), preview.Container))
}

func withWarnings(result string, warnings []string) string {
	for _, warning := range warnings {
		result += " " + words.Sentence(warning)
	}
	return result
}

func (a *App) shareTextButton(text func() string) fyne.CanvasObject {
	share := func() { a.shareText(text()) }
	if a.device.Handheld() {
		return parts.Primary(words.T("Send the text"), theme.MailSendIcon(), share)
	}
	return parts.Primary(words.T("Copy the text"), theme.ContentCopyIcon(), share)
}

// shareText uses the share sheet or, with none, the clipboard.
func (a *App) shareText(text string) {
	if err := a.device.ShareText(text); !errors.Is(err, device.ErrAbsent) {
		a.complain(err)
		return
	}
	a.fyne.Clipboard().SetContent(text)
	a.tell(words.T("Copied"), parts.Text(words.T("Paste it into WhatsApp, or any message.")))
}

func (d *desk) printOrder() {
	o, choices := d.orderChoices(order.AllTeams, func(order.Order) {})
	content := parts.Column(parts.Near, choices, parts.Muted(words.T("The order opens in this device's PDF viewer. Choose Print there.")))
	d.ask(words.T("Print the duty order"), words.T("Open it"), content, func(s *sheet) {
		var path string
		var warnings []string
		d.work(words.T("Duty order"), func(context.Context, progress) (err error) {
			if path, err = d.Folder.ScratchFile(o.FileName(".pdf")); err == nil {
				warnings, err = o.Write(path)
			}
			return err
		}, func(err error) {
			if !s.finish(err) {
				return
			}
			if err := d.device.OpenFile(path); err != nil || len(warnings) > 0 {
				d.handOver(path, withWarnings(order.Summary(path), warnings))
			}
		})
	})
}
