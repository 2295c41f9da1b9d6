package patrol_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/sync/member"
)

func hangUp(http.Handler, http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }

func moveTo(t *testing.T, officer device, hub *patroltest.Hub) {
	t.Helper()
	officer.Must(officer.Server.Connect(t.Context(), hub.Code(), true))
}

// fileForClaimant saves a raid with a claimant, and returns its ID.
func fileForClaimant(t *testing.T, d device, name string) string {
	id := d.File(raid("2026-05-30", "10"))
	d.Must(d.Attachments.SetClaimant(t.Context(), id, ledger.Claimant{Name: name}))
	return id
}

func claimantsOn(t *testing.T, d device) int {
	t.Helper()
	claimants, err := d.Attachments.Claimants(t.Context())
	d.Must(err)
	return len(claimants)
}

// heldBy counts a server's reports and claimants, through a copy of an officer's device from
// before they were filed. It fetches them without following the range elsewhere.
func heldBy(t *testing.T, hub *patroltest.Hub, early device) string {
	t.Helper()
	probe := early.Clone()
	probe.Must(probe.Server.CollectFrom(t.Context(), hub.Code()))
	return fmt.Sprint(len(probe.Look().Reports), " reports, ", claimantsOn(t, probe), " claimants")
}

func warns(t *testing.T, warnings []string, about string) {
	t.Helper()
	if all := strings.Join(warnings, "\n"); !strings.Contains(all, about) {
		t.Errorf("the warnings are %q, and not of %q", all, about)
	}
}

func TestAPhoneFollowsAMoveWithinOneSyncAndGivesTheOldServerNoClaimant(t *testing.T) {
	old, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	early := laptop.Clone()
	moveTo(t, laptop, patroltest.NewHub(t, ""))
	fileForClaimant(t, laptop, "At the office")
	equal(t, "the officer's warnings", len(synced(t, laptop).Warnings), 0)
	equal(t, "the old server", heldBy(t, old, early), "0 reports, 0 claimants")

	fileForClaimant(t, phone, "In the field")
	warns(t, synced(t, phone).Warnings, "has moved")
	if held := heldBy(t, old, early); !strings.HasSuffix(held, " 0 claimants") {
		t.Errorf("the old server holds %s", held)
	}
	old.Spoil(hangUp)
	synced(t, laptop, phone)
	allShow(t, 2, laptop, phone)
	equal(t, "the officer's claimants", claimantsOn(t, laptop), 2)
}

func TestWhatOnlyTheOldServerHoldsReachesTheNewOne(t *testing.T) {
	old, laptop := connected(t)
	before := invited(t, laptop, member.Field)
	after := invited(t, laptop, member.Field)
	early := laptop.Clone()
	fileForClaimant(t, before, "Before the move")
	synced(t, before)

	moved := patroltest.NewHub(t, "")
	old.Spoil(hangUp)
	moveTo(t, laptop, moved)
	warns(t, synced(t, laptop).Warnings, "has not heard of the move")
	old.Spoil(nil)
	fileForClaimant(t, after, "After the move")
	synced(t, after) // neither phone is seen again

	equal(t, "warnings once it has heard", len(synced(t, laptop).Warnings), 0)
	equal(t, "the new server", heldBy(t, moved, early), "2 reports, 2 claimants")
}

func TestAPhoneThatHasFollowedNeverGoesBack(t *testing.T) {
	for way, follow := range map[string]func(*testing.T, *patroltest.Hub, device, device){
		"by the old server": func(t *testing.T, _ *patroltest.Hub, _, phone device) { synced(t, phone) },
		"by a bundle":       func(_ *testing.T, _ *patroltest.Hub, laptop, phone device) { laptop.HandTo(phone) },
		"by the code":       func(t *testing.T, moved *patroltest.Hub, _, phone device) { moveTo(t, phone, moved) },
	} {
		t.Run(way, func(t *testing.T) {
			old, laptop := connected(t)
			phone := invited(t, laptop, member.Field)
			early := laptop.Clone()
			moved := patroltest.NewHub(t, "")
			moveTo(t, laptop, moved)
			follow(t, moved, laptop, phone)
			moved.Spoil(hangUp)
			fileForClaimant(t, phone, "Private")
			failsToSync(t, phone, "cannot be reached")
			equal(t, "the old server", heldBy(t, old, early), "0 reports, 0 claimants")
			moved.Spoil(nil)
			synced(t, phone, laptop)
			equal(t, "the officer's claimants", claimantsOn(t, laptop), 1)
		})
	}
}

