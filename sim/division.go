package sim

import (
	"slices"

	"herds/learner"
)

// A BenchDivision is several ranges of steady statistical elephants, each with hot
// spots of its own, which start with six teams each. It tests [learner.Lend].
type BenchDivision struct {
	Name string
	// approaches is each range's mean a cycle.
	approaches []float64
	// turning divisions have their busy and quiet ranges trade places at midyear.
	turning bool
}

// BenchDivisions lists them all.
func BenchDivisions() []BenchDivision {
	return []BenchDivision{
		{Name: "very unequal", approaches: []float64{4, 15, 30}},
		{Name: "mildly unequal", approaches: []float64{10, 15, 22}},
		{Name: "trading places", approaches: []float64{4, 15, 30}, turning: true},
		{Name: "alike", approaches: []float64{15, 15, 15}},
		{Name: "alike and quiet", approaches: []float64{3, 3, 3}},
		{Name: "eight alike", approaches: slices.Repeat([]float64{15}, 8)},
	}
}

// A LendingYear compares a year in which every loan that was advised was made with
// the same year on equal shares.
type LendingYear struct {
	// Prevented and PreventedEqually sum the true chances at the posts.
	Prevented, PreventedEqually float64
	Loans                       int
}

// Play plays a year on one seed twice, with herds-plus in every range. Advice is
// asked for once a cycle.
func (d BenchDivision) Play(seed uint64) (year LendingYear, err error) {
	year.PreventedEqually, _, err = d.play(seed, false)
	if err != nil {
		return year, err
	}
	year.Prevented, year.Loans, err = d.play(seed, true)
	return year, err
}

func (d BenchDivision) play(seed uint64, lending bool) (prevented float64, loans int, err error) {
	ranges := make([]benchRange, len(d.approaches))
	for i, approaches := range d.approaches {
		rng := newGenerator(seed, forBench, i)
		ranges[i], err = newBenchRange(rng.Uint64(), approaches)
		if err != nil {
			return 0, 0, err
		}
	}
	for cycle := range benchCycles {
		prospects := make([]learner.Prospect, len(ranges))
		for i := range ranges {
			r := &ranges[i]
			if d.turning && cycle == benchCycles/2 {
				r.bench.approaches = d.approaches[len(ranges)-1-i]
			}
			met, err := r.playCycle()
			if err != nil {
				return 0, 0, err
			}
			prevented += met
			prospects[i] = r.prospect()
		}
		if loan, advised := learner.Lend(prospects, benchCycleDays); advised && lending {
			ranges[loan.From].planner.strategy.Teams--
			ranges[loan.To].planner.strategy.Teams++
			loans++
		}
	}
	return prevented, loans, nil
}

const benchCycleDays = 10

// A benchRange is one range of a division, with its office.
type benchRange struct {
	bench       *bench
	planner     *Planner
	hasEvidence bool
	silentDays  float64
}

func newBenchRange(seed uint64, approaches float64) (benchRange, error) {
	b := BenchKinds()[0].benchOf(seed)
	b.approaches = approaches
	planner, err := newPlanner(b.edge, seed, Strategy{Policy: learner.HERDSPlus, Teams: b.teams}, nil)
	return benchRange{bench: b, planner: planner}, err
}

// playCycle gives the approaches that the posts could expect to meet.
func (r *benchRange) playCycle() (met float64, err error) {
	roster, err := r.planner.Post()
	if err != nil {
		return 0, err
	}
	posts, chances := SegmentsOf(roster), r.bench.chances()
	for _, post := range posts {
		met += chances[post]
	}
	reports := r.bench.live(posts)
	r.silentDays += benchCycleDays
	for _, report := range reports {
		r.hasEvidence = true
		r.silentDays = min(r.silentDays, benchCycleDays*(1-float64(report.Tick)/TicksPerRound))
	}
	return met, r.planner.Hear(reports)
}

func (r *benchRange) prospect() learner.Prospect {
	return learner.Prospect{
		Forecasts: r.planner.policy.(learner.Forecaster).Forecasts(), CycleDays: benchCycleDays,
		Teams: r.planner.strategy.Teams, HasEvidence: r.hasEvidence, SilentDays: r.silentDays,
	}
}
