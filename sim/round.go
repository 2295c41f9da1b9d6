package sim

import (
	"cmp"
	"slices"
	"time"

	"github.com/paulmach/orb"
)

// A Round is all that really happened in ten days.
type Round struct {
	// Number counts from 0.
	Number int
	Month  time.Month
	// Guarded holds the roster's posts.
	Guarded []int
	// Nights holds each team's post on each night, if the round was played night
	// by night. Moves counts the times that a team stood away from its own.
	Nights [][]int
	Moves  int
	// Sightings and Calls are in order of time.
	Sightings []Sighting
	Calls     []Call
	// Ticks sums the ticks that each bull lived.
	Ticks int
	// Approaches and TurnedBack count bulls at each segment, each bull once.
	Approaches, TurnedBack []int
	// TurnBacks and Raids are in order of time.
	TurnBacks []TurnBack
	Raids     []Raid
	// Reports are all that the range will ever hear of the round.
	Reports []Report
	// Tracks holds each bull's place after every tick, if the round was watched.
	Tracks [][]Step

	// met counts the approaches that were made where a team stood at the time.
	met int
}

// A Step is where a bull was, and what he was doing.
type Step struct {
	At   orb.Point
	Mode Mode
}

// A TurnBack is one meeting of a bull and a team.
type TurnBack struct {
	Tick, Bull, Segment int
	At                  orb.Point
	// Again marks a bull whom this team has already turned back in the round.
	Again bool
}

// A Raid is one bull's eating on farms, from noon to noon.
type Raid struct {
	// Tick and At are those of the worst-hit cell.
	Tick, Bull int
	At         orb.Point
	Kg         float64
	// OffEdgeKg is the part eaten after coming in where there is no segment.
	OffEdgeKg float64
}

// LossKg is the crop that was eaten.
func (r Round) LossKg() (kg float64) {
	for _, raid := range r.Raids {
		kg += raid.Kg
	}
	return kg
}

// Interceptions is the number of approaches that were turned back.
func (r Round) Interceptions() int { return sum(r.TurnedBack) }

// approachesAtPosts is the number of approaches that were made where a team stood.
func (r Round) approachesAtPosts() (met int) {
	if r.Moves > 0 {
		return r.met
	}
	for _, segment := range r.Guarded {
		met += r.Approaches[segment]
	}
	return met
}

func sum(counts []int) (total int) {
	for _, count := range counts {
		total += count
	}
	return total
}

// An eventLog gathers a round's events. It keeps its room from round to round, so
// that a tick allocates nothing.
type eventLog struct {
	approaches, met, turnedBack headcount
	turnBacks                   []TurnBack
	nights                      []night
	tonight                     [bullsInHerd]night
	// eatenKg counts forest food too.
	eatenKg float64
}

type night struct {
	Raid
	worstCell int
	worstKg   float64
}

// A headcount counts each bull once a segment.
type headcount struct {
	bulls []int
	// counted has a bit for each bull.
	counted []uint16
}

func newHeadcount(segments int) headcount {
	return headcount{make([]int, segments), make([]uint16, segments)}
}

func (c *headcount) count(segment int, b *bull) (again bool) {
	again = c.counted[segment]&(1<<b.number) != 0
	if !again {
		c.bulls[segment]++
		c.counted[segment] |= 1 << b.number
	}
	return again
}

func (l *eventLog) begin(segments int) {
	l.approaches = newHeadcount(segments)
	l.met = newHeadcount(segments)
	l.turnedBack = newHeadcount(segments)
	l.turnBacks = slices.Grow(l.turnBacks[:0], 1024)
	l.nights = slices.Grow(l.nights[:0], bullsInHerd*DaysPerRound)
}

func (l *eventLog) turnBack(b *bull, segment int, at orb.Point, tick int) {
	again := l.turnedBack.count(segment, b)
	l.turnBacks = append(l.turnBacks, TurnBack{Tick: tick, Bull: b.number, Segment: segment, At: at, Again: again})
}

func (l *eventLog) damage(b *bull, cell int, kg float64, tick int) {
	n := &l.tonight[b.number]
	n.Kg += kg
	if !b.cameByEdge {
		n.OffEdgeKg += kg
	}
	if kg > n.worstKg {
		n.Tick = tick
		n.Bull = b.number
		n.worstCell = cell
		n.worstKg = kg
	}
}

func (l *eventLog) endNight(b *bull) {
	if l.tonight[b.number].Kg > 0 {
		l.nights = append(l.nights, l.tonight[b.number])
	}
	l.tonight[b.number] = night{}
}

func (l *eventLog) copyTo(round *Round, land *Landscape) {
	round.Approaches = slices.Clone(l.approaches.bulls)
	round.met = sum(l.met.bulls)
	round.TurnedBack = slices.Clone(l.turnedBack.bulls)
	round.TurnBacks = slices.Clone(l.turnBacks)
	for _, n := range l.nights {
		n.At = land.pointOf(land.centre(n.worstCell))
		round.Raids = append(round.Raids, n.Raid)
	}
	slices.SortStableFunc(round.TurnBacks, func(a, b TurnBack) int { return cmp.Compare(a.Tick, b.Tick) })
	slices.SortStableFunc(round.Raids, func(a, b Raid) int { return cmp.Compare(a.Tick, b.Tick) })
}
