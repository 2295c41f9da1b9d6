package setup

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/ui/edgepicker"
	"herds/app/internal/ui/importer"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
	"herds/learner"
)

// A setup takes a new range through three steps: its plan, its recovery code,
// and its past reports. Only then is the first roster drawn.
type setup struct {
	shell   *shell.Shell
	service *service.Service
	exits   Exits
	// folder is the one that the new range gets.
	folder folders.Range

	picker                         *edgepicker.Picker
	name, teams, start, days, zone *widget.Entry
	policy                         *parts.DropDown
}

func (w *Welcome) showSetup() {
	w.exits.ClearScreen()
	folder := w.shell.Folder.NextRange()
	s := &setup{
		shell:   w.shell,
		service: w.service,
		folder:  folder,
		exits:   w.exits,
		picker:  edgepicker.New(w.shell, w.service.BaseMapIn(folder), mapview.Scene{}),
		name:    parts.Entry("", ""),
		teams:   parts.Entry("", ""),
		start:   parts.Entry("", words.T("today")),
		days:    parts.Entry(words.ID(patrol.DefaultCycleDays), ""),
		zone:    parts.Entry(patrol.DefaultZone, ""),
		policy:  parts.Choice(learner.Names(), slices.Index(learner.Names(), patrol.DefaultPolicy), nil),
	}
	form := parts.Card(
		parts.Labelled(words.T("Name of the range"), s.name),
		s.picker.Fields(),
		parts.Even(parts.Labelled(words.T("Guard teams"), s.teams), parts.Labelled(words.T("First night (day/month/year)"), s.start)),
		parts.Even(parts.Labelled(words.T("Days in a cycle"), s.days), parts.Labelled(words.T("Time zone"), s.zone), parts.Labelled(words.T("Policy"), s.policy)),
	)
	header := parts.Header(words.T("Set up a range"), words.T("Step 1 of 3: the edge and the teams. A segment is the stretch that one team can guard."))
	back := parts.Button(words.T("Back"), theme.NavigateBackIcon(), w.exits.OpenOwnRange)
	create := parts.Primary(words.T("Create the range"), theme.ConfirmIcon(), s.create)
	body := s.picker.Layout(form, back, create)
	w.shell.Present(parts.Inset(parts.Near, parts.Under(header, body)), nil, w.exits.OpenOwnRange)
	w.shell.Focus(s.name)
}

func (s *setup) plan() (patrol.Plan, error) {
	plan := patrol.Plan{Name: s.name.Text, Zone: s.zone.Text, Policy: s.policy.Selected}
	var edgeErr, teamsErr, daysErr, startErr error
	plan.Cutting, edgeErr = s.picker.Cutting()
	plan.Teams, teamsErr = typed.Whole(s.teams.Text)
	if teamsErr != nil {
		teamsErr = words.Error("give the number of guard teams")
	}
	plan.CycleDays, daysErr = typed.Whole(s.days.Text)
	plan.Start, startErr = typed.Optional(s.start.Text, typed.Date)
	return plan, cmp.Or(edgeErr, teamsErr, startErr, daysErr)
}

func (s *setup) create() {
	plan, err := s.plan()
	s.picker.Complain(err)
	if err != nil {
		return
	}
	var code string
	s.shell.Work(words.T("Setting up the range"), func(ctx context.Context, _ shell.Progress) (err error) {
		code, err = patrol.Create(ctx, s.folder, plan, s.shell.Clock)
		return err
	}, func(err error) {
		s.picker.Complain(err)
		if err == nil {
			s.showCode(code)
		}
	})
}

func (s *setup) showCode(code string) {
	codeCard := parts.Card(
		parts.Text(words.T("Write this code down and lock it away. It proves who owns the range if this device is lost, and it is not shown again.")),
		parts.On(look.Notice, parts.Inset(parts.Wide, parts.Code(strings.ReplaceAll(code, "-", " ")))),
	)
	goOn := parts.Primary(words.T("I have written it down"), theme.ConfirmIcon(), s.offerImport)
	s.shell.Present(parts.Centred(620, parts.Header(words.T("Your recovery code"), words.T("Step 2 of 3")), codeCard, parts.Even(
		s.shell.CopyButton(code),
		goOn)), nil, func() {})
}

func (s *setup) offerImport() {
	offer := parts.Card(
		parts.Text(words.T("If the range keeps a register of raids, import it now, and the first roster will be drawn with it. You can also do this later.")),
	)
	skip := parts.Button(words.T("Start without"), nil, s.finish)
	accept := parts.Primary(words.T("Import a register"), theme.DownloadIcon(), s.importRegister)
	s.shell.Present(parts.Centred(620, parts.Header(words.T("Bring in past reports"), words.T("Step 3 of 3")), offer, parts.Even(
		skip,
		accept)), nil, func() {})
}

func (s *setup) finish() { s.exits.Open(s.folder) }

// importRegister opens the new range without starting it, since that would draw the first roster.
func (s *setup) importRegister() {
	host := importer.Host{Work: s.shell.Work, Leave: func(added int) {
		if added > 0 {
			s.finish()
		} else {
			s.offerImport()
		}
	}}
	s.shell.Work(words.T("Opening the range"), func(ctx context.Context, _ shell.Progress) (err error) {
		host.Range, err = s.service.Open(ctx, s.folder)
		return err
	}, func(err error) {
		if err != nil {
			s.shell.Complain(err)
			return
		}
		importer.AskForRegister(s.shell, host, nil)
	})
}
