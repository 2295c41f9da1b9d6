package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/words"
	"herds/learner"
)

func (p *program) cycleCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "cycle",
		Short:   "Issue the roster that is due, and print the one in force",
		Long:    "Issues the present cycle's roster unless it has one, and prints the roster in force. It is safe to run at any time.",
		Example: "  herds cycle\n  herds cycle --reissue",
		Args:    cobra.NoArgs,
	}
	reissue := command.Flags().Bool("reissue", false, "draw the roster again")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
		if *reissue {
			return p.cycle(ctx, r, patrol.Reissue)
		}
		return p.cycle(ctx, r, patrol.Scheduled)
	})
	return command
}

func (p *program) cycle(ctx context.Context, r *service.Range, occasion patrol.Occasion) error {
	if _, err := r.Rosters.Issue(ctx, occasion); err != nil {
		return err
	}
	return p.printInForce(ctx, r)
}

func (p *program) printInForce(ctx context.Context, r *service.Range) error {
	survey, err := r.Survey(ctx)
	if err != nil {
		return err
	}
	book := survey.Book
	roster, err := p.inForce(book, r.Now())
	if err != nil {
		return err
	}
	state, err := r.Server.State(ctx)
	if err != nil {
		return err
	}
	p.warnOfMoves(service.MovesToReview(book, roster, state.KeptMoves))
	lull := survey.Lull()
	p.out.warn(lull.Warning(), advice.FieldsAt(book, survey.Now).Reminder(survey.Now))
	value := rosterJSONOf(roster)
	if !lull.Since.IsZero() {
		value.OldReportsSince = lull.Since.Format(time.DateOnly)
	}
	p.printRoster(book, roster, value)
	return nil
}

// inForce finds the roster in force, and warns of anything amiss with it.
func (p *program) inForce(book *ledger.Book, now time.Time) (*advice.Roster, error) {
	p.out.warn(advice.ClockWarning(book, now))
	roster := advice.RosterInForce(book, now)
	switch {
	case !book.Arrived():
		return nil, ledger.ErrNotArrived
	case roster == nil && book.Settings().Issuer != book.Self.Key:
		return nil, errors.New("no roster has reached this device, and another issues them: sync, or as an officer draw one with `herds cycle --reissue`")
	case roster == nil:
		return nil, patrol.ErrNoRoster
	}
	p.out.warn(roster.RivalWarning())
	if roster.Overdue {
		p.out.warn("this roster is overdue: `herds cycle` on the issuing device draws the next")
	}
	p.warnIfOutdated(book, roster)
	return roster, nil
}

func (p *program) warnIfOutdated(book *ledger.Book, roster *advice.Roster) {
	if roster != nil && roster.Outdated(book) {
		p.out.remark("Changes to teams, pins, segments or policy apply from the next roster. To apply them now: herds cycle --reissue")
	}
}

func (p *program) rosterCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "roster",
		Short:   "Print the roster in force, or an earlier one",
		Example: "  herds roster\n  herds roster --cycle 3",
		Args:    cobra.NoArgs,
	}
	cycle := command.Flags().Int("cycle", 0, "the cycle's `number`")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
		if !command.Flags().Changed("cycle") {
			return p.printInForce(ctx, r)
		}
		book, err := r.Book(ctx)
		if err != nil {
			return err
		}
		roster, err := advice.RosterOfCycleAt(book, *cycle, r.Now())
		if err != nil {
			return err
		}
		p.printRoster(book, roster, rosterJSONOf(roster))
		return nil
	})
	return command
}

type rosterJSON struct {
	Cycle   int        `json:"cycle"`
	From    string     `json:"from"`
	To      string     `json:"to"`
	Policy  string     `json:"policy"`
	Gamma   float64    `json:"gamma"`
	Posts   []dutyJSON `json:"posts"`
	OnCall  []dutyJSON `json:"on_call"`
	Reissue int        `json:"reissue"`
	Overdue bool       `json:"overdue,omitempty"`
	// OldReportsSince is the date of the last report, once reports have dried up.
	OldReportsSince string `json:"old_reports_since,omitempty"`
}

// A dutyJSON is a team's post or its waiting place. Only a post has a reason and a weight.
type dutyJSON struct {
	Segment int            `json:"segment"`
	Team    int            `json:"team"`
	Reason  learner.Reason `json:"reason,omitempty"`
	Weight  int            `json:"weight,omitempty"`
	Why     string         `json:"why"`
	MovedTo int            `json:"moved_to,omitempty"`
	OffDuty bool           `json:"off_duty,omitempty"`
	// MovedBy is the ID of the device that moved the team, and Mover its name.
	MovedBy string    `json:"moved_by,omitempty"`
	Mover   string    `json:"moved_by_name,omitempty"`
	MovedAt time.Time `json:"moved_at,omitzero"`
	// MovedUntil is when an evening move ends. A lasting move has none.
	MovedUntil time.Time `json:"moved_until,omitzero"`
}

