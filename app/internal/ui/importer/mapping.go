package importer

import (
	"slices"

	"fyne.io/fyne/v2"

	"herds/app/internal/formats/register"
	"herds/app/internal/ledger"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/words"
)

// These are the tabs of the import screen in which the officer corrects its guesses.

// mostChoices keeps a survey form of thousands of columns from stalling the window.
const mostChoices = 150

// overrule lays one choice over the mapping.
func (s *importScreen) overrule(choice register.Mapping) {
	choice.Sheets = s.trial.Mapping.Sheets
	s.remap(choice.Over(s.trial.Mapping))
}

// choiceFor puts a list beside the file's own words or, on a phone, under them.
func (s *importScreen) choiceFor(text, detail string, options []string, chosen int, onChange func(int)) fyne.CanvasObject {
	about := parts.Column(0, parts.Strong(words.Shorten(text, 60)), parts.If(detail != "", parts.Caption(detail)))
	choice := parts.Choice(options, chosen, onChange)
	choice.PlaceHolder = words.T("not known")
	if s.shell.Phone {
		return parts.Column(parts.Tight, about, choice)
	}
	return parts.Columns(parts.Middle(about), parts.Middle(choice))
}

func (s *importScreen) columnCards() []fyne.CanvasObject {
	roles := register.Roles()
	names := make([]string, len(roles))
	for i, role := range roles {
		names[i] = role.Name()
	}
	rows := []fyne.CanvasObject{parts.Muted(words.T("Check what each column is taken for. Your choices are remembered for the next file like this one."))}
	for i, column := range s.trial.Columns {
		if i < mostChoices || column.Role != register.Unused {
			rows = append(rows, s.choiceFor(column.Title, words.Shorten(column.Sample, 40), names, slices.Index(roles, column.Role), func(chosen int) {
				s.overrule(register.Mapping{Columns: map[string]register.Role{column.Title: roles[chosen]}})
			}))
		}
	}
	return []fyne.CanvasObject{parts.Card(rows...)}
}

func (s *importScreen) optionCards() []fyne.CanvasObject {
	return []fyne.CanvasObject{s.kindsCard(), s.datesAndUnitsCard(), s.sheetsCard()}
}

func (s *importScreen) kindsCard() fyne.CanvasObject {
	var kinds []string
	for _, kind := range ledger.Kinds() {
		kinds = append(kinds, string(kind))
	}
	kinds = append(kinds, register.Skip)
	names := append(rangeparts.KindNames(), words.T("Leave out"))
	rows := []fyne.CanvasObject{parts.Heading(words.T("What each kind means"))}
	for _, wording := range s.trial.Wordings[:min(len(s.trial.Wordings), mostChoices)] {
		rows = append(rows, s.choiceFor(wording.Text, words.N(wording.Rows, "{n} row", "{n} rows"), names, slices.Index(kinds, wording.Kind), func(chosen int) {
			s.overrule(register.Mapping{Kinds: map[string]string{wording.Text: kinds[chosen]}})
		}))
	}
	return parts.If(len(s.trial.Wordings) > 0, parts.Card(rows...))
}

func (s *importScreen) datesAndUnitsCard() fyne.CanvasObject {
	changed := s.trial.Mapping
	orders := register.DateOrders()
	dateOrders := []string{words.T("Automatic"), words.T("Day first"), words.T("Month first"), words.T("Year first")}
	dateOrder := parts.Choice(dateOrders, slices.Index(orders, changed.Dates), func(chosen int) {
		changed.Dates = orders[chosen]
		s.remap(changed)
	})
	_, units := rangeparts.CropsOf(s.trial.Book).Labels()
	return parts.Card(
		parts.Labelled(words.T("Order of dates"), dateOrder),
		parts.Labelled(words.T("Unit, where a quantity has none"), rangeparts.Suggesting(&changed.Unit, units, nil)),
		parts.Labelled(words.T("UTM zone, where a position has none"), parts.Bound(&changed.Zone, "43N", nil)),
		parts.Trailing(parts.Button(words.T("Apply the unit and zone"), nil, func() { s.remap(changed) })))
}

func (s *importScreen) sheetsCard() fyne.CanvasObject {
	all := s.file.Sheets()
	rows := []fyne.CanvasObject{parts.Heading(words.T("Sheets to read"))}
	for _, name := range all[:min(len(all), mostChoices)] {
		rows = append(rows, parts.Tick(name, slices.Contains(s.trial.Sheets, name), func(ticked bool) {
			changed := s.trial.Mapping
			changed.Sheets = slices.DeleteFunc(slices.Clone(s.trial.Sheets), func(read string) bool { return read == name })
			if ticked {
				changed.Sheets = append(changed.Sheets, name)
			}
			s.remap(changed)
		}))
	}
	return parts.If(len(all) > 1, parts.Card(rows...))
}
