package patrol_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/sync/member"
)

func TestPlacesNearTheEdgeReachEveryDevice(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	chittar := earth.Place{Name: "Chittar town", At: orb.Point{76.82, 9.33}}
	given := []earth.Place{{Name: " Chittar\ntown ", At: chittar.At}, chittar, {Name: "Ranni", At: orb.Point{76.81, 9.33}}}
	if placed, err := r.Places.Replace(t.Context(), given); err != nil || placed != (patrol.Placed{Kept: 1, Far: 1}) {
		t.Fatalf("got %+v, %v", placed, err)
	}
	guard := r.Enrolled(r.Code(member.Field, "North"))
	r.HandTo(guard)
	if got := guard.Look().Places(); !slices.Equal(got, ledger.Gazetteer{chittar}) {
		t.Errorf("the guard has %v", got)
	}
	if guard.Places.Clear(t.Context()) == nil {
		t.Error("a guard cleared the places")
	}
	r.Must(r.Places.Clear(t.Context()))
	r.HandTo(guard)
	if len(guard.Look().Places()) > 0 {
		t.Error("the guard still has places")
	}
}

func TestTheMostPlacesWithTheLongestNamesFitInARecord(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	places := make([]earth.Place, 10_001)
	for i := range places {
		places[i] = earth.Place{Name: strings.Repeat("𑌅", 300), At: orb.Point{77.01, 9.3 + float64(i)*1e-6}}
	}
	if _, err := r.Places.Replace(t.Context(), places); err == nil || !strings.Contains(err.Error(), "at most 10,000") {
		t.Errorf("got %v", err)
	}
	if _, err := r.Places.Replace(t.Context(), places[1:]); err != nil || len(r.Look().Places()) != 10_000 {
		t.Errorf("got %v", err)
	}
}