func dutyJSONOf(post advice.Post) dutyJSON {
	duty := dutyJSON{Segment: post.Drawn.Number, Team: post.Team, Why: post.Why(), OffDuty: post.Stands == nil}
	if !post.OnCall {
		duty.Reason = post.Reason
		duty.Weight = post.Weight
	}
	if post.Stands != nil && post.Stands != post.Drawn {
		duty.MovedTo = post.Stands.Number
	}
	if move := post.Move; move != nil {
		duty.MovedBy = naming.DeviceID(move.By.Key)
		duty.Mover = naming.Device(move.By)
		duty.MovedAt = move.At
	}
	if move := post.Evening; move != nil {
		duty.MovedTo = move.Stands.Number
		duty.MovedBy = naming.DeviceID(move.By.Key)
		duty.Mover = naming.Device(move.By)
		duty.MovedAt = move.At
		duty.MovedUntil = move.Until
	}
	return duty
}

func rosterJSONOf(roster *advice.Roster) rosterJSON {
	value := rosterJSON{
		Cycle: roster.Cycle, From: roster.From.String(), To: roster.To.String(), Policy: roster.Policy, Gamma: roster.Gamma,
		Posts: []dutyJSON{}, OnCall: []dutyJSON{}, Reissue: roster.Reissue, Overdue: roster.Overdue,
	}
	for _, post := range roster.Posted() {
		value.Posts = append(value.Posts, dutyJSONOf(post))
	}
	for _, post := range roster.OnCall() {
		value.OnCall = append(value.OnCall, dutyJSONOf(post))
	}
	return value
}

func (p *program) printRoster(book *ledger.Book, roster *advice.Roster, value rosterJSON) {
	rows := [][]string{{"Team", "Post", "Position", "Why"}}
	for _, post := range roster.Posts {
		var position string
		if post.Stands != nil {
			position = degrees(post.Stands.Middle.Lat()) + ", " + degrees(post.Stands.Middle.Lon())
		}
		why := post.Explanation()
		if post.Move != nil && post.Evening == nil {
			why += " " + words.Sentence(post.Move.Attribution())
		}
		rows = append(rows, []string{post.TeamName(), post.Where(), position, why})
	}
	result(p.out, value, func() {
		p.out.line(fmt.Sprintf("%s: roster for cycle %d, the nights of %s", book.Settings().Name, roster.Cycle, roster.Dates()))
		if book.Founding.Value.Demo {
			p.out.line("This is the demo: its edge and its reports are invented.")
		}
		p.out.line("")
		p.out.table(rows)
	})
}

// withEffect makes a command tell the user, once its change is saved, how that affects the
// cover of the edge. The remark is worked out from the range as it was before the change.
func (p *program) withEffect(command *cobra.Command, effect func(s *advice.Survey, args []string) string) *cobra.Command {
	change := command.RunE
	command.RunE = func(command *cobra.Command, args []string) error {
		var remark string
		run := p.onSurvey(func(s *advice.Survey, args []string) error {
			remark = effect(s, args)
			return change(command, args)
		})
		err := run(command, args)
		if err == nil && remark != "" {
			p.out.remark(remark)
		}
		return err
	}
	return command
}

func (p *program) pinningCommand(name, short, sentence string, pinned bool) *cobra.Command {
	command := p.switchCommand(name, short, sentence, patrol.Edge.Pin, pinned)
	return p.withEffect(command, func(s *advice.Survey, args []string) string {
		if segment := s.Numbered(number(args[0])); segment != nil && segment.Pinned != pinned {
			return s.EffectOfPin(segment)
		}
		return ""
	})
}

func (p *program) pinCommand() *cobra.Command {
	return p.pinningCommand("pin", "Give a segment a team in every roster from the next on", "The segment is pinned.", true)
}

func (p *program) unpinCommand() *cobra.Command {
	return p.pinningCommand("unpin", "Take a segment's pin away", "The segment is not pinned.", false)
}

func (p *program) moveCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "move TEAM SEGMENT",
		Short:   "Record that a team stands elsewhere; segment 0 is off duty",
		Example: "  herds move 2 31\n  herds move 5 0\n  herds move undo 5",
		Args:    numbers(2, 0),
		RunE: p.change("The team is moved.", func(ctx context.Context, r *service.Range, args []string) error {
			if err := r.Rosters.Move(ctx, number(args[0]), number(args[1])); err != nil {
				return err
			}
			p.out.warn(r.StorageWarnings()...)
			return nil
		}),
	}
	command.AddCommand(p.undoMovesCommand(), p.keepMovesCommand())
	return p.withEffect(command, func(s *advice.Survey, args []string) string {
		return s.EffectOfMove(number(args[0]), s.Numbered(number(args[1])))
	})
}

func (p *program) whyCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "why SEGMENT",
		Short:   "Explain a segment: its evidence, its forecast, and why it has a team or none",
		Example: "  herds why 12",
		Args:    numbers(1, 0),
		RunE: p.onSurvey(func(s *advice.Survey, args []string) error {
			segment, err := ledger.FindSegment(s.Book, number(args[0]))
			if err != nil {
				return err
			}
			o := s.Outlook(segment)
			sentences := []string{o.Standing, o.Forecast, o.Evidence, o.Beside}
			result(p.out, map[string][]string{"why": sentences}, func() {
				for _, sentence := range sentences {
					p.out.line(sentence)
				}
			})
			return nil
		}),
	}
}
