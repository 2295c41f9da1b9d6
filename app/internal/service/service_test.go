package service_test

import (
	"slices"
	"sync"
	"syscall"
	"testing"
	"time"

	"herds/app/internal/device/offscreen"
	"herds/app/internal/folders"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/sync/member"
)

// running is a range on a service, with a channel that hears of each new view.
type running struct {
	*service.Range
	t     *testing.T
	woken chan struct{}
}

func newService(t *testing.T, config service.Config) *service.Service {
	ranges := service.New(config)
	t.Cleanup(func() {
		if err := ranges.Close(); err != nil {
			t.Error(err)
		}
	})
	return ranges
}

func load(t *testing.T, ranges *service.Service, stored *patroltest.Range) *service.Range {
	t.Helper()
	r, err := ranges.Open(t.Context(), stored.Folder())
	stored.Must(err)
	stored.Must(r.Load(t.Context()))
	return r
}

// loadAlone opens a range as the only one of its device.
func loadAlone(t *testing.T, stored *patroltest.Range) *service.Range {
	t.Helper()
	return load(t, newService(t, service.Config{Folder: stored.DeviceFolder(), Clock: stored.Clock, OfficeAddress: "127.0.0.1:0"}), stored)
}

func start(t *testing.T, r *service.Range) running {
	t.Helper()
	woken := make(chan struct{}, 1)
	r.Watch(func() {
		select {
		case woken <- struct{}{}:
		default:
		}
	})
	if err := r.Start(t.Context()); err != nil {
		t.Fatal(err)
	}
	return running{r, t, woken}
}

// await fails only if the range has hung: its limit is no test of speed.
func (r running) await(what string, holds func(*service.View) bool) {
	r.t.Helper()
	hung := time.After(3 * time.Minute)
	for !holds(r.View()) {
		select {
		case <-r.woken:
		case <-hung:
			r.t.Fatalf("%s never came: %v, %v", what, r.View().Trouble(), r.View().LastSync.Failure)
		}
	}
}

func rosterSent(cycle int) func(*service.View) bool {
	return func(v *service.View) bool {
		return v.Roster != nil && v.Roster.Cycle == cycle && v.Sync.Unsent == 0 && !v.Sync.Worked.IsZero()
	}
}

// A pocket is a device that notes what it is asked.
type pocket struct {
	mutex    sync.Mutex
	notified []string
	plans    []offscreen.SyncPlan
}

func (p *pocket) Notify(_, _, text string) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.notified = append(p.notified, text)
	return nil
}

func (p *pocket) PlanSync(plan offscreen.SyncPlan) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.plans = append(p.plans, plan)
	return nil
}

func (*pocket) RouteSocket(string, string, syscall.RawConn) error { return nil }

func syncs(t *testing.T, r *patroltest.Range) {
	t.Helper()
	_, err := r.Server.Sync(t.Context())
	r.Must(err)
}

// connected is a range on a server, with a guard's phone that has synced.
func connected(t *testing.T, hub *patroltest.Hub) (office, phone *patroltest.Range) {
	office = patroltest.New(t, patroltest.Plan())
	office.Must(office.Server.Connect(t.Context(), hub.Code(), true))
	phone = office.Enrolled(office.Code(member.Field, "North"))
	syncs(t, office)
	syncs(t, phone)
	return office, phone
}

func TestTwoRangesInOneProcessBothSyncAndIssueRosters(t *testing.T) {
	hub := patroltest.NewHub(t, "")
	konni, konniPhone := connected(t, hub)
	ranni, ranniPhone := connected(t, hub)
	phones := []*patroltest.Range{konniPhone, ranniPhone}
	laptop := new(pocket)
	ranges := newService(t, service.Config{Folder: folders.Device(t.TempDir()), Clock: konni.Clock, Device: laptop})
	open := []running{start(t, load(t, ranges, konni)), start(t, load(t, ranges, ranni))}
	for i, r := range open {
		r.await("the first roster", rosterSent(1))
		for range i + 1 { // the ranges get different numbers of reports
			phones[i].File(typed.Form{Date: "2026-06-01", Segment: "2"})
		}
		syncs(t, phones[i])
	}

	konni.SetClock("2026-06-11 13:00")
	for i, r := range open {
		r.Prompt()
		r.await("the guard's reports", func(v *service.View) bool { return len(v.Reports) == i+1 })
		r.await("the second roster", rosterSent(2))
		phones[i].SetClock("2026-06-11 13:00")
		syncs(t, phones[i])
		if got := phones[i].Look().Roster; got == nil || got.ID != r.View().Roster.ID {
			t.Errorf("the phone of range %d has the roster %+v", i, got)
		}
	}
	konni.Must(ranges.Close())
	if len(laptop.notified) != 4 {
		t.Errorf("the officer was told %q", laptop.notified)
	}
}

func TestARangeIsOpenedOnceAndAnewAfterItIsClosed(t *testing.T) {
	stored := patroltest.New(t, patroltest.Plan())
	ranges := newService(t, service.Config{Folder: stored.DeviceFolder(), Clock: stored.Clock})
	first := load(t, ranges, stored)
	if load(t, ranges, stored) != first {
		t.Error("the range is open twice")
	}
	stored.Must(first.Close())
	stored.Must(first.Start(t.Context())) // too late, so it must start nothing
	if again := load(t, ranges, stored); again == first || again.View().Roster != nil {
		t.Errorf("the closed range is still in use, or has issued %+v", again.View().Roster)
	}
}

func TestTheDevicesSyncPlanCoversEveryRange(t *testing.T) {
	_, guard := connected(t, patroltest.NewHub(t, ""))
	guard.File(typed.Form{Date: "2026-06-01", Segment: "2"})
	phone := new(pocket)
	ranges := newService(t, service.Config{Folder: guard.DeviceFolder(), Clock: guard.Clock, Device: phone})
	r := load(t, ranges, guard)
	load(t, ranges, patroltest.New(t, patroltest.Plan())) // it has no server, which must not stop the other's sync
	r.Refresh(t.Context())
	if want := []offscreen.SyncPlan{{HasServer: true, OnWifi: true, Unsent: 1}}; !slices.Equal(phone.plans, want) {
		t.Errorf("the plans were %+v", phone.plans)
	}
}

func TestTheOfficesServerComesBackWithItsRange(t *testing.T) {
	stored := patroltest.New(t, patroltest.Plan())
	for _, on := range []bool{true, false} {
		before := loadAlone(t, stored)
		stored.Must(before.SetOffice(t.Context(), on))
		stored.Must(before.Close())
		after := start(t, loadAlone(t, stored))
		if serving := after.View().Office != nil; serving != on {
			t.Errorf("left on: %v, but serving: %v", on, serving)
		}
		stored.Must(after.Close())
	}
}

func TestARefreshKeepsTheSurveyUntilAnotherProgramChangesTheRange(t *testing.T) {
	stored := patroltest.New(t, patroltest.Plan())
	r := loadAlone(t, stored)
	before := r.View()
	r.Refresh(t.Context())
	if r.View().Survey != before.Survey {
		t.Error("an idle range was surveyed again")
	}
	stored.File(typed.Form{Date: "2026-06-01", Segment: "2"})
	r.Refresh(t.Context())
	if len(r.View().Reports) != 1 || len(before.Reports) != 0 {
		t.Errorf("the new view has %d reports, and the old one %d", len(r.View().Reports), len(before.Reports))
	}
}
