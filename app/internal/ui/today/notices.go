package today

import (
	"fyne.io/fyne/v2"

	"herds/app/internal/service"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// plansMet tells that officers made different plans while apart, until one lets the result stand.
func (s *screen) plansMet() (notices []fyne.CanvasObject) {
	for _, text := range s.desk.View().Notices(service.PlansMet) {
		keep := parts.Button(words.T("Let it stand"), nil, func() { s.decide(s.desk.Range.Evenings.KeepPlan) })
		notices = append(notices, parts.Alarm(words.Sentence(text), keep))
	}
	return notices
}

// olderPhones tells of the teams whose phones may not show what they are to do tonight.
func (s *screen) olderPhones() (notices []fyne.CanvasObject) {
	for _, text := range s.desk.View().Notices(service.OlderPhones) {
		notices = append(notices, parts.Notice(words.Sentence(text)))
	}
	return notices
}
