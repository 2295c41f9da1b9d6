package service_test

import (
	"errors"
	"net/http"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/sync/client"
)

func askForPause(_ http.Handler, w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Retry-After", "600")
	w.WriteHeader(http.StatusTooManyRequests)
}

// syncingInFakeTime starts a connected range, whose first sync meets a fault. It runs the story once that sync has ended.
func syncingInFakeTime(t *testing.T, fault patroltest.Fault, story func(*testing.T, *patroltest.Hub, *service.Range)) {
	synctest.Test(t, func(t *testing.T) {
		network := new(patroltest.Network)
		hub := patroltest.NewHubOn(t, network.Listen(1), "")
		ctx := network.Over(t.Context(), patroltest.Link{})
		stored := patroltest.New(t, patroltest.Plan())
		stored.Must(stored.Server.Connect(ctx, hub.Code(), true))
		stored.CycleAt("2026-06-01 13:00")
		began := time.Now()
		clock := func() time.Time { return stored.Clock().Add(time.Since(began)) }
		r := load(t, newService(t, service.Config{Folder: stored.DeviceFolder(), Clock: clock}), stored)
		hub.Spoil(fault)
		stored.Must(r.Start(ctx))
		for r.View().LastSync.Tries == 0 {
			time.Sleep(100 * time.Millisecond)
		}
		if r.View().LastSync.Failure == nil {
			t.Fatal("the first sync worked")
		}
		hub.Spoil(nil)
		hub.Requests.Store(0)
		story(t, hub, r)
	})
}

func TestTheSyncerWaitsOutAPauseEvenAfterASave(t *testing.T) {
	syncingInFakeTime(t, askForPause, func(t *testing.T, hub *patroltest.Hub, r *service.Range) {
		_, err := r.Reports.Save(t.Context(), typed.Form{Date: "2026-06-01", Segment: "2"})
		if err := errors.Join(err, r.Reload(t.Context())); err != nil {
			t.Fatal(err)
		}
		time.Sleep(9 * time.Minute)
		if hub.Requests.Load() > 0 {
			t.Error("the server was not left alone")
		}
		time.Sleep(2 * time.Minute)
		if view := r.View(); view.LastSync.Failure != nil || view.Sync.Unsent > 0 {
			t.Errorf("after the pause, %d records are unsent: %v", view.Sync.Unsent, view.LastSync.Failure)
		}
	})
}

func TestASyncThatWasCutAfterProgressIsTriedAgainSoon(t *testing.T) {
	var hasGiven atomic.Bool
	dieAfterABatch := func(server http.Handler, w http.ResponseWriter, r *http.Request) {
		if hasGiven.Load() {
			panic(http.ErrAbortHandler)
		}
		hasGiven.Store(r.ContentLength > 300)
		server.ServeHTTP(w, r)
	}
	syncingInFakeTime(t, dieAfterABatch, func(t *testing.T, _ *patroltest.Hub, r *service.Range) {
		time.Sleep(10 * time.Second)
		if failure := r.View().LastSync.Failure; failure != nil {
			t.Error(failure)
		}
	})
}

func TestTheBackgroundJobKeepsToAPauseThatAnEarlierOneWasAskedFor(t *testing.T) {
	hub := patroltest.NewHub(t, "")
	_, phone := connected(t, hub)
	runJob := func() error {
		r := loadAlone(t, phone)
		return errors.Join(r.RunOnce(t.Context()), r.Close())
	}
	hub.Spoil(askForPause)
	first := runJob()
	hub.Spoil(nil)
	hub.Requests.Store(0)
	if second := runJob(); !errors.Is(first, client.ErrBusy) || !errors.Is(second, client.ErrBusy) || hub.Requests.Load() > 0 {
		t.Errorf("the jobs gave %v and %v, and the second made %d requests", first, second, hub.Requests.Load())
	}
	phone.SetClock("2026-06-01 13:11")
	phone.Must(runJob())
}
