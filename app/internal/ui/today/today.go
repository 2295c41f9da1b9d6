// Package today is the officer's first screen: where the elephants are, what the last
// night brought, and which teams should move tonight.
package today

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"herds/app/internal/advice"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/words"
)

// A screen is the day on a map, beside a panel of what there is to decide and to know.
type screen struct {
	desk        *desk.Desk
	view        *mapview.Map
	head, panel parts.Slot
	scroll      *container.Scroll
	root        fyne.CanvasObject
}

// New makes the Today screen.
func New(d *desk.Desk) desk.Screen {
	s := &screen{desk: d, view: mapview.New(d.Underlay()), head: parts.NewSlot(), panel: parts.NewSlot()}
	s.scroll = parts.Scroll(s.panel.Container)
	s.root = parts.Under(s.head.Container, parts.Panes(s.view, s.scroll, 400))
	return s
}

func (s *screen) Content() fyne.CanvasObject { return s.root }

func (s *screen) Show(survey *advice.Survey) {
	s.view.SetScene(scenes.Outlook(survey, 0))
	s.head.Set(parts.Header(words.T("Today"), ""))
	s.panel.Set(parts.Column(parts.Near, rosterCard(s.desk)))
}
