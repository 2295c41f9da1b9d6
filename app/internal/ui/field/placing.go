package field

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/words"
)

// placeByItself takes the GPS's position, or else the post, or else no place.
func (s *quickReport) placeByItself(form *typed.Form) {
	form.Latitude = ""
	form.Longitude = ""
	form.Segment = ""
	form.Placeless = true
	if me := s.kit.GPS.me(); me != nil {
		form.SetPosition(*me)
	} else if post := s.desk.View().OwnPost(); post != nil && post.Guards() != nil { // a team on call may be anywhere
		form.Segment = words.ID(post.Stands.Number)
	}
}

// placeSummary says where a form would put its report, and how the GPS stands.
func (s *quickReport) placeSummary(form typed.Form) fyne.CanvasObject {
	state := s.kit.GPS.position.state
	return parts.Column(0, parts.Strong(placeText(s.desk, form)), parts.If(state != "", parts.Caption(state)))
}

func placeText(d *desk.Desk, form typed.Form) string {
	survey := d.Survey()
	at, placed := report.PlaceOf(form, survey.Book)
	if !placed {
		return words.T("Place not known")
	}
	segment, metres := survey.Nearest(at)
	switch post := d.View().OwnPost(); {
	case segment == nil:
		return rangeparts.PositionText(at)
	case form.Latitude != "":
		return positionText(segment, at, metres)
	case post != nil && post.Stands == segment:
		return words.T("At our post: {segment}", naming.Segment(segment))
	}
	return naming.Segment(segment)
}

// pickPlace fills the screen with a map until a place is taken, or not.
func (s *quickReport) pickPlace(from typed.Form, take func(orb.Point)) {
	survey := s.desk.Survey()
	view := mapview.New(s.desk.Underlay())
	scene := scenes.Posts(survey.Book, survey.Roster)
	if at, placed := report.PlaceOf(from, survey.Book); placed {
		scene.Focus = &at
	}
	scene.Me = s.kit.GPS.me()
	view.SetScene(scene)
	use := parts.Primary(words.T("Use this place"), theme.ConfirmIcon(), func() {
		s.GoBack()
		take(*scene.Focus)
	})
	use.Disable()
	view.OnTap = func(tap mapview.Tap) {
		scene.Focus = &tap.At
		view.SetScene(scene)
		use.Enable()
	}
	cancel := parts.Button(words.T("Cancel"), nil, func() { s.GoBack() })
	s.picking = parts.Under(parts.Strong(words.T("Tap the place on the map.")), parts.Above(parts.Even(cancel, use), view))
	s.Show(survey)
}

// positionText tells a position by its own nearest place, and not by that of its segment, which
// would put one distance on top of another.
func positionText(segment *ledger.Segment, at orb.Point, metres float64) string {
	l := words.InUse()
	fromEdge := words.T("{distance} from {segment}", words.Distance(metres), naming.NumberedIn(l, segment.Name, segment))
	return words.Dotted(naming.PositionIn(l, segment.Atlas, at), fromEdge)
}
