package advice_test

import (
	"testing"

	"github.com/paulmach/orb/geo"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol/patroltest"
)

func TestATeamIsTakenAtItsWordWithin400MetresOfItsPost(t *testing.T) {
	book := patroltest.New(t, patroltest.Plan()).Look().Book
	post := book.Numbered(3)
	end := post.Path[len(post.Path)-1]
	for metres, want := range map[float64]*ledger.Segment{0: nil, 390: nil, 410: book.Numbered(4)} {
		if got := advice.SeemsToStandAt(book, post, geo.PointAtBearingAndDistance(end, 0, metres)); got != want {
			t.Errorf("%v m along the edge, the team seems to stand at %+v", metres, got)
		}
	}
	if got := advice.SeemsToStandAt(book, post, geo.PointAtBearingAndDistance(post.Middle, 90, 2000)); got != nil {
		t.Errorf("far from every segment, but nearest to its own, the team seems to stand at %+v", got)
	}
}
