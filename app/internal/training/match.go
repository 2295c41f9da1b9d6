// Package training is the game in which staff post teams against simulated
// elephants. It has no way to reach a range's records.
package training

import (
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/words"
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
	// Tactics are open to the trainee and the app alike. A team on call is one of the Teams.
	Tactics sim.Tactics
}

// Posted is the number of teams that get a post.
func (s Setup) Posted() int {
	if s.Tactics.OnCall {
		return s.Teams - 1
	}
	return s.Teams
}

// preludeRounds pass with no guards, so that both sides have reports to go by.
const preludeRounds = 3

// A Match is played a round at a time. It is not safe for concurrent use.
type Match struct {
	Setup
	// Played holds the rounds so far. Only the last keeps its tracks.
	Played []Round
	// Fields are the marks for the next round, by segment. They are nil unless that tactic is in use.
	Fields []learner.Field

	prelude       []sim.Round
	yours, rivals *sim.Herd
	planner       *sim.Planner
	world         *sim.World
	edge          *learner.Edge
	// next is the app's side of the round to come, which is played first so that its roster can be shown.
	next appRound
	// decisions holds what the trainee ordered in each round, from which any night can be lived again.
	decisions []decisions
}

// A Round is the same ten nights under the trainee's posts, and the rival's.
type Round struct {
	Yours, Rivals sim.Round
	// UnmovedKg is what the trainee would have lost had no team been moved on any evening.
	UnmovedKg float64
}

// An appRound is a round as the app played it, with the estimates from which it began.
type appRound struct {
	sim.Round
	estimates []float64
}

// NewMatch returns a match that is ready for its first round.
func NewMatch(land *sim.Landscape, setup Setup) (m *Match, err error) {
	if setup.Posted() < 1 {
		return nil, words.Error("a team on call needs another to hold a post: choose at least two teams")
	}
	var paths []orb.LineString
	for _, segment := range land.Segments() {
		paths = append(paths, segment.Path)
	}
	world := sim.NewWorld(land, setup.Seed)
	m = &Match{Setup: setup, world: world, edge: learner.NewEdge(paths)}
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
	m.planner, err = sim.NewPlanner(world, rivalRules, sim.Strategy{Policy: setup.Policy, Teams: setup.Teams, Tactics: setup.Tactics})
	if err != nil {
		return nil, err
	}
	for range preludeRounds {
		m.prelude = append(m.prelude, m.yours.Live(nil))
		if err := m.planner.Hear(m.rivals.Live(nil).Reports); err != nil {
			return nil, err
		}
	}
	return m, m.prepare()
}

// prepare readies the next round: the app plays its side, and the fields are marked.
func (m *Match) prepare() (err error) {
	if m.Tactics.Fields {
		m.Fields = m.yours.Fields()
	}
	if m.Forgetful {
		return nil
	}
	m.next.estimates = m.planner.Estimates()
	m.next.Round, err = m.planner.PlayRound(m.rivals)
	return err
}

// AppPosts are the segments of the app's roster for the next round.
func (m *Match) AppPosts() []int { return slices.Clone(m.next.Guarded) }

// Play simulates the next round with the trainee's teams on the given segments, where they stay.
func (m *Match) Play(posts []int) error {
	nights := m.Begin(posts)
	for !nights.Over() {
		if err := nights.live(nil); err != nil {
			return err
		}
	}
	return nil
}

// finish records the trainee's side of a round.
func (m *Match) finish(yours sim.Round) error {
	round := Round{Yours: yours, Rivals: m.next.Round, UnmovedKg: yours.LossKg()}
	if m.Forgetful {
		round.Rivals = m.rivals.Live(yours.Guarded)
	}
	if yours.Moves > 0 {
		unmoved, err := m.relive(make([][]learner.Move, sim.DaysPerRound))
		if err != nil {
			return err
		}
		round.UnmovedKg = unmoved.LossKg()
	}
	if len(m.Played) > 0 {
		m.Played[len(m.Played)-1].Yours.Tracks = nil
	}
	m.Played = append(m.Played, round)
	if m.Over() {
		return nil
	}
	return m.prepare()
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
