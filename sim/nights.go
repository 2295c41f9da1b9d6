package sim

import (
	"fmt"
	"slices"

	"herds/learner"
)

// Orders are a range's plan for one round.
type Orders struct {
	// Posts holds each posted team's segment. A [learner.Move] names its team by an index into it.
	Posts []int
	// Tactics say whether elephants are sighted, and whether a further team is on call.
	Tactics Tactics
	// Waiting is the segment at which the team on call waits. It changes no
	// outcome, only [Call.Metres].
	Waiting int
	// Watched also records where each bull went.
	Watched bool
}

// A RoundInPlay is a round that stops each evening, so that teams can be moved.
// The same herd, orders and moves always give the same round.
type RoundInPlay struct {
	herd   *Herd
	orders Orders
	round  Round
	// night counts from 0, and sightings are that afternoon's.
	night     int
	sightings []learner.Sighting
}

// Begin starts the next round, and lives it up to its first evening. The herd
// must live no other round until this one is over.
func (h *Herd) Begin(orders Orders) *RoundInPlay {
	orders.Posts = slices.Clone(orders.Posts)
	r := &RoundInPlay{herd: h, orders: orders, round: h.openRound(orders.Posts, orders.Watched)}
	r.liveAfternoon()
	return r
}

// NightsLived is how many of the round's nights are over.
func (r *RoundInPlay) NightsLived() int { return r.night }

// Over reports whether all the nights are.
func (r *RoundInPlay) Over() bool { return r.night == DaysPerRound }

// Sightings are this afternoon's, as they stand at 18:00.
func (r *RoundInPlay) Sightings() []learner.Sighting { return slices.Clone(r.sightings) }

// LiveNight makes some moves, of which it reads only the team and the new
// segment. It then lives on to the next evening, or to the end of the round.
// The teams are back at their own posts from noon.
func (r *RoundInPlay) LiveNight(moves []learner.Move) error {
	posts, err := r.postsAfter(moves)
	if err != nil {
		return err
	}
	for team, segment := range posts {
		if segment != r.orders.Posts[team] {
			r.round.Moves++
		}
	}
	r.round.Nights = append(r.round.Nights, posts)
	h, noon := r.herd, (r.night+1)*TicksPerDay
	h.post(posts)
	if r.orders.Tactics.OnCall {
		r.round.Calls = append(r.round.Calls, h.answerCalls(r.orders, noon)...)
	}
	for i := range h.bulls {
		h.liveUntil(&h.bulls[i], noon)
		h.log.endNight(&h.bulls[i])
	}
	r.night++
	r.sightings = nil
	if r.Over() {
		r.round = h.closeRound(r.round)
		return nil
	}
	r.liveAfternoon()
	return nil
}

func (r *RoundInPlay) postsAfter(moves []learner.Move) ([]int, error) {
	if r.Over() {
		return nil, fmt.Errorf("the round's %d nights are over", DaysPerRound)
	}
	posts := slices.Clone(r.orders.Posts)
	for _, move := range moves {
		switch {
		case move.Team < 0 || move.Team >= len(posts):
			return nil, fmt.Errorf("team %d is not among the %d posted teams", move.Team, len(posts))
		case move.To < 0 || move.To >= len(r.herd.guarded):
			return nil, fmt.Errorf("segment %d is not among the %d segments", move.To, len(r.herd.guarded))
		}
		posts[move.Team] = move.To
	}
	return posts, nil
}

func (r *RoundInPlay) liveAfternoon() {
	h, noon := r.herd, r.night*TicksPerDay
	h.post(r.orders.Posts)
	for i := range h.bulls {
		b := &h.bulls[i]
		h.liveUntil(b, noon+sightingTick)
		if r.orders.Tactics.Sightings {
			r.lookFor(b)
		}
		h.liveUntil(b, noon+movingTick)
	}
}

// Round is all that has happened so far. It has Reports only once it is over.
func (r *RoundInPlay) Round() Round {
	if r.Over() {
		return r.round
	}
	return r.herd.soFar(r.round)
}
