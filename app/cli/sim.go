//go:build !android

package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"herds/app/internal/files"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
	"herds/sim"
	"herds/sim/lab"
)

func (p *program) simCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "sim",
		Short:   "Play policies against simulated elephants",
		Example: "  herds sim play --policy hotspot\n  herds sim compare --out results",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return errors.New("say `sim play`, `sim compare` or `sim bench`")
		},
	}
	command.AddCommand(p.playCommand(), p.compareCommand(), p.benchCommand())
	return command
}

// gameFlags are the settings that one game and a study share.
type gameFlags struct {
	game    *sim.Game
	tactics []string
	calls   string
}

func addGameFlags(command *cobra.Command, game *sim.Game) *gameFlags {
	flags := command.Flags()
	flags.IntVar(&game.Rounds, "rounds", 100, "the `number` of ten-day rounds")
	flags.StringVar((*string)(&game.Scenario), "scenario", string(sim.Paper), "the `scenario`: paper or season")
	flags.Float64Var(&game.Eta, "eta", 0.5, "the `rate` of the policies' noise")
	flags.Float64Var(&game.Slip, "slip", 0, "the `chance` that a guard fails to turn a bull back")
	flags.Float64Var(&game.Fade, "fade", 0.95, "the `share` of a lasting memory that a round leaves")
	flags.Float64Var(&game.Gamma, "fpl-gamma", 0.25, "the `chance` that fpl-ue explores")
	addStrategyFlags(command, &game.Strategy)
	g := &gameFlags{game: game}
	flags.StringSliceVar(&g.tactics, "tactics", nil, "the `tactics`, with commas between: sightings, on-call, fields")
	flags.StringVar(&g.calls, "calls", "prompt", "the `kind` of calls that the team on call gets: prompt or poor")
	return g
}

// finish completes the game, and refuses the zeros that the simulation would take for its defaults.
func (g *gameFlags) finish(out *printer) (err error) {
	if g.game.Eta == 0 || g.game.Fade == 0 {
		return errors.New("--eta and --fade must be above zero")
	}
	if !(g.game.Gamma > 0 && g.game.Gamma <= 1) {
		return errors.New("--fpl-gamma must be above zero, and at most 1")
	}
	g.game.Tactics, err = sim.ParseTactics(g.tactics, g.calls)
	if g.game.Tactics.PoorCalls && !g.game.Tactics.OnCall {
		out.warn("--calls changes nothing without --tactics on-call")
	}
	return err
}

const adversaryHelp = "mam, brsam or brsam-lasting"

func (p *program) playCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "play",
		Short:   "Play one game",
		Example: "  herds sim play --policy herds --adversary brsam --teams 6\n  herds sim play --boundary edge.geojson --scenario season\n  herds sim play --tactics sightings,on-call,fields --calls poor",
		Args:    cobra.NoArgs,
	}
	var game sim.Game
	flags := command.Flags()
	flags.StringVar(&game.Policy, "policy", patrol.DefaultPolicy, "the `policy`: "+strings.Join(sim.Policies(), ", "))
	flags.StringVar((*string)(&game.Adversary), "adversary", string(sim.MAM), "the `adversary`: "+adversaryHelp)
	flags.IntVar(&game.Teams, "teams", 6, "the `number` of teams")
	flags.IntVar(&game.Truncation, "truncation", 8, "the `cap` on resampling, M")
	seed := flags.Uint64("seed", 1, "the `number` from which food, water, bulls and draws follow")
	settings := addGameFlags(command, &game)
	ground := addLandscapeFlags(command)
	command.RunE = p.run(func(ctx context.Context, _ []string) error {
		if game.Truncation < 1 {
			return errors.New("--truncation must be 1 or more")
		}
		if err := settings.finish(p.out); err != nil {
			return err
		}
		land, err := ground.landscape(p.out)
		if err != nil {
			return err
		}
		played, err := sim.Play(ctx, sim.NewWorld(land, *seed), game)
		if err != nil {
			return err
		}
		p.printGame(game, len(land.Segments()), played)
		return nil
	})
	return command
}

