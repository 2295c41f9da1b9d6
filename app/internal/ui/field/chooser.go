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

// kindButton can be recognised by its picture and where it stands, as well as by its colour and name.
func kindButton(kind ledger.Kind, meaning string, onTap func()) fyne.CanvasObject {
	const ink = theme.ColorNameForegroundOnPrimary
	sign := theme.NewColoredResource(theme.VisibilityIcon(), ink)
	if shape, has := map[ledger.Kind]string{ledger.Raid: look.BrokenPlantPath, ledger.Interception: look.UTurnPath}[kind]; has {
		sign = theme.NewColoredResource(look.Shape(string(kind), shape, ink), ink)
	}
	picture := parts.Row(parts.Icon(sign, 34), parts.Icon(look.Shape("elephant", look.ElephantPath, ink), 64))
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
