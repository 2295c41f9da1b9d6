package patrol

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/learner"
	"herds/storage"
)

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
func (r *Range) Issue(ctx context.Context, occasion Occasion) (issued bool, err error) {
	// The scheduler asks every minute, and should not queue behind an import to
	// hear that nothing is due.
	var work bool
	err = r.view(ctx, func(_ *storage.Tx, book *ledger.Book) error {
		now := r.clock()
		work = occasion == Reissue || r.isDue(book, now) || IsOfficer(book) && len(r.drawnEarly(book, now).Rosters) > 0
		return nil
	})
	if err != nil || !work {
		return false, err
	}
	err = r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
		now := w.Signer.Now
		if occasion == Reissue && clockIsLost(book, now) {
			return words.Error("this device's clock reads {time}, long before the range began: set it right first", words.Time(now.In(book.Calendar.Zone)))
		}
		if issued = occasion == Reissue || r.isDue(book, now); !issued {
			return nil
		}
		lists, err := readIncidents(w.Tx, book)
		if err != nil {
			return err
		}
		cycle := presentCycle(book, now)
		secret, err := w.Tx.Local(localSecret) // a take-over may have changed it
		if err != nil {
			return err
		}
		roster, err := draw(book, lists.Incidents, cycle, secret)
		if err != nil {
			return err
		}
		return ledger.Change(w, book.Drawn(cycle), roster)
	})
	return issued && err == nil, err
}

// presentCycle is the cycle whose roster applies now: cycle 1 until it begins.
func presentCycle(book *ledger.Book, now time.Time) int {
	if rosters := book.Rosters(); clockIsLost(book, now) {
		return rosters[len(rosters)-1].Value.Cycle
	}
	return max(book.Calendar.CycleAt(now), 1)
}

const year = 366 * 24 * time.Hour

// clockIsLost reports a clock so far behind a working range that it says
// nothing, as after a flat battery. The newest roster then stays in force.
func clockIsLost(book *ledger.Book, now time.Time) bool {
	soon := now.Add(year)
	return len(book.Rosters()) > 0 && soon.Before(book.Calendar.Begins(1)) && soon.Before(book.Founding.Recorded)
}

func (r *Range) isDue(book *ledger.Book, now time.Time) bool {
	if book.Settings().Issuer != r.device.author() || !book.Arrived() || !IsOfficer(book) || clockIsLost(book, now) {
		return false
	}
	drawn := book.Drawn(presentCycle(book, now))
	return len(drawn) == 0 || book.Recalled(drawn.Current().ID)
}

// drawnEarly lists this device's rosters for cycles that have not begun.
func (r *Range) drawnEarly(book *ledger.Book, now time.Time) ledger.Recall {
	early := ledger.Recall{Cycle: presentCycle(book, now)}
	for _, standing := range book.Rosters() {
		if standing.Value.Cycle <= early.Cycle {
			continue
		}
		for _, roster := range book.Drawn(standing.Value.Cycle) {
			if roster.Author == r.device.author() && !book.Recalled(roster.ID) {
				early.Rosters = append(early.Rosters, roster.ID)
			}
		}
	}
	return early
}

func draw(book *ledger.Book, incidents []*Incident, cycle int, secret []byte) (ledger.Roster, error) {
	roster := ledger.Roster{Cycle: cycle, Policy: book.Settings().Policy}
	if drawn := book.Drawn(cycle); len(drawn) > 0 {
		// A recalled roster is drawn again from its own stream, so a slip of the
		// clock moves no team unless the reports have changed.
		if roster.Reissue = drawn.Current().Value.Reissue; !book.Recalled(drawn.Current().ID) {
			roster.Reissue++
		}
	}
	policy, err := replay(book, roster.Policy, incidents, cycle-1)
	if err != nil {
		return roster, err
	}
	drawn, err := policy.Draw(stream(secret, roster), requestOf(book))
	if err != nil {
		return roster, err
	}
	roster.Gamma = drawn.Gamma
	counts, estimates := countsBefore(book, incidents, cycle), policy.Estimates()
	for _, post := range assignTeams(book, lastStands(book, cycle), drawn.Posts) {
		p := ledger.Post{Segment: book.Segments[post.Segment].ID, Reason: post.Reason, Weight: post.Weight, Estimate: estimates[post.Segment]}
		p.Lately, p.Ever = counts.at(book.Segments[post.Segment])
		roster.Posts = append(roster.Posts, p)
	}
	return roster, nil
}

func stream(secret []byte, roster ledger.Roster) *rand.Rand {
	mac := hmac.New(sha256.New, secret)
	mac.Write(fmt.Appendf(nil, "cycle %d, reissue %d", roster.Cycle, roster.Reissue))
	return rand.New(rand.NewChaCha8([sha256.Size]byte(mac.Sum(nil))))
}

// requestOf trims the teams and the pins to fit, since changes made on two
// devices may together break a rule that each kept.
func requestOf(book *ledger.Book) learner.Request {
	request := learner.Request{Teams: min(len(book.Teams()), book.InUse())}
	for _, segment := range book.Segments {
		if segment.Retired {
			request.Retired = append(request.Retired, segment.Index)
		} else if segment.Pinned && len(request.Pinned) < request.Teams {
			request.Pinned = append(request.Pinned, segment.Index)
		}
	}
	return request
}

// lastStands is where each team is as a cycle's roster is drawn; nil is nowhere.
func lastStands(book *ledger.Book, cycle int) (stands []*ledger.Segment) {
	roster, _ := book.InForce(cycle)
	for _, id := range book.Stands(roster, cycle) {
		stands = append(stands, book.Segment(id))
	}
	return stands
}
