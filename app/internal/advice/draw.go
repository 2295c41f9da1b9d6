package advice

import (
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/learner"
)

// Draw makes a cycle's roster from the reports before it. The same secret gives the same roster.
func (a *Adviser) Draw(book *ledger.Book, reports []*report.Report, cycle int, secret []byte) (ledger.Roster, error) {
	roster := ledger.Roster{Cycle: cycle, Policy: book.Settings().Policy}
	if drawn := book.Drawn(cycle); len(drawn) > 0 {
		// A recalled roster keeps its reissue number, and so its random numbers. A slip
		// of the clock then moves no team unless the reports have changed.
		roster.Reissue = drawn.Current().Value.Reissue
		if !book.Recalled(drawn.Current().ID) {
			roster.Reissue++
		}
	}
	policy, err := a.taught(book, roster.Policy, reports, cycle-1)
	if err != nil {
		return roster, err
	}
	drawn, err := policy.Draw(stream(secret, roster), requestOf(book))
	if err != nil {
		return roster, err
	}
	roster.Gamma = drawn.Gamma
	counts, estimates := countsBefore(book, reports, cycle), policy.Estimates()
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
