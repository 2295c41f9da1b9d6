// Package today is the officer's first screen: where the elephants are, what the last
// night brought, and which teams should move tonight.
package today

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"herds/app/internal/advice"
	"herds/app/internal/daily"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// A screen is the day on a map, beside a panel of what there is to decide and to know.
type screen struct {
	desk *desk.Desk
	day  daily.Today
	// decidedAt is when the officer last accepted, refused or took back a move.
	decidedAt time.Time

	view                 *mapview.Map
	head, figures, panel parts.Slot
	scroll               *container.Scroll
	root                 fyne.CanvasObject
}

// New makes the Today screen.
func New(d *desk.Desk) desk.Screen {
	const panelWidth = 410
	s := &screen{desk: d, view: mapview.New(d.Underlay()), head: parts.NewSlot(), figures: parts.NewSlot(), panel: parts.NewSlot()}
	s.view.OnTap = s.openReportAt
	s.scroll = parts.Scroll(s.panel.Container)
	s.root = parts.Under(s.head.Container, parts.Panes(parts.Under(s.figures.Container, s.view), s.scroll, panelWidth))
	return s
}

func (s *screen) Content() fyne.CanvasObject { return s.root }

func (s *screen) Show(survey *advice.Survey) {
	s.day = daily.TodayOf(survey)
	s.view.SetScene(s.scene(survey))
	s.head.Set(s.header())
	if !survey.Arrived() {
		s.panel.Set(rangeparts.NoRoster(s.desk))
		return
	}
	lists := sections{
		sightings: sightingsSection(s.desk, s.day), lastNight: lastNightSection(s.desk, s.day),
		allClears: allClearSection(s.day), quietTeams: quietSection(s.desk, s.day),
	}
	s.panel.Set(parts.Column(parts.Apart, s.tonight(), lists.sightings, lists.lastNight, lists.allClears, lists.quietTeams))
	if !s.desk.Shell.Phone { // on a phone the map needs the height
		s.figures.Set(s.figuresCard(lists))
	}
}

// sections are the panel's lists of what is known.
type sections struct{ sightings, lastNight, allClears, quietTeams fyne.CanvasObject }

// scene keeps a phone's small map to the ground round the fresh sightings, if there are any.
func (s *screen) scene(survey *advice.Survey) mapview.Scene {
	scene := scenes.Today(survey, s.day)
	if s.desk.Shell.Phone && len(scene.AlsoShow) > 0 {
		scene.Ground = new(geo.BoundPad(orb.MultiPoint(scene.AlsoShow).Bound(), margin))
	}
	return scene
}

// margin is the metres of ground that the map shows round what it looks at closely.
const margin = 600

func (s *screen) header() fyne.CanvasObject {
	date := words.Date(s.day.Date.Time())
	bulletin := parts.If(s.desk.Survey().Arrived(), rangeparts.BulletinButton(s.desk))
	if s.desk.Shell.Phone && s.desk.HasTab(desk.TodayPage) { // a tab has no way back
		return parts.Header(words.T("Today"), date, bulletin)
	}
	return s.desk.Header(words.T("Today"), date, bulletin)
}

// lookAt brings two segments close up on the map, with the ground round them.
func (s *screen) lookAt(from, to *ledger.Segment) {
	s.view.LookAt(geo.BoundPad(from.Path.Bound().Union(to.Path.Bound()), margin))
}

// openReportAt opens the report whose sign is nearest to a tap, if one is under the finger.
func (s *screen) openReportAt(tap mapview.Tap) {
	shown := slices.Clone(s.day.LastNight)
	for _, sighting := range s.day.Sightings {
		shown = append(shown, sighting.Report)
	}
	if filed := nearest(shown, tap.At, tap.Reach); filed != nil {
		s.desk.Nav.OpenReport(filed.ID)
	}
}

// nearest is nil if no report lies within reach, which is in metres.
func nearest(reports []*report.Report, to orb.Point, reach float64) (found *report.Report) {
	for _, filed := range reports {
		at, placed := filed.Place()
		if metres := boundary.Distance(at, to); placed && metres < reach {
			found = filed
			reach = metres
		}
	}
	return found
}

// section sets cards under a heading.
func section(heading string, cards ...fyne.CanvasObject) fyne.CanvasObject {
	return parts.Column(parts.Near-2, parts.Heading(heading), parts.Column(parts.Near-2, cards...))
}

// card pads its content as the roster's cards do.
func card(content ...fyne.CanvasObject) fyne.CanvasObject {
	return parts.Surface(false, parts.Inset(parts.Near+1, parts.Column(parts.Near, content...)))
}

// signSize is the side of the picture at the start of a card.
const signSize = 26
