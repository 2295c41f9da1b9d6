package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/daily"
	"herds/app/internal/naming"
	"herds/app/internal/service"
	"herds/app/internal/words"
)

// A decision is what the flags of `today` ask for. Its teams are nil unless their flag was given.
type decision struct {
	apply, keep              bool
	accept, refuse, takeBack []int
}

func (p *program) todayCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "today",
		Short: "Show the last 24 hours, and advise which teams should move tonight",
		Long: "Shows the last 24 hours' reports, the beats that said all clear, the teams that have not been heard from, " +
			"and the advice for tonight. An accepted move holds until the next noon.",
		Example: "  herds today\n  herds today --apply --language ml\n  herds today --accept 2 --refuse 5\n  herds today --take-back 2",
		Args:    cobra.NoArgs,
	}
	var d decision
	flags := command.Flags()
	flags.BoolVar(&d.apply, "apply", false, "make all the advised moves")
	flags.IntSliceVar(&d.accept, "accept", nil, "make the advised move of these `teams`")
	flags.IntSliceVar(&d.refuse, "refuse", nil, "turn down the advice for these `teams`")
	flags.IntSliceVar(&d.takeBack, "take-back", nil, "end the evening move of these `teams`")
	flags.BoolVar(&d.keep, "keep", false, "let the plan stand after two officers decided while apart")
	language := flags.String("language", "en", languageHelp+", for the texts to the teams")
	command.MarkFlagsMutuallyExclusive("apply", "accept")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
		chosen, err := r.Language(*language)
		if err != nil {
			return err
		}
		before, err := p.survey(ctx, r)
		if err != nil {
			return err
		}
		p.out.warn(advice.ClockWarning(before.Book, before.Now), daily.Disagreement(before))
		accepted, err := d.carryOut(ctx, r, before)
		if err != nil {
			return err
		}
		survey, surveyErr := r.Survey(ctx)
		state, stateErr := r.Server.State(ctx)
		if err := errors.Join(surveyErr, stateErr); err != nil {
			return err
		}
		view := &service.View{Survey: survey, Sync: state}
		p.warnOfCasualties(view.Casualties())
		p.out.warn(view.Notices(service.OlderPhones)...)
		today := daily.TodayOf(survey)
		result(p.out, jsonOfToday(today, accepted, chosen), func() { p.printToday(survey, today, chosen) })
		return nil
	})
	return command
}

// carryOut checks every team that was named before it changes anything, and gives the advice that it accepted.
func (d decision) carryOut(ctx context.Context, r *service.Range, s *advice.Survey) ([]daily.Suggestion, error) {
	today := daily.TodayOf(s)
	if err := d.check(today); err != nil {
		return nil, err
	}
	var accepted, refused []daily.Suggestion
	for _, suggestion := range today.Advice {
		switch {
		case slices.Contains(d.refuse, suggestion.Team):
			refused = append(refused, suggestion)
		case d.apply || slices.Contains(d.accept, suggestion.Team):
			accepted = append(accepted, suggestion)
		}
	}
	if d.apply || len(accepted) > 0 {
		if err := r.Evenings.Accept(ctx, accepted...); err != nil {
			return nil, err
		}
	}
	for _, suggestion := range refused {
		if err := r.Evenings.Refuse(ctx, suggestion); err != nil {
			return nil, err
		}
	}
	for _, team := range slices.Compact(slices.Sorted(slices.Values(d.takeBack))) {
		if err := r.Evenings.TakeBack(ctx, team); err != nil {
			return nil, err
		}
	}
	if d.keep {
		return accepted, r.Evenings.KeepPlan(ctx)
	}
	return accepted, nil
}

func (d decision) check(today daily.Today) error {
	for _, team := range slices.Concat(d.accept, d.refuse) {
		if !slices.ContainsFunc(today.Advice, func(s daily.Suggestion) bool { return s.Team == team }) {
			return fmt.Errorf("no move is advised for team %d, so nothing was changed", team)
		}
		if slices.Contains(d.accept, team) && slices.Contains(d.refuse, team) {
			return fmt.Errorf("the move of team %d cannot be both accepted and refused", team)
		}
	}
	for _, team := range d.takeBack {
		if !slices.ContainsFunc(today.Moves, func(m advice.EveningMove) bool { return m.Team == team }) {
			return fmt.Errorf("team %d has no move tonight, so nothing was changed", team)
		}
	}
	return nil
}

