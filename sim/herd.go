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

	// eatenBy holds each bull's record of food. In a season they all share one.
	// eatenFood is that of the bull who is moving.
	eatenBy   [bullsInHerd]*eatenFood
	eatenFood *eatenFood
	// round counts from 0. now is the moving bull's tick within it, and he stops at until.
	round, now, until int
	// stopsAtBite also stops him once he has eaten a crop.
	stopsAtBite bool
	// past marks a herd that lives the rounds before a game, on random numbers of its own.
	past    bool
	month   int
	guarded []bool
	day     [TicksPerDay]moment
	log     eventLog
	// tracks is nil unless the round is watched.
	tracks [][]Step
}

// NewHerd returns a herd at the start of its first round.
func NewHerd(world *World, rules Rules) (*Herd, error) {
	if err := rules.Check(); err != nil {
		return nil, err
	}
	land := world.land
	h := &Herd{
		world: world, rules: rules, land: land, traits: world.traits, columns: land.columns, walks: tabledWalks(),
		guarded: make([]bool, len(land.segments)),
	}
	for i := range h.bulls {
		if i == 0 || rules.Scenario == Paper {
			h.eatenFood = &eatenFood{gone: make([]uint64, land.size()/64+1), meals: make([]meal, 0, TicksPerRound)}
		}
		h.eatenBy[i] = h.eatenFood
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

// live takes the bulls one after another, since nothing that one does in the
// round can move a team.
func (h *Herd) live(guarded []int, watched bool) Round {
	round := h.openRound(guarded, watched)
	for i := range h.bulls {
		h.liveRound(&h.bulls[i])
	}
	return h.closeRound(round)
}

func (h *Herd) openRound(guarded []int, watched bool) Round {
	h.post(guarded)
	h.beginMonth()
	h.day = dayIn(h.month)
	h.log.begin(len(h.guarded))
	h.tracks = nil
	for i := range h.bulls {
		h.beginRound(&h.bulls[i])
		if watched {
			h.tracks = append(h.tracks, make([]Step, 0, TicksPerRound))
		}
	}
	return Round{Number: h.round, Month: time.Month(h.month + 1), Guarded: slices.Sorted(slices.Values(guarded))}
}

// beginMonth sets the month of the round that comes next, and regrows the food that is due.
func (h *Herd) beginMonth() {
	h.month = paperMonth
	if h.rules.Scenario == Season {
		h.month = int(time.Date(2001, time.January, 1+h.round*DaysPerRound, 0, 0, 0, 0, time.UTC).Month()) - 1
		h.eatenFood.regrow(h.round*DaysPerRound - regrowthDays)
	}
}

func (h *Herd) post(guarded []int) {
	clear(h.guarded)
	for _, segment := range guarded {
		h.guarded[segment] = true
	}
}

// soFar fills a round in with what the bulls have done.
func (h *Herd) soFar(round Round) Round {
	for i := range h.bulls {
		round.Ticks += h.bulls[i].ticksLived
	}
	round.Tracks = slices.Clone(h.tracks)
	h.log.copyTo(&round, h.land)
	return round
}

func (h *Herd) closeRound(round Round) Round {
	round = h.soFar(round)
	round.Reports = h.reportsOf(round)
	h.tracks = nil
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
		h.eatenBy[b.number].regrow(math.MaxInt)
	}
	if h.rules.Scenario == Paper || b.fitness <= 0 {
		b.respawn(h.land)
	}
	b.ticksLived = 0
}

func (h *Herd) liveRound(b *bull) {
	for day := range DaysPerRound {
		h.liveUntil(b, (day+1)*TicksPerDay)
		h.log.endNight(b)
	}
}

// liveUntil lives a bull on to a tick of the round, which is no later than his next noon.
func (h *Herd) liveUntil(b *bull, until int) {
	const midnight = TicksPerDay / 2
	h.eatenFood = h.eatenBy[b.number]
	h.now = b.ticksLived
	h.until = until
	for tick := h.now % TicksPerDay; h.now < h.until && b.fitness > 0; tick++ {
		if tick == midnight {
			b.closeDay()
		}
		h.tick(b, h.day[tick])
		h.now++
		if h.tracks != nil {
			h.tracks[b.number] = append(h.tracks[b.number], Step{h.land.pointOf(b.at), b.mode})
		}
	}
	b.ticksLived = h.now
}
