// Package training is the game in which staff post teams against simulated
// elephants. It has no way to reach a range's records.
package training

import (
	"slices"

	"herds/learner"
	"herds/sim"
)

// A Setup is one match's settings.
type Setup struct {
	sim.Rules
	Teams, Rounds int
	Seed          uint64
	// Policy is the app's, which plays beside the trainee on the same elephants.
	Policy string
	// Forgetful replaces the app with the trainee's own posts, against bulls
	// that remember nothing.
	Forgetful bool
}

// preludeRounds pass with no guards, so that both sides have reports to go by.
const preludeRounds = 3

// A Match is played a round at a time. It is not safe for concurrent use.
type Match struct {
	Setup
	// Played holds the rounds so far. Only the last keeps its tracks.
	Played []Round

	prelude       []sim.Round
	yours, rivals *sim.Herd
	planner       *sim.Planner
}

// A Round is the same ten nights under the trainee's posts, and the rival's.
type Round struct{ Yours, Rivals sim.Round }

// NewMatch returns a match that is ready for its first round.
func NewMatch(land *sim.Landscape, setup Setup) (m *Match, err error) {
	m = &Match{Setup: setup}
	world := sim.NewWorld(land, setup.Seed)
	rivalRules := setup.Rules
	if setup.Forgetful {
		rivalRules.Adversary = sim.MAM
	}
	m.yours, err = sim.NewHerd(world, setup.Rules)
	if err != nil {
		return nil, err
	}
	m.rivals, err = sim.NewHerd(world, rivalRules)
	if err != nil {
		return nil, err
	}
	m.planner, err = sim.NewPlanner(world, rivalRules, sim.Strategy{Policy: setup.Policy, Teams: setup.Teams})
	if err != nil {
		return nil, err
	}
	for range preludeRounds {
		m.prelude = append(m.prelude, m.yours.Live(nil))
		if err := m.planner.Hear(m.rivals.Live(nil).Reports); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// Play simulates the next round with the trainee's teams on the given segments.
func (m *Match) Play(posts []int) (err error) {
	rivalPosts := posts
	if !m.Forgetful {
		var roster learner.Roster
		roster, err = m.planner.Post()
		if err != nil {
			return err
		}
		rivalPosts = sim.SegmentsOf(roster)
	}
	if len(m.Played) > 0 {
		m.Played[len(m.Played)-1].Yours.Tracks = nil
	}
	m.Played = append(m.Played, Round{m.yours.Watch(posts), m.rivals.Live(rivalPosts)})
	return m.planner.Hear(m.Last().Rivals.Reports)
}

// Last is the round that was played last.
func (m *Match) Last() Round { return m.Played[len(m.Played)-1] }

// Over reports whether every round has been played.
func (m *Match) Over() bool { return len(m.Played) >= m.Rounds }

// Heard returns the reports of the last few rounds that have arrived by now.
func (m *Match) Heard(rounds int) (reports []sim.Report) {
	all := slices.Clone(m.prelude)
	for _, round := range m.Played {
		all = append(all, round.Yours)
	}
	for age := range min(rounds, len(all)) {
		for _, report := range all[len(all)-1-age].Reports {
			if report.RoundsLate <= age {
				reports = append(reports, report)
			}
		}
	}
	return reports
}

// HasGuarded reports whether the trainee has had a team on a segment.
func (m *Match) HasGuarded(segment int) bool {
	return slices.ContainsFunc(m.Played, func(r Round) bool { return slices.Contains(r.Yours.Guarded, segment) })
}

// A Score is what really happened over some rounds.
type Score struct {
	LossKg                        float64
	Raids, Approaches, TurnedBack int
}

func (s *Score) add(round sim.Round) {
	s.LossKg += round.LossKg()
	s.Raids += len(round.Raids)
	s.TurnedBack += round.Interceptions()
	for _, bulls := range round.Approaches {
		s.Approaches += bulls
	}
}

// Scores sums up some rounds, for the trainee and for the rival.
func Scores(rounds ...Round) (yours, rivals Score) {
	for _, round := range rounds {
		yours.add(round.Yours)
		rivals.add(round.Rivals)
	}
	return yours, rivals
}
