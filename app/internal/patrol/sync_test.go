package patrol_test

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/sync/member"
)

type device = *patroltest.Range

// connected is a server, and a laptop that has synced its first roster there.
func connected(t testing.TB) (*patroltest.Hub, device) {
	hub := patroltest.NewHub(t, "")
	laptop := patroltest.New(t, patroltest.Plan())
	laptop.Must(laptop.Server.Connect(t.Context(), hub.Code(), true))
	laptop.CycleAt("2026-06-01 13:00")
	synced(t, laptop)
	return hub, laptop
}

func invited(t testing.TB, by device, role member.Role) device {
	joined := by.Enrolled(by.Code(role, string(role)))
	synced(t, by, joined, by, joined)
	return joined
}

func synced(t testing.TB, devices ...device) (last patrol.Synced) {
	t.Helper()
	for _, d := range devices {
		var err error
		last, err = d.Server.Sync(t.Context())
		d.Must(err)
	}
	return last
}

func failsToSync(t *testing.T, d device, cause string) {
	t.Helper()
	_, err := d.Server.Sync(t.Context())
	refused(t, err, cause)
}

func shown(d device) string {
	s := d.Look()
	var text strings.Builder
	for _, filed := range s.Reports {
		fmt.Fprintln(&text, filed.ID, filed.Report)
	}
	for _, roster := range s.Rosters() {
		fmt.Fprintln(&text, roster.ID, s.Stands(roster, roster.Value.Cycle))
	}
	return fmt.Sprint(s.Digest, s.Roll.Devices(), s.Settings(), len(s.Segments), len(s.Aside), text.String())
}

func allShow(t *testing.T, reports int, devices ...device) {
	t.Helper()
	for i, d := range devices {
		equal(t, fmt.Sprint("the reports on device ", i), len(d.Look().Reports), reports)
		equal(t, fmt.Sprint("what device ", i, " shows"), shown(d), shown(devices[0]))
	}
}

func idOf(d device) string { return naming.DeviceID(d.Look().Self.Key) }

func loseReply(server http.Handler, _ http.ResponseWriter, r *http.Request) {
	server.ServeHTTP(httptest.NewRecorder(), r)
	panic(http.ErrAbortHandler)
}

// diesAfter lets some requests through, and loses the replies to the rest.
func diesAfter(requests int64) patroltest.Fault {
	var seen atomic.Int64
	return func(server http.Handler, w http.ResponseWriter, r *http.Request) {
		if seen.Add(1) > requests {
			loseReply(server, w, r)
		}
		server.ServeHTTP(w, r)
	}
}

func TestALostReplyMakesNoDuplicateAndALaterEditStands(t *testing.T) {
	hub, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	id := phone.File(raid("2026-05-30", "10"))
	hub.Spoil(diesAfter(1))
	failsToSync(t, phone, "cannot be reached")
	hub.Spoil(nil)
	_, err := phone.Reports.Amend(t.Context(), id, func(f *typed.Form) { f.Quantity = "20" })
	phone.Must(err)
	equal(t, "records sent again", synced(t, phone).Sent, 1)
	equal(t, "versions received", synced(t, laptop).Received, 2)
	allShow(t, 1, laptop, phone)
	equal(t, "the quantity", laptop.Look().Reports[0].Quantity.Or(0), 20)
}

func TestALinkThatKeepsDyingStillGetsThere(t *testing.T) {
	hub, laptop := connected(t)
	viewer := invited(t, laptop, member.Viewer)
	_, err := laptop.Imports.Import(t.Context(), patroltest.Rows(3500), patrol.ImportOptions{})
	laptop.Must(err)
	for _, d := range []device{laptop, viewer} {
		tries := 0
		for err = io.EOF; err != nil && tries < 10; tries++ {
			hub.Spoil(diesAfter(2))
			_, err = d.Server.Sync(t.Context())
		}
		if err != nil || tries < 2 {
			t.Fatalf("after %d tries: %v", tries, err)
		}
	}
	allShow(t, 3500, laptop, viewer)
}

