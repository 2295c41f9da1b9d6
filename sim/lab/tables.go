package lab

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"herds/learner"
	"herds/sim"
)

// findings are a study with all its games played.
type findings struct {
	Study
	land   *sim.Landscape
	scores map[trial]score
}

// An estimate is a mean over seeds, with half the width of its 95% interval,
// which is not a number for a single seed.
type estimate struct{ mean, margin float64 }

func estimateOf(values []float64) estimate {
	mean, deviation := stat.MeanStdDev(values, nil)
	if len(values) < 2 {
		return estimate{mean, math.NaN()}
	}
	t := distuv.StudentsT{Sigma: 1, Nu: float64(len(values) - 1)}.Quantile(0.975)
	return estimate{mean, t * deviation / math.Sqrt(float64(len(values)))}
}

func (e estimate) cells() []string {
	return []string{number(e.mean), number(e.mean - e.margin), number(e.mean + e.margin)}
}

func number(x float64) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return ""
	}
	return strconv.FormatFloat(x, 'f', 4, 64)
}

func withBounds(names ...string) (columns []string) {
	for _, name := range names {
		columns = append(columns, name, name+"_low", name+"_high")
	}
	return columns
}

type measure func(sim.Measures) float64

func lossARound(m sim.Measures) float64    { return m.LossKg / float64(len(m.Regret)) }
func offEdgeARound(m sim.Measures) float64 { return m.OffEdgeKg / float64(len(m.Regret)) }
func interception(m sim.Measures) float64  { return m.InterceptionRate }
func regret(m sim.Measures) float64        { return m.Regret[len(m.Regret)-1] }
func regretARound(m sim.Measures) float64  { return regret(m) / float64(len(m.Regret)) }
func convergence(m sim.Measures) float64   { return float64(m.Convergence) }

func (f findings) bySeed(a arm, of measure) (values []float64) {
	for _, seed := range f.seeds() {
		values = append(values, of(f.scores[trial{a.played(), seed}].Measures))
	}
	return values
}

func (f findings) mean(a arm, of measure) estimate { return estimateOf(f.bySeed(a, of)) }

// saving is by what share one arm's measure is below another's. The interval
// comes from their differences seed by seed.
func (f findings) saving(a, against arm, of measure) estimate {
	ours, theirs := f.bySeed(a, of), f.bySeed(against, of)
	scale := math.Abs(stat.Mean(theirs, nil))
	for i := range ours {
		ours[i] = (theirs[i] - ours[i]) / scale
	}
	return estimateOf(ours)
}

func (a arm) cells() []string {
	truncation := ""
	if a.Truncation > 0 {
		truncation = strconv.Itoa(a.Truncation)
	}
	return []string{string(a.Adversary), strconv.Itoa(a.Teams), truncation, a.Policy}
}

var armColumns = []string{"adversary", "teams", "truncation", "policy"}

func (f findings) summary() [][]string {
	rows := [][]string{slices.Concat(armColumns, withBounds("loss_kg_a_round", "off_edge_kg_a_round", "interception_rate", "regret", "regret_a_round", "convergence_round", "loss_saved"))}
	for _, a := range f.arms() {
		row := a.cells()
		for _, of := range []measure{lossARound, offEdgeARound, interception, regret, regretARound, convergence} {
			row = append(row, f.mean(a, of).cells()...)
		}
		rows = append(rows, append(row, f.saving(a, unguarded, lossARound).cells()...))
	}
	return rows
}

// duels sets policies against rivals on the same seeds, wherever the study has both.
func (f findings) duels(policies, rivals []string) [][]string {
	rows := [][]string{slices.Concat(armColumns, []string{"rival"}, withBounds("regret_a_round", "rival_regret_a_round", "regret_saved", "loss_saved"))}
	arms := f.arms()
	for _, a := range arms {
		for _, b := range arms {
			sameGame := a.Adversary == b.Adversary && a.Teams == b.Teams && (a.Truncation == b.Truncation || a.Truncation == 0 || b.Truncation == 0)
			if sameGame && a.Policy != b.Policy && slices.Contains(policies, a.Policy) && slices.Contains(rivals, b.Policy) {
				shown := a
				shown.Truncation = max(a.Truncation, b.Truncation)
				rows = append(rows, slices.Concat(shown.cells(), []string{b.Policy}, f.mean(a, regretARound).cells(), f.mean(b, regretARound).cells(),
					f.saving(a, b, regret).cells(), f.saving(a, b, lossARound).cells()))
			}
		}
	}
	return rows
}

func csvOf(rows [][]string) ([]byte, error) {
	var content bytes.Buffer
	err := csv.NewWriter(&content).WriteAll(rows)
	return content.Bytes(), err
}

func writeUp(f findings, folder string) (names []string, err error) {
	herds := []string{learner.HERDS}
	for _, file := range []struct {
		name string
		make func() ([]byte, error)
	}{
		{"summary.csv", func() ([]byte, error) { return csvOf(f.summary()) }},
		{"paired.csv", func() ([]byte, error) { return csvOf(f.duels(f.Policies, f.Policies)) }},
		{"regret.csv", func() ([]byte, error) { return csvOf(f.duels(herds, []string{learner.FPLUE})) }},
		{"ablation.csv", func() ([]byte, error) { return csvOf(f.duels(herds, []string{learner.FPLUEAdaptive})) }},
		{"regret.png", f.regretPlot},
		{"loss.png", f.lossPlot},
		{"estimates.png", f.estimatesPlot},
		{"tracks.png", f.tracksPlot},
	} {
		content, err := file.make()
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, file.name), content, 0o600)
		}
		if err != nil {
			return nil, err
		}
		names = append(names, file.name)
	}
	return names, nil
}
