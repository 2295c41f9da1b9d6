package ui

import (
	"context"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/preferences"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/assets"
)

func newSettingsScreen(d *desk) screen {
	p := newPage(func(survey *advice.Survey) []fyne.CanvasObject {
		return []fyne.CanvasObject{d.rangeCard(survey), d.languageCard(), d.mapsCard(survey), d.backupCard(), d.deviceCard(), d.aboutCard()}
	})
	p.root = parts.Under(d.header(words.T("Settings"), ""), p.root)
	return p
}

func (d *desk) rangeCard(survey *advice.Survey) fyne.CanvasObject {
	name := survey.Settings().Name
	return parts.Card(parts.Beside(nil, parts.Column(parts.Tight, parts.Heading(name),
		parts.Muted(words.N(survey.Calendar.Days, "A new roster every day at noon, {zone} time, counted from {start}.", "A new roster every {n} days at noon, {zone} time, counted from {start}.",
			survey.Calendar.Zone.String(), words.Date(survey.Calendar.Start.Time())))),
		parts.Middle(parts.Button(words.T("Rename"), theme.DocumentCreateIcon(), func() {
			d.rename(words.T("Rename {name}", name), name, func(ctx context.Context, name string) error {
				return d.r.Settings.Set(ctx, patrol.Change{Name: maybe.Of(name)})
			})
		}))))
}

func (d *desk) backupCard() fyne.CanvasObject {
	state := words.T("HERDS takes a backup by itself each cycle.")
	if kept := patrol.KeptBackups(d.r.Folder()); len(kept) > 0 {
		state = words.T("HERDS takes a backup by itself each cycle. The last is from {time}.", words.Time(kept[0].Taken.In(d.survey.Calendar.Zone)))
	}
	return parts.Card(parts.Heading(words.T("Backups")),
		parts.Muted(state+" "+words.T("Those stay on this device, so save one to a USB stick now and then.")),
		parts.Even(
			parts.Button(words.T("Save a backup"), theme.DocumentSaveIcon(), d.backUp),
			parts.If(!d.isDemo(), parts.Button(words.T("Restore a backup"), theme.HistoryIcon(), d.askForBackup)),
			parts.Button(words.T("Check the data"), theme.ConfirmIcon(), d.check)),
		parts.Caption(words.T("The range is kept in {folder}", string(d.r.Folder()))))
}

func (d *desk) backUp() {
	d.saveFile(words.T("Save a backup"), words.T("One file holds the whole range. Anyone who has it can act as this device, so keep it safe."),
		"herds-"+d.r.Now().In(d.survey.Calendar.Zone).Format(time.DateOnly)+patrol.BackupEnding, func(ctx context.Context, path string) (string, error) {
			return patrol.BackupSummary(path), d.r.Backup(ctx, path)
		})
}

func (d *desk) check() {
	var checked patrol.Checked
	d.change(words.T("Checking the data"), func(ctx context.Context, _ progress) (err error) {
		checked, err = d.r.Check(ctx)
		return err
	}, func(err error) {
		if d.complain(err); err == nil {
			d.tell(words.T("All is well"), parts.Text(checked.Summary()))
		}
	})
}

// askForBackup restores into the user's own folder, which must be closed for it.
func (a *App) askForBackup() {
	path := parts.Entry("", "")
	if kept := patrol.KeptBackups(a.Folder.OwnRange()); len(kept) > 0 {
		path.Text = kept[0].Path
	}
	content := parts.Column(parts.Near, parts.Text(words.T("Restoring takes nothing away: reports filed since the backup are kept.")), a.fileField(words.T("Backup file"), path))
	a.ask(words.T("Restore a backup"), words.T("Restore"), content, func(s *sheet) {
		s.close()
		var restored patrol.Restored
		var failure error
		name := pathIn(path)
		a.open(words.T("Restoring"), func(ctx context.Context) (*patrol.Range, error) {
			restored, failure = patrol.Restore(ctx, a.Folder.OwnRange(), name)
			return patrol.Open(a.ctx, a.Folder.OwnRange(), a.Clock)
		}, func() {
			if a.complain(failure); failure == nil {
				a.tell(words.T("Restored"), parts.Text(restored.Summary()))
			}
		})
	})
}

func (d *desk) deviceCard() fyne.CanvasObject {
	choices := []preferences.Colours{preferences.DayColours, preferences.NightColours, preferences.ClockColours}
	return parts.Card(parts.Heading(words.T("This device")), parts.Tiles(250,
		parts.Labelled(words.T("Colours"), parts.Switches([]string{words.T("Day"), words.T("Night"), words.T("By the clock")}, slices.Index(choices, d.colours()), func(i int) {
			d.prefer(func(p *preferences.Preferences) { p.Colours = choices[i] })
		})),
		parts.If(!d.isDemo(), parts.Labelled(words.T("Practise without touching your range"), parts.Button(words.T("Open the demo"), theme.MediaPlayIcon(), d.openDemo)))))
}

func (d *desk) aboutCard() fyne.CanvasObject {
	return parts.Card(parts.Heading("HERDS "+d.Version),
		parts.Muted(words.T("The method comes from a paper by Anjali Purathekandy and Deepak N. Subramani (ICML 2026). It has not been tested in the field, and its authors ask that it be used with the consent of the communities affected. The roster is advice to an officer.")),
		parts.Row(
			parts.Quiet(words.T("Report a fault"), nil, d.reportFault),
			parts.Quiet(words.T("The fonts' licence"), nil, func() { d.tell(words.T("The fonts' licence"), parts.Caption(assets.FontLicence)) })))
}
