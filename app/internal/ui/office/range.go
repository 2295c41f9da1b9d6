package office

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/advice"
	"herds/app/internal/maybe"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
	"herds/learner"
)

// A rangeScreen holds a tab for each thing that a range is made of.
type rangeScreen struct {
	shell      *shell.Shell
	desk       *desk.Desk
	tab        int
	tabs       []desk.Screen
	head, body parts.Slot
	root       fyne.CanvasObject
}

// Range is the screen for the segments, the teams, the crop table and the policy.
func Range(d *desk.Desk) desk.Screen {
	s := &rangeScreen{shell: d.Shell, desk: d, head: parts.NewSlot(), body: parts.NewSlot()}
	s.tabs = []desk.Screen{newSegmentsTab(d), desk.NewCardScreen(nil, s.teamCards), newCropsTab(d), desk.NewCardScreen(nil, s.policyCards)}
	names := []string{words.T("Segments"), words.T("Teams"), words.T("Crop table"), words.T("Policy")}
	choose := func(tab int) {
		s.tab = tab
		s.Show(s.desk.Survey())
	}
	head := parts.Beside(nil, s.head.Container, parts.Middle(parts.Switches(names, 0, choose)))
	if d.Shell.Phone {
		head = parts.Column(parts.Tight, s.head.Container, parts.Choice(names, 0, choose))
	}
	s.root = parts.Under(head, s.body.Container)
	return s
}

func (s *rangeScreen) Content() fyne.CanvasObject { return s.root }

func (s *rangeScreen) Show(survey *advice.Survey) {
	s.head.Set(s.desk.Header(survey.Settings().Name, naming.Edge(survey.InUse(), survey.MetresInUse())))
	s.tabs[s.tab].Show(survey)
	s.body.Set(s.tabs[s.tab].Content())
}

func (s *rangeScreen) set(change patrol.Change) {
	s.desk.Save(func(ctx context.Context) error { return s.desk.Range.Settings.Set(ctx, change) })
}

func (s *rangeScreen) policyCards(survey *advice.Survey) []fyne.CanvasObject {
	cards := []fyne.CanvasObject{parts.Muted(words.T("The policy is the rule by which posts are chosen. A new one learns from all past reports, and applies from the next roster."))}
	for _, name := range learner.Names() {
		inUse := name == survey.Settings().Policy
		icon := theme.RadioButtonIcon()
		if inUse {
			icon = theme.NewPrimaryThemedResource(theme.ConfirmIcon())
		}
		text := parts.Beside(widget.NewIcon(icon), parts.Column(0, parts.Strong(name), parts.Muted(advice.PolicySummary(name))), nil)
		cards = append(cards, parts.Tappable(parts.Surface(inUse, parts.Inset(parts.Near+2, text)), func() { s.set(patrol.Change{Policy: maybe.Of(name)}) }))
	}
	return cards
}
