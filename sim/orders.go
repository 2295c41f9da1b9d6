package sim

import "herds/learner"

// Orders draws the next round's roster and plans the strategy's tactics round
// it. fields are the officer's marks, as from [Herd.Fields], and may be nil.
func (p *Planner) Orders(fields []learner.Field) (Orders, error) {
	p.fields = fields
	roster, err := p.Post()
	if err != nil {
		return Orders{}, err
	}
	orders := Orders{Posts: SegmentsOf(roster), Tactics: p.strategy.Tactics}
	if orders.Tactics.Sightings || orders.Tactics.OnCall {
		p.estimates = p.policy.Estimates()
	}
	if orders.Tactics.OnCall {
		orders.Waiting = p.edge.WaitingPlaces(1, p.estimates, fields, orders.Posts)[0]
	}
	return orders, nil
}

// Advise gives this evening's moves for a round in play, whoever posted its
// teams. It goes by what the planner knew when it last gave [Planner.Orders].
func (p *Planner) Advise(round *RoundInPlay) []learner.Move {
	teams := make([]learner.Team, len(round.orders.Posts))
	for i, segment := range round.orders.Posts {
		teams[i].Segment = segment
	}
	return p.edge.Moves(learner.Evening{Estimates: p.estimates, Fields: p.fields, Teams: teams, Sightings: round.sightings})
}

// HearRound is [Planner.Hear] for a round in which teams may have been moved.
func (p *Planner) HearRound(round Round) error {
	if round.Moves == 0 {
		return p.Hear(round.Reports)
	}
	return p.hear(round.Reports, round.Nights)
}

// PlayRound gives the orders for a herd's next round, follows its own advice
// each evening, and learns from the reports.
func (p *Planner) PlayRound(herd *Herd) (Round, error) {
	var fields []learner.Field
	if p.strategy.Tactics.Fields {
		fields = herd.Fields()
	}
	orders, err := p.Orders(fields)
	if err != nil {
		return Round{}, err
	}
	if !orders.Tactics.Sightings && !orders.Tactics.OnCall {
		round := herd.Live(orders.Posts)
		return round, p.HearRound(round)
	}
	inPlay := herd.Begin(orders)
	for !inPlay.Over() {
		if err := inPlay.LiveNight(p.Advise(inPlay)); err != nil {
			return Round{}, err
		}
	}
	return inPlay.Round(), p.HearRound(inPlay.Round())
}