type todayJSON struct {
	Date       string            `json:"date"`
	Reports    []reportJSON      `json:"reports"`
	Advice     []suggestionJSON  `json:"advice"`
	QuietTeams []int             `json:"quiet_teams"`
	Moves      []eveningMoveJSON `json:"moves"`
	AllClear   []allClearJSON    `json:"all_clear"`
}

type suggestionJSON struct {
	Team int    `json:"team"`
	From int    `json:"from"`
	To   int    `json:"to"`
	Why  string `json:"why"`
	// Applied marks the advice that this very command accepted.
	Applied bool `json:"applied,omitempty"`
}

type eveningMoveJSON struct {
	suggestionJSON
	Until time.Time `json:"until"`
	// Text is the message for the team.
	Text string `json:"text"`
}

type allClearJSON struct {
	Beat string    `json:"beat"`
	By   string    `json:"by"`
	At   time.Time `json:"at"`
	// OutdatedBy is the ID of a later report of elephants there.
	OutdatedBy string `json:"outdated_by,omitempty"`
}

func jsonOfToday(today daily.Today, accepted []daily.Suggestion, l *words.Language) todayJSON {
	value := todayJSON{today.Date.String(), []reportJSON{}, []suggestionJSON{}, []int{}, []eveningMoveJSON{}, []allClearJSON{}}
	for _, listed := range today.Reports {
		value.Reports = append(value.Reports, jsonOfReport(listed))
	}
	for i, s := range slices.Concat(accepted, today.Advice) {
		value.Advice = append(value.Advice, suggestionJSON{s.Team, s.From.Number, s.To.Number, s.Why(), i < len(accepted)})
	}
	for _, quiet := range today.Quiet {
		value.QuietTeams = append(value.QuietTeams, quiet.Team)
	}
	for _, m := range today.Moves {
		move := suggestionJSON{Team: m.Team, From: m.From.Number, To: m.To.Number, Why: m.Why()}
		value.Moves = append(value.Moves, eveningMoveJSON{move, m.Until, m.ShortText(l)})
	}
	for _, said := range today.AllClears {
		entry := allClearJSON{Beat: said.Beat(), By: naming.DeviceID(said.By.Key), At: said.At}
		if said.OutdatedBy != nil {
			entry.OutdatedBy = said.OutdatedBy.ID.String()
		}
		value.AllClear = append(value.AllClear, entry)
	}
	return value
}

func (p *program) printToday(s *advice.Survey, today daily.Today, l *words.Language) {
	p.out.line(s.Settings().Name + ": " + words.Time(s.Now.In(s.Calendar.Zone)))
	p.heading("The last 24 hours")
	if len(today.Reports) == 0 {
		p.out.line("No report has reached this device.")
	} else {
		p.printReports(today.Reports)
	}
	if len(today.AllClears) > 0 {
		p.heading("All clear")
	}
	for _, said := range today.AllClears {
		text := said.Beat() + ", " + words.Time(said.At)
		if later := said.OutdatedBy; later != nil {
			text += ", but elephants were reported there at " + later.Time.Format("15:04")
		}
		p.out.line(text + ".")
	}
	if len(today.Quiet) > 0 {
		p.heading("Not heard from in 24 hours")
	}
	for _, quiet := range today.Quiet {
		p.out.line(quiet.Text())
	}
	p.printEveningMoves(today, l)
	p.printAdvice(today)
}

func (p *program) heading(title string) {
	p.out.line("")
	p.out.line(title)
}

func (p *program) printEveningMoves(today daily.Today, l *words.Language) {
	if len(today.Moves) > 0 {
		p.heading("Moved until noon on " + words.Day(today.Until) + ", with the text for each team")
	}
	for _, move := range today.Moves {
		p.out.line(move.ShortText(l))
		for _, doubt := range today.Doubts(move) {
			p.out.line("  " + doubt)
		}
	}
}

func (p *program) printAdvice(today daily.Today) {
	p.heading("Advice for tonight")
	if len(today.Advice) > 0 {
		rows := [][]string{{"Team", "From", "To", "Why"}}
		for _, s := range today.Advice {
			rows = append(rows, []string{s.TeamName(), naming.Segment(s.From), naming.Segment(s.To), s.Why()})
		}
		p.out.table(rows)
		p.out.line("An officer makes these moves with `herds today --apply`.")
	}
	for _, remark := range today.Remarks() {
		p.out.line(remark)
	}
}
