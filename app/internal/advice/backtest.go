package advice

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/learner"
)

// A Backtest scores every policy on the range's own history. For each cycle a
// policy learns from the earlier ones alone, and fills today's number of posts.
type Backtest struct {
	// Cycles counts those that had raids with a place; Raids counts the raids.
	Cycles, Raids int
	// Scores are in the order of [learner.Names].
	Scores []PolicyScore
}

// A PolicyScore is how much of the damage was nearest to a policy's posts.
type PolicyScore struct {
	Policy    string
	Raids, Kg Share
	// Events counts turn-backs with the raids. Teams leave few raids where they
	// stand and make all the turn-backs, so Raids is unfair to a policy that was
	// in use, and Events is kind to it.
	Events Share
}

// A Share lies from 0 to 1, within a 95% interval.
type Share struct{ Mean, Low, High float64 }

func (s Share) String() string {
	return words.T("{share} ({low} to {high})", words.Percent(s.Mean), words.Percent(s.Low), words.Percent(s.High))
}

const fewestCycles, fewestRaids = 8, 30

// Enough reports whether there is the data to compare policies at all.
func (b Backtest) Enough() bool { return b.Cycles >= fewestCycles && b.Raids >= fewestRaids }

// Verdict says what the scores do and do not show.
func (b Backtest) Verdict() []string {
	caveat := words.T("Past posts changed where elephants went, and a raid that a team stopped is not here. So this is no proof of crops saved.")
	if !b.Enough() {
		return []string{words.T("There is too little data to tell. Raids with a place: {raids}, in {cycles} cycles. It takes at least {fewest} in {least}.",
			words.Int(b.Raids), words.Int(b.Cycles), words.Int(fewestRaids), words.Int(fewestCycles)), caveat}
	}
	ranked := slices.SortedStableFunc(slices.Values(b.Scores), func(x, y PolicyScore) int { return cmp.Compare(y.Raids.Mean, x.Raids.Mean) })
	byEvents := slices.MaxFunc(b.Scores, func(x, y PolicyScore) int { return cmp.Compare(x.Events.Mean, y.Events.Mean) })
	if byEvents.Events.Low > ranked[0].Events.Mean {
		return []string{words.T("These reports cannot rank the policies: {first} leads on raids, and {second} with turn-backs counted. A policy that agrees with the past posts looks too bad on raids, and too good with turn-backs.",
			ranked[0].Policy, byEvents.Policy), caveat}
	}
	verdict := words.T("Over {cycles} cycles and {raids} raids, {policy} was nearest to most.", words.Int(b.Cycles), words.Int(b.Raids), ranked[0].Policy)
	if ranked[1].Raids.High >= ranked[0].Raids.Low {
		verdict += " " + words.T("Its lead over {policy} may be chance.", ranked[1].Policy)
	}
	return []string{verdict, caveat}
}

// A catch is one cycle's damage, and the part of it that was near the posts.
type catch struct{ near, all float64 }

// Backtest replays the finished cycles. Pins, teams on call and field marks are left out,
// as they are the same under every policy.
func (s *Survey) Backtest(ctx context.Context, progress func(done, total int)) (b Backtest, err error) {
	if !s.Arrived() {
		return b, ledger.ErrNotArrived
	}
	past := replay{next: firstCycle(s.Reports)}
	history := slices.Collect(past.through(s.Book, s.Reports, s.finished))
	request := requestOf(s.Book)
	request.Pinned = nil
	for n, name := range learner.Names() {
		policy, err := newPolicy(s.Book, name)
		if err != nil {
			return b, err
		}
		var raids, kg, events []catch
		rng, informed := rand.New(rand.NewPCG(1, 1)), false
		for _, outcome := range history {
			placed := slices.DeleteFunc(slices.Clone(outcome.Raids), func(r learner.Raid) bool { return r.Segment == learner.Nowhere })
			if informed && len(placed)+len(outcome.Interceptions) > 0 {
				posted, err := chancesOfPosts(policy, rng, request)
				if err := cmp.Or(err, ctx.Err()); err != nil {
					return b, err
				}
				byCount, byKg, withTurnBacks := catchOf(posted, placed, outcome.Interceptions)
				events = append(events, withTurnBacks)
				if len(placed) > 0 {
					raids = append(raids, byCount)
					kg = append(kg, byKg)
				}
			}
			policy.Observe(outcome)
			informed = informed || len(placed)+len(outcome.Interceptions)+len(outcome.Sightings) > 0
		}
		b.Cycles = len(raids)
		b.Raids = int(totalOf(raids).all)
		b.Scores = append(b.Scores, PolicyScore{name, shareOf(raids), shareOf(kg), shareOf(events)})
		progress(n+1, len(learner.Names()))
	}
	return b, nil
}

// chancesOfPosts averages several draws, so that a policy is not judged on its luck.
func chancesOfPosts(policy learner.Policy, rng *rand.Rand, request learner.Request) (map[int]float64, error) {
	const draws = 8
	posted := map[int]float64{}
	for range draws {
		roster, err := policy.Draw(rng, request)
		if err != nil {
			return nil, err
		}
		for _, post := range roster.Posts {
			posted[post.Segment] += 1.0 / draws
		}
	}
	return posted, nil
}

func (c *catch) add(amount, chance float64) {
	c.near += amount * chance
	c.all += amount
}

func catchOf(posted map[int]float64, raids []learner.Raid, turnBacks []learner.Interception) (byCount, byKg, withTurnBacks catch) {
	for _, raid := range raids {
		byCount.add(1, posted[raid.Segment])
		byKg.add(raid.Kg, posted[raid.Segment])
	}
	withTurnBacks = byCount
	for _, met := range turnBacks {
		if !met.OnCall { // a team on call answers a raid, which is counted already
			withTurnBacks.add(1, posted[met.Segment])
		}
	}
	return byCount, byKg, withTurnBacks
}

func totalOf(catches []catch) (total catch) {
	for _, c := range catches {
		total = catch{total.near + c.near, total.all + c.all}
	}
	return total
}

// shareOf takes its interval from how cycles differ, since the raids of one
// cycle are often one elephant's.
func shareOf(catches []catch) Share {
	total, n := totalOf(catches), float64(len(catches))
	if total.all == 0 || n < 2 {
		return Share{total.near / max(total.all, math.SmallestNonzeroFloat64), 0, 1}
	}
	mean, squares := total.near/total.all, 0.0
	for _, c := range catches {
		squares += (c.near - mean*c.all) * (c.near - mean*c.all)
	}
	margin := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * math.Sqrt(squares*n/(n-1)) / total.all
	return Share{mean, max(mean-margin, 0), min(mean+margin, 1)}
}
