package office

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/maybe"
	"herds/app/internal/report"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A historyScreen charts the cycles, beside one cycle's roster and reports.
type historyScreen struct {
	shell *shell.Shell
	desk  *desk.Desk
	// chosen is the cycle in the panel. If unknown, it is the present one.
	chosen              maybe.Value[int]
	view                *mapview.Map
	head, charts, panel parts.Slot
	root                fyne.CanvasObject
}

// chartedCycles is about a year's worth.
const chartedCycles = 37

// History is the screen that charts the past cycles, and compares the policies on them.
func History(d *desk.Desk) desk.Screen {
	s := &historyScreen{
		shell:  d.Shell,
		desk:   d,
		view:   mapview.New(d.Underlay()),
		head:   parts.NewSlot(),
		charts: parts.NewSlot(),
		panel:  parts.NewSlot(),
	}
	var body fyne.CanvasObject = parts.Panes(parts.Scroll(s.charts.Container), s.panel.Container, 400)
	if d.Shell.Phone {
		s.view = mapview.NewStill(d.Underlay())
		body = parts.Scroll(parts.Column(parts.Near, s.charts.Container, s.panel.Container))
	}
	s.root = parts.Under(s.head.Container, body)
	return s
}

func (s *historyScreen) Content() fyne.CanvasObject { return s.root }

func (s *historyScreen) choose(cycle int) {
	s.chosen = maybe.Of(cycle)
	s.Show(s.desk.Survey())
}

func (s *historyScreen) Show(survey *advice.Survey) {
	earliest := 1
	if len(survey.Reports) > 0 {
		earliest = min(earliest, survey.Reports[0].Cycle)
	}
	chosen := min(max(s.chosen.Or(survey.Cycle), earliest), survey.Cycle)
	last := survey.Cycle - (survey.Cycle-chosen)/chartedCycles*chartedCycles
	first := max(last-chartedCycles+1, earliest)
	from, _ := survey.Calendar.Evenings(first)
	_, to := survey.Calendar.Evenings(last)
	compare := parts.Button(words.T("Compare policies"), theme.SearchIcon(), s.backtest)
	earlier := parts.Button(words.T("Earlier"), theme.NavigateBackIcon(), func() { s.choose(first - 1) })
	later := parts.Button(words.T("Later"), theme.NavigateNextIcon(), func() { s.choose(last + 1) })
	s.head.Set(s.desk.Header(words.T("History"), words.T("{dates}, cycle by cycle. Choose a bar to see its roster.", words.Span(from.Time(), to.Time())),
		compare,
		parts.If(first > earliest, earlier),
		parts.If(last < survey.Cycle, later)))
	s.charts.Set(s.chartsOf(first, last, chosen))
	s.panel.Set(s.cyclePanel(chosen, earliest))
}

func (s *historyScreen) chartsOf(first, last, chosen int) fyne.CanvasObject {
	if len(s.desk.Survey().Reports) == 0 {
		return parts.Empty(words.T("Nothing to chart yet"), words.T("Losses, raids and elephants turned back appear here once reports are filed or imported."))
	}
	var kg, raids, turnedBack []float64
	for cycle := first; cycle <= last; cycle++ {
		total := report.Total(s.desk.Survey().Between(cycle, cycle))
		kg = append(kg, total.Kg)
		raids = append(raids, float64(total.Raids))
		turnedBack = append(turnedBack, float64(total.TurnedBack))
	}
	chart := func(title, sum string, values []float64, colour fyne.ThemeColorName) fyne.CanvasObject {
		bars := parts.Bars{
			Values: values, Colour: colour, Chosen: chosen - first, OnTap: func(bar int) { s.choose(first + bar) },
			Label: func(bar int) string { return words.Day(s.desk.Survey().Calendar.Begins(first + bar)) },
		}
		return parts.Card(parts.Beside(nil, parts.Strong(title), parts.Word(sum, look.Muted, 13, false)), parts.NewChart(bars, 120))
	}
	total := report.Total(s.desk.Survey().Between(first, last))
	return parts.Column(parts.Near,
		chart(words.T("Estimated crop loss, in kg"), words.T("{total} in all", words.Rounded(total.Kg)), kg, look.RiskMiddle),
		chart(words.T("Raids"), words.T("{total} in all", words.Int(total.Raids)), raids, look.Raid),
		chart(words.T("Elephants turned back"), words.T("{total} in all", words.Int(total.TurnedBack)), turnedBack, look.TurnedBack),
		parts.If(total.Unweighed > 0, parts.Caption(words.N(total.Unweighed, "The loss leaves out {n} raid with no estimate.", "The loss leaves out {n} raids with no estimate."))),
		parts.If(total.Harm() != "", parts.Card(parts.Strong(words.T("{total} in all", total.Harm())))),
	)
}

func (s *historyScreen) cyclePanel(cycle, earliest int) fyne.CanvasObject {
	survey := s.desk.Survey()
	reports := survey.Between(cycle, cycle)
	roster, err := advice.RosterOfCycle(survey.Book, cycle)
	scene := scenes.Posts(survey.Book, roster)
	scenes.AddReports(&scene, reports)
	s.view.SetScene(scene)

	details := []fyne.CanvasObject{figures(report.Total(reports))}
	if err != nil {
		details = append(details, parts.Muted(words.Explanation(err)))
	} else {
		for _, post := range roster.Posts {
			details = append(details, postSummary(post))
		}
		details = append(details, parts.Caption(words.T("Issued {time}, by the policy {policy}.", words.Time(roster.Issued), roster.Policy)))
	}
	step := func(icon fyne.Resource, to int) fyne.CanvasObject {
		button := parts.Quiet("", icon, func() { s.choose(to) })
		if to < earliest || to > survey.Cycle {
			button.Disable()
		}
		return button
	}
	from, to := survey.Calendar.Evenings(cycle)
	title := words.Span(from.Time(), to.Time())
	if cycle >= 1 {
		title = words.T("Cycle {cycle}: {dates}", words.ID(cycle), title)
	}
	head := parts.Beside(step(theme.NavigateBackIcon(), cycle-1), parts.Middle(parts.Strong(title)), step(theme.NavigateNextIcon(), cycle+1))
	if s.shell.Phone {
		return parts.Column(parts.Near, head, parts.Sized(0, 240, s.view), parts.Card(details...))
	}
	return parts.Under(head, container.NewGridWithColumns(1, s.view, parts.Scroll(parts.Column(0, parts.Card(details...)))))
}

func figures(total report.Totals) fyne.CanvasObject {
	counts := parts.Even(
		parts.Figure(words.Int(total.Raids), words.T("Raids")),
		parts.Figure(words.Rounded(total.Kg), words.T("Estimated kg lost")),
		parts.Figure(words.Int(total.TurnedBack), words.T("Elephants turned back")),
	)
	return parts.Column(parts.Near, counts, parts.If(total.Harm() != "", parts.Strong(total.Harm())))
}
