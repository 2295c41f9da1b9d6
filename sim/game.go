package sim

import (
	"context"
	"fmt"
	"math"
	"slices"
)

// A Game is one strategy against one kind of herd.
type Game struct {
	Rules
	Strategy
	Rounds int
}

// Check says why a game cannot be played on a landscape, if it cannot.
func (g Game) Check(land *Landscape) error {
	if g.Rounds < 1 || g.Rounds > MaxRounds {
		return fmt.Errorf("a game has from 1 to %d rounds, not %d", MaxRounds, g.Rounds)
	}
	if err := g.Rules.Check(); err != nil {
		return err
	}
	return g.Strategy.Check(land)
}

// A Result is a finished game.
type Result struct {
	Measures
	Rounds []Round
	// Estimates are the policy's scores at the end.
	Estimates []float64
}

// Measures say how well a game went.
type Measures struct {
	Ticks int
	// LossKg is all the crop eaten. OffEdgeKg is the part of it that came in
	// where there is no segment.
	LossKg, OffEdgeKg float64
	// InterceptionRate is the share of approaches that were turned back.
	InterceptionRate float64
	// Regret holds, after each round, how many more approaches the best fixed
	// posts would have met, in units of the most that one segment had in a round.
	Regret []float64
	// Convergence is the round, from 1, from which the regret a round stays
	// within 10% of its last value.
	Convergence int
	// Moves counts the evening moves, and Calls the raids that the team on call
	// heard of. CallMetres sums their distances from its waiting place.
	Moves, Calls int
	CallMetres   float64
}

// Play plays a game to its end, unless the context ends first.
func Play(ctx context.Context, world *World, game Game) (Result, error) {
	if err := game.Check(world.land); err != nil {
		return Result{}, err
	}
	herd, err := NewHerd(world, game.Rules)
	if err != nil {
		return Result{}, err
	}
	planner, err := NewPlanner(world, game.Rules, game.Strategy)
	if err != nil {
		return Result{}, err
	}
	var rounds []Round
	for len(rounds) < game.Rounds && ctx.Err() == nil {
		round, err := planner.PlayRound(herd)
		if err != nil {
			return Result{}, err
		}
		rounds = append(rounds, round)
	}
	return Result{measure(rounds, game.Teams), rounds, planner.Estimates()}, ctx.Err()
}

func measure(rounds []Round, teams int) (m Measures) {
	var approaches, turnedBack int
	for _, round := range rounds {
		m.Ticks += round.Ticks
		m.LossKg += round.LossKg()
		for _, raid := range round.Raids {
			m.OffEdgeKg += raid.OffEdgeKg
		}
		m.Moves += round.Moves
		m.Calls += len(round.Calls)
		for _, call := range round.Calls {
			m.CallMetres += call.Metres
		}
		approaches += sum(round.Approaches)
		turnedBack += round.Interceptions()
	}
	m.InterceptionRate = float64(turnedBack) / float64(max(approaches, 1))
	m.Regret = regretOf(rounds, teams)
	m.Convergence = convergenceOf(m.Regret)
	return m
}

func regretOf(rounds []Round, teams int) (regret []float64) {
	busiest, met := 1, 0
	for _, round := range rounds {
		busiest = max(busiest, slices.Max(round.Approaches))
	}
	var totals []int
	if len(rounds) > 0 {
		totals = make([]int, len(rounds[0].Approaches))
	}
	for _, round := range rounds {
		for segment, count := range round.Approaches {
			totals[segment] += count
		}
		met += round.approachesAtPosts()
		best := slices.Sorted(slices.Values(totals))[len(totals)-teams:]
		regret = append(regret, float64(sum(best)-met)/float64(busiest))
	}
	return regret
}

func convergenceOf(regret []float64) int {
	rate := func(round int) float64 { return regret[round-1] / float64(round) }
	round := len(regret)
	for round > 1 && math.Abs(rate(round-1)-rate(len(regret))) <= 0.1*math.Abs(rate(len(regret))) {
		round--
	}
	return round
}
