package importer

import (
	"context"
	"errors"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/formats/register"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// An importScreen shows a trial on the map, and lets the officer correct the guesses behind it.
type importScreen struct {
	shell *shell.Shell
	trial service.Trial
	host  Host
	file  *register.File
	// isRecalled holds while the mapping is that of an earlier import.
	isRecalled bool
	tab        importTab

	view                    *mapview.Map
	tabs, cards, body, foot parts.Slot
	scroll                  *container.Scroll
	root                    fyne.CanvasObject
}

type importTab int

const (
	summaryTab importTab = iota
	columnsTab
	optionsTab
	// mapTab is for a phone, which has no room for the map beside the rest.
	mapTab
)

func (s *importScreen) begin(first service.Trial) {
	s.trial = first
	if errors.Is(s.trial.Fault, register.ErrNoDate) {
		s.tab = columnsTab
	}
	s.build()
}

func (s *importScreen) build() {
	s.view = mapview.New(s.shell.Underlay(s.host.Range.BaseMap.Current))
	s.tabs = parts.NewSlot()
	s.cards = parts.NewSlot()
	s.body = parts.NewSlot()
	s.foot = parts.NewSlot()
	s.scroll = parts.Scroll(s.cards.Container)
	head := parts.Header(words.T("Import a register"), words.Dotted(words.Shorten(s.file.Name, 60), words.T("Nothing is saved yet")))
	panel := parts.Under(s.tabs.Container, parts.Above(s.foot.Container, s.body.Container))
	if s.shell.Phone {
		s.root = parts.Under(parts.Heading(words.T("Nothing is saved yet")), panel)
	} else {
		s.root = parts.Under(head, parts.Panes(s.view, panel, 620))
		if s.tab == mapTab { // a laptop has the map beside every tab
			s.tab = summaryTab
		}
	}
	s.goTo(s.tab)
	s.shell.Present(parts.Inset(parts.Near, s.root), s.build, s.leave)
}

func (s *importScreen) leave() { s.host.Leave(0) }

func (s *importScreen) goTo(tab importTab) {
	names := []string{words.T("Summary"), words.T("Columns"), words.T("Kinds and units")}
	choose := func(tab int) { s.goTo(importTab(tab)) }
	s.tab = tab
	if s.shell.Phone {
		s.tabs.Set(parts.Choice(append(names, words.T("Map")), int(tab), choose))
	} else {
		s.tabs.Set(parts.Switches(names, int(tab), choose))
	}
	s.show()
	s.scroll.ScrollToTop()
}

func (s *importScreen) show() {
	scene := scenes.Edge(s.trial.Book, 0)
	scenes.AddReports(&scene, s.trial.Result.Preview)
	for _, mark := range scene.Marks {
		scene.AlsoShow = append(scene.AlsoShow, mark.At)
	}
	s.view.SetScene(scene)
	if s.tab == mapTab {
		s.body.Set(s.view)
	} else {
		cards := map[importTab]func() []fyne.CanvasObject{summaryTab: s.summary, columnsTab: s.columnCards, optionsTab: s.optionCards}[s.tab]()
		s.cards.Set(parts.Column(parts.Near, append([]fyne.CanvasObject{s.faultCard()}, cards...)...))
		s.body.Set(s.scroll)
	}
	s.foot.Set(s.buttons())
	s.root.Refresh()
}

func (s *importScreen) faultCard() fyne.CanvasObject {
	if errors.Is(s.trial.Fault, register.ErrNoDate) {
		return parts.Alarm(words.T("This file has no date column. If one of its columns holds the dates, choose Date for it."))
	}
	return parts.If(s.trial.Fault != nil, parts.Alarm(words.Explanation(s.trial.Fault)))
}

func (s *importScreen) buttons() fyne.CanvasObject {
	added := s.trial.Result.Added + s.trial.Result.Corrected
	action := words.N(added, "Import {n} report", "Import {n} reports")
	switch {
	case s.hasOpenQuestions():
		answer := parts.Button(words.T("Answer the questions"), nil, func() { s.goTo(summaryTab) })
		return parts.Even(parts.Button(words.T("Cancel"), nil, s.leave), answer)
	case added == 0:
		return parts.Column(parts.Tight, parts.If(s.trial.Fault == nil, parts.Strong(words.T("There is nothing new to import"))), parts.Button(words.T("Close"), nil, s.leave))
	case len(s.trial.Result.Rejected) > 0:
		action = words.N(added, "Skip the bad rows, import {n} report", "Skip the bad rows, import {n} reports")
	}
	return parts.Even(parts.Button(words.T("Cancel"), nil, s.leave), parts.Primary(action, theme.ConfirmIcon(), s.save))
}

func (s *importScreen) summary() []fyne.CanvasObject {
	result := s.trial.Result
	if s.trial.Fault != nil {
		return nil
	}
	guessAfresh := parts.Button(words.T("Guess afresh"), nil, func() {
		s.isRecalled = false
		s.remap(register.Mapping{})
	})
	cards := []fyne.CanvasObject{
		s.assumedCard(), s.swapCard(), s.mergeCard(), s.strangersCard(),
		// The other answers change what the rows say, and so which of them are in doubt.
		parts.If(!s.asksAboutSwap() && !s.asksAboutMerge(), s.doubtsCard()),
		parts.Even(
			parts.Figure(words.Int(result.Added), words.T("New reports")),
			parts.If(result.Corrected > 0, parts.Figure(words.Int(result.Corrected), words.T("Corrected"))),
			parts.Figure(words.Int(result.Already), words.T("Already in the range")),
			parts.Figure(words.Int(len(result.Rejected)), words.T("Rows that cannot be read"))),
		parts.If(s.isRecalled, parts.Notice(words.T("The choices from the last import of such a file are in use."), guessAfresh)),
		s.rejectedCard(),
		s.unstatedCard(),
	}
	if untied := result.Untied; len(untied) > 0 {
		cards = append(cards, UntiedNotice(untied, func() {
			tieNames(s.shell, s.host, s.trial.Book, untied, func() {
				s.build()
				s.remap(s.trial.Mapping)
			})
		}))
	}
	cards = append(cards, parts.Notices(slices.Concat(s.trial.Warnings, result.Warnings))...)
	return append(cards, s.correctionsCard(), s.sampleCard())
}

func (s *importScreen) rejectedCard() fyne.CanvasObject {
	const mostListed = 50
	rejected := s.trial.Result.Rejected
	var rows []fyne.CanvasObject
	isMendable := func(r typed.Rejection) bool { return r.IsIn(typed.KindField) || errors.Is(r.Cause, typed.ErrNoZone) }
	if slices.ContainsFunc(rejected, isMendable) {
		mend := parts.Button(words.T("Kinds and units"), nil, func() { s.goTo(optionsTab) })
		rows = append(rows, parts.Notice(words.T("Some rows can be read once you say what their kinds or their zone are."), mend))
	}
	for _, rejection := range rejected[:min(len(rejected), mostListed)] {
		rows = append(rows, parts.Alarm(words.T("Row {row}: {why}.", words.ID(rejection.Row), rejection.Why())))
	}
	if more := len(rejected) - mostListed; more > 0 {
		rows = append(rows, parts.Muted(words.N(more, "And {n} more row.", "And {n} more rows.")))
	}
	return parts.If(len(rows) > 0, parts.Column(parts.Tight, rows...))
}

// sampleCard lets the officer check a few rows against the file.
func (s *importScreen) sampleCard() fyne.CanvasObject {
	const shown = 5
	rows := []fyne.CanvasObject{parts.Heading(words.T("The first new reports, as they were read"))}
	for _, filed := range s.trial.Result.Preview[:min(len(s.trial.Result.Preview), shown)] {
		rows = append(rows, parts.Text(rangeparts.Summary(filed)))
	}
	return parts.If(len(rows) > 1, parts.Card(rows...))
}

func (s *importScreen) remap(mapping register.Mapping) { s.retry(mapping, s.trial.Answers) }

// retry keeps the old trial if the user cancels the new one.
func (s *importScreen) retry(mapping register.Mapping, answers service.Answers) {
	var next service.Trial
	s.shell.Work(words.T("Reading the register"), func(ctx context.Context, _ shell.Progress) (err error) {
		next, err = s.host.Range.TryImport(ctx, s.file, mapping, answers)
		return err
	}, func(err error) {
		s.shell.Complain(err)
		if err == nil {
			s.trial = next
		}
		s.show()
	})
}

func (s *importScreen) save() {
	reading, answers := s.trial.Reading, s.trial.Answers
	var imported service.Imported
	s.host.Work(words.T("Importing"), func(ctx context.Context, progress shell.Progress) (err error) {
		imported, err = s.host.Range.Import(ctx, reading, patrol.ImportOptions{SkipBad: true, Answers: answers, Progress: progress})
		return err
	}, func(err error) {
		if err != nil {
			s.shell.Complain(err)
			return
		}
		s.host.Leave(imported.Added + imported.Corrected)
		if imported.MappingWarning != "" {
			s.shell.Tell(words.T("Import a register"), parts.Notice(words.Sentence(imported.MappingWarning)))
		}
	})
}
