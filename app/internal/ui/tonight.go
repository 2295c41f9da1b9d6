package ui

import (
	"context"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// A tonightScreen shows a guard the team's post, and the way to it.
type tonightScreen struct {
	*desk
	choosing  bool
	view      *mapview.Map
	body, way parts.Slot
}

const teamPreference = "team"

func newTonightScreen(d *desk) screen {
	return &tonightScreen{desk: d, view: mapview.NewStill(), body: parts.NewSlot(), way: parts.NewSlot()}
}

func (s *tonightScreen) content() fyne.CanvasObject { return s.body.Container }

// myPost is that of the team that this device is with, or nil.
func (d *desk) myPost() *advice.Post {
	if roster := d.survey.Roster; roster != nil {
		if i := slices.IndexFunc(roster.Posts, func(p advice.Post) bool { return p.Team == d.team }); i >= 0 {
			return &roster.Posts[i]
		}
	}
	return nil
}

func (s *tonightScreen) goBack() bool {
	went := s.choosing
	s.choosing = false
	s.show(s.survey)
	return went
}

func (s *tonightScreen) show(survey *advice.Survey) {
	switch post := s.myPost(); {
	case survey.Roster == nil:
		s.body.Set(parts.Scroll(s.noRoster()))
	case post == nil || s.choosing:
		s.body.Set(s.teamChooser())
	default:
		s.body.Set(s.duty(*post))
		s.follow()
	}
}

func (s *tonightScreen) noRoster() fyne.CanvasObject {
	if !s.survey.Arrived() || !s.survey.IsOfficer() {
		return parts.Empty(words.T("No roster yet"), words.T("You can file reports already. The map and the roster come with the first sync, or with a bundle from another device."),
			parts.Primary(words.T("Sync"), theme.ViewRefreshIcon(), func() { s.goTo(syncPlace) }))
	}
	return parts.Empty(words.T("No roster yet"), words.T("The first roster is drawn from the reports so far."), parts.Primary(words.T("Draw the roster"), nil, s.reissue))
}

func (s *tonightScreen) teamChooser() fyne.CanvasObject {
	list := parts.Column(parts.Near)
	for _, post := range s.survey.Roster.Posts {
		row := parts.Beside(parts.Badge(words.ID(post.Team), theme.ColorNamePrimary), parts.Column(0, parts.Strong(post.TeamName()), parts.Muted(post.Where())), nil)
		list.Add(parts.Tappable(parts.Surface(post.Team == s.team, parts.Inset(parts.Near+2, row)), func() {
			s.team, s.choosing = post.Team, false
			s.remember(teamPreference, words.ID(post.Team))
			s.show(s.survey)
		}))
	}
	return parts.Under(parts.Title(words.T("Which is your team?")), parts.Scroll(list))
}

func (s *tonightScreen) duty(post advice.Post) fyne.CanvasObject {
	team := parts.Tappable(parts.Sized(0, theme.Size(look.Target), parts.Beside(parts.Badge(words.ID(post.Team), theme.ColorNamePrimary),
		parts.Column(0, parts.Strong(post.TeamName()), parts.Phrases(s.survey.Roster.Dates(), timeLeft(s.survey))),
		parts.Icon(theme.MenuDropDownIcon(), 24))), func() {
		s.choosing = true
		s.show(s.survey)
	})
	elsewhere := parts.Button(words.T("We are elsewhere"), nil, func() { s.goTo(mapPlace) })
	if post.Stands == nil {
		return parts.Under(team, parts.Empty(post.Where(), words.T("If you do go out, choose your segment on the map."), elsewhere))
	}
	middle := post.Stands.Middle
	details := parts.Scroll(parts.Column(parts.Near,
		parts.Card(parts.Column(0, parts.Title(post.Where()), parts.Muted(positionText(middle))), s.way.Container),
		parts.Sized(0, 170, s.view), parts.Muted(post.Explanation()),
		parts.Even(elsewhere, parts.Button(words.T("Share"), theme.MailForwardIcon(), func() { s.shareOrder(post.Team) }))))
	foot := parts.Sized(0, 56, parts.Primary(words.T("We are on post"), theme.ConfirmIcon(), func() { s.onPost(post) }))
	if evening := s.survey.Calendar.EveningOf; !post.Present.IsZero() && evening(post.Present) == evening(s.r.Now()) {
		foot = parts.Surface(true, parts.Inset(parts.Apart, parts.Beside(parts.Icon(theme.NewPrimaryThemedResource(theme.ConfirmIcon()), 28),
			parts.Middle(parts.Strong(words.T("On post since {time}", post.Present.Format("15:04")))), nil)))
	}
	return parts.Under(team, parts.Above(foot, details))
}

func (s *tonightScreen) follow() {
	post := s.myPost()
	if post == nil || post.Stands == nil {
		return
	}
	scene := edgeScene(s.survey.Book, post.Stands.Number)
	scene.Stretches[post.Stands.Index].Team = words.ID(post.Team)
	ground := geo.BoundPad(post.Stands.Path.Bound(), 300)
	if scene.Me, scene.Ground = s.me(), &ground; scene.Me != nil {
		ground = ground.Extend(*scene.Me)
	}
	s.view.SetScene(scene)

	w := s.locator.whereabouts
	if w.state == "" {
		s.way.Set(nil)
		return
	}
	text := parts.Column(0, parts.If(w.known, parts.Heading(wayTo(w.at, post.Stands))), parts.Caption(w.state))
	s.way.Set(parts.Beside(nil, parts.Middle(text), parts.Middle(s.findMeButton())))
}

var crosshair = look.Shape("crosshair", "M11 1h2v3.100A8 8 0 0 1 19.900 11H23v2h-3.100A8 8 0 0 1 13 19.900V23h-2v-3.100A8 8 0 0 1 4.100 13H1v-2h3.100A8 8 0 0 1 11 4.100ZM12 6a6 6 0 1 0 .01 0ZM12 9a3 3 0 1 0 .01 0Z", theme.ColorNameForeground)

func (d *desk) findMeButton() fyne.CanvasObject {
	return parts.Button("", crosshair, func() {
		d.wantPosition()
		d.goTo(d.place)
	})
}

// metresFrom is how far a place is from the nearest point of a segment.
func metresFrom(at orb.Point, segment *ledger.Segment) float64 {
	match, _ := boundary.NewIndex([]orb.LineString{segment.Path}).Nearest(at)
	return match.Metres
}

// wayTo gives the distance and bearing to a segment's middle.
func wayTo(from orb.Point, segment *ledger.Segment) string {
	const there = 60
	if metresFrom(from, segment) <= there {
		return words.T("You are at your post")
	}
	bearing := int(math.Round(geo.Bearing(from, segment.Middle))+360) % 360
	points := []string{
		words.T("north"), words.T("north-east"), words.T("east"), words.T("south-east"),
		words.T("south"), words.T("south-west"), words.T("west"), words.T("north-west"),
	}
	return words.T("{distance} to the {direction} ({degrees}°)", words.Distance(boundary.Distance(from, segment.Middle)), points[(bearing+22)/45%8], words.ID(bearing))
}

// onPost asks first if the GPS says otherwise, since HERDS learns from where teams really stand.
func (s *tonightScreen) onPost(post advice.Post) {
	const leeway = 400
	w := s.locate()
	nearest, _ := s.survey.Nearest(w.at)
	if !w.known || nearest == post.Stands || nearest.Retired || metresFrom(w.at, post.Stands) <= leeway {
		s.arrive(post.Stands)
		return
	}
	var question *sheet
	answer := func(segment *ledger.Segment) fyne.CanvasObject {
		return parts.Button(naming.Segment(segment), nil, func() {
			question.close()
			s.arrive(segment)
		})
	}
	question = s.offer(words.T("Where is your team?"), parts.Column(parts.Near,
		parts.Text(words.T("The GPS puts you {distance} from your post, and nearer to another segment.", words.Distance(metresFrom(w.at, post.Stands)))),
		answer(post.Stands), answer(nearest)))
}

func (d *desk) arrive(segment *ledger.Segment) {
	team := d.team
	d.saveThen(func(ctx context.Context) error { return d.r.Rosters.Arrive(ctx, team, segment.Number) }, func(err error) {
		if d.complain(err); err == nil {
			d.goTo(tonightPlace)
		}
	})
}
