package training

import (
	"slices"

	"herds/app/internal/words"
	"herds/learner"
	"herds/sim"
)

// decisions are all that the trainee decided in one round.
type decisions struct {
	orders sim.Orders
	// moves has an entry for each night that has been lived.
	moves [][]learner.Move
}

// Nights are a round that the trainee plays an evening at a time.
type Nights struct {
	match  *Match
	orders sim.Orders
	inPlay *sim.RoundInPlay
}

// Begin starts the next round with the trainee's teams on the given segments. The match
// records the round when its last night has been lived, and must begin no other until then.
func (m *Match) Begin(posts []int) *Nights {
	orders := sim.Orders{Posts: slices.Clone(posts), Tactics: m.Tactics}
	if m.Tactics.OnCall {
		orders.Waiting = m.edge.WaitingPlaces(1, m.next.estimates, m.Fields, posts)[0]
	}
	m.decisions = append(m.decisions, decisions{orders: orders})
	orders.Watched = true
	return &Nights{match: m, orders: orders, inPlay: m.yours.Begin(orders)}
}

// Over reports whether every night of the round has been lived.
func (n *Nights) Over() bool { return n.inPlay.Over() }

// Waiting is the segment at which the team on call waits, if there is such a team.
func (n *Nights) Waiting() (segment int, onCall bool) {
	return n.orders.Waiting, n.orders.Tactics.OnCall
}

// Evening is what the trainee knows before the next night, with nothing decided yet.
func (n *Nights) Evening() *Evening {
	return &Evening{
		Number: n.inPlay.NightsLived() + 1, Posts: n.orders.Posts,
		Sightings: n.inPlay.Sightings(), advice: n.match.planner.Advise(n.inPlay),
	}
}

// Live lives the next night with some moves. It also lives it without them, on the same bulls
// in the same state, so that what the moves did is known and not guessed.
func (n *Nights) Live(moves []learner.Move) (Night, error) {
	index := n.inPlay.NightsLived()
	earlier := n.match.decisions[len(n.match.decisions)-1].moves
	unmoved, err := n.match.relive(append(slices.Clone(earlier), nil))
	if err != nil {
		return Night{}, err
	}
	if err := n.live(moves); err != nil {
		return Night{}, err
	}
	return Night{Number: index + 1, Moves: moves, Events: nightOf(n.inPlay.Round(), index), Unmoved: nightOf(unmoved, index)}, nil
}

// FollowAdvice lives the rest of the round, and makes every move that the app advises.
func (n *Nights) FollowAdvice() error {
	for !n.Over() {
		if err := n.live(n.match.planner.Advise(n.inPlay)); err != nil {
			return err
		}
	}
	return nil
}

func (n *Nights) live(moves []learner.Move) error {
	if err := n.inPlay.LiveNight(moves); err != nil {
		return err
	}
	made := &n.match.decisions[len(n.match.decisions)-1]
	made.moves = append(made.moves, slices.Clone(moves))
	if !n.Over() {
		return nil
	}
	return n.match.finish(n.inPlay.Round())
}

// relive takes a new herd through all that the trainee's has met, but with other moves in the
// latest round, and gives that round as far as those moves go.
func (m *Match) relive(moves [][]learner.Move) (sim.Round, error) {
	herd, err := sim.NewHerd(m.world, m.Rules)
	if err != nil {
		return sim.Round{}, err
	}
	for range preludeRounds {
		herd.Live(nil)
	}
	rounds := slices.Clone(m.decisions)
	rounds[len(rounds)-1].moves = moves
	var inPlay *sim.RoundInPlay
	for _, round := range rounds {
		inPlay = herd.Begin(round.orders)
		for _, night := range round.moves {
			if err := inPlay.LiveNight(night); err != nil {
				return sim.Round{}, err
			}
		}
	}
	return inPlay.Round(), nil
}

// A Night is what came of an evening's decisions.
type Night struct {
	// Number counts from 1.
	Number int
	Moves  []learner.Move
	// Events are the night's, and Unmoved what they would have been had every team stayed at its post.
	Events, Unmoved sim.Round
}

// nightOf keeps a round's tracks, and its events from one noon to the next. A bull counts
// as turned back once in the night, whatever he met on earlier ones.
func nightOf(round sim.Round, index int) sim.Round {
	isOtherNight := func(tick int) bool { return tick/sim.TicksPerDay != index }
	night := sim.Round{
		Tracks:    round.Tracks,
		Raids:     slices.DeleteFunc(slices.Clone(round.Raids), func(r sim.Raid) bool { return isOtherNight(r.Tick) }),
		Calls:     slices.DeleteFunc(slices.Clone(round.Calls), func(c sim.Call) bool { return isOtherNight(c.Tick) }),
		TurnBacks: slices.DeleteFunc(slices.Clone(round.TurnBacks), func(t sim.TurnBack) bool { return isOtherNight(t.Tick) }),
	}
	met := map[int]bool{}
	for i, turnBack := range night.TurnBacks {
		night.TurnBacks[i].Again = met[turnBack.Bull]
		met[turnBack.Bull] = true
	}
	return night
}

// Account says what happened in the night, and what difference any moves made.
func (n Night) Account() []string {
	turnedBack := len(slices.DeleteFunc(slices.Clone(n.Events.TurnBacks), func(t sim.TurnBack) bool { return t.Again }))
	account := []string{words.T("Turned back: {bulls} · Lost: {kg} kg", words.Int(turnedBack), words.Rounded(n.Events.LossKg()))}
	if len(n.Moves) == 0 {
		return append(account, words.T("You moved no team."))
	}
	return append(account, difference(n.Events.LossKg(), n.Unmoved.LossKg()))
}

// difference sets a loss beside that with no moves.
func difference(lostKg, unmovedKg float64) string {
	switch saved := unmovedKg - lostKg; {
	case saved >= 1:
		return words.T("Had no team moved, {unmoved} kg would have been lost, so moving saved {saved} kg.", words.Rounded(unmovedKg), words.Rounded(saved))
	case saved <= -1:
		return words.T("Had no team moved, only {unmoved} kg would have been lost, so moving cost {cost} kg.", words.Rounded(unmovedKg), words.Rounded(-saved))
	}
	return words.T("Had no team moved, the loss would have been the same.")
}

// MovesText says what difference the round's evening moves made.
func (r Round) MovesText() string {
	if r.Yours.Moves == 0 {
		return words.T("You moved no team.")
	}
	made := words.N(r.Yours.Moves, "You made {n} move in ten nights, and lost {kg} kg.", "You made {n} moves in ten nights, and lost {kg} kg.", words.Rounded(r.Yours.LossKg()))
	return made + " " + difference(r.Yours.LossKg(), r.UnmovedKg)
}

// CallsText says what the team on call did in the round.
func (r Round) CallsText() string {
	chased := len(slices.DeleteFunc(slices.Clone(r.Yours.Calls), func(c sim.Call) bool { return !c.Chased }))
	return words.T("Calls to the team on call: {calls}. Bulls that it drove off: {bulls}.", words.Int(len(r.Yours.Calls)), words.Int(chased))
}
