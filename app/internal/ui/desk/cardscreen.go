package desk

import (
	"fyne.io/fyne/v2"

	"herds/app/internal/advice"
	"herds/app/internal/ui/parts"
)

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
