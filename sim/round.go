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
	Number  int
	Month   time.Month
	Guarded []int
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

func sum(counts []int) (total int) {
	for _, count := range counts {
		total += count
	}
	return total
}

// An eventLog gathers a round's events. It keeps its room from round to round, so
// that a tick allocates nothing.
type eventLog struct {
	approaches, turnedBack headcount
	turnBacks              []TurnBack
	nights                 []night
	tonight                night
	// eatenKg counts forest food too.
	eatenKg float64
}

type night struct {
	Raid
	worstCell int
	worstKg   float64
}

// A headcount counts each bull once a segment. Bulls live their rounds one
// after another, so it need only know the last.
type headcount struct {
	bulls []int
	last  []*bull
}

func (c *headcount) count(segment int, b *bull) (again bool) {
	again = c.last[segment] == b
	if !again {
		c.bulls[segment]++
		c.last[segment] = b
	}
	return again
}

func (l *eventLog) begin(segments int) {
	l.approaches = headcount{make([]int, segments), make([]*bull, segments)}
	l.turnedBack = headcount{make([]int, segments), make([]*bull, segments)}
	l.turnBacks = slices.Grow(l.turnBacks[:0], 1024)
	l.nights = slices.Grow(l.nights[:0], bullsInHerd*DaysPerRound)
}

func (l *eventLog) turnBack(b *bull, segment int, at orb.Point, tick int) {
	again := l.turnedBack.count(segment, b)
	l.turnBacks = append(l.turnBacks, TurnBack{Tick: tick, Bull: b.number, Segment: segment, At: at, Again: again})
}

func (l *eventLog) damage(b *bull, cell int, kg float64, tick int) {
	n := &l.tonight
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

func (l *eventLog) endNight() {
	if l.tonight.Kg > 0 {
		l.nights = append(l.nights, l.tonight)
	}
	l.tonight = night{}
}

func (l *eventLog) close(round *Round, land *Landscape) {
	round.Approaches = l.approaches.bulls
	round.TurnedBack = l.turnedBack.bulls
	round.TurnBacks = slices.Clone(l.turnBacks)
	for _, n := range l.nights {
		n.At = land.pointOf(land.centre(n.worstCell))
		round.Raids = append(round.Raids, n.Raid)
	}
	slices.SortStableFunc(round.TurnBacks, func(a, b TurnBack) int { return cmp.Compare(a.Tick, b.Tick) })
	slices.SortStableFunc(round.Raids, func(a, b Raid) int { return cmp.Compare(a.Tick, b.Tick) })
}
