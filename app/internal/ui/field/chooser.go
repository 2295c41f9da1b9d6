package field

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/typed"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/words"
)

func (s *quickReport) chooser() fyne.CanvasObject {
	if err := patrol.MayFile(s.desk.Survey().Book); err != nil {
		return parts.Column(0, parts.Notice(words.Explanation(err)))
	}
	buttons := parts.Column(parts.Near, s.origin.Container,
		kindButton(ledger.Sighting, words.T("Seen, and no damage"), func() { s.begin(ledger.Sighting, typed.Form{}) }),
		kindButton(ledger.Raid, words.T("Crops were damaged"), func() { s.begin(ledger.Raid, typed.Form{}) }),
		kindButton(ledger.Interception, words.T("Saves at once"), s.turnedBack))
	return parts.Above(buttons, parts.Scroll(s.recent()))
}

const (
	elephantShape = "M9 5.500C5.500 4.500 2 6.500 2 10.500V17.500c0 1.600 2.200 1.600 2.200 0v-4.300c.7.700 1.600 1 2.600 1V20h3v-4.200h6.200V20h3v-8l1.600 3.200.9-.4C20.500 8.500 19.500 5.500 15 5.500Z" +
		"M5 8.600a.7.700 0 1 0 .01 0ZM8.200 7c2.600 0 3.600 1.600 3.200 3.400-.3 1.300-1.200 2.200-2.600 2.300l-.1-.7c1-.1 1.700-.8 2-1.800.3-1.400-.5-2.500-2.500-2.500Z"
	brokenPlantShape = "M3 20h18v2H3ZM10.500 20v-8l7-5.500 1.300 1.600-6.200 4.900v7ZM10.500 15C6 15.500 3 13 2.500 9c4.500-.5 7.500 2 8 6ZM18.500 9c3.500 2 4 5.500 2.500 9-3.500-2-4-5.500-2.500-9Z"
	uTurnShape       = "M21 18.500H10a6 6 0 0 1 0-12h5V2.500l6.500 5.500-6.500 5.500v-4h-5a3 3 0 0 0 0 6h11Z"
)

// kindButton can be recognised by its picture and where it stands, as well as by its colour and name.
func kindButton(kind ledger.Kind, meaning string, onTap func()) fyne.CanvasObject {
	const ink = theme.ColorNameForegroundOnPrimary
	sign := theme.NewColoredResource(theme.VisibilityIcon(), ink)
	if shape, has := map[ledger.Kind]string{ledger.Raid: brokenPlantShape, ledger.Interception: uTurnShape}[kind]; has {
		sign = theme.NewColoredResource(look.Shape(string(kind), shape, ink), ink)
	}
	picture := parts.Row(parts.Icon(sign, 34), parts.Icon(look.Shape("elephant", elephantShape, ink), 64))
	text := parts.Column(0, parts.ColouredText(naming.Kind(kind), ink, theme.SizeNameHeadingText, true), parts.ColouredText(meaning, ink, theme.SizeNameCaptionText, false))
	content := parts.Beside(picture, parts.Middle(text), nil)
	return parts.Tappable(parts.On(scenes.SymbolOf(kind).Colour(), parts.Sized(0, 92, parts.Inset(parts.Near+2, content))), onTap)
}

// recent lists this device's last reports, each with how far it has got.
func (s *quickReport) recent() fyne.CanvasObject {
	survey := s.desk.Survey()
	const most = 10
	list := parts.Column(parts.Tight)
	for _, filed := range slices.Backward(survey.Reports) {
		if !survey.Self.ActsFor(filed.By) {
			continue
		}
		text := parts.Column(0, parts.Strong(naming.Kind(filed.Kind)+" · "+filed.When()), rangeparts.Whereabouts(s.desk, filed))
		row := parts.Beside(widget.NewIcon(scenes.SymbolOf(filed.Kind).Icon()), text, nil)
		list.Add(parts.Tappable(parts.Surface(false, parts.Inset(parts.Near, row)), func() { s.desk.Nav.OpenReport(filed.ID) }))
		if len(list.Objects) == most {
			break
		}
	}
	if len(list.Objects) == 0 {
		return parts.Muted(words.T("Tap what happened. The time and the place are filled in, and no network is needed."))
	}
	return list
}
