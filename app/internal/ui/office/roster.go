// Package office holds the screens of the side bar, which an officer uses: the roster, the
// reports, the history, the range, sync and the settings. A phone reaches them through More.
package office

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/print/order"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A rosterScreen shows the posts in force on the map, and lets the officer
// overrule them.
type rosterScreen struct {
	shell *shell.Shell
	desk  *desk.Desk
	// chosen is the number of the segment in hand, or 0.
	chosen      int
	view        *mapview.Map
	head, panel parts.Slot
	scroll      *container.Scroll
	root        fyne.CanvasObject
}

// Roster is the screen that shows the posts in force, and lets an officer overrule them.
func Roster(d *desk.Desk) desk.Screen {
	s := &rosterScreen{
		shell: d.Shell,
		desk:  d,
		view:  mapview.New(d.Underlay()),
		head:  parts.NewSlot(),
		panel: parts.NewSlot(),
	}
	s.view.OnTap = func(tap mapview.Tap) { s.choose(tap.Stretch) }
	s.scroll = parts.Scroll(s.panel.Container)
	s.root = parts.Under(s.head.Container, parts.Panes(s.view, s.scroll, 380))
	return s
}

func (s *rosterScreen) Content() fyne.CanvasObject { return s.root }

func (s *rosterScreen) choose(number int) {
	s.chosen = number
	s.Show(s.desk.Survey())
	s.scroll.ScrollToTop()
	if segment := s.desk.Survey().Numbered(number); segment != nil {
		s.view.Reveal(segment.Middle)
	}
}

func (s *rosterScreen) Show(survey *advice.Survey) {
	scene := scenes.Outlook(survey, s.chosen)
	scenes.AddReports(&scene, survey.Between(survey.Cycle, survey.Cycle))
	s.view.SetScene(scene)
	s.head.Set(s.heading(survey))

	panel := parts.Column(parts.Near - 2)
	if segment := survey.Numbered(s.chosen); segment != nil {
		panel.Add(s.segmentCard(segment))
	}
	if notice := lapsingNotice(s.desk); notice != nil {
		panel.Add(notice)
	}
	for _, moves := range s.desk.View().MovesToReview() {
		panel.Add(s.reviewCard(moves))
	}
	if survey.Roster == nil {
		panel.Add(parts.Empty(words.T("No roster yet"), words.T("The first roster is drawn from the reports so far."),
			parts.Primary(words.T("Draw the roster"), nil, s.desk.Reissue)))
	} else {
		for _, post := range survey.Roster.Posts {
			panel.Add(s.postCard(post))
		}
		panel.Add(parts.Inset(parts.Tight, parts.Caption(words.T("Choose a segment to see why it has a team or none, to pin it, or to move a team there. The roster is advice: you decide."))))
	}
	s.panel.Set(panel)
}

func (s *rosterScreen) heading(survey *advice.Survey) fyne.CanvasObject {
	roster := survey.Roster
	if roster == nil {
		return s.desk.Header(words.T("Roster"), "")
	}
	state := words.T("Cycle {cycle} · {state}", words.ID(roster.Cycle), rangeparts.TimeLeft(survey))
	if survey.HasEvidence() && !s.shell.Phone {
		state += " · " + words.T("The posts cover {share} of the expected raids", words.Percent(survey.Cover()))
	}
	reissue := parts.Button(words.T("Reissue"), theme.ViewRefreshIcon(), func() {
		s.shell.Confirm(words.T("Draw this roster again?"),
			words.T("A new draw uses the latest reports, pins and teams. Teams that have been told their posts may have to move."), words.T("Draw again"), s.desk.Reissue)
	})
	header := s.desk.Header(words.T("Roster for {dates}", roster.Dates()), state,
		parts.Button(words.T("Share"), theme.MailForwardIcon(), func() { rangeparts.ShareOrder(s.desk, order.AllTeams) }),
		parts.Button(words.T("Print"), theme.DocumentPrintIcon(), func() { rangeparts.PrintOrder(s.desk) }),
		parts.If(survey.IsOfficer(), reissue))
	rivals := parts.If(roster.Rivals > 0, parts.Notice(words.Sentence(roster.RivalWarning())))
	lull := survey.Lull().Warning()
	return parts.Column(parts.Near, header, rivals, outdatedNotice(s.desk), parts.If(lull != "", parts.Notice(lull)))
}

