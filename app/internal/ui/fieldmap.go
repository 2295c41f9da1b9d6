package ui

import (
	"fyne.io/fyne/v2"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A fieldMap is the phone's map: the posts, the last reports, and the guard.
type fieldMap struct {
	*desk
	// chosen is the number of the segment in hand, or 0.
	chosen     int
	view       *mapview.Map
	foot, body parts.Slot
	whole      fyne.CanvasObject
}

func newFieldMap(d *desk) screen {
	s := &fieldMap{desk: d, view: mapview.New(), foot: parts.NewSlot(), body: parts.NewSlot()}
	s.view.OnTap = func(tap mapview.Tap) { s.choose(tap.Stretch) }
	s.whole = parts.Above(s.foot.Container, s.view)
	return s
}

func (s *fieldMap) content() fyne.CanvasObject { return s.body.Container }

func (s *fieldMap) choose(number int) {
	s.chosen = number
	s.follow()
}

func (s *fieldMap) show(survey *advice.Survey) {
	if !survey.Arrived() {
		s.body.Set(parts.Empty(words.T("Waiting for the range"), words.T("You can file reports already. The map and the roster come with the first sync, or with a bundle from another device.")))
		return
	}
	s.body.Set(s.whole)
	s.follow()
}

func (s *fieldMap) follow() {
	survey := s.survey
	scene := edgeScene(survey.Book, s.chosen)
	addRisk(&scene, survey)
	addPosts(&scene, survey.Roster)
	addReports(&scene, survey.Between(survey.Cycle-1, survey.Cycle))
	scene.Me = s.me()
	s.view.SetScene(scene)

	if segment := survey.Numbered(s.chosen); segment != nil {
		s.foot.Set(s.segmentCard(segment))
	} else {
		state := s.locator.whereabouts.state
		s.foot.Set(parts.Beside(nil, parts.Middle(parts.Column(0, parts.Caption(words.T("Reports are of this cycle and the last. Tap a segment for more.")), parts.If(state != "", parts.Caption(state)))),
			parts.If(state != "", parts.Middle(s.findMeButton()))))
	}
	s.whole.Refresh()
}

func (s *fieldMap) segmentCard(segment *ledger.Segment) fyne.CanvasObject {
	outlook := s.survey.Outlook(segment)
	return parts.Surface(true, parts.Inset(parts.Near, parts.Column(parts.Tight,
		segmentHeading(segment, func() { s.choose(0) }),
		parts.Muted(outlook.Evidence),
		parts.Even(
			parts.If(s.myPost() != nil && !segment.Retired, parts.Button(words.T("We stand here"), nil, func() { s.arrive(segment) })),
			parts.Button(words.T("File a report here"), nil, func() { s.fileReport(typed.Form{Segment: words.ID(segment.Number)}) })))))
}
