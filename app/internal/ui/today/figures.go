package today

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/report"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// figuresCard sums the day up. A tap on a figure scrolls the panel to the list that it counts.
func (s *screen) figuresCard(lists sections) fyne.CanvasObject {
	figure := func(count int, label string, list fyne.CanvasObject) fyne.CanvasObject {
		content := parts.Column(0, parts.Word(words.Int(count), theme.ColorNameForeground, 21, true), parts.Word(label, look.Muted, 12, false))
		return parts.Tappable(content, func() { s.scroll.ScrollToOffset(list.Position()) })
	}
	night := report.Total(s.day.LastNight)
	clearBeats := 0
	for _, said := range s.day.AllClears {
		if said.OutdatedBy == nil {
			clearBeats++
		}
	}
	return card(parts.Even(
		figure(len(herdsOf(s.day)), words.T("Fresh sightings"), lists.sightings),
		figure(night.Raids, words.T("Raids"), lists.lastNight),
		figure(night.TurnedBack, words.T("Elephants turned back"), lists.lastNight),
		figure(clearBeats, words.T("Beats all clear"), lists.allClears),
		parts.If(lists.quietTeams != nil, figure(len(s.day.Quiet), words.T("Teams not heard from"), lists.quietTeams))))
}