func TestDevicesRefillAServerRestoredFromBeforeTheRangeWasOnIt(t *testing.T) {
	hub := patroltest.NewHub(t, "")
	laptop := patroltest.New(t, patroltest.Plan())
	restore := hub.Backup()
	laptop.Must(laptop.Server.Connect(t.Context(), hub.Code(), true))
	phone := invited(t, laptop, member.Field)
	phone.File(raid("2026-05-30", "10"))
	synced(t, phone)
	restore()
	synced(t, phone, laptop)
	allShow(t, 1, laptop, phone)
}

func TestEveryRecordOfAClonedDeviceSurvivesAndTheOfficerIsTold(t *testing.T) {
	_, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	clone := phone.Clone()
	phone.File(raid("2026-05-28", "1"))
	clone.File(raid("2026-05-29", "2"))
	clone.File(raid("2026-05-30", "3"))
	synced(t, phone, clone, phone, laptop)
	allShow(t, 3, laptop, phone, clone)
	view := service.View{Survey: laptop.Look()}
	if notes := view.Notices(service.SetAside, service.OtherDevices); len(notes) != 1 || !strings.Contains(notes[0], "restored from a backup or copied") {
		t.Errorf("the officer is told %q", notes)
	}
}

func TestAPhoneWithAWrongClockOrMonthsOfflineStillSyncs(t *testing.T) {
	hub, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	for _, clock := range []string{"1970-01-01 06:00", "2036-01-01 06:00"} {
		hub.Ahead.Add(int64(100 * 24 * time.Hour))
		phone.SetClock(clock)
		phone.File(turnedBack(clock, 3, 1))
		if warnings := synced(t, phone).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], "clock") {
			t.Errorf("in %s the user is told %q", clock, warnings)
		}
	}
	synced(t, laptop)
	allShow(t, 2, laptop, phone)
	for _, filed := range laptop.Look().Reports {
		equal(t, "doubtful in "+filed.When(), filed.Doubtful, true)
	}
}

func TestACaptivePortalIsNamedAndNothingCountsAsSent(t *testing.T) {
	hub, laptop := connected(t)
	laptop.File(raid("2026-05-30", "10"))
	hub.Spoil(func(_ http.Handler, w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, "<html>Welcome to the Wi-Fi</html>")
	})
	failsToSync(t, laptop, "captive portal")
	for _, unsent := range []int{1, 0} {
		state, err := laptop.Server.State(t.Context())
		laptop.Must(err)
		equal(t, "records only on the laptop", state.Unsent, unsent)
		hub.Spoil(nil)
		synced(t, laptop)
	}
}

func TestRivalRostersSettleOnTheOneThatTeamsStoodOn(t *testing.T) {
	_, laptop := connected(t)
	second := invited(t, laptop, member.Officer)
	equal(t, "the cycle on a device that does not issue", second.CycleAt("2026-06-12 13:00").Cycle, 1)
	stoodOn := laptop.CycleAt("2026-06-11 13:00")
	laptop.Must(laptop.Rosters.Move(t.Context(), 1, stoodOn.Posts[0].Drawn.Number))
	_, err := second.Rosters.Issue(t.Context(), patrol.Reissue)
	second.Must(err)
	synced(t, laptop, second, laptop)
	allShow(t, 0, laptop, second)
	if roster := second.Look().Roster; roster.ID != stoodOn.ID || roster.RivalWarning() == "" {
		t.Errorf("the later roster won, or nobody is told: %+v", roster)
	}
}

