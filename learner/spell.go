package learner

import "slices"

// A spell is the guess that the hot spots moved at the start of one cycle, and
// have stayed put since. It knows only the reports from then on. It keeps them
// where they were made, and shares them out afresh each cycle, so what it learns
// later corrects what it made of the first.
type spell struct {
	// credit is the log of its weight in the vote.
	credit  float64
	tallies []tally
	// spots holds the strength of a hot spot centred on each segment. Most are near 0.
	spots []float64
	// regional is the rate that the spots give a segment. rates also allows for
	// the segment's own record, but not for wear.
	regional, rates []float64
}

// A tally is one segment's reports during a spell.
type tally struct {
	// raids is the damage near the segment, wherever it came in. met is the
	// turn-backs and sightings, which are known to belong here.
	raids, met float64
	// open is the cycles in which a raid could come in here, and watched the
	// exposure to turn-backs and sightings.
	open, watched float64
}

func (t tally) exposure() float64 { return t.open + t.watched }

const (
	// spotMetres is the standard deviation of a hot spot along the edge.
	spotMetres = 500
	// spotReports is how many reports the belief that a spot is usual is worth. Being
	// far below 1, it lets a few spots take nearly all the strength.
	spotReports = 0.12
	// regionalReports is how many reports it takes for a segment to stand out from its spots.
	regionalReports = 4
)

func newSpell(segments int, credit float64) *spell {
	even := slices.Repeat([]float64{1}, segments)
	return &spell{credit: credit, tallies: make([]tally, segments), spots: even, regional: slices.Clone(even), rates: slices.Clone(even)}
}

// add takes in a cycle. ease is the share of each segment's rate that wear left in it.
func (s *spell) add(e evidence, ease []float64) {
	for segment := range s.tallies {
		t := &s.tallies[segment]
		t.raids *= lastingFade
		t.met = lastingFade*t.met + e.turnBacks[segment].reports
		t.open = lastingFade*t.open + ease[segment]*(1-e.guarded[segment])
		t.watched = lastingFade*t.watched + ease[segment]*(meetingsARaid*e.guarded[segment]+e.sightingExposure)
	}
	for _, c := range e.traceable {
		s.tallies[c.segment].raids += c.reports
	}
	for _, c := range e.sightings {
		s.tallies[c.segment].met += c.reports
	}
}

// A fitter brings a spell's rates into line with its tallies, by steps of
// expectation and maximisation. Its buffers hold nothing from one call to the next.
type fitter struct {
	walk *walk
	// spotShape is how a hot spot's strength falls off along the edge.
	spotShape stepChances
	// entering and landing are the raids expected to come in at each segment, and
	// to land by it. surprise is what was found there over what was expected.
	entering, landing, surprise []float64
	// entries and exposures are the evidence for each segment, and the others for each spot.
	entries, exposures, spotEntries, spotExposures []float64
}

func newFitter(w *walk, spotShape stepChances) *fitter {
	buffer := func() []float64 { return make([]float64, len(w.ends)) }
	return &fitter{
		walk: w, spotShape: spotShape,
		entering: buffer(), landing: buffer(), surprise: buffer(), entries: buffer(), exposures: buffer(), spotEntries: buffer(), spotExposures: buffer(),
	}
}

// refine takes one step.
func (f *fitter) refine(s *spell, detours stepChances) {
	f.traceBack(s, detours)
	f.placeSpots(s)
}

// traceBack sets entries to the elephants that came to each segment. A raid is
// shared among the ways in by how many raids each is expected to send to its place.
func (f *fitter) traceBack(s *spell, detours stepChances) {
	for segment, t := range s.tallies {
		f.entering[segment] = s.rates[segment] * t.open
	}
	f.walk.spread(f.landing, f.entering, detours)
	stray := strayRate(s.rates)
	for segment, t := range s.tallies {
		f.surprise[segment] = t.raids / (f.landing[segment] + stray*t.exposure())
	}
	f.walk.average(f.entries, f.surprise, detours)
	for segment, t := range s.tallies {
		f.entries[segment] = f.entries[segment]*f.entering[segment] + t.met
	}
}

// placeSpots shares the entries among the spots that could have sent them, and
// sets the rates from the spots.
func (f *fitter) placeSpots(s *spell) {
	all := rateEvidence{evidence: 0.1}
	for segment, t := range s.tallies {
		all.add(1, t.raids+t.met, t.exposure())
		f.surprise[segment] = f.entries[segment] / s.regional[segment]
		f.exposures[segment] = t.exposure() * s.rates[segment] / s.regional[segment]
	}
	usual := all.evidence / all.exposure
	f.walk.spread(f.spotEntries, f.surprise, f.spotShape)
	f.walk.spread(f.spotExposures, f.exposures, f.spotShape)
	for spot, strength := range s.spots {
		s.spots[spot] = (spotReports + strength*f.spotEntries[spot]) / (spotReports/usual + f.spotExposures[spot])
	}
	f.walk.average(s.regional, s.spots, f.spotShape)
	for segment, t := range s.tallies {
		s.rates[segment] = (regionalReports + f.entries[segment]) / (regionalReports/s.regional[segment] + t.exposure())
	}
}
