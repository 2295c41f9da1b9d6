package office

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func (s *rangeScreen) teamCards(survey *advice.Survey) []fyne.CanvasObject {
	count, onCall := len(survey.Teams()), ledger.TeamsOnCall(survey.Book)
	heading := parts.Heading(words.N(count, "{n} team", "{n} teams"))
	fewer := parts.Button(words.T("One fewer"), theme.ContentRemoveIcon(), func() { s.set(patrol.Change{Teams: maybe.Of(count - 1)}) })
	more := parts.Button(words.T("One more"), theme.ContentAddIcon(), func() { s.set(patrol.Change{Teams: maybe.Of(count + 1)}) })
	var head fyne.CanvasObject
	renameLabel := words.T("Rename")
	if s.shell.Phone {
		head = parts.Column(parts.Near, heading, parts.Even(fewer, more))
		renameLabel = "" // in most scripts the word leaves no room for the name beside it
	} else {
		head = parts.Beside(nil, parts.Middle(heading), parts.Row(fewer, more))
	}
	rows := []fyne.CanvasObject{
		head,
		parts.Muted(words.T("A change applies from the next roster. If a team is away for a few nights, move it off duty on the roster instead.")),
	}
	for i, given := range survey.Teams() {
		name := naming.Team(survey.Book, i+1)
		rename := parts.Quiet(renameLabel, theme.DocumentCreateIcon(), func() {
			s.desk.Rename(words.T("Rename {name}", name), given, func(ctx context.Context, name string) error { return s.desk.Range.Settings.NameTeam(ctx, i+1, name) })
		})
		isOnCall := onCall > 0 && i >= advice.PostedTeams(survey.Book)
		text := parts.Column(0, parts.Text(name), parts.If(isOnCall, parts.Caption(words.T("On call"))))
		rows = append(rows, parts.Beside(parts.Badge(words.ID(i+1), theme.ColorNamePrimary), parts.Middle(text), rename))
	}
	// The notice comes after the buttons, or it would appear under a finger that is about to tap again.
	return []fyne.CanvasObject{parts.Card(rows...), s.onCallCard(onCall), outdatedNotice(s.desk), coverCard(survey)}
}

func (s *rangeScreen) onCallCard(count int) fyne.CanvasObject {
	heading := words.N(count, "{n} team on call", "{n} teams on call")
	if count == 0 {
		heading = words.T("No team on call")
	}
	fewer := parts.Button(words.T("One fewer on call"), theme.ContentRemoveIcon(), func() { s.set(patrol.Change{OnCall: maybe.Of(count - 1)}) })
	more := parts.Button(words.T("One more on call"), theme.ContentAddIcon(), func() { s.set(patrol.Change{OnCall: maybe.Of(count + 1)}) })
	parts.Enable(fewer, count > 0)
	return parts.Card(parts.Heading(heading),
		parts.Muted(words.T("From the next roster, a team on call has no post. It waits where it can soon reach a raid, and its phone shows the way. The last teams in the list are the ones on call.")),
		parts.Even(fewer, more))
}

// coverCard charts what a few teams more or fewer could cover.
func coverCard(survey *advice.Survey) fyne.CanvasObject {
	heading := parts.Heading(words.T("What one team more or fewer would cover"))
	teams := advice.PostedTeams(survey.Book)
	if !survey.HasEvidence() {
		return parts.Card(heading, parts.Muted(words.T("There is no forecast until a cycle with reports has ended.")))
	}
	const reach = 5
	fewest := max(teams-reach, 1)
	var percents []float64
	for count := fewest; count <= min(teams+reach, survey.InUse()); count++ {
		percents = append(percents, 100*survey.BestCover(count))
	}
	bars := parts.Bars{Values: percents, Colour: theme.ColorNamePrimary, Chosen: teams - fewest, Label: func(bar int) string { return words.ID(fewest + bar) }}
	return parts.Card(heading,
		parts.Text(words.T("At best your teams can cover {now} of the expected raids. One fewer could cover {fewer}, and one more {more}.",
			words.Percent(survey.BestCover(teams)), words.Percent(survey.BestCover(teams-1)), words.Percent(survey.BestCover(teams+1)))),
		parts.NewChart(bars, 130),
		parts.If(ledger.TeamsOnCall(survey.Book) > 0, parts.Caption(words.T("Teams on call are not counted here."))),
		parts.Caption(words.T("Per cent of expected raids, by number of teams. An elephant who is turned back may try elsewhere, so less crop than this is saved.")))
}
