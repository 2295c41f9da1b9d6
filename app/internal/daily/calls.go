package daily

import (
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// A Call is a fresh raid, as a team on call is told of it.
type Call struct {
	*report.Report
	// Answer is a later turn-back close by, which suggests that the raid is over, or nil.
	Answer *report.Report
	// Nearer is another team on call that waits nearer to the raid, or nil.
	Nearer *advice.Post

	waitingPlace *ledger.Segment
}

// Calls lists the fresh raids for a team on call, anywhere in the range. Those that have had
// no answer come first, and then the newest. A team with a post, or off duty, has none.
func Calls(s *advice.Survey, post advice.Post) []Call {
	if !post.Waits() {
		return nil
	}
	var open, answered []Call
	var laterTurnBacks []*report.Report
	onCall := s.Roster.OnCall()
	for _, fresh := range s.Fresh() {
		switch fresh.Kind {
		case ledger.Interception:
			laterTurnBacks = append(laterTurnBacks, fresh)
		case ledger.Raid:
			call := Call{Report: fresh, waitingPlace: post.Stands}
			if at, placed := fresh.Place(); placed {
				call.Answer = answerAt(at, laterTurnBacks)
				call.Nearer = nearerTeam(at, post, onCall)
			}
			if call.Answer == nil {
				open = append(open, call)
			} else {
				answered = append(answered, call)
			}
		}
	}
	return append(open, answered...)
}

// answerAt finds the first of some turn-backs that lies close to a raid.
func answerAt(raid orb.Point, turnBacks []*report.Report) *report.Report {
	const closeBy = 300 // metres
	i := slices.IndexFunc(turnBacks, func(turnBack *report.Report) bool {
		at, placed := turnBack.Place()
		return placed && boundary.Distance(at, raid) <= closeBy
	})
	if i < 0 {
		return nil
	}
	return turnBacks[i]
}

func nearerTeam(raid orb.Point, own advice.Post, onCall []advice.Post) (nearer *advice.Post) {
	least := boundary.Distance(own.Stands.Middle, raid)
	for _, other := range onCall {
		if !other.Waits() {
			continue
		}
		if metres := boundary.Distance(other.Stands.Middle, raid); metres < least {
			least = metres
			nearer = &other
		}
	}
	return nearer
}

// Headline says when the raid was, and where.
func (c Call) Headline() string {
	return words.T("Raid at {time}: {place}", c.Time.Format("15:04"), c.Where())
}

// Way gives the distance and the direction to the raid, in a straight line. They are from
// the team's position or, if that is nil, from its waiting place. It is empty for a raid with no place.
func (c Call) Way(position *orb.Point) string {
	const onTheSpot = 60 // metres
	raid, placed := c.Place()
	switch {
	case !placed:
		return ""
	case position == nil && boundary.Distance(c.waitingPlace.Middle, raid) <= onTheSpot:
		return words.T("At your waiting place")
	case position == nil:
		return words.T("From your waiting place: {way}", naming.Way(c.waitingPlace.Middle, raid))
	case boundary.Distance(*position, raid) <= onTheSpot:
		return words.T("You are there")
	}
	return naming.Way(*position, raid)
}

// Remarks say what else the team should know before it sets out.
func (c Call) Remarks() (remarks []string) {
	if c.Answer != nil {
		remarks = append(remarks, words.T("Elephants were turned back there at {time}.", c.Answer.Time.Format("15:04")))
	}
	if c.Nearer != nil {
		remarks = append(remarks, words.T("{team} waits nearer to it.", c.Nearer.TeamName()))
	}
	if c.On != nil && !c.Position.Known() {
		remarks = append(remarks, words.T("The report has no position, so this is the way to its segment."))
	}
	return remarks
}
