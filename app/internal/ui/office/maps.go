package office

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

func (s *settingsScreen) mapsCard(survey *advice.Survey) fyne.CanvasObject {
	baseMap := parts.Button(words.T("Base map"), look.FoldedMap, func() {
		rangeparts.AskForBaseMap(s.shell, s.desk.Range.BaseMap, ledger.Middles(survey.Book), s.desk.Nav.Redraw)
	})
	placeNames := parts.Button(words.T("Place names"), theme.HomeIcon(), s.askForPlaces)
	return parts.Card(parts.Heading(words.T("Maps")), rangeparts.BaseMapState(s.desk.Range.BaseMap), placesState(survey), parts.Even(
		baseMap,
		parts.If(survey.IsOfficer(), placeNames)))
}

func placesState(survey *advice.Survey) fyne.CanvasObject {
	if count := len(survey.Places()); count > 0 {
		return parts.Muted(patrol.Placed{Kept: count}.Summary())
	}
	return parts.Muted(words.T("The maps show no place names."))
}

func (s *settingsScreen) askForPlaces() {
	path := parts.Entry("", "")
	var dialog *shell.Dialog
	remove := parts.Button(words.T("Remove"), theme.DeleteIcon(), func() { s.desk.SaveThen(s.desk.Range.Places.Clear, func(err error) { dialog.Finish(err) }) })
	state := parts.Beside(nil, parts.Middle(placesState(s.desk.Survey())), parts.Middle(remove))
	content := parts.Column(parts.Near,
		parts.Text(words.T("Choose a map file of villages, or a spreadsheet with name, latitude and longitude columns. Its places replace the old ones on every device.")),
		s.shell.Files.Field(words.T("Places file"), path),
		parts.If(len(s.desk.Survey().Places()) > 0, state))
	cancel := parts.Button(words.T("Cancel"), nil, func() { dialog.Close() })
	read := parts.Primary(words.T("Read the file"), nil, func() { s.readPlaces(dialog, shell.PathIn(path)) })
	dialog = s.shell.NewDialog(words.T("Place names"), content, cancel, read)
}

func (s *settingsScreen) readPlaces(dialog *shell.Dialog, path string) {
	var warnings []string
	var placed patrol.Placed
	s.desk.Change(words.T("Reading the file"), func(ctx context.Context, _ shell.Progress) (err error) {
		placed, warnings, err = s.desk.Range.ImportPlaces(ctx, path)
		return err
	}, func(err error) {
		if dialog.Finish(err) {
			s.shell.Tell(words.T("Place names"), append([]fyne.CanvasObject{parts.Text(placed.Summary())}, parts.Notices(warnings)...)...)
		}
	})
}
