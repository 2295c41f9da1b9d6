package lab

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"herds/learner"
	"herds/sim"
)

// variantsOf lists no tactic, each of the given ones alone, and all of them together.
func variantsOf(all sim.Tactics) []sim.Tactics {
	all.PoorCalls = all.PoorCalls && all.OnCall
	variants := []sim.Tactics{{}}
	for _, variant := range []sim.Tactics{{Sightings: all.Sightings}, {OnCall: all.OnCall, PoorCalls: all.PoorCalls}, {Fields: all.Fields}, all} {
		if !slices.Contains(variants, variant) {
			variants = append(variants, variant)
		}
	}
	return variants
}

// armsToPlay lists each of the study's settings with every variant of its tactics.
func (s Study) armsToPlay() (arms []arm) {
	for _, a := range s.arms() {
		for _, variant := range variantsOf(a.Tactics) {
			a.Tactics = variant
			arms = append(arms, a)
		}
	}
	return arms
}

func movesARound(m sim.Measures) float64 { return float64(m.Moves) / float64(len(m.Regret)) }
func callsARound(m sim.Measures) float64 { return float64(m.Calls) / float64(len(m.Regret)) }
func metresACall(m sim.Measures) float64 { return m.CallMetres / float64(max(m.Calls, 1)) }

// tacticRows sets each variant against its own policy with no tactic, and
// against ten-day herds-plus if the study has it.
func (r results) tacticRows() [][]string {
	rows := [][]string{slices.Concat(armColumns, []string{"tactics", "calls"},
		withBounds("loss_kg_a_round", "moves_a_round", "calls_a_round", "metres_a_call", "loss_saved", "loss_saved_against_herds_plus"))}
	for _, a := range r.armsToPlay() {
		if a == unguarded {
			continue
		}
		row := append(a.cells(), cmp.Or(strings.Join(a.Tactics.Names(), "+"), "none"), callsOf(a.Tactics))
		for _, of := range []measure{lossARound, movesARound, callsARound, metresACall} {
			row = append(row, r.mean(a, of).cells()...)
		}
		plain := a
		plain.Tactics = sim.Tactics{}
		row = append(row, r.saving(a, plain, lossARound).cells()...)
		plain.Policy = learner.HERDSPlus
		againstPlus := estimate{math.NaN(), math.NaN()}
		if slices.Contains(r.Policies, plain.Policy) {
			againstPlus = r.saving(a, plain, lossARound)
		}
		rows = append(rows, append(row, againstPlus.cells()...))
	}
	return rows
}

func callsOf(tactics sim.Tactics) string {
	switch {
	case !tactics.OnCall:
		return ""
	case tactics.PoorCalls:
		return "poor"
	}
	return "prompt"
}
