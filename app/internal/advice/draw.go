package advice

import (
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/learner"
)

// Draw makes the present cycle's roster from the reports before it, and from the field
// marks that stand now. The same secret gives the same roster.
func (a *Adviser) Draw(book *ledger.Book, reports []*report.Report, now time.Time, secret []byte) (ledger.Roster, error) {
	cycle := PresentCycle(book, now)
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
	request := requestOf(book)
	request.Fields = FieldsForLearner(book, now)
	drawn, err := policy.Draw(stream(secret, roster), request)
	if err != nil {
		return roster, err
	}
	roster.Gamma = drawn.Gamma
	counts, estimates, stands := countsBefore(book, reports, cycle), policy.Estimates(), lastStands(book, cycle)
	recordOf := func(post learner.Post) ledger.Post {
		segment := book.Segments[post.Segment]
		p := ledger.Post{Segment: segment.ID, Reason: post.Reason, Weight: post.Weight, Estimate: estimates[post.Segment]}
		p.Lately, p.Ever = counts.at(segment)
		return p
	}
	for _, post := range assignTeams(book, stands, drawn.Posts) {
		p := recordOf(post)
		if post.Reason != learner.Pinned {
			p.Field = fieldThatCounted(book, request.Fields, post.Segment)
		}
		roster.Posts = append(roster.Posts, p)
	}
	// The teams on call come last, so that the same teams are on call from one cycle to the next.
	stands = stands[min(len(drawn.Posts), len(stands)):]
	for _, place := range assignTeams(book, stands, waitingPlaces(book, estimates, request.Fields, drawn.Posts)) {
		p := recordOf(place)
		p.OnCall = true
		roster.Posts = append(roster.Posts, p)
	}
	return roster, nil
}

// waitingPlaces gives a place for each team on call. Their reason is that of a pin, because
// the first release shows them as posts, and then says only that the officer chose them.
func waitingPlaces(book *ledger.Book, estimates []float64, fields []learner.Field, posts []learner.Post) (places []learner.Post) {
	teams := ledger.TeamsOnCall(book)
	if teams == 0 {
		return nil
	}
	var guarded []int
	for _, post := range posts {
		guarded = append(guarded, post.Segment)
	}
	for _, segment := range EdgeForLearner(book).WaitingPlaces(teams, estimates, fields, guarded) {
		places = append(places, learner.Post{Segment: segment, Reason: learner.Pinned, Weight: 1})
	}
	return places
}

// fieldThatCounted is the state of a segment's field, unless all the segments in use
// have that state, which then gave none of them an advantage.
func fieldThatCounted(book *ledger.Book, fields []learner.Field, segment int) ledger.FieldState {
	differs := func(other *ledger.Segment) bool { return !other.Retired && fields[other.Index] != fields[segment] }
	if fields == nil || book.Count(differs) == 0 {
		return ledger.FieldUnknown
	}
	return ledger.FieldState(fields[segment])
}

// EdgeForLearner gives the edge to the learner, which sends no team to a retired segment.
func EdgeForLearner(book *ledger.Book) *learner.Edge {
	paths := make([]orb.LineString, len(book.Segments))
	for i, segment := range book.Segments {
		if !segment.Retired {
			paths[i] = segment.Path
		}
	}
	return learner.NewEdge(paths)
}

func stream(secret []byte, roster ledger.Roster) *rand.Rand {
	mac := hmac.New(sha256.New, secret)
	mac.Write(fmt.Appendf(nil, "cycle %d, reissue %d", roster.Cycle, roster.Reissue))
	return rand.New(rand.NewChaCha8([sha256.Size]byte(mac.Sum(nil))))
}

// PostedTeams is how many teams the next draw gives a post.
func PostedTeams(book *ledger.Book) int {
	return min(len(book.Teams()), book.InUse()) - ledger.TeamsOnCall(book)
}

// requestOf trims the teams and the pins to fit, since changes made on two
// devices may together break a rule that each kept.
func requestOf(book *ledger.Book) learner.Request {
	request := learner.Request{Teams: PostedTeams(book)}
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
