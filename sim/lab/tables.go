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

// results are a study with all its games played.
type results struct {
	Study
	land   *sim.Landscape
	scores map[trial]gameResult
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

func (r results) bySeed(a arm, of measure) (values []float64) {
	for _, seed := range r.seeds() {
		values = append(values, of(r.scores[trial{a.normalised(), seed}].Measures))
	}
	return values
}

func (r results) mean(a arm, of measure) estimate { return estimateOf(r.bySeed(a, of)) }

// saving is the share by which one arm's measure is below another's. The interval
// comes from their differences seed by seed.
func (r results) saving(a, against arm, of measure) estimate {
	ours, theirs := r.bySeed(a, of), r.bySeed(against, of)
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

func (r results) summary() [][]string {
	rows := [][]string{slices.Concat(armColumns, withBounds("loss_kg_a_round", "off_edge_kg_a_round", "interception_rate", "regret", "regret_a_round", "convergence_round", "loss_saved"))}
	for _, a := range r.arms() {
		row := a.cells()
		for _, of := range []measure{lossARound, offEdgeARound, interception, regret, regretARound, convergence} {
			row = append(row, r.mean(a, of).cells()...)
		}
		rows = append(rows, append(row, r.saving(a, unguarded, lossARound).cells()...))
	}
	return rows
}

// pairedRows sets policies against rivals on the same seeds, wherever the study has both.
func (r results) pairedRows(policies, rivals []string) [][]string {
	rows := [][]string{slices.Concat(armColumns, []string{"rival"}, withBounds("regret_a_round", "rival_regret_a_round", "regret_saved", "loss_saved"))}
	arms := r.arms()
	for _, a := range arms {
		for _, b := range arms {
			sameGame := a.Adversary == b.Adversary && a.Teams == b.Teams && (a.Truncation == b.Truncation || a.Truncation == 0 || b.Truncation == 0)
			if sameGame && a.Policy != b.Policy && slices.Contains(policies, a.Policy) && slices.Contains(rivals, b.Policy) {
				shown := a
				shown.Truncation = max(a.Truncation, b.Truncation)
				rows = append(rows, slices.Concat(shown.cells(), []string{b.Policy}, r.mean(a, regretARound).cells(), r.mean(b, regretARound).cells(),
					r.saving(a, b, regret).cells(), r.saving(a, b, lossARound).cells()))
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

func writeResults(r results, folder string) (names []string, err error) {
	herds := []string{learner.HERDS}
	type output struct {
		name string
		make func() ([]byte, error)
	}
	files := []output{
		{"summary.csv", func() ([]byte, error) { return csvOf(r.summary()) }},
		{"paired.csv", func() ([]byte, error) { return csvOf(r.pairedRows(r.Policies, r.Policies)) }},
		{"regret.csv", func() ([]byte, error) { return csvOf(r.pairedRows(herds, []string{learner.FPLUE})) }},
		{"ablation.csv", func() ([]byte, error) { return csvOf(r.pairedRows(herds, []string{learner.FPLUEAdaptive})) }},
		{"regret.png", r.regretPlot},
		{"loss.png", r.lossPlot},
		{"estimates.png", r.estimatesPlot},
		{"tracks.png", r.tracksPlot},
	}
	if len(r.Game.Tactics.Names()) > 0 {
		files = append(files, output{"tactics.csv", func() ([]byte, error) { return csvOf(r.tacticRows()) }})
	}
	for _, file := range files {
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
