package patrol

import (
	"context"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
)

// Rosters issues a range's rosters, and records where its teams really stand.
type Rosters struct{ *core }

// An Occasion is why a roster is asked for.
type Occasion int

// The occasions.
const (
	// Scheduled draws a roster that is due, on the issuing device alone.
	Scheduled Occasion = iota
	// Reissue draws a roster whether or not the cycle has one.
	Reissue
)

// Issue draws the roster of the present cycle if the occasion calls for one,
// and reports whether it did. Cycles that were missed get none.
func (r Rosters) Issue(ctx context.Context, occasion Occasion) (issued bool, err error) {
	// The scheduler asks every minute, and should not queue behind an import to
	// hear that nothing is due.
	var work bool
	err = r.view(ctx, func(_ *storage.Tx, book *ledger.Book) error {
		now := r.clock()
		work = occasion == Reissue || r.isDue(book, now) || book.IsOfficer() && len(r.drawnEarly(book, now).Rosters) > 0
		return nil
	})
	if err != nil || !work {
		return false, err
	}
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		now := w.Signer.Now
		if occasion == Reissue && advice.ClockIsLost(book, now) {
			return words.Error("this device's clock reads {time}, long before the range began: set it right first", words.Time(now.In(book.Calendar.Zone)))
		}
		issued = occasion == Reissue || r.isDue(book, now)
		if !issued {
			return nil
		}
		if err := checkHistoryIsHere(w.Tx, book); err != nil {
			return err
		}
		roster, err := r.draw(w.Tx, book, now)
		if err != nil {
			return err
		}
		return ledger.Change(w, book.Drawn(roster.Cycle), roster)
	})
	return issued && err == nil, err
}

func (r Rosters) draw(tx *storage.Tx, book *ledger.Book, now time.Time) (ledger.Roster, error) {
	secret, err := tx.Local(localSecret) // a take-over may have changed it since the range was opened
	if err != nil {
		return ledger.Roster{}, err
	}
	// A survey that holds this lock only reads, so it never waits for this transaction.
	r.memory.Lock()
	defer r.memory.Unlock()
	lists, err := r.memory.reports.Read(tx, book)
	if err != nil {
		return ledger.Roster{}, err
	}
	return r.memory.adviser.Draw(book, lists.Reports, now, secret)
}

func (r *core) isDue(book *ledger.Book, now time.Time) bool {
	if book.Settings().Issuer != r.self.author() || !book.Arrived() || !book.IsOfficer() || advice.ClockIsLost(book, now) {
		return false
	}
	drawn := book.Drawn(advice.PresentCycle(book, now))
	return len(drawn) == 0 || book.Recalled(drawn.Current().ID)
}

// drawnEarly lists this device's rosters for cycles that have not begun.
func (r *core) drawnEarly(book *ledger.Book, now time.Time) ledger.Recall {
	early := ledger.Recall{Cycle: advice.PresentCycle(book, now)}
	for _, standing := range book.Rosters() {
		if standing.Value.Cycle <= early.Cycle {
			continue
		}
		for _, roster := range book.Drawn(standing.Value.Cycle) {
			if roster.Author == r.self.author() && !book.Recalled(roster.ID) {
				early.Rosters = append(early.Rosters, roster.ID)
			}
		}
	}
	return early
}

// OffDuty is the segment number of a team that stands nowhere.
const OffDuty = 0

// Move records that a team stands at another segment for the rest of the roster
// in force. The roster itself does not change. It may draw on the reserve, so show
// [Range.StorageWarnings] afterwards.
func (r Rosters) Move(ctx context.Context, team, number int) error {
	return r.post(ctx, team, number, false)
}

// Arrive is like [Rosters.Move], and also records that the team says it is on post there.
func (r Rosters) Arrive(ctx context.Context, team, number int) error {
	return r.post(ctx, team, number, true)
}

func (r Rosters) post(ctx context.Context, team, number int, present bool) error {
	_, err := r.updateInField(ctx, func(w ledger.Writer, book *ledger.Book) error {
		cycle := advice.PresentCycle(book, w.Signer.Now)
		roster, found := book.InForce(cycle)
		if !found {
			return ErrNoRoster
		}
		if team < 1 || team > len(roster.Value.Posts) {
			return advice.ErrNoTeam(team, len(roster.Value.Posts))
		}
		posting := ledger.Posting{Roster: roster.ID, Cycle: cycle, Team: team, Present: present}
		if number != OffDuty {
			segment, err := ledger.FindSegment(book, number)
			if err != nil {
				return err
			}
			if segment.Retired {
				return errRetired(number)
			}
			if present {
				hasMove, err := arriveForEvening(w, book, team, segment)
				if hasMove {
					return err
				}
			}
			posting.Segment = segment.ID
		}
		return ledger.Change(w, book.Postings(roster.ID, team), posting)
	})
	return err
}

// ErrNoRoster is the failure of work that needs a roster before there is one.
var ErrNoRoster = words.Error("no roster has been issued yet: `herds cycle` issues the first")
