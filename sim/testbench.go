package sim

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/stat/distuv"

	"herds/learner"
	"herds/learner/boundary"
)

// A BenchKind is one kind of statistical elephant. These do not walk: their
// chances are known, so a policy can be scored against the best possible, fast.
type BenchKind struct {
	Name            string
	segments, teams int
	// approaches is the mean a cycle; damageMetres, from entry to damage.
	approaches, damageMetres float64
	// wary elephants leave a segment where they are turned back, for a while.
	wary, seasonal, unreliable bool
	// jumpCycles is how long the hot spots stay put, or 0 if they never jump.
	jumpCycles int
	aside      aside
}

// An aside is how far along the edge a bull walks from his entry before he raids,
// in metres that are normally distributed. contrary is the share who walk the other way.
type aside struct{ metres, deviation, contrary float64 }

const benchCycles, benchSegmentMetres = 36, 500

// BenchKinds lists them all.
func BenchKinds() []BenchKind {
	kind := func(name string, vary func(*BenchKind)) BenchKind {
		k := BenchKind{Name: name, segments: paperSegments, teams: 6, approaches: 15, damageMetres: 350}
		vary(&k)
		return k
	}
	return []BenchKind{
		kind("steady", func(*BenchKind) {}),
		kind("shifting", func(k *BenchKind) { k.wary = true }),
		kind("seasonal", func(k *BenchKind) { k.seasonal = true }),
		kind("few reports", func(k *BenchKind) { k.approaches = 3 }),
		kind("far damage", func(k *BenchKind) { k.damageMetres = 1300 }),
		kind("bad reports", func(k *BenchKind) { k.unreliable = true }),
		kind("small range", func(k *BenchKind) {
			k.segments = 24
			k.teams = 3
			k.approaches = 8
		}),
		kind("large range", func(k *BenchKind) {
			k.segments = 150
			k.teams = 12
			k.approaches = 25
		}),
		kind("jumping", func(k *BenchKind) { k.jumpCycles = 12 }),
		kind("jumping, scattered", func(k *BenchKind) {
			k.jumpCycles = 12
			k.aside = aside{deviation: 2000}
		}),
		kind("jumping, offset", func(k *BenchKind) {
			k.jumpCycles = 12
			k.aside = aside{metres: 2000, deviation: 500}
		}),
	}
}

// Score plays a year on one seed. It gives the share of the preventable raids
// that were prevented: random posts score 0, and the true chances 1. The
// strategy's teams are the kind's own.
func (k BenchKind) Score(strategy Strategy, seed uint64) (float64, error) {
	b, past := k.benchOf(seed), k.benchOf(seed)
	past.cycle = -historyRounds
	strategy.Teams = k.teams
	planner, err := newPlanner(b.edge, seed, strategy, func() []Report { return past.live(nil) })
	if err != nil {
		return 0, err
	}
	var gained, possible float64
	for range benchCycles {
		roster, err := planner.Post()
		if err != nil {
			return 0, err
		}
		posts, chances := SegmentsOf(roster), b.chances()
		best := slices.Sorted(slices.Values(chances))[k.segments-k.teams:]
		byLot := k.approaches / float64(k.segments)
		for i, post := range posts {
			gained = gained + chances[post] - byLot
			possible = possible + best[i] - byLot
		}
		if err := planner.Hear(b.live(posts)); err != nil {
			return 0, err
		}
	}
	return gained / max(possible, 1e-9), nil
}

type bench struct {
	BenchKind
	seed  uint64
	cycle int
	edge  []Segment
	index *boundary.Index
	plane grid
	spots []hotSpot
	// appeal is each segment's own lasting pull, and ease what wariness leaves of it.
	appeal, ease []float64
}

type hotSpot struct{ at, width, strength, peakCycle, drift float64 }

// benchOf lays the edge as a straight line, a ring, a meander or a hairpin.
func (k BenchKind) benchOf(seed uint64) *bench {
	b := &bench{BenchKind: k, seed: seed, plane: grid{corner: orb.Point{77, 10}, degrees: cellDegrees(orb.Point{77, 10})}}
	rng := newGenerator(seed, forBench)
	var at vec
	var paths []orb.LineString
	for i := range k.segments {
		along := float64(i) / float64(k.segments)
		heading := [...]float64{0, 2 * math.Pi * along, 1.3 * math.Sin(float64(i)/2.2), math.Pi * min(max(float64(i-k.segments/2+3)/6, 0), 1)}[seed%4]
		next := at.plus(bearing(heading).times(benchSegmentMetres / cellMetres))
		paths = append(paths, orb.LineString{b.plane.pointOf(at), b.plane.pointOf(next)})
		at = next
		b.edge = append(b.edge, Segment{paths[i], boundary.Right})
		b.appeal = append(b.appeal, math.Exp(0.5*rand.New(&rng).NormFloat64()))
		b.ease = append(b.ease, 1)
	}
	b.index = boundary.NewIndex(paths)
	for range 1 + k.segments/20 + rng.below(3) {
		b.spots = append(b.spots, hotSpot{
			at:        rng.between(0, float64(k.segments)),
			width:     rng.between(0.6, 2),
			strength:  rng.between(0.4, 1),
			peakCycle: rng.between(0, benchCycles),
			drift:     rng.between(-0.2, 0.2),
		})
	}
	return b
}

