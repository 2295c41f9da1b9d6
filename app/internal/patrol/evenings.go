package patrol

import (
	"cmp"
	"context"
	"slices"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/daily"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/words"
)

// Evenings records the day's decisions and the beats' word.
type Evenings struct{ *core }

// errAdviceOutdated keeps an officer from deciding on something other than what was shown.
var errAdviceOutdated = words.Error("things have changed since that advice was given, so no team was moved: look at it again")

// errWouldNotCount refuses a revoked device's word, which would be saved and set aside.
var errWouldNotCount = words.Error("this device has been revoked, so that would not count: ask an officer for a new invitation")

// Accept makes all the moves until the next noon, or none. One that holds already is passed over.
func (e Evenings) Accept(ctx context.Context, suggestions ...daily.Suggestion) error {
	return e.changePlan(ctx, func(w ledger.Writer, book *ledger.Book, plan *ledger.EveningPlan) error {
		for _, suggestion := range suggestions {
			move, err := moveFor(book, suggestion, w.Signer.Now)
			if err != nil {
				return err
			}
			if slices.ContainsFunc(plan.Moves, move.IsLike) {
				continue
			}
			if !isStillOpen(book, *plan, move, w.Signer.Now) {
				return errAdviceOutdated
			}
			plan.Moves = append(plan.Moves, move)
		}
		return nil
	})
}

func moveFor(book *ledger.Book, suggestion daily.Suggestion, now time.Time) (ledger.EveningMove, error) {
	roster, found := book.InForce(advice.PresentCycle(book, now))
	if !found {
		return ledger.EveningMove{}, ErrNoRoster
	}
	if suggestion.Evening != book.Calendar.EveningOf(now) {
		return ledger.EveningMove{}, errAdviceOutdated
	}
	return ledger.EveningMove{
		Team: suggestion.Team, From: suggestion.From.ID, To: suggestion.To.ID, Cause: suggestion.Cause,
		Roster: roster.ID, NextPosting: book.Postings(roster.ID, suggestion.Team).Next(ledger.Posting{}).Generation,
		Accepted: now.Unix(), By: book.Self.Key,
	}, nil
}

// isStillOpen reports whether a move's team is free to leave the post that the advice
// found it at, and nobody stands where it is to go.
func isStillOpen(book *ledger.Book, plan ledger.EveningPlan, move ledger.EveningMove, now time.Time) bool {
	cycle := advice.PresentCycle(book, now)
	roster, _ := book.InForce(cycle)
	stands := book.Guards(roster, cycle)
	for _, made := range plan.Moves {
		stands[made.Team-1] = made.To
	}
	return move.Team <= len(stands) && stands[move.Team-1] == move.From && !slices.Contains(stands, move.To) &&
		!book.Segment(move.From).Pinned && !book.Segment(move.To).Retired
}

// Refuse turns advice down, so that no officer's device gives it again that night.
func (e Evenings) Refuse(ctx context.Context, suggestion daily.Suggestion) error {
	return e.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		return refuse(w, book, ledger.Refusal{Evening: suggestion.Evening, Team: suggestion.Team, To: suggestion.To.ID, Report: suggestion.Cause.Report})
	})
}

func refuse(w ledger.Writer, book *ledger.Book, refusal ledger.Refusal) error {
	for _, earlier := range book.Evenings.Refusals(refusal.Evening) {
		if earlier.Value == refusal {
			return nil
		}
	}
	_, err := ledger.Add(w, refusal)
	return err
}

// TakeBack ends a team's evening move. The advice then shows again, to accept or refuse.
func (e Evenings) TakeBack(ctx context.Context, team int) error {
	return e.changePlan(ctx, func(_ ledger.Writer, book *ledger.Book, plan *ledger.EveningPlan) error {
		i := slices.IndexFunc(plan.Moves, func(move ledger.EveningMove) bool { return move.Team == team })
		if i < 0 {
			return words.Error("{team} has no move tonight", naming.Team(book, team))
		}
		plan.Moves = slices.Delete(plan.Moves, i, i+1)
		return nil
	})
}

// KeepPlan lets tonight's plan stand after officers made different ones while apart, so
// that this device no longer tells of that.
func (e Evenings) KeepPlan(ctx context.Context) error {
	return e.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		evening := book.Calendar.EveningOf(w.Signer.Now)
		if !book.Evenings.Disagree(evening, book.Self.Key) {
			return nil
		}
		plans := book.Evenings.Plans(evening)
		return ledger.Change(w, plans, plans.Current().Value)
	})
}

// changePlan hands over tonight's plan with only the moves that still hold, and writes
// the next version if they are changed.
func (e Evenings) changePlan(ctx context.Context, change func(ledger.Writer, *ledger.Book, *ledger.EveningPlan) error) error {
	return e.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		plan := ledger.EveningPlan{Evening: book.Calendar.EveningOf(w.Signer.Now)}
		plans := book.Evenings.Plans(plan.Evening)
		holding := advice.EveningMoves(book, w.Signer.Now)
		for _, move := range plans.Current().Value.Moves {
			if slices.ContainsFunc(holding, func(m advice.EveningMove) bool { return m.Team == move.Team }) {
				plan.Moves = append(plan.Moves, move)
			}
		}
		before := slices.Clone(plan.Moves)
		if err := change(w, book, &plan); err != nil || slices.Equal(before, plan.Moves) {
			return err
		}
		slices.SortFunc(plan.Moves, func(a, b ledger.EveningMove) int { return cmp.Compare(a.Team, b.Team) })
		return ledger.Change(w, plans, plan)
	})
}

// arriveForEvening records a team's word that it is on post at a segment, if the team has
// an evening move, and reports whether it has.
func arriveForEvening(w ledger.Writer, book *ledger.Book, team int, at *ledger.Segment) (hasMove bool, err error) {
	for _, move := range advice.EveningMoves(book, w.Signer.Now) {
		if move.Team == team {
			arrival := ledger.EveningArrival{Evening: book.Calendar.EveningOf(w.Signer.Now), Team: team, Sent: move.To.ID, Segment: at.ID}
			return true, ledger.Change(w, book.Evenings.Arrivals(arrival.Evening, team), arrival)
		}
	}
	return false, nil
}

// SayAllClear records that this device's beat has no elephants. The team is the one that
// the device is with, and the number is that of a segment in the beat; either may be 0.
// With no number, the beat is taken to lie at the team's post.
func (e Evenings) SayAllClear(ctx context.Context, team, number int) (warnings []string, err error) {
	return e.updateInField(ctx, func(w ledger.Writer, book *ledger.Book) error {
		if book.Self.Revoked {
			return errWouldNotCount
		}
		if teams := len(book.Teams()); team < 0 || book.Arrived() && team > teams {
			return advice.ErrNoTeam(team, teams)
		}
		allClear := ledger.AllClear{Team: team}
		cycle := advice.PresentCycle(book, w.Signer.Now)
		roster, _ := book.InForce(cycle)
		if stands := book.Stands(roster, cycle); team >= 1 && team <= len(stands) {
			allClear.Segment = stands[team-1]
		}
		if number != 0 {
			segment, err := ledger.FindSegment(book, number)
			if err != nil {
				return err
			}
			allClear.Segment = segment.ID
		}
		_, err := ledger.Add(w, allClear)
		return err
	})
}
