package learner

import (
	"maps"
	"math"
	"slices"
)

// evidence is one cycle's reports, gathered by place so that the trackers' work
// does not grow with their number.
type evidence struct {
	// guarded is the share of the nights on which each segment had a team.
	guarded   []float64
	turnBacks []cluster // by segment
	// raids and sightings hold only clusters that have reports.
	raids, sightings []cluster
	// traceable holds those of the raids for which [cluster.isTraceable] holds.
	traceable []cluster
	// placed counts the turn-backs, and the raids that have a place.
	placed float64
	// sightingExposure is the weight of the sightings for each raid or turn-back.
	sightingExposure float64
}

// A cluster is the reports by one segment, in one band of distance from the edge.
type cluster struct {
	segment, band int
	reports       float64
	// weight sums the reports' weights. lateness sums each weight times the share
	// of the cycle that had passed.
	weight, lateness float64
}

func (c *cluster) add(weight, when float64) {
	c.reports++
	c.weight += weight
	c.lateness += weight * min(max(when, 0), 1)
}

// isTraceable reports whether damage lay near enough to the edge to tell where along it the
// bull came in. Farther off, he may have crossed no segment at all, and a search for his way
// in would keep teams from the posts that work.
func (c *cluster) isTraceable() bool { return c.band < len(bandMetres)-1 }

// damp counts a heap of reports from one place for little more than a dozen:
// it is likelier to be one event told many times than many events.
func (c *cluster) damp() {
	const believed = 12
	if c.reports > believed {
		share := believed * (1 + math.Log(c.reports/believed)/20) / c.reports
		c.reports *= share
		c.weight *= share
		c.lateness *= share
	}
}

// evidenceOf gathers a cycle's reports by place. relativeKg holds each raid's kg as
// a multiple of the usual.
func evidenceOf(outcome Outcome, segments int, relativeKg []float64, without Ingredient) evidence {
	const kgShare, sightingWeight, sightingBand = 0.5, 0.5, 2
	e := evidence{guarded: outcome.guardedShares(segments), turnBacks: make([]cluster, segments)}
	for _, met := range outcome.Interceptions {
		// A team on call meets a bull who is already in, and whose raid is reported too.
		if met.Elephants > 0 && !met.OnCall {
			e.turnBacks[met.Segment].add(1, met.When)
		}
	}
	raids, sightings := clusters{}, clusters{}
	for i, raid := range outcome.Raids {
		weight := 1 + kgShare*(relativeKg[i]-1)
		if without == Weights {
			weight = 1
		}
		if raid.Segment != Nowhere && without != Places {
			raids.at(raid.Segment, bandOf(raid.Metres)).add(weight, raid.When)
		}
	}
	for _, segment := range outcome.Sightings {
		if without != Sightings {
			sightings.at(segment, sightingBand).add(sightingWeight, 0.5)
		}
	}
	e.raids = raids.list()
	e.sightings = sightings.list()
	for i := range e.turnBacks {
		e.turnBacks[i].damp()
		e.placed += e.turnBacks[i].reports
	}
	for _, c := range e.raids {
		e.placed += c.reports
		if c.isTraceable() {
			e.traceable = append(e.traceable, c)
		}
	}
	e.sightingExposure = discountSightings(e.sightings) / max(e.placed, 1)
	return e
}

// discountSightings counts each cluster for its weight, and all of a cycle's for at
// most two raids: daily sightings are of the same elephants, and often show where
// they rest rather than where they come in. It returns their whole weight.
func discountSightings(sightings []cluster) float64 {
	const heaviest = 2
	var weight float64
	for _, c := range sightings {
		weight += c.weight
	}
	share := heaviest / max(weight, heaviest)
	for i := range sightings {
		c := &sightings[i]
		c.weight *= share
		c.lateness *= share
		c.reports = c.weight
	}
	return share * weight
}

// attempts counts the raids with a place, and those that turn-backs prevented.
func (e evidence) attempts() (raids float64) {
	for _, c := range e.raids {
		raids += c.reports
	}
	for _, c := range e.turnBacks {
		raids += c.reports / meetingsARaid
	}
	return raids
}

type clusters map[int]*cluster

func (cs clusters) at(segment, band int) *cluster {
	key := segment*len(bandMetres) + band
	if cs[key] == nil {
		cs[key] = &cluster{segment: segment, band: band}
	}
	return cs[key]
}

func (cs clusters) list() (list []cluster) {
	for _, key := range slices.Sorted(maps.Keys(cs)) {
		cs[key].damp()
		list = append(list, *cs[key])
	}
	return list
}

// A lossScale measures raids and cycles against the range's own usual ones, so
// that one absurd quantity moves nothing far.
type lossScale struct {
	// logKg and weighed give the geometric mean of the raids so far.
	logKg, weighed float64
	// The loss is taken over two cycles, since the last one's reports are not all in.
	lastCycle, recent, highest float64
}

// weigh takes in a cycle's raids, and gives each one's kg as a multiple of the
// usual, cut off at a few times that.
func (s *lossScale) weigh(raids []Raid) (relativeKg []float64) {
	const heaviest, recordFade = 4, 0.98
	const meanToGeometric = 1.4 // roughly, for raids whose kg vary tenfold
	for _, raid := range raids {
		if raid.Kg > 0 {
			s.logKg += math.Log(raid.Kg)
			s.weighed++
		}
	}
	usual, loss := meanToGeometric*math.Exp(s.logKg/max(s.weighed, 1)), 0.0
	for _, raid := range raids {
		relativeKg = append(relativeKg, min(raid.Kg/usual, heaviest))
		loss += relativeKg[len(relativeKg)-1]
	}
	s.recent = loss + s.lastCycle
	s.lastCycle = loss
	s.highest = max(recordFade*s.highest, s.recent)
	return relativeKg
}

func (s *lossScale) gamma() float64 {
	if s.highest == 0 {
		return 1
	}
	return s.recent / s.highest
}
