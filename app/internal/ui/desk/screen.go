package desk

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/typed"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/storage/record"
)

// A Screen is built once, and shown each new survey while it is in sight.
type Screen interface {
	Content() fyne.CanvasObject
	Show(*advice.Survey)
}

// A Stepper is a screen with steps of its own, which Back goes through first.
type Stepper interface {
	// GoBack reports whether there was a step to go back.
	GoBack() bool
}

// A ReportOpener is a screen that can show one report in full.
type ReportOpener interface{ OpenReport(record.ID) }

// A ReportFiler is a screen with a form for a new report. It keeps one that is being written.
type ReportFiler interface{ FileReport(start typed.Form) }

// Header heads a screen. On a phone it has a way back, and keeps its actions in a menu.
func (d *Desk) Header(title, subtitle string, actions ...fyne.CanvasObject) fyne.CanvasObject {
	if !d.Shell.Phone {
		return parts.Header(title, subtitle, actions...)
	}
	var menu *shell.Dialog
	list := parts.Column(parts.Near, actions...)
	for _, object := range list.Objects {
		action := object.(*parts.Action)
		act := action.OnTapped
		action.OnTapped = func() {
			menu.Close()
			act()
		}
	}
	back := parts.Quiet("", theme.NavigateBackIcon(), d.Nav.GoBack)
	openMenu := parts.Primary("", theme.MoreVerticalIcon(), func() { menu = d.Shell.Offer(title, list) })
	bar := parts.Beside(parts.Middle(back), parts.Middle(parts.Heading(title)),
		parts.If(len(list.Objects) > 0, parts.Middle(openMenu)))
	return parts.Column(0,
		bar,
		parts.If(subtitle != "", parts.Caption(subtitle)))
}

// A cardScreen is a screen that is only a column of cards, made anew for each survey.
type cardScreen struct {
	cards func(*advice.Survey) []fyne.CanvasObject
	slot  parts.Slot
	root  fyne.CanvasObject
}

// NewCardScreen puts the cards under a header, which may be nil.
func NewCardScreen(header fyne.CanvasObject, cards func(*advice.Survey) []fyne.CanvasObject) Screen {
	slot := parts.NewSlot()
	screen := &cardScreen{cards, slot, parts.Scroll(parts.Page(780, slot.Container))}
	if header != nil {
		screen.root = parts.Under(header, screen.root)
	}
	return screen
}

// Content implements [Screen].
func (s *cardScreen) Content() fyne.CanvasObject { return s.root }

// Show makes the cards anew from the survey.
func (s *cardScreen) Show(survey *advice.Survey) {
	s.slot.Set(parts.Column(parts.Near, s.cards(survey)...))
}