func TestAPhoneThatCannotFollowSaysSoAndCountsNothingAsDelivered(t *testing.T) {
	_, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	phone.File(raid("2026-05-30", "10"))
	synced(t, phone)
	moved := patroltest.NewHub(t, "")
	synced(t, laptop)
	moveTo(t, laptop, moved)
	onLaptop, err := laptop.Server.State(t.Context())
	if err != nil || onLaptop.Unsent < 2 {
		t.Errorf("only %d of the laptop's records count as unsent: %v", onLaptop.Unsent, err)
	}
	moved.Spoil(hangUp)
	result, err := phone.Server.Sync(t.Context())
	refused(t, err, "cannot be reached")
	warns(t, result.Warnings, "has moved")
	state, err := phone.Server.State(t.Context())
	phone.Must(err)
	equal(t, "where the report is", state.Whereabouts(phone.Look().Reports[0]).String(), "Only on this device")
}

func TestAPhoneThatIsGivenTheCodeFirstKeepsInTouchUntilTheRangeMoves(t *testing.T) {
	old, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	early := laptop.Clone()
	moved := patroltest.NewHub(t, "")
	code := moved.Code()
	phone.Must(phone.Server.Connect(t.Context(), code, true))
	synced(t, phone)
	phone.File(raid("2026-05-29", "10"))
	synced(t, phone, laptop)
	equal(t, "reports that reached the officer", len(laptop.Look().Reports), 1)
	old.Spoil(hangUp)
	warns(t, synced(t, phone).Warnings, "an officer must connect")
	old.Spoil(nil)

	laptop.Must(laptop.Server.Connect(t.Context(), code, true))
	moved.Spoil(hangUp)
	fileForClaimant(t, phone, "Private")
	failsToSync(t, phone, "cannot be reached")
	equal(t, "the old server", heldBy(t, old, early), "1 reports, 0 claimants")
}

func TestAPhoneFollowsTwoMovesPastADeadServer(t *testing.T) {
	_, laptop := connected(t)
	asleep := invited(t, laptop, member.Field)
	halfway := invited(t, laptop, member.Field)
	second := patroltest.NewHub(t, "")
	moveTo(t, laptop, second)
	synced(t, laptop, halfway)
	second.Spoil(hangUp)
	moveTo(t, laptop, patroltest.NewHub(t, ""))
	asleep.File(raid("2026-05-29", "10"))
	halfway.File(raid("2026-05-30", "10"))
	synced(t, asleep, halfway, laptop, asleep, halfway)
	allShow(t, 2, laptop, asleep, halfway)
}

func TestPhonesFollowARangeThatMovesBackFromADeadServer(t *testing.T) {
	first, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	second := patroltest.NewHub(t, "")
	moveTo(t, laptop, second)
	synced(t, laptop, phone)
	second.Spoil(hangUp)
	moveTo(t, laptop, first)
	fileForClaimant(t, phone, "Back again")
	synced(t, phone, laptop)
	equal(t, "the officer's claimants", claimantsOn(t, laptop), 1)
}

func TestANewInvitationLeadsBackToAServerThatThePhoneKnowsAsLeft(t *testing.T) {
	first, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	moveTo(t, laptop, patroltest.NewHub(t, ""))
	synced(t, laptop, phone)
	moveTo(t, laptop, first)
	code := laptop.Code(member.Field, "Again")
	laptop.Must(laptop.Server.ForgetFormerServers(t.Context()))
	synced(t, laptop)

	phone.Must(patrol.Join(t.Context(), phone.Folder(), code, phone.Clock, member.ToJoin))
	fileForClaimant(t, phone, "Back again")
	synced(t, phone, laptop)
	equal(t, "the officer's claimants", claimantsOn(t, laptop), 1)
}

func TestAnInvitationFromBeforeAMoveStillLeadsToTheRange(t *testing.T) {
	_, laptop := connected(t)
	code := laptop.Code(member.Field, "Late")
	moveTo(t, laptop, patroltest.NewHub(t, ""))
	phone := laptop.Enrolled(code)
	phone.File(raid("2026-05-30", "10"))
	synced(t, laptop, phone, laptop, phone)
	allShow(t, 1, laptop, phone)
}

func TestANewInvitationOutranksAStaleBundle(t *testing.T) {
	old, laptop := connected(t)
	code, err := member.ParseCode(laptop.Code(member.Field, "New"))
	laptop.Must(err)
	stale := laptop.Clone()
	moved := patroltest.NewHub(t, "")
	old.Spoil(hangUp)
	moveTo(t, laptop, moved)
	code.Address = laptop.Look().Roll.Server.Address
	phone := laptop.Enrolled(code.String())
	stale.HandTo(phone)
	old.Spoil(nil)
	old.Requests.Store(0)
	synced(t, phone)
	equal(t, "requests to the old server", old.Requests.Load(), 0)
}

func TestTwoOfficersWhoMoveAtOnceEndOnOneServer(t *testing.T) {
	_, laptop := connected(t)
	second := invited(t, laptop, member.Officer)
	moveTo(t, laptop, patroltest.NewHub(t, ""))
	moveTo(t, second, patroltest.NewHub(t, ""))
	laptop.File(raid("2026-05-29", "10"))
	second.File(raid("2026-05-30", "10"))
	synced(t, laptop, second, laptop, second, laptop)
	allShow(t, 2, laptop, second)
}

