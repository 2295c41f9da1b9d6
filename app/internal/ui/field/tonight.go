// Package field holds a phone's tabs, which a guard uses: Tonight, Report, Map and More.
package field

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"herds/app/internal/advice"
	"herds/app/internal/daily"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A tonightScreen shows a guard the team's post, and the way to it.
type tonightScreen struct {
	shell     *shell.Shell
	desk      *desk.Desk
	kit       *Kit
	choosing  bool
	view      *mapview.Map
	calls     *callsCard
	body, way parts.Slot
	// herds are the elephants near the post.
	herds []daily.Nearby
}

// Tonight is the tab that shows the team's post, after asking which team the guard is in.
func Tonight(d *desk.Desk, kit *Kit) desk.Screen {
	s := &tonightScreen{
		shell: d.Shell,
		desk:  d,
		kit:   kit,
		view:  mapview.NewStill(d.Underlay()),
		calls: newCallsCard(d, kit),
		body:  parts.NewSlot(),
		way:   parts.NewSlot(),
	}
	kit.GPS.followers[desk.TonightPage] = s.follow
	return s
}

func (s *tonightScreen) Content() fyne.CanvasObject { return s.body.Container }

func (s *tonightScreen) GoBack() bool {
	went := s.choosing
	s.choosing = false
	s.Show(s.desk.Survey())
	return went
}

func (s *tonightScreen) Show(survey *advice.Survey) {
	switch post := s.desk.View().OwnPost(); {
	case survey.Roster == nil:
		s.body.Set(parts.Scroll(rangeparts.NoRoster(s.desk)))
	case post == nil || s.choosing:
		s.body.Set(s.teamChooser())
	default:
		s.herds = herdsNear(survey, *post)
		s.body.Set(s.duty(*post))
		s.follow()
	}
}

func (s *tonightScreen) teamChooser() fyne.CanvasObject {
	list := parts.Column(parts.Near)
	for _, post := range s.desk.Survey().Roster.Posts {
		row := parts.Beside(teamBadge(post), parts.Column(0, parts.Strong(post.TeamName()), parts.Muted(post.Where())), nil)
		list.Add(parts.Tappable(parts.Surface(post.Team == s.desk.View().Team, parts.Inset(parts.Near+2, row)), func() {
			s.chooseTeam(post.Team)
		}))
	}
	return parts.Under(parts.Title(words.T("Which is your team?")), parts.Above(allClear(s.desk, s.kit), parts.Scroll(list)))
}

func teamBadge(post advice.Post) fyne.CanvasObject {
	if post.Evening != nil {
		return rangeparts.MovedBadge(post.Team)
	}
	return parts.Badge(words.ID(post.Team), theme.ColorNamePrimary)
}

func (s *tonightScreen) chooseTeam(team int) {
	s.choosing = false
	s.desk.Range.ChooseTeam(team)
	s.desk.Nav.Redraw()
	var err error
	s.shell.Background(func() { err = s.desk.Range.SaveTeam(s.shell.Context()) }, func() { s.shell.Complain(err) })
}

func (s *tonightScreen) duty(post advice.Post) fyne.CanvasObject {
	survey := s.desk.Survey()
	period := parts.Phrases(survey.Roster.Dates(), rangeparts.TimeLeft(survey))
	teamRow := parts.Beside(teamBadge(post),
		parts.Column(0, parts.Strong(post.TeamName()), period),
		parts.Icon(theme.MenuDropDownIcon(), 24))
	team := parts.Tappable(parts.Sized(0, theme.Size(look.Target), teamRow), func() {
		s.choosing = true
		s.Show(s.desk.Survey())
	})
	elsewhere := parts.Button(words.T("We are elsewhere"), nil, func() { s.desk.Nav.GoTo(desk.MapPage) })
	if post.Stands == nil {
		offDuty := parts.Empty(post.Where(), words.T("If you do go out, choose your segment on the map."), elsewhere)
		return parts.Under(team, parts.Above(allClear(s.desk, s.kit), offDuty))
	}
	share := parts.Button(words.T("Share"), theme.MailForwardIcon(), func() { rangeparts.ShareOrder(s.desk, post.Team) })
	details := parts.Scroll(parts.Column(parts.Near,
		s.calls.slot.Container, s.postCard(post), nearbyCard(s.herds, post.Stands),
		parts.Sized(0, 170, s.view), parts.If(post.Evening == nil, parts.Muted(post.Explanation())),
		parts.Even(elsewhere, share)))
	arrival := parts.Sized(0, 56, parts.Primary(words.T("We are on post"), theme.ConfirmIcon(), func() { s.onPost(post) }))
	if evening := survey.Calendar.EveningOf; !post.Present.IsZero() && evening(post.Present) == evening(s.desk.Range.Now()) {
		arrival = parts.Sized(0, 56, saidAlready(words.T("On post since {time}", post.Present.Format("15:04"))))
	}
	return parts.Under(team, parts.Above(parts.Even(allClear(s.desk, s.kit), arrival), details))
}

