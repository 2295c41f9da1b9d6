package ledger

import (
	"slices"

	"herds/app/internal/calendar"
	"herds/storage/record"
)

// readArrivalsInPostings finds the teams that obeyed an evening move which their phone knew
// nothing of, as after an SMS. Such a phone says "on post" with a posting, which would keep the
// team there for the rest of the roster. So the posting gives an arrival, and is itself read
// as naming the post that the team had. It stays in its history, for later ones to replace.
// The book must still be in the making, and have its calendar.
func (b *Book) readArrivalsInPostings() {
	if len(b.Evenings.plans) == 0 {
		return
	}
	for _, drawn := range b.byCycle {
		for _, roster := range drawn {
			for i, post := range roster.Value.Posts {
				b.readArrivalsOf(b.Postings(roster.ID, i+1), post.Segment)
			}
		}
	}
}

func (b *Book) readArrivalsOf(postings History[Posting], lasting record.ID) {
	for i, v := range postings {
		posting := v.Value
		key := teamOnEvening{b.Calendar.EveningOf(v.Recorded), posting.Team}
		if !posting.Present || posting.Segment == lasting || !b.Evenings.everSent(key.evening, posting.Team, posting.Segment) {
			lasting = posting.Segment
			continue
		}
		arrival := Version[EveningArrival]{ID: v.ID, Author: v.Author, Counter: v.Counter, Recorded: v.Recorded}
		arrival.Value = EveningArrival{Evening: key.evening, Team: key.team, Sent: posting.Segment, Segment: posting.Segment}
		b.Evenings.arrivals[key] = append(b.Evenings.arrivals[key], arrival).settle()
		postings[i].Value.Segment = lasting
	}
}

// everSent looks at every version of a night's plan, since the team may not have heard of a later one.
func (e Evenings) everSent(evening calendar.Date, team int, to record.ID) bool {
	return slices.ContainsFunc(e.plans[evening], func(plan Version[EveningPlan]) bool {
		return slices.ContainsFunc(plan.Value.Moves, EveningMove{Team: team, To: to}.IsLike)
	})
}