func TestARecoveredOfficerMovesTheRangeByConnectingBeforeItHasArrived(t *testing.T) {
	old, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	old.Spoil(hangUp)
	code := patroltest.NewHub(t, "").Code()
	phone.Must(phone.Server.Connect(t.Context(), code, true))
	synced(t, phone)
	fresh := laptop.Enrolled(laptop.RecoveryCode)
	fresh.Must(fresh.Server.Connect(t.Context(), code, true))
	synced(t, fresh)
	synced(t, invited(t, fresh, member.Field)) // its invitation names the new server
}

func TestAnOldServerLearnsOfErasuresAndRevocations(t *testing.T) {
	old, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	id := fileForClaimant(t, phone, "Erased later")
	early := laptop.Clone()
	synced(t, phone, laptop)
	moveTo(t, laptop, patroltest.NewHub(t, ""))
	laptop.Must(laptop.Attachments.EraseClaimant(t.Context(), id))
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(phone)))
	synced(t, laptop)
	equal(t, "the old server", heldBy(t, old, early), "1 reports, 0 claimants")
	failsToSync(t, phone, "revoked")
}

func TestVisitsToAnOldServerAreSmallAndComeToAnEnd(t *testing.T) {
	old, laptop := connected(t)
	for range 20 {
		fileForClaimant(t, laptop, "One of many")
	}
	synced(t, laptop)
	moveTo(t, laptop, patroltest.NewHub(t, ""))
	synced(t, laptop)
	requestsOn := func(day string) int64 {
		laptop.SetClock(day + " 13:00")
		old.Requests.Store(0)
		synced(t, laptop)
		return old.Requests.Load()
	}
	equal(t, "requests to sign in, and to see twice that nothing is new", requestsOn("2026-06-02"), 4)
	equal(t, "requests on the last visit", requestsOn("2026-07-02"), 4)
	equal(t, "requests after that", requestsOn("2026-07-03"), 0)
}

func TestAnOldServerIsToldOfAMoveThatWasMadeByAWrongClock(t *testing.T) {
	for _, wrong := range []string{"2036-06-01 13:00", "2025-05-01 13:00"} {
		old, laptop := connected(t)
		phone := laptop.Enrolled(laptop.Code(member.Field, "Phone"))
		synced(t, laptop)
		synced(t, phone)
		old.Spoil(hangUp)
		laptop.SetClock(wrong)
		moveTo(t, laptop, patroltest.NewHub(t, ""))
		synced(t, laptop)

		laptop.SetClock("2026-06-02 13:00")
		old.Spoil(nil)
		synced(t, laptop)
		phone.File(raid("2026-05-30", "10"))
		synced(t, phone)
		synced(t, laptop)
		equal(t, "reports on the laptop, whose clock had read "+wrong, len(laptop.Look().Reports), 1)
	}
}

func TestAnOfficerCanForgetAServerThatIsGone(t *testing.T) {
	old, laptop := connected(t)
	old.Spoil(hangUp)
	moveTo(t, laptop, patroltest.NewHub(t, ""))
	warns(t, synced(t, laptop).Warnings, "has not heard")
	laptop.Must(laptop.Server.ForgetFormerServers(t.Context()))
	old.Requests.Store(0)
	equal(t, "warnings", len(synced(t, laptop).Warnings), 0)
	equal(t, "requests to it", old.Requests.Load(), 0)
}

func TestOneServersTokenIsNeverShownToAnother(t *testing.T) {
	_, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	moved := patroltest.NewHub(t, "")
	moveTo(t, laptop, moved)
	var first atomic.Pointer[string]
	moved.Spoil(func(server http.Handler, w http.ResponseWriter, r *http.Request) {
		first.CompareAndSwap(nil, new(r.Header.Get("Authorization")))
		server.ServeHTTP(w, r)
	})
	synced(t, phone)
	equal(t, "the token in the first request", *first.Load(), "")
}

func TestATokenOutlastsASyncThatIsCut(t *testing.T) {
	hub, laptop := connected(t)
	laptop.File(raid("2026-05-30", "10"))
	hub.Ahead.Add(int64(time.Hour)) // the token has expired
	var signIns atomic.Int64
	hub.Spoil(func(server http.Handler, w http.ResponseWriter, r *http.Request) {
		if signIns.Load() > 0 && strings.HasSuffix(r.URL.Path, "exchange") {
			hangUp(server, w, r)
		}
		if strings.HasSuffix(r.URL.Path, "sign-in") {
			signIns.Add(1)
		}
		server.ServeHTTP(w, r)
	})
	failsToSync(t, laptop, "")
	laptop.Restart()
	hub.Spoil(func(server http.Handler, w http.ResponseWriter, r *http.Request) {
		if !strings.HasSuffix(r.URL.Path, "exchange") {
			t.Errorf("it asked for %s", r.URL.Path)
		}
		server.ServeHTTP(w, r)
	})
	synced(t, laptop)
}