// outdatedNotice is nil unless an officer could bring the roster up to date by drawing it again.
func outdatedNotice(d *desk.Desk) fyne.CanvasObject {
	survey := d.Survey()
	if survey.Roster == nil || !survey.IsOfficer() || !survey.Roster.Outdated(survey.Book) {
		return nil
	}
	return parts.Notice(words.T("Your changes to teams, pins, segments or policy apply from the next roster."), parts.Button(words.T("Apply them now"), nil, d.Reissue))
}

// lapsingNotice is nil unless field marks need to be made again.
func lapsingNotice(d *desk.Desk) fyne.CanvasObject {
	survey := d.Survey()
	reminder := advice.FieldsAt(survey.Book, survey.Now).Reminder(survey.Now)
	if reminder == "" {
		return nil
	}
	return parts.Notice(reminder, parts.Button(words.T("Fields"), nil, func() { d.Nav.GoTo(desk.FieldsPage) }))
}

func postBadge(post advice.Post) fyne.CanvasObject {
	colour := theme.ColorNamePrimary
	if post.Stands == nil {
		colour = look.Muted
	}
	return parts.Badge(words.ID(post.Team), colour)
}

func postDetails(post advice.Post) fyne.CanvasObject {
	var mover fyne.CanvasObject
	if post.Move != nil && post.Evening == nil {
		mover = parts.Caption(post.Move.Attribution())
	}
	return parts.Column(0, parts.Muted(post.Explanation()), mover,
		parts.If(!post.Present.IsZero(), parts.Caption(words.T("Reported on post: {time}", words.Time(post.Present)))))
}

func postSummary(post advice.Post) fyne.CanvasObject {
	return parts.Beside(postBadge(post), parts.Column(0, parts.Strong(words.Dotted(post.TeamName(), post.Where())), postDetails(post)), nil)
}

func (s *rosterScreen) postCard(post advice.Post) fyne.CanvasObject {
	at := cmp.Or(post.Stands, post.Drawn).Number
	move := parts.Middle(parts.Quiet(words.T("Move"), nil, func() { s.askWhereTo(post) }))
	var content fyne.CanvasObject
	if s.shell.Phone { // between the badge and the button, the details would have two words a line
		title := parts.Column(0, parts.Strong(post.TeamName()), parts.Strong(post.Where()))
		content = parts.Column(0, parts.Beside(postBadge(post), parts.Middle(title), move), postDetails(post))
	} else {
		content = parts.Beside(nil, postSummary(post), move)
	}
	return parts.Tappable(parts.Surface(at == s.chosen, parts.Inset(parts.Near+1, parts.Column(0, content, s.undoButton(post)))), func() { s.choose(at) })
}

func (s *rosterScreen) segmentCard(segment *ledger.Segment) fyne.CanvasObject {
	outlook := s.desk.Survey().Outlook(segment)
	moveHere := parts.Button(words.T("Move a team here"), nil, func() { s.askWhichTeam(segment) })
	fileHere := parts.Button(words.T("File a report here"), theme.ContentAddIcon(), func() { s.desk.Nav.FileReport(typed.Form{Segment: words.ID(segment.Number)}) })
	return parts.Surface(true, parts.Inset(parts.Apart, parts.Column(parts.Near,
		rangeparts.SegmentHeading(segment, func() { s.choose(0) }),
		parts.Strong(outlook.Standing), parts.Text(outlook.Forecast),
		parts.Column(0, parts.Text(outlook.Evidence), parts.Caption(outlook.Beside)),
		parts.If(!segment.Retired, parts.Even(pinButton(s.desk, segment), parts.If(s.desk.Survey().Roster != nil, moveHere))),
		fileHere,
	)))
}
