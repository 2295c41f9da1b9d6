package sim

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"herds/learner"
)

// None is the policy that posts no team.
const None = "none"

// Policies lists those that a game can be played with.
func Policies() []string { return append(learner.Names(), None) }

// A Strategy is a policy with its teams. Eta and Truncation are as in
// [learner.Config].
type Strategy struct {
	Policy     string
	Teams      int
	Eta        float64
	Truncation int
}

// Check says why a strategy cannot be played on a landscape, if it cannot.
func (s Strategy) Check(land *Landscape) error {
	switch {
	case !slices.Contains(Policies(), s.Policy):
		return errUnknown("policy", s.Policy, Policies())
	case s.Teams < 0:
		return fmt.Errorf("there cannot be %d teams", s.Teams)
	case s.Teams > len(land.segments):
		return fmt.Errorf("more teams (%d) than segments (%d)", s.Teams, len(land.segments))
	}
	_, err := s.policyOn(land)
	return err
}

func (s Strategy) policyOn(land *Landscape) (learner.Policy, error) {
	name := s.Policy
	if name == None {
		name = learner.Random
	}
	return learner.New(name, learner.Config{Segments: len(land.segments), Eta: s.Eta, Truncation: s.Truncation})
}

// A Planner is a range office. It runs the field's own learner on the reports
// that have arrived, and knows nothing else.
type Planner struct {
	world    *World
	strategy Strategy
	policy   learner.Policy
	// outcomes holds the history, and then each round as it is known so far.
	outcomes []learner.Outcome
	history  int
	posted   []learner.Post
	onTheWay []lateReport
}

type lateReport struct {
	Report
	outcome int
}

// NewPlanner returns a planner that is ready to post its first round.
func NewPlanner(world *World, rules Rules, strategy Strategy) (*Planner, error) {
	if err := strategy.Check(world.land); err != nil {
		return nil, err
	}
	if strategy.Policy == None {
		strategy.Teams = 0
	}
	p := &Planner{world: world, strategy: strategy}
	if strategy.Policy == learner.Static {
		past, err := NewHerd(world, rules)
		if err != nil {
			return nil, err
		}
		for past.past = true; p.history < historyRounds; p.history++ {
			outcome := learner.Outcome{History: true}
			for _, report := range past.Live(nil).Reports {
				file(&outcome, report)
			}
			p.outcomes = append(p.outcomes, outcome)
		}
	}
	return p, p.replay()
}

func (p *Planner) replay() (err error) {
	if p.policy, err = p.strategy.policyOn(p.world.land); err == nil {
		for _, outcome := range p.outcomes {
			p.policy.Observe(outcome)
		}
	}
	return err
}

func file(outcome *learner.Outcome, report Report) {
	if report.IsRaid {
		outcome.Raids = append(outcome.Raids, learner.Raid{Segment: report.Segment, Kg: report.Kg})
	} else {
		outcome.Interceptions = append(outcome.Interceptions, learner.Interception{Segment: report.Segment, Elephants: 1})
	}
}

// Post draws the next round's roster.
func (p *Planner) Post() (learner.Roster, error) {
	chance := streamOf(p.world.seed, forPolicy, len(p.outcomes)-p.history)
	roster, err := p.policy.Draw(rand.New(&chance), learner.Request{Teams: p.strategy.Teams})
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
func (p *Planner) Hear(reports []Report) error {
	latest := len(p.outcomes)
	p.outcomes = append(p.outcomes, learner.Outcome{Guarded: p.posted})
	for _, report := range reports {
		p.onTheWay = append(p.onTheWay, lateReport{report, latest})
	}
	var revised bool
	p.onTheWay = slices.DeleteFunc(p.onTheWay, func(late lateReport) bool {
		arrived := late.outcome+late.RoundsLate <= latest
		if arrived {
			file(&p.outcomes[late.outcome], late.Report)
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