// postCard names the post and the way to it. A post for tonight alone says so, and why.
func (s *tonightScreen) postCard(post advice.Post) fyne.CanvasObject {
	place := parts.Column(0, parts.Title(post.Where()), parts.Muted(rangeparts.PositionText(post.Stands.Middle)))
	if post.Evening == nil {
		return parts.Card(place, s.way.Container)
	}
	moved := parts.Beside(parts.Icon(look.Moon, 20), parts.Heading(words.T("Moved for tonight")), nil)
	return parts.On(look.Notice, parts.Inset(parts.Near+2, parts.Column(parts.Near,
		moved, place, s.way.Container, parts.Text(post.Explanation()))))
}

// scene shows the post close up, with the guard and the elephants near it.
func (s *tonightScreen) scene(post advice.Post) mapview.Scene {
	scene := scenes.Edge(s.desk.Survey().Book, post.Stands.Number)
	scene.Stretches[post.Stands.Index].Team = words.ID(post.Team)
	scene.Stretches[post.Stands.Index].OnCall = post.OnCall
	scenes.AddEveningMove(&scene, post)
	ground := geo.BoundPad(post.Stands.Path.Bound(), 300)
	for _, herd := range s.herds {
		scenes.AddFreshSightings(&scene, herd.Sighting)
		ground = ground.Extend(herd.Point)
	}
	scene.Me = s.kit.GPS.me()
	if scene.Me != nil {
		ground = ground.Extend(*scene.Me)
	}
	scene.Ground = &ground
	return scene
}

func (s *tonightScreen) follow() {
	s.calls.follow()
	post := s.desk.View().OwnPost()
	if post == nil || post.Stands == nil {
		return
	}
	s.view.SetScene(s.scene(*post))

	here := s.kit.GPS.position
	if here.state == "" {
		s.way.Set(nil)
		return
	}
	text := parts.Column(0, parts.If(here.known, parts.Heading(wayTo(here.at, post.Stands))), parts.Caption(here.state))
	s.way.Set(parts.Beside(nil, parts.Middle(text), parts.Middle(s.kit.GPS.findMeButton())))
}

// wayTo gives the distance and bearing to a segment's middle.
func wayTo(from orb.Point, segment *ledger.Segment) string {
	if advice.IsAt(from, segment) {
		return words.T("You are at your post")
	}
	return naming.Way(from, segment.Middle)
}

// onPost asks first if the GPS says otherwise.
func (s *tonightScreen) onPost(post advice.Post) {
	here := s.kit.GPS.locate()
	var other *ledger.Segment
	if here.known {
		other = advice.SeemsToStandAt(s.desk.Survey().Book, post.Stands, here.at)
	}
	if other == nil {
		arrive(s.desk, post.Stands)
		return
	}
	var question *shell.Dialog
	answer := func(segment *ledger.Segment) fyne.CanvasObject {
		return parts.Button(naming.Segment(segment), nil, func() {
			question.Close()
			arrive(s.desk, segment)
		})
	}
	question = s.shell.Offer(words.T("Where is your team?"), parts.Column(parts.Near,
		parts.Text(words.T("The GPS puts you {distance} from your post, and nearer to another segment.", words.Distance(advice.MetresFrom(here.at, post.Stands)))),
		answer(post.Stands), answer(other)))
}

func arrive(d *desk.Desk, segment *ledger.Segment) {
	team := d.View().Team
	d.SaveThen(func(ctx context.Context) error { return d.Range.Rosters.Arrive(ctx, team, segment.Number) }, func(err error) {
		if err != nil {
			d.Shell.Complain(err)
			return
		}
		d.Nav.GoTo(desk.TonightPage)
		d.WarnOfStorage()
	})
}
