package service_test

import (
	"net/http"
	"strings"
	"testing"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/sync/member"
)

// serving opens a range's app, and lets phones sync with it.
func serving(t *testing.T, stored *patroltest.Range) *service.Range {
	t.Helper()
	app := loadAlone(t, stored)
	stored.Must(app.SetOffice(t.Context(), true))
	stored.Must(app.Reload(t.Context()))
	return app
}

func enrolledBy(t *testing.T, officer *patroltest.Range, role member.Role) *patroltest.Range {
	t.Helper()
	joined := officer.Enrolled(officer.Code(role, string(role)))
	for _, r := range []*patroltest.Range{officer, joined, officer, joined} {
		syncs(t, r)
	}
	return joined
}

func filesForClaimant(t *testing.T, r *patroltest.Range) {
	id := r.File(typed.Form{Date: "2026-06-01", Segment: "2"})
	r.Must(r.Attachments.SetClaimant(t.Context(), id, ledger.Claimant{Name: "A farmer"}))
}

func holdsClaimants(t *testing.T, r *patroltest.Range, want int) {
	t.Helper()
	claimants, err := r.Attachments.Claimants(t.Context())
	if len(claimants) != want || err != nil {
		t.Errorf("the device holds %d claimants, want %d: %v", len(claimants), want, err)
	}
}

func invitesTo(t *testing.T, officer *patroltest.Range, want string) {
	t.Helper()
	code, err := member.ParseCode(officer.Code(member.Field, "Next"))
	if code.Address.URL != want || err != nil {
		t.Errorf("the invitation names %q, want %q: %v", code.Address.URL, want, err)
	}
}

func TestWhatPhonesGaveTheLaptopReachesTheDepartmentsServer(t *testing.T) {
	for then, change := range map[string]func(*testing.T, *service.Range) error{
		"it serves on":    func(*testing.T, *service.Range) error { return nil },
		"the tick is off": func(t *testing.T, app *service.Range) error { return app.SetOffice(t.Context(), false) },
		"the app is shut": func(_ *testing.T, app *service.Range) error { return app.Close() },
	} {
		t.Run(then, func(t *testing.T) {
			laptop := patroltest.New(t, patroltest.Plan())
			app := serving(t, laptop)
			phone := enrolledBy(t, laptop, member.Field)
			filesForClaimant(t, phone)
			syncs(t, phone) // and it is not seen again
			laptop.Must(change(t, app))

			laptop.Must(laptop.Server.Connect(t.Context(), patroltest.NewHub(t, "").Code(), true))
			synced, err := laptop.Server.Sync(t.Context())
			if err != nil || len(synced.Warnings) > 0 {
				t.Errorf("the laptop's sync gave %q and %v", synced.Warnings, err)
			}
			holdsClaimants(t, enrolledBy(t, laptop, member.Officer), 1)
		})
	}
}

func TestAPhoneFollowsFromTheLaptopToTheDepartmentAndBack(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	app := serving(t, laptop)
	phone := enrolledBy(t, laptop, member.Field)
	for i, move := range []func() error{
		func() error { return laptop.Server.Connect(t.Context(), patroltest.NewHub(t, "").Code(), true) },
		func() error { return app.MoveToOffice(t.Context()) },
	} {
		laptop.Must(move())
		syncs(t, laptop)
		filesForClaimant(t, phone)
		syncs(t, phone)
		syncs(t, laptop)
		holdsClaimants(t, laptop, i+1)
		state, err := phone.Server.State(t.Context())
		if isAtOffice := state.Server == app.View().Office.URL; isAtOffice != (i == 1) || err != nil {
			t.Errorf("after move %d, the phone syncs with %s: %v", i+1, state.Server, err)
		}
	}
}

func TestAReplacementLaptopsInvitationsNameItself(t *testing.T) {
	for way, replace := range map[string]func(dead, phone *patroltest.Range) *patroltest.Range{
		"restored": func(dead, _ *patroltest.Range) *patroltest.Range { return dead.Clone() },
		"recovered": func(dead, phone *patroltest.Range) *patroltest.Range {
			fresh := dead.Enrolled(dead.RecoveryCode)
			phone.HandTo(fresh)
			return fresh
		},
	} {
		t.Run(way, func(t *testing.T) {
			dead := patroltest.New(t, patroltest.Plan())
			deadApp := serving(t, dead)
			phone := enrolledBy(t, dead, member.Field)
			dead.Must(deadApp.Close())
			fresh := replace(dead, phone)
			office := serving(t, fresh).View().Office
			invitesTo(t, fresh, office.URL)

			filesForClaimant(t, phone)
			phone.Must(phone.Server.Connect(t.Context(), office.Code, true))
			syncs(t, phone)
			syncs(t, fresh)
			holdsClaimants(t, fresh, 1)
		})
	}
}

func TestASecondLaptopStandsBesideTheFirstUntilThatIsRevoked(t *testing.T) {
	first := patroltest.New(t, patroltest.Plan())
	firstURL := serving(t, first).View().Office.URL
	second := enrolledBy(t, first, member.Officer)
	app := serving(t, second)
	invitesTo(t, second, firstURL)

	second.Must(second.Devices.Revoke(t.Context(), naming.DeviceID(first.Look().Self.Key)))
	invitesTo(t, second, "")
	_, err := app.SyncNow(t.Context())
	second.Must(err)
	invitesTo(t, second, app.View().Office.URL)
}

func TestALaptopNeverTakesTheRangeFromADepartmentsServerThatIsDown(t *testing.T) {
	hub := patroltest.NewHub(t, "")
	laptop, phone := connected(t, hub)
	department := laptop.Look().Roll.Server.Address.URL
	hub.Spoil(func(http.Handler, http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	office := serving(t, laptop).View().Office
	invitesTo(t, laptop, department)

	phone.Must(phone.Server.Connect(t.Context(), office.Code, true))
	filesForClaimant(t, phone)
	syncs(t, phone)
	if _, err := laptop.Server.Sync(t.Context()); err == nil {
		t.Error("the laptop's own server hid that the department's is down")
	}
	holdsClaimants(t, laptop, 1)
}

func TestALaptopsNewAddressesDoNotUndoAnotherOfficersMove(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	app := serving(t, laptop)
	second := enrolledBy(t, laptop, member.Officer)
	for range 3 { // each start has another port
		laptop.Must(app.Close())
		app = serving(t, laptop)
		invitesTo(t, laptop, app.View().Office.URL)
	}
	second.Must(second.Server.Connect(t.Context(), patroltest.NewHub(t, "").Code(), true))
	department := second.Look().Roll.Server.Address.URL
	second.HandTo(laptop)
	_, err := app.SyncNow(t.Context())
	laptop.Must(err)
	invitesTo(t, laptop, department)
}

func TestALaptopThatIsNotServingSaysSoButTakesInWhatPhonesLeft(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	app := serving(t, laptop)
	phone := enrolledBy(t, laptop, member.Field)
	filesForClaimant(t, phone)
	syncs(t, phone)
	laptop.Must(app.Close())
	for r, cause := range map[*patroltest.Range]string{laptop: "phones cannot reach it", phone: "Windows' firewall"} {
		if _, err := r.Server.Sync(t.Context()); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("the sync gave %v, and not %q", err, cause)
		}
	}
	holdsClaimants(t, laptop, 1)
}