func TestWorkDoneTwiceWhileApartCountsOnce(t *testing.T) {
	_, laptop := connected(t)
	second := invited(t, laptop, member.Officer)
	for i, d := range []device{laptop, second} {
		_, err := d.Imports.Import(t.Context(), patroltest.Rows(20), patrol.ImportOptions{})
		d.Must(err)
		more := patroltest.Plan().Cutting
		more.Lines[0].Path[0][0] = 77.1 + 0.1*float64(i)
		more.Lines[0].Path[1][0] = 77.1 + 0.1*float64(i)
		_, _, err = d.Edge.AddSegments(t.Context(), more)
		d.Must(err)
	}
	synced(t, laptop, second, laptop)
	allShow(t, 20, laptop, second)
	equal(t, "segment 30", laptop.Look().Numbered(30).ID, second.Look().Numbered(30).ID)
}

func TestARecoveryCodeAndAPhonesBundleBringARangeBack(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	laptop.CycleAt("2026-06-01 13:00")
	phone := laptop.Enrolled(laptop.Code(member.Field, "North beat"))
	phone.File(turnedBack("2026-05-30", 4, 2)) // before it has ever heard from the range
	phone.HandTo(laptop)
	equal(t, "the early report's segment", laptop.Look().Reports[0].On.Number, 4)
	laptop.HandTo(phone)

	fresh := laptop.Enrolled(strings.ToLower(laptop.RecoveryCode))
	refused(t, fresh.Devices.Revoke(t.Context(), idOf(laptop)), "not been sent the range")
	phone.HandTo(fresh)
	fresh.Must(fresh.Devices.Revoke(t.Context(), idOf(laptop)))
	equal(t, "the cycle that it issues", fresh.CycleAt("2026-06-12 13:00").Cycle, 2)
	fresh.HandTo(phone)
	allShow(t, 1, fresh, phone)
	_, err := laptop.Bundles.Read(t.Context(), bytes.NewReader(fresh.Bundle()))
	refused(t, err, "not written for this device")
}

func TestABadBundleIsNamedAndHarmsNothing(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	phone := laptop.Enrolled(laptop.Code(member.Field, "North beat"))
	_, err := laptop.Imports.Import(t.Context(), patroltest.Rows(3000), patrol.ImportOptions{})
	laptop.Must(err)
	whole := laptop.Bundle()
	before := phone.Look().Summary
	altered := bytes.Clone(whole)
	altered[len(altered)-100] ^= 1
	for _, bad := range []struct {
		cause   string
		content []byte
	}{
		{"cut short or altered", whole[:len(whole)-1]}, {"cut short or altered", whole[:60]}, {"cut short or altered", altered},
		{"not a HERDS bundle", nil}, {"another range", patroltest.New(t, patroltest.Plan()).Bundle()},
	} {
		_, err := phone.Bundles.Read(t.Context(), bytes.NewReader(bad.content))
		refused(t, err, bad.cause)
	}
	equal(t, "the records", phone.Look().Summary, before)
	laptop.HandTo(phone)
	again, err := phone.Bundles.Read(t.Context(), bytes.NewReader(whole))
	phone.Must(err)
	equal(t, "records new on a second reading", again.Received, 0)
}

func TestAnInvitationUsedTwiceOrLateReadsNothingButLosesNothing(t *testing.T) {
	hub, laptop := connected(t)
	twice := laptop.Code(member.Field, "North beat")
	late := laptop.Code(member.Field, "South beat")
	first := laptop.Enrolled(twice)
	failsToSync(t, first, "must sync first")
	synced(t, laptop, first)
	hub.Ahead.Add(int64(31 * 24 * time.Hour))
	laptop.SetClock("2026-07-02 13:00")
	for n, phone := range []device{laptop.Enrolled(twice), laptop.Enrolled(late)} {
		phone.File(raid("2026-06-30", "10"))
		if result := synced(t, phone); result.Received != 0 || len(result.Warnings) != 1 || phone.Look().Arrived() {
			t.Errorf("phone %d: %+v", n, result)
		}
		synced(t, laptop)
		s := laptop.Look()
		equal(t, "standing, set aside, and the first phone", fmt.Sprint(len(s.Reports), len(s.Aside), s.Roll.Device(first.Look().Self.Key).Belongs()), fmt.Sprint(n, 1, true))
		_, err := laptop.Devices.Accept(t.Context(), idOf(phone), n == 1)
		laptop.Must(err)
		synced(t, laptop, phone)
		equal(t, "let in", phone.Look().Arrived(), n == 1)
	}
	equal(t, "the reports", len(laptop.Look().Reports), 2)
}

