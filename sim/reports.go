package sim

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
)

// A Report is what a range hears of an elephant. It never says where a raider came in.
type Report struct {
	Tick int
	At   orb.Point
	// Segment is the post, or the segment nearest to the damage.
	Segment int
	Kind    ReportKind
	Kg      float64
	// Metres is how far the place is from the segment.
	Metres float64
	// RoundsLate is how many more rosters are drawn before the report arrives.
	RoundsLate int
	// OnCall marks a turn-back by the team on call.
	OnCall bool
}

// A ReportKind is what a report tells of.
type ReportKind uint8

// The kinds of report.
const (
	OfTurnBack ReportKind = iota
	OfRaid
	OfSighting
)

func (h *Herd) reportsOf(round Round) (reports []Report) {
	for _, met := range round.TurnBacks {
		if !met.Again {
			rng := newGenerator(h.world.seed, forReports, h.round, met.Bull, -1-met.Segment)
			reports = append(reports, Report{Tick: met.Tick, At: met.At, Segment: met.Segment, RoundsLate: h.delay(met.Tick, &rng)})
		}
	}
	for _, raid := range round.Raids {
		rng := newGenerator(h.world.seed, forReports, h.round, raid.Bull, raid.Tick/TicksPerDay)
		report := Report{Tick: raid.Tick, At: raid.At, Kind: OfRaid, Kg: raid.Kg, RoundsLate: h.delay(raid.Tick, &rng)}
		if h.rules.Scenario == Season && rng.uniform() < unreportedShare {
			continue
		}
		if h.rules.Scenario == Season && rng.uniform() < misplacedShare {
			offset := vec{rng.between(-1, 1), rng.between(-1, 1)}.times(misplacedMetres / cellMetres)
			report.At = h.land.pointOf(h.land.placeOf(raid.At).plus(offset))
		}
		h.locate(&report)
		reports = append(reports, report)
	}
	reports = append(reports, h.reportsOfTactics(round)...)
	slices.SortStableFunc(reports, func(a, b Report) int { return cmp.Compare(a.Tick, b.Tick) })
	return reports
}

// reportsOfTactics gives the sightings and the chases. The range acted on them, so none is late.
func (h *Herd) reportsOfTactics(round Round) (reports []Report) {
	for _, seen := range round.Sightings {
		reports = append(reports, Report{Tick: seen.Tick, At: seen.At, Kind: OfSighting})
	}
	for _, call := range round.Calls {
		if call.Chased {
			reports = append(reports, Report{Tick: call.Arrived, At: call.At, Kind: OfTurnBack, OnCall: true})
		}
	}
	for i := range reports {
		h.locate(&reports[i])
	}
	return reports
}

func (h *Herd) locate(report *Report) {
	nearest, _ := h.land.index.Nearest(report.At)
	report.Segment = nearest.Path
	report.Metres = nearest.Metres
}

func (h *Herd) delay(tick int, rng *generator) (rounds int) {
	if h.rules.Scenario == Season && rng.uniform() < lateShare {
		return (tick + rng.below(lateDays*TicksPerDay)) / TicksPerRound
	}
	return 0
}
