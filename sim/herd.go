package sim

import (
	"cmp"
	"math"
	"slices"
	"time"
)

// A Herd is twelve bulls living in a world. It is not safe for concurrent use.
type Herd struct {
	world *World
	rules Rules
	bulls [bullsInHerd]bull
	// These repeat parts of the world, to spare each tick a pointer.
	land    *Landscape
	traits  []traits
	columns int
	walks   *walks

	eatenFood eatenFood
	// round counts from 0, and now is the tick within it.
	round, now int
	// past marks a herd that lives the rounds before a game, on random numbers of its own.
	past    bool
	month   int
	guarded []bool
	log     eventLog
}

// NewHerd returns a herd at the start of its first round.
func NewHerd(world *World, rules Rules) (*Herd, error) {
	if err := rules.Check(); err != nil {
		return nil, err
	}
	land := world.land
	h := &Herd{
		world: world, rules: rules, land: land, traits: world.traits, columns: land.columns, walks: tabledWalks(),
		eatenFood: eatenFood{gone: make([]uint64, land.size()/64+1), meals: make([]meal, 0, TicksPerRound)},
		guarded:   make([]bool, len(land.segments)),
	}
	for i := range h.bulls {
		h.bulls[i] = bull{number: i, home: land.homes[0], memory: make(memory, 0, maxMeetings)}
		if rules.Scenario == Season {
			h.bulls[i].home = land.homes[i%len(land.homes)]
		}
	}
	return h, nil
}

// Live plays the next round, with teams on the given segments.
func (h *Herd) Live(guarded []int) Round { return h.live(guarded, false) }

// Watch is [Herd.Live], and also records where each bull went.
func (h *Herd) Watch(guarded []int) Round { return h.live(guarded, true) }

func (h *Herd) live(guarded []int, watched bool) Round {
	clear(h.guarded)
	for _, segment := range guarded {
		h.guarded[segment] = true
	}
	h.month = paperMonth
	if h.rules.Scenario == Season {
		h.month = int(time.Date(2001, time.January, 1+h.round*DaysPerRound, 0, 0, 0, 0, time.UTC).Month()) - 1
		h.eatenFood.regrow(h.round*DaysPerRound - regrowthDays)
	}
	h.log.begin(len(h.guarded))
	round := Round{Number: h.round, Month: time.Month(h.month + 1), Guarded: slices.Sorted(slices.Values(guarded))}
	day := dayIn(h.month)
	for i := range h.bulls {
		b := &h.bulls[i]
		h.beginRound(b)
		var track []Step
		if watched {
			track = make([]Step, 0, TicksPerRound)
		}
		track = h.liveRound(b, &day, track)
		round.Ticks += h.now
		if watched {
			round.Tracks = append(round.Tracks, track)
		}
	}
	h.log.close(&round, h.land)
	round.Reports = h.reportsOf(round)
	h.round++
	return round
}

// beginRound readies a bull for the round. In a season, a new bull takes the place
// of one whose fitness has run out.
func (h *Herd) beginRound(b *bull) {
	key := h.round
	if h.past {
		key = -1 - key
	}
	b.rng = newGenerator(h.world.seed, forBull, key, b.number)
	fade := cmp.Or(h.rules.Fade, defaultFade)
	if h.rules.Adversary != Lasting || h.rules.Scenario == Season && b.fitness <= 0 {
		fade = 0
	}
	b.memory.fade(fade)
	if h.rules.Scenario == Paper {
		h.eatenFood.regrow(math.MaxInt)
	}
	if h.rules.Scenario == Paper || b.fitness <= 0 {
		b.respawn(h.land)
	}
}

// liveRound lives one bull's round, and adds to his track unless it is nil.
func (h *Herd) liveRound(b *bull, day *[TicksPerDay]moment, track []Step) []Step {
	const midnight = TicksPerDay / 2
	for h.now = 0; h.now < TicksPerRound && b.fitness > 0; {
		for tick := 0; tick < TicksPerDay && b.fitness > 0; tick++ {
			if tick == midnight {
				b.closeDay()
			}
			h.tick(b, day[tick])
			h.now++
			if track != nil {
				track = append(track, Step{h.land.pointOf(b.at), b.mode})
			}
		}
		h.log.endNight()
	}
	return track
}