func TestARevokedPhoneCannotSyncAndItsLaterReportsWait(t *testing.T) {
	_, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	phone.File(raid("2026-05-29", "10"))
	synced(t, phone, laptop)
	phone.File(raid("2026-05-30", "10"))
	refused(t, laptop.Devices.Revoke(t.Context(), idOf(laptop)), "last officer")
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(phone)))
	synced(t, laptop)
	failsToSync(t, phone, "revoked")
	phone.Must(phone.Rosters.Move(t.Context(), 1, patrol.OffDuty))
	phone.HandTo(laptop)
	state := func() string {
		s := laptop.Look()
		return fmt.Sprint(len(s.Reports), len(s.Aside), len(s.ChangesAside), s.Roster.Posts[0].Stands == nil)
	}
	equal(t, "standing, set aside, devices with changes aside, and the move", state(), "1 1 1 false")
	_, err := laptop.Devices.Accept(t.Context(), idOf(phone), false)
	laptop.Must(err)
	equal(t, "with its reports accepted", state(), "2 0 1 false")
	_, err = laptop.Devices.AcceptChanges(t.Context(), idOf(phone))
	laptop.Must(err)
	equal(t, "with its changes accepted", state(), "2 0 0 true")
}

func TestTheRecoveryCodeSettlesOfficersWhoRevokedEachOther(t *testing.T) {
	_, laptop := connected(t)
	second := invited(t, laptop, member.Officer)
	phone := invited(t, laptop, member.Field)
	synced(t, second)
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(second)))
	second.Must(second.Devices.Revoke(t.Context(), idOf(laptop)))
	belong := func() string {
		roll := phone.Look().Roll
		return fmt.Sprint(roll.Device(laptop.Look().Self.Key).Belongs(), roll.Device(second.Look().Self.Key).Belongs(), phone.Look().Self.Belongs())
	}
	laptop.HandTo(phone)
	second.HandTo(phone)
	equal(t, "who belongs", belong(), "false false true")
	second.Must(patrol.Join(t.Context(), second.Folder(), laptop.RecoveryCode, second.Clock, member.ToRecover))
	synced(t, phone, second, phone)
	equal(t, "who belongs after recovery", belong(), "false true true")
}

func TestAnOfficerCanRevokeTheLaptopThatInvitedIt(t *testing.T) {
	_, laptop := connected(t)
	laptop.File(raid("2026-05-29", "10"))
	phone := invited(t, laptop, member.Field)
	second := invited(t, laptop, member.Officer)
	second.Must(second.Devices.Revoke(t.Context(), idOf(laptop)))
	equal(t, "the cycle that it now issues", second.CycleAt("2026-06-12 13:00").Cycle, 2)
	synced(t, second, phone)
	allShow(t, 1, second, phone)

	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(phone)))
	thief := laptop.Enrolled(laptop.Code(member.Officer, "Thief"))
	laptop.HandTo(thief)
	failsToSync(t, laptop, "revoked")
	failsToSync(t, thief, "does not know")
	laptop.HandTo(second)
	equal(t, "the phone still belongs", second.Look().Roll.Device(phone.Look().Self.Key).Belongs(), true)
}