func (p *program) printGame(game sim.Game, segments int, played sim.Result) {
	if game.Policy == sim.None {
		game.Teams = 0
	}
	type roundJSON struct {
		Guarded       []int   `json:"guarded"`
		LossKg        float64 `json:"loss_kg"`
		Interceptions int     `json:"interceptions"`
	}
	rounds := make([]roundJSON, len(played.Rounds))
	for i, round := range played.Rounds {
		rounds[i] = roundJSON{make([]int, len(round.Guarded)), round.LossKg(), round.Interceptions()}
		for n, segment := range round.Guarded {
			rounds[i].Guarded[n] = segment + 1
		}
	}
	regret := played.Regret[len(played.Regret)-1]
	count := float64(game.Rounds)
	result(p.out, struct {
		Segments         int         `json:"segments"`
		Ticks            int         `json:"ticks"`
		LossKg           float64     `json:"loss_kg"`
		OffEdgeKg        float64     `json:"off_edge_kg"`
		InterceptionRate float64     `json:"interception_rate"`
		Regret           float64     `json:"regret"`
		RegretARound     float64     `json:"regret_per_round"`
		Convergence      int         `json:"convergence"`
		Moves            int         `json:"moves"`
		Calls            int         `json:"calls"`
		Rounds           []roundJSON `json:"rounds"`
	}{segments, played.Ticks, played.LossKg, played.OffEdgeKg, played.InterceptionRate, regret, regret / count, played.Convergence, played.Moves, played.Calls, rounds}, func() {
		p.out.line(fmt.Sprintf("%s against %s: %d teams on %d segments, for %d rounds of the %s scenario", game.Policy, game.Adversary, game.Teams, segments, game.Rounds, game.Scenario))
		p.out.line("")
		rows := [][]string{
			{"Crop loss", fmt.Sprintf("%s kg, or %s kg a round", words.Rounded(played.LossKg), words.Rounded(played.LossKg/count))},
			{"Of which off the segments", words.Rounded(played.OffEdgeKg) + " kg"},
			{"Approaches turned back", words.Rounded(math.Round(100*played.InterceptionRate)) + "%"},
			{"Regret", fmt.Sprintf("%.1f, or %.3f a round", regret, regret/count)},
			{"Settled from round", words.ID(played.Convergence)},
		}
		if game.Tactics.Sightings {
			rows = append(rows, []string{"Evening moves", fmt.Sprintf("%d, or %.1f a round", played.Moves, float64(played.Moves)/count)})
		}
		if game.Tactics.OnCall {
			rows = append(rows, []string{"Calls answered", fmt.Sprintf("%d, or %.1f a round", played.Calls, float64(played.Calls)/count)})
		}
		p.out.table(rows)
	})
}

func (p *program) compareCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "compare --out DIR",
		Short:   "Play many games, and write tables and plots",
		Long:    "Plays every policy on the same seeds, on all cores. Run it again with the same folder to resume, or to add games.\nWith --tactics it also plays without them, and with each alone, and writes what they are worth to tactics.csv.",
		Example: "  herds sim compare --out results\n  herds sim compare --out quick --policy herds,hotspot --teams 6 --truncation 8 --seeds 6",
		Args:    cobra.NoArgs,
	}
	study := lab.Paper()
	flags := command.Flags()
	folder := flags.String("out", "", "the `folder` for the games, tables and plots")
	flags.StringSliceVar(&study.Policies, "policy", study.Policies, "the `policies`, with commas between")
	adversaries := flags.StringSlice("adversary", nil, "the `adversaries`: "+adversaryHelp+" (default: all)")
	flags.IntSliceVar(&study.Teams, "teams", study.Teams, "the `numbers` of teams")
	flags.IntSliceVar(&study.Truncations, "truncation", study.Truncations, "the `caps` on resampling, M")
	flags.IntVar(&study.Seeds, "seeds", study.Seeds, "the `number` of seeds")
	flags.Uint64Var(&study.FirstSeed, "seed", study.FirstSeed, "the first seed's `number`")
	settings := addGameFlags(command, &study.Game)
	ground := addLandscapeFlags(command)
	require(command, "out")
	command.RunE = p.run(func(ctx context.Context, _ []string) error {
		if flags.Changed("adversary") {
			study.Adversaries = nil
			for _, name := range slices.Compact(*adversaries) {
				study.Adversaries = append(study.Adversaries, sim.Adversary(name))
			}
		}
		if err := settings.finish(p.out); err != nil {
			return err
		}
		land, err := ground.landscape(p.out)
		if err != nil {
			return err
		}
		names, err := lab.Run(ctx, land, study, *folder, p.out.progress("Playing"))
		if errors.Is(err, context.Canceled) {
			return errors.New("stopped; the finished games are kept, and the same command resumes")
		}
		if err != nil {
			return files.Explain(err)
		}
		result(p.out, map[string][]string{"files": names}, func() { p.out.line("Written to " + *folder + ": " + strings.Join(names, ", ") + ".") })
		return nil
	})
	return command
}
