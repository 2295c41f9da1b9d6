package cli

import (
	"context"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/service"
)

func (p *program) backtestCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "backtest",
		Short:   "Score every policy on this range's own history",
		Long:    "Replays the range's reports cycle by cycle, and gives the share of each next cycle's raids and kg whose nearest segment a policy would have guarded.",
		Example: "  herds backtest",
		Args:    cobra.NoArgs,
		RunE: p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
			s, err := p.survey(ctx, r)
			if err != nil {
				return err
			}
			b, err := s.Backtest(ctx, p.out.progress("Replaying"))
			if err != nil {
				return err
			}
			p.printBacktest(b)
			return nil
		}),
	}
}

func (p *program) printBacktest(b advice.Backtest) {
	type shareJSON struct {
		Mean float64 `json:"share"`
		Low  float64 `json:"low"`
		High float64 `json:"high"`
	}
	type scoreJSON struct {
		Policy string    `json:"policy"`
		Raids  shareJSON `json:"raids"`
		Kg     shareJSON `json:"kg"`
		Events shareJSON `json:"with_turn_backs"`
	}
	var scores []scoreJSON
	rows := [][]string{{"Policy", "Raids near its posts", "Kg near its posts", "With turn-backs"}}
	for _, score := range b.Scores {
		scores = append(scores, scoreJSON{score.Policy, shareJSON(score.Raids), shareJSON(score.Kg), shareJSON(score.Events)})
		rows = append(rows, []string{score.Policy, score.Raids.String(), score.Kg.String(), score.Events.String()})
	}
	result(p.out, struct {
		Cycles   int         `json:"cycles"`
		Raids    int         `json:"raids"`
		Enough   bool        `json:"enough"`
		Verdict  []string    `json:"verdict"`
		Policies []scoreJSON `json:"policies"`
	}{b.Cycles, b.Raids, b.Enough(), b.Verdict(), scores}, func() {
		if b.Cycles > 0 {
			p.out.table(rows)
			p.out.line("")
		}
		for _, sentence := range b.Verdict() {
			p.out.line(sentence)
		}
	})
}