func TestRolesLimitWhatADeviceMayDo(t *testing.T) {
	_, laptop := connected(t)
	theirs := laptop.File(raid("2026-05-29", "10"))
	phone := invited(t, laptop, member.Field)
	viewer := invited(t, laptop, member.Viewer)
	_, err := viewer.Reports.Save(t.Context(), raid("2026-05-30", "1"))
	refused(t, err, "may only read")
	_, err = phone.Reports.Withdraw(t.Context(), theirs, true)
	refused(t, err, "only an officer, or the device that filed it")
	_, err = phone.Devices.Invite(t.Context(), member.Officer, "Me")
	refused(t, err, "only an officer")
	refused(t, phone.Edge.Pin(t.Context(), 1, true), "only an officer")
	phone.Must(phone.Rosters.Move(t.Context(), 1, patrol.OffDuty))
	synced(t, phone, laptop)
	equal(t, "the team that the phone moved", laptop.Look().Roster.Posts[0].Where(), "Off duty")
}

func TestRangesOnOneServerAreApartAndACodeAdmitsOne(t *testing.T) {
	hub, laptop := connected(t)
	code := hub.Code()
	other := patroltest.New(t, patroltest.Plan())
	third := patroltest.New(t, patroltest.Plan())
	other.Must(other.Server.Connect(t.Context(), code, true))
	refused(t, third.Server.Connect(t.Context(), code, true), "used by another")
	laptop.File(raid("2026-05-30", "10"))
	equal(t, "records that the other range receives", synced(t, laptop, other).Received, 0)

	elsewhere, err := member.ParseCode(patroltest.NewHub(t, "").Code())
	laptop.Must(err)
	here, err := member.ParseCode(code)
	laptop.Must(err)
	elsewhere.Address.URL = here.Address.URL
	refused(t, third.Server.Connect(t.Context(), elsewhere.String(), true), "wrong certificate")
}

func TestAMovedServerIsFoundByItsNewCode(t *testing.T) {
	old, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	moved := patroltest.NewHub(t, "")
	old.Spoil(loseReply)
	phone.File(raid("2026-05-30", "10"))
	code := moved.Code()
	phone.Must(phone.Server.Connect(t.Context(), code, true))
	laptop.Must(laptop.Server.Connect(t.Context(), code, true))
	synced(t, phone, laptop, phone, laptop)
	allShow(t, 1, laptop, phone)
}

func TestSyncIsSparingWithTheNetwork(t *testing.T) {
	hub, laptop := connected(t)
	for range 28 {
		laptop.Enrolled(laptop.Code(member.Field, "Phone")).HandTo(laptop)
	}
	_, err := laptop.Imports.Import(t.Context(), patroltest.Rows(2000), patrol.ImportOptions{})
	laptop.Must(err)
	phone := invited(t, laptop, member.Field)

	hub.Requests.Store(0)
	synced(t, phone)
	equal(t, "requests with nothing new", hub.Requests.Load(), 1)
	hub.Ahead.Add(int64(time.Hour)) // the token has expired
	hub.Bytes.Store(0)
	phone.File(raid("2026-05-30", "10"))
	synced(t, phone)
	t.Log(hub.Bytes.Load(), "bytes")
	if hub.Bytes.Load() > 8000 {
		t.Errorf("one report, with TLS and sign-in, took %d bytes among 30 devices", hub.Bytes.Load())
	}
}

func BenchmarkSync(b *testing.B) {
	patroltest.AtEachSize(b, func(b *testing.B, reports int) {
		for b.Loop() {
			hub := patroltest.NewHub(b, "")
			laptop := patroltest.Filled(b, reports)
			laptop.Must(laptop.Server.Connect(b.Context(), hub.Code(), true))
			for way, d := range []device{laptop, laptop.Enrolled(laptop.Code(member.Viewer, "Viewer"))} {
				hub.Bytes.Store(0)
				began := time.Now()
				name := []string{"push", "pull"}[way]
				synced(b, d)
				b.ReportMetric(time.Since(began).Seconds(), name+"-s")
				b.ReportMetric(float64(hub.Bytes.Load())/1e6, name+"-MB")
			}
		}
	})
}
