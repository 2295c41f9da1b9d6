package office

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/preferences"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
	"herds/assets"
)

// A settingsScreen holds what is seldom changed.
type settingsScreen struct {
	shell *shell.Shell
	desk  *desk.Desk
}

// Settings is the screen for the range's name, the language, the maps and the backups.
func Settings(d *desk.Desk) desk.Screen {
	s := &settingsScreen{shell: d.Shell, desk: d}
	return desk.NewCardScreen(d.Header(words.T("Settings"), ""), func(survey *advice.Survey) []fyne.CanvasObject {
		return []fyne.CanvasObject{s.rangeCard(survey), s.languageCard(), s.mapsCard(survey), s.backupCard(), s.deviceCard(), s.aboutCard()}
	})
}

func (s *settingsScreen) rangeCard(survey *advice.Survey) fyne.CanvasObject {
	name := survey.Settings().Name
	schedule := parts.Muted(words.N(survey.Calendar.Days, "A new roster every day at noon, {zone} time, counted from {start}.", "A new roster every {n} days at noon, {zone} time, counted from {start}.",
		survey.Calendar.Zone.String(), words.Date(survey.Calendar.Start.Time())))
	rename := parts.Button(words.T("Rename"), theme.DocumentCreateIcon(), func() {
		s.desk.Rename(words.T("Rename {name}", name), name, func(ctx context.Context, name string) error {
			return s.desk.Range.Settings.Set(ctx, patrol.Change{Name: maybe.Of(name)})
		})
	})
	ranges := parts.Button(words.T("Ranges on this device"), theme.ListIcon(), s.desk.Nav.ShowRanges)
	return parts.Card(parts.Beside(nil, parts.Column(parts.Tight, parts.Heading(name), schedule), parts.Middle(rename)),
		parts.If(!s.desk.View().IsDemo(), parts.Row(ranges)))
}

func (s *settingsScreen) backupCard() fyne.CanvasObject {
	state := words.T("HERDS takes a backup by itself each cycle.")
	if kept := patrol.KeptBackups(s.desk.Range.Folder()); len(kept) > 0 {
		state = words.T("HERDS takes a backup by itself each cycle. The last is from {time}.", words.Time(kept[0].Taken.In(s.desk.Survey().Calendar.Zone)))
	}
	return parts.Card(parts.Heading(words.T("Backups")),
		parts.Muted(state+" "+words.T("Those stay on this device, so save one to a USB stick now and then.")),
		parts.Even(
			parts.Button(words.T("Save a backup"), theme.DocumentSaveIcon(), s.backUp),
			parts.If(!s.desk.View().IsDemo(), parts.Button(words.T("Restore a backup"), theme.HistoryIcon(), s.desk.Nav.AskForBackup)),
			parts.Button(words.T("Check the data"), theme.ConfirmIcon(), s.check)),
		parts.Caption(words.T("The range is kept in {folder}", string(s.desk.Range.Folder()))))
}

func (s *settingsScreen) backUp() {
	s.desk.SaveFile(words.T("Save a backup"), words.T("One file holds the whole range. Anyone who has it can act as this device, so keep it safe."),
		s.desk.FileName(patrol.BackupEnding), func(ctx context.Context, path string) (string, error) {
			err := s.desk.Range.Backup(ctx, path)
			s.desk.Range.Refresh(ctx) // damage may have been set aside
			return patrol.BackupSummary(path), err
		})
}

func (s *settingsScreen) check() {
	var checked patrol.Checked
	s.desk.Change(words.T("Checking the data"), func(ctx context.Context, _ shell.Progress) (err error) {
		checked, err = s.desk.Range.Check(ctx)
		s.desk.Range.Refresh(ctx) // damage may have been set aside
		return err
	}, func(err error) {
		if err != nil {
			s.desk.Nav.Follow()
			s.shell.Complain(err)
			return
		}
		s.shell.Tell(words.T("All is well"), parts.Text(checked.Summary()))
	})
}

func (s *settingsScreen) deviceCard() fyne.CanvasObject {
	choices := []preferences.Colours{preferences.DayColours, preferences.NightColours, preferences.ClockColours}
	colours := parts.Switches([]string{words.T("Day"), words.T("Night"), words.T("By the clock")}, slices.Index(choices, s.shell.Colours()), func(i int) {
		s.shell.Prefer(func(p *preferences.Preferences) { p.Colours = choices[i] })
	})
	demo := parts.Button(words.T("Open the demo"), theme.MediaPlayIcon(), s.desk.Nav.OpenDemo)
	return parts.Card(parts.Heading(words.T("This device")), parts.Tiles(250,
		parts.Labelled(words.T("Colours"), colours),
		parts.If(!s.desk.View().IsDemo(), parts.Labelled(words.T("Practise without touching your range"), demo))))
}

func (s *settingsScreen) aboutCard() fyne.CanvasObject {
	return parts.Card(parts.Heading("HERDS "+s.shell.Version),
		parts.Muted(words.T("The method comes from a paper by Anjali Purathekandy and Deepak N. Subramani (ICML 2026). It has not been tested in the field, and its authors ask that it be used with the consent of the communities affected. The roster is advice to an officer.")),
		parts.Row(
			parts.Quiet(words.T("Report a fault"), nil, func() { rangeparts.ReportFault(s.desk) }),
			parts.Quiet(words.T("The fonts' licence"), nil, func() { s.shell.Tell(words.T("The fonts' licence"), parts.Caption(assets.FontLicence)) })))
}
