package sim

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/paulmach/orb"

	"herds/learner"
	"herds/learner/boundary"
)

// None is the policy that posts no team.
const None = "none"

// Policies lists those that a game can be played with.
func Policies() []string { return append(learner.Names(), None) }

// A Strategy is a policy with its teams. The rest is as in
// [learner.Config].
type Strategy struct {
	Policy     string
	Teams      int
	Eta        float64
	Truncation int
	// History gives the policy twenty unguarded rounds to go by, as static always has.
	History bool
	Without learner.Ingredient
	Gamma   float64
	Tactics Tactics
}

// Check says why a strategy cannot be played on a landscape, if it cannot.
func (s Strategy) Check(land *Landscape) error {
	_, err := newPlanner(land.segments, 0, s, nil)
	return err
}

// A Planner is a range office. It runs the field's own learner on the reports
// that have arrived, and knows nothing else.
type Planner struct {
	seed     uint64
	strategy Strategy
	config   learner.Config
	policy   learner.Policy
	edge     *learner.Edge
	// settled has learned the first settledOutcomes, to which no report is still to
	// come, and spares a replay from the start. It is nil if the policy cannot be cloned.
	settled         learner.Cloner
	settledOutcomes int
	// outcomes holds the history, and then each round as it is known so far.
	outcomes []learner.Outcome
	history  int
	posted   []learner.Post
	// The last roster was drawn on these estimates and fields.
	estimates []float64
	fields    []learner.Field
	onTheWay  []lateReport
}

type lateReport struct {
	Report
	outcome int
}

// NewPlanner returns a planner that is ready to post its first round.
func NewPlanner(world *World, rules Rules, strategy Strategy) (*Planner, error) {
	past, err := NewHerd(world, rules)
	if err != nil {
		return nil, err
	}
	past.past = true
	return newPlanner(world.land.segments, world.seed, strategy, func() []Report { return past.Live(nil).Reports })
}

// newPlanner calls unguarded for each round of history that the strategy has.
func newPlanner(segments []Segment, seed uint64, s Strategy, unguarded func() []Report) (*Planner, error) {
	switch {
	case !slices.Contains(Policies(), s.Policy):
		return nil, errUnknown("policy", s.Policy, Policies())
	case s.Teams < 0:
		return nil, fmt.Errorf("there cannot be %d teams", s.Teams)
	case s.Teams > len(segments):
		return nil, fmt.Errorf("more teams (%d) than segments (%d)", s.Teams, len(segments))
	case s.Policy == None:
		s.Policy = learner.Random
		s.Teams = 0
		s.Tactics = Tactics{}
	case s.Tactics.OnCall && s.Teams == 0:
		return nil, errors.New("there is no team to keep on call")
	}
	p := &Planner{seed: seed, strategy: s, config: learner.Config{Segments: len(segments), Eta: s.Eta, Truncation: s.Truncation, Without: s.Without, Gamma: s.Gamma}}
	var paths []orb.LineString
	for _, segment := range segments {
		p.config.Middles = append(p.config.Middles, boundary.Middle(segment.Path))
		paths = append(paths, segment.Path)
	}
	p.edge = learner.NewEdge(paths)
	if (s.History || s.Policy == learner.Static) && unguarded != nil {
		p.history = historyRounds
	}
	for range p.history {
		outcome := learner.Outcome{History: true}
		for _, report := range unguarded() {
			addReport(&outcome, report)
		}
		p.outcomes = append(p.outcomes, outcome)
	}
	return p, p.replay()
}

func (p *Planner) replay() (err error) {
	if p.settled != nil {
		p.policy = p.settled.Clone()
	} else {
		p.policy, err = learner.New(p.strategy.Policy, p.config)
	}
	if err != nil {
		return err
	}
	complete := len(p.outcomes)
	if len(p.onTheWay) > 0 {
		complete = p.onTheWay[0].outcome
	}
	for next := p.settledOutcomes; next < len(p.outcomes); next++ {
		p.policy.Observe(p.outcomes[next])
		if cloner, can := p.policy.(learner.Cloner); can && next+1 == complete {
			p.settled = cloner.Clone()
			p.settledOutcomes = complete
		}
	}
	return nil
}

// addReport puts a report into an outcome, in the learner's terms.
func addReport(outcome *learner.Outcome, report Report) {
	when := float64(report.Tick) / TicksPerRound
	switch report.Kind {
	case OfRaid:
		outcome.Raids = append(outcome.Raids, learner.Raid{Segment: report.Segment, Kg: report.Kg, Metres: report.Metres, When: when})
	case OfTurnBack:
		outcome.Interceptions = append(outcome.Interceptions, learner.Interception{Segment: report.Segment, Elephants: 1, When: when, OnCall: report.OnCall})
	case OfSighting:
		outcome.Sightings = append(outcome.Sightings, report.Segment)
	}
}

// Post draws the next round's roster. A team that is on call has no post in it.
func (p *Planner) Post() (learner.Roster, error) {
	request := learner.Request{Teams: p.strategy.Teams, Fields: p.fields}
	if p.strategy.Tactics.OnCall {
		request.Teams--
	}
	rng := newGenerator(p.seed, forPolicy, len(p.outcomes)-p.history)
	roster, err := p.policy.Draw(rand.New(&rng), request)
	p.posted = roster.Posts
	return roster, err
}

// SegmentsOf lists where a roster posts its teams.
func SegmentsOf(roster learner.Roster) []int {
	segments := make([]int, len(roster.Posts))
	for i, post := range roster.Posts {
		segments[i] = post.Segment
	}
	return segments
}

// Hear takes in the reports of the round that was last posted. As in the field,
// one that arrives late counts in its own round, and all is learned again.
func (p *Planner) Hear(reports []Report) error { return p.hear(reports, nil) }

func (p *Planner) hear(reports []Report, nights [][]int) error {
	latest := len(p.outcomes)
	p.outcomes = append(p.outcomes, learner.Outcome{Guarded: p.posted, Nights: nights})
	for _, report := range reports {
		p.onTheWay = append(p.onTheWay, lateReport{report, latest})
	}
	var revised bool
	p.onTheWay = slices.DeleteFunc(p.onTheWay, func(late lateReport) bool {
		arrived := late.outcome+late.RoundsLate <= latest
		if arrived {
			addReport(&p.outcomes[late.outcome], late.Report)
			revised = revised || late.outcome < latest
		}
		return arrived
	})
	if revised {
		return p.replay()
	}
	p.policy.Observe(p.outcomes[latest])
	return nil
}

// Estimates are the policy's scores for the segments.
func (p *Planner) Estimates() []float64 { return p.policy.Estimates() }
