package ui

import (
	"context"
	"errors"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/formats/register"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A trial is what a register would add, if it were read with one mapping.
type trial struct {
	register.Register
	mapping register.Mapping
	// fault is why no row could be read. Another mapping may cure it.
	fault  error
	result patrol.Imported
	book   *ledger.Book
}

func tryImport(ctx context.Context, r *patrol.Range, file *register.File, mapping register.Mapping) (t trial, err error) {
	t.mapping = mapping
	if t.book, err = r.Book(ctx); err != nil {
		return t, err
	}
	if t.Register, t.fault = file.Read(mapping); t.fault == nil {
		t.result, err = r.Imports.Import(ctx, t.Rows, patrol.ImportOptions{DryRun: true, SkipBad: true})
	}
	return t, err
}

// An importScreen shows a trial on the map, and lets the officer correct the guesses behind it.
type importScreen struct {
	*App
	trial
	host host
	file *register.File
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

func (s *importScreen) begin(first trial) {
	if s.trial = first; errors.Is(s.fault, register.ErrNoDate) {
		s.tab = columnsTab
	}
	s.build()
}

func (s *importScreen) build() {
	s.view, s.tabs, s.cards, s.body, s.foot = mapview.New(), parts.NewSlot(), parts.NewSlot(), parts.NewSlot(), parts.NewSlot()
	s.scroll = parts.Scroll(s.cards.Container)
	head := parts.Header(words.T("Import a register"), dotted(words.Shorten(s.file.Name, 60), words.T("Nothing is saved yet")))
	panel := parts.Under(s.tabs.Container, parts.Above(s.foot.Container, s.body.Container))
	if s.phone {
		s.root = parts.Under(parts.Heading(words.T("Nothing is saved yet")), panel)
	} else {
		s.root, s.tab = parts.Under(head, parts.Panes(s.view, panel, 620)), s.tab%mapTab
	}
	s.goTo(s.tab)
	s.present(parts.Inset(parts.Near, s.root), s.build, s.leave)
}

func (s *importScreen) leave() { s.host.leave(0) }

func (s *importScreen) goTo(tab importTab) {
	names, choose := []string{words.T("Summary"), words.T("Columns"), words.T("Kinds and units")}, func(tab int) { s.goTo(importTab(tab)) }
	if s.tab = tab; s.phone {
		s.tabs.Set(parts.Choice(append(names, words.T("Map")), int(tab), choose))
	} else {
		s.tabs.Set(parts.Switches(names, int(tab), choose))
	}
	s.show()
	s.scroll.ScrollToTop()
}

func (s *importScreen) show() {
	scene := edgeScene(s.book, 0)
	addReports(&scene, s.result.Preview)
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
	if errors.Is(s.fault, register.ErrNoDate) {
		return parts.Alarm(words.T("This file has no date column. If one of its columns holds the dates, choose Date for it."))
	}
	return parts.If(s.fault != nil, parts.Alarm(explanation(s.fault)))
}

func (s *importScreen) buttons() fyne.CanvasObject {
	added := s.result.Added
	action := words.N(added, "Import {n} report", "Import {n} reports")
	switch {
	case added == 0:
		return parts.Column(parts.Tight, parts.If(s.fault == nil, parts.Strong(words.T("There is nothing new to import"))), parts.Button(words.T("Close"), nil, s.leave))
	case len(s.result.Rejected) > 0:
		action = words.N(added, "Skip the bad rows, import {n} report", "Skip the bad rows, import {n} reports")
	}
	return parts.Even(parts.Button(words.T("Cancel"), nil, s.leave), parts.Primary(action, theme.ConfirmIcon(), s.save))
}

func (s *importScreen) summary() []fyne.CanvasObject {
	if s.fault != nil {
		return nil
	}
	cards := []fyne.CanvasObject{
		parts.Even(
			parts.Figure(words.Int(s.result.Added), words.T("New reports")),
			parts.Figure(words.Int(s.result.Already), words.T("Already in the range")),
			parts.Figure(words.Int(len(s.result.Rejected)), words.T("Rows that cannot be read"))),
		parts.If(s.isRecalled, parts.Notice(words.T("The choices from the last import of such a file are in use."), parts.Button(words.T("Guess afresh"), nil, func() {
			s.isRecalled = false
			s.remap(register.Mapping{})
		}))),
		s.rejectedCard(),
	}
	if untied := s.result.Untied; len(untied) > 0 {
		cards = append(cards, untiedNotice(untied, func() {
			s.tieNames(s.host, s.book, untied, func() {
				s.build()
				s.remap(s.mapping)
			})
		}))
	}
	cards = append(cards, notices(slices.Concat(s.Warnings, s.result.Warnings))...)
	return append(cards, s.sampleCard())
}

func (s *importScreen) rejectedCard() fyne.CanvasObject {
	const mostListed = 50
	rejected := s.result.Rejected
	var rows []fyne.CanvasObject
	if slices.ContainsFunc(rejected, func(r typed.Rejection) bool { return r.IsIn(typed.KindField) || errors.Is(r.Cause, typed.ErrNoZone) }) {
		rows = append(rows, parts.Notice(words.T("Some rows can be read once you say what their kinds or their zone are."), parts.Button(words.T("Kinds and units"), nil, func() { s.goTo(optionsTab) })))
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
	for _, incident := range s.result.Preview[:min(len(s.result.Preview), shown)] {
		rows = append(rows, parts.Text(summaryOf(incident)))
	}
	return parts.If(len(rows) > 1, parts.Card(rows...))
}

// remap keeps the old trial if the user cancels the new one.
func (s *importScreen) remap(mapping register.Mapping) {
	var next trial
	s.work(words.T("Reading the register"), func(ctx context.Context, _ progress) error {
		return s.host.borrow(ctx, func(r *patrol.Range) (err error) {
			next, err = tryImport(ctx, r, s.file, mapping)
			return err
		})
	}, func(err error) {
		if s.complain(err); err == nil {
			s.trial = next
		}
		s.show()
	})
}

func (s *importScreen) save() {
	var imported patrol.Imported
	s.host.work(words.T("Importing"), func(ctx context.Context, report progress) error {
		return s.host.borrow(ctx, func(r *patrol.Range) (err error) {
			if err = service.Remember(ctx, r, s.file, s.mapping); err == nil {
				imported, err = r.Imports.Import(ctx, s.Rows, patrol.ImportOptions{File: s.file.Name, SkipBad: true, Progress: report})
			}
			return err
		})
	}, func(err error) {
		if s.complain(err); err == nil {
			s.host.leave(imported.Added)
		}
	})
}