// chances are the approaches expected at each segment in the coming cycle.
func (b *bench) chances() []float64 {
	const anywhere = 0.03
	chances, total := make([]float64, b.segments), 0.0
	for i := range chances {
		pull := anywhere
		for n, spot := range b.spots {
			if b.jumpCycles > 0 {
				spot.at = b.landing(n)
			}
			if b.seasonal {
				spot.at += spot.drift * float64(b.cycle)
				spot.strength *= 2 * math.Exp(2*(math.Cos(2*math.Pi*(float64(b.cycle)-spot.peakCycle)/benchCycles)-1))
			}
			off := (float64(i) - spot.at) / spot.width
			pull += spot.strength * math.Exp(-off*off/2)
		}
		chances[i] = pull * b.appeal[i] * b.ease[i]
		total += chances[i]
	}
	for i := range chances {
		chances[i] *= b.approaches / total
	}
	return chances
}

// landing is where a hot spot has lain since the last jump.
func (b *bench) landing(spot int) float64 {
	jumps := int(math.Floor(float64(b.cycle) / float64(b.jumpCycles)))
	rng := newGenerator(b.seed, forBench, jumps, spot, 0)
	return rng.between(0, float64(b.segments))
}

// raided is the segment behind which a bull raids. The seed says which way along the
// edge is the usual one, and he stops at the edge's end.
func (b *bench) raided(entry int, rng *generator) int {
	if b.aside == (aside{}) {
		return entry
	}
	metres := b.aside.metres + b.aside.deviation*rand.New(rng).NormFloat64()
	contrary := rng.uniform() < b.aside.contrary
	if backwards := b.seed/4%2 == 1; backwards != contrary {
		metres = -metres
	}
	return min(max(entry+int(math.Round(metres/benchSegmentMetres)), 0), b.segments-1)
}

func (b *bench) live(posts []int) (reports []Report) {
	const recovery, scare, seenShare = 0.12, 0.75, 0.2
	for segment, expected := range b.chances() {
		rng := newGenerator(b.seed, forBench, b.cycle, segment)
		b.ease[segment] += recovery * (1 - b.ease[segment])
		for range int(distuv.Poisson{Lambda: expected, Src: &rng}.Rand()) {
			report := b.reportOf(OfRaid, b.raided(segment, &rng), bearing(math.Pi/2+rng.between(-1, 1)).times(-b.damageMetres*math.Log(1-rng.uniform())), &rng)
			if slices.Contains(posts, segment) {
				report = Report{Kind: OfTurnBack, Segment: segment, Tick: report.Tick, RoundsLate: report.RoundsLate}
				if b.wary {
					b.ease[segment] *= scare
				}
			}
			if lost := rng.uniform() < 0.3; !b.unreliable || !lost {
				reports = append(reports, report)
			}
			seen := b.reportOf(OfSighting, segment, bearing(rng.between(-math.Pi, 0)).times(rng.between(0, 1200)), &rng)
			if rng.uniform() < seenShare {
				reports = append(reports, seen)
			}
		}
	}
	b.cycle++
	return reports
}

// reportOf tells of a place some metres along, and to the left of, a point on a segment.
func (b *bench) reportOf(kind ReportKind, segment int, metres vec, rng *generator) Report {
	from := b.plane.placeOf(b.edge[segment].Path[0])
	along := b.plane.placeOf(b.edge[segment].Path[1]).minus(from)
	at := from.plus(along.times(rng.uniform())).plus(metres.turned(along.times(1 / along.length() / cellMetres)))
	report := Report{Kind: kind, Tick: rng.below(TicksPerRound), Kg: 80 * math.Exp(rand.New(rng).NormFloat64())}
	if b.unreliable && rng.uniform() < 0.2 {
		at = at.plus(bearing(rng.between(0, 2*math.Pi)).times(rng.between(0, 3000) / cellMetres))
	}
	nearest, _ := b.index.Nearest(b.plane.pointOf(at))
	report.Segment = nearest.Path
	report.Metres = nearest.Metres
	if b.unreliable && kind == OfRaid && rng.uniform() < 0.1 {
		report.Segment = learner.Nowhere
	}
	if b.unreliable && rng.uniform() < 0.4 {
		report.RoundsLate = 1 + rng.below(2)
	}
	return report
}
