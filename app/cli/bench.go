//go:build !android

package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"herds/learner"
	"herds/sim"
	"herds/sim/lab"
)

func addStrategyFlags(command *cobra.Command, strategy *sim.Strategy) {
	command.Flags().BoolVar(&strategy.History, "history", false, "give every policy the twenty unguarded rounds that static has")
	command.Flags().StringVar((*string)(&strategy.Without), "without", "", fmt.Sprint("leave an `ingredient` out of herds-plus: ", learner.Ingredients()))
}

func (p *program) benchCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "bench",
		Short:   "Score policies on statistical elephants",
		Long:    "Gives the percentage of preventable raids that each policy prevents in a year. Random posts score 0, and knowing the true chances 100.",
		Example: "  herds sim bench\n  herds sim bench --policy herds-plus --without forgetting\n  herds sim bench --lending",
		Args:    cobra.NoArgs,
	}
	var strategy sim.Strategy
	policies := command.Flags().StringSlice("policy", learner.Names(), "the `policies`, with commas between")
	seeds := command.Flags().Int("seeds", 100, "the `number` of seeds")
	first := command.Flags().Uint64("seed", 1, "the first seed's `number`")
	lending := command.Flags().Bool("lending", false, "score the advice on lending teams between ranges, which all use herds-plus")
	addStrategyFlags(command, &strategy)
	for _, other := range []string{"policy", "history", "without"} {
		command.MarkFlagsMutuallyExclusive("lending", other)
	}
	command.RunE = p.run(func(ctx context.Context, _ []string) error {
		if *lending {
			return p.benchLending(ctx, *first, *seeds)
		}
		type scoreJSON struct {
			Policy  string  `json:"policy"`
			Kind    string  `json:"kind"`
			Percent float64 `json:"percent"`
			Margin  float64 `json:"margin"`
		}
		rows := [][]string{{"Elephants"}}
		list := []scoreJSON{}
		progress := p.out.progress("Scoring")
		for _, kind := range sim.BenchKinds() {
			rows = append(rows, []string{kind.Name})
		}
		rows = append(rows, []string{"mean"})
		for n, policy := range *policies {
			strategy.Policy = policy
			rows[0] = append(rows[0], policy)
			scores, err := lab.Bench(ctx, strategy, *first, *seeds)
			if err != nil {
				return err
			}
			for i, score := range scores {
				list = append(list, scoreJSON{policy, rows[i+1][0], score.Percent, score.Margin})
				rows[i+1] = append(rows[i+1], fmt.Sprintf("%.1f ± %.1f", score.Percent, score.Margin))
			}
			progress(n+1, len(*policies))
		}
		result(p.out, list, func() { p.out.table(rows) })
		return nil
	})
	return command
}

func (p *program) benchLending(ctx context.Context, first uint64, seeds int) error {
	type lendingJSON struct {
		Division string  `json:"division"`
		Percent  float64 `json:"percent"`
		Margin   float64 `json:"margin"`
		Loans    float64 `json:"loans"`
	}
	rows := [][]string{{"Ranges", "% more raids prevented than by equal shares", "Loans a year"}}
	list := []lendingJSON{}
	progress, divisions := p.out.progress("Scoring"), sim.BenchDivisions()
	for n, division := range divisions {
		score, err := lab.BenchLending(ctx, division, first, seeds)
		if err != nil {
			return err
		}
		list = append(list, lendingJSON{division.Name, score.Percent, score.Margin, score.Loans})
		rows = append(rows, []string{division.Name, fmt.Sprintf("%.1f ± %.1f", score.Percent, score.Margin), fmt.Sprintf("%.1f", score.Loans)})
		progress(n+1, len(divisions))
	}
	result(p.out, list, func() { p.out.table(rows) })
	return nil
}
