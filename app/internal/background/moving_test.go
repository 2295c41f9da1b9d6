package background

import (
	"net/http"
	"testing"

	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
)

func TestTheJobFollowsAMoveInOneRun(t *testing.T) {
	old, office, phone := connected(t)
	office.Must(office.Server.Connect(t.Context(), patroltest.NewHub(t, "").Code(), true))
	phone.File(typed.Form{Date: "2026-06-01", Segment: "2"})
	if new(pocket).runs(t, phone) {
		t.Error("the job asks to be tried again")
	}
	old.Spoil(func(http.Handler, http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	syncs(t, office)
	if reports := len(office.Look().Reports); reports != 1 {
		t.Errorf("the office has %d reports", reports)
	}
}
