package field

import (
	"fyne.io/fyne/v2"

	"herds/app/internal/advice"
	"herds/app/internal/daily"
	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A mapScreen is the phone's map: the posts, the last reports, and the guard.
type mapScreen struct {
	shell *shell.Shell
	desk  *desk.Desk
	kit   *Kit
	// chosen is the number of the segment in hand, or 0.
	chosen     int
	view       *mapview.Map
	foot, body parts.Slot
	whole      fyne.CanvasObject
}

// Map is the tab that shows a guard the posts, the last reports and the guard's own position.
func Map(d *desk.Desk, kit *Kit) desk.Screen {
	s := &mapScreen{
		shell: d.Shell,
		desk:  d,
		kit:   kit,
		view:  mapview.New(d.Underlay()),
		foot:  parts.NewSlot(),
		body:  parts.NewSlot(),
	}
	kit.GPS.followers[desk.MapPage] = s.follow
	s.view.OnTap = func(tap mapview.Tap) { s.choose(tap.Stretch) }
	s.whole = parts.Above(s.foot.Container, s.view)
	return s
}

func (s *mapScreen) Content() fyne.CanvasObject { return s.body.Container }

func (s *mapScreen) choose(number int) {
	s.chosen = number
	s.follow()
}

func (s *mapScreen) Show(survey *advice.Survey) {
	if !survey.Arrived() {
		s.body.Set(parts.Empty(words.T("Waiting for the range"), words.T("You can file reports already. The map and the roster come with the first sync, or with a bundle from another device.")))
		return
	}
	s.body.Set(s.whole)
	s.follow()
}

func (s *mapScreen) follow() {
	survey := s.desk.Survey()
	scene := scenes.Outlook(survey, s.chosen)
	scenes.AddReports(&scene, survey.Between(survey.Cycle-1, survey.Cycle))
	scenes.AddFreshSightings(&scene, daily.FreshSightings(survey)...)
	scene.Me = s.kit.GPS.me()
	s.view.SetScene(scene)

	if segment := survey.Numbered(s.chosen); segment != nil {
		s.foot.Set(s.segmentCard(segment))
	} else {
		state := s.kit.GPS.position.state
		captions := parts.Column(0, parts.Caption(words.T("Reports are of this cycle and the last. Tap a segment for more.")), parts.If(state != "", parts.Caption(state)))
		s.foot.Set(parts.Beside(nil, parts.Middle(captions),
			parts.If(state != "", parts.Middle(s.kit.GPS.findMeButton()))))
	}
	s.whole.Refresh()
}

func (s *mapScreen) segmentCard(segment *ledger.Segment) fyne.CanvasObject {
	outlook := s.desk.Survey().Outlook(segment)
	standHere := parts.Button(words.T("We stand here"), nil, func() { arrive(s.desk, segment) })
	fileHere := parts.Button(words.T("File a report here"), nil, func() { s.desk.Nav.FileReport(typed.Form{Segment: words.ID(segment.Number)}) })
	return parts.Surface(true, parts.Inset(parts.Near, parts.Column(parts.Tight,
		rangeparts.SegmentHeading(segment, func() { s.choose(0) }),
		parts.Muted(outlook.Evidence),
		parts.Even(
			parts.If(s.desk.View().OwnPost() != nil && !segment.Retired, standHere),
			fileHere))))
}
