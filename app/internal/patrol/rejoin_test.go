package patrol_test

import (
	"bytes"
	"fmt"
	"net/http"
	"sync"
	"testing"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/sync/member"
)

// giveCode uses a code on a device's own folder, which stays open meanwhile.
func giveCode(t *testing.T, d device, code string) error {
	return patrol.Join(t.Context(), d.Folder(), code, d.Clock, member.ToJoin, member.ToRecover)
}

// fileClaimedRaid files a raid with a photo and a claimant.
func fileClaimedRaid(t *testing.T, d device, name string) string {
	id := d.File(raid("2026-05-30", "10"))
	d.Must(d.Attachments.AddPhoto(t.Context(), id, []byte("photo of "+name)))
	d.Must(d.Attachments.SetClaimant(t.Context(), id, ledger.Claimant{Name: name}))
	return id
}

func holdsClaimedRaid(t *testing.T, d device, id, name string) {
	t.Helper()
	attached, err := d.Attachments.Of(t.Context(), id)
	d.Must(err)
	equal(t, "the photos, claimant and awaited", fmt.Sprint(len(attached.Photos), attached.Claimant.Name, attached.Awaited), fmt.Sprint(1, name, 0))
}

func noteOn(t *testing.T, d device, id, note string) error {
	_, err := d.Reports.Amend(t.Context(), id, func(f *typed.Form) { f.Note = note })
	return err
}

func TestRecoveringOnAStolenLaptopsBackupLeavesTheThiefOut(t *testing.T) {
	_, stolen := connected(t)
	deputy := invited(t, stolen, member.Officer)
	restored := stolen.Clone()
	deputy.Must(deputy.Devices.Revoke(t.Context(), idOf(stolen)))
	synced(t, deputy)

	restored.Must(giveCode(t, restored, stolen.RecoveryCode))
	restored.File(raid("2026-05-30", "10"))
	synced(t, restored, deputy)
	if idOf(restored) == idOf(stolen) {
		t.Fatal("the recovery kept the stolen key")
	}
	failsToSync(t, stolen, "revoked")
	allShow(t, 1, restored, deputy)
	equal(t, "the cycle that it now issues", restored.CycleAt("2026-06-12 13:00").Cycle, 2)

	stolen.File(raid("2026-05-31", "99"))
	stolen.HandTo(deputy)
	accepted, err := deputy.Devices.Accept(t.Context(), idOf(restored), false)
	deputy.Must(err)
	equal(t, "the thief's reports that go with the recovered laptop's", accepted, 0)
}

func TestADeviceThatRecoversOnAnOldBackupIssuesTheRosters(t *testing.T) {
	_, lost := connected(t)
	restored := lost.Clone()
	for range 2 { // each is a change of the settings that the backup lacks
		lost.Must(lost.Devices.TakeOver(t.Context()))
	}
	synced(t, lost)

	restored.Must(giveCode(t, restored, lost.RecoveryCode))
	equal(t, "the cycle that it issues before a sync", restored.CycleAt("2026-06-12 13:00").Cycle, 2)
	synced(t, restored)
	equal(t, "the cycle that it issues after one", restored.CycleAt("2026-06-22 13:00").Cycle, 3)
}

func TestAPhoneThatWasRevokedByMistakeComesBackWithAllThatItFiled(t *testing.T) {
	for _, acceptedAs := range []string{"new", "old"} {
		t.Run("accepted by its "+acceptedAs+" ID", func(t *testing.T) {
			_, laptop := connected(t)
			phone := invited(t, laptop, member.Field)
			before := phone.File(raid("2026-05-29", "5"))
			synced(t, phone, laptop)
			ids := map[string]string{"old": idOf(phone)}
			laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(phone)))
			code := laptop.Code(member.Field, "North beat")
			synced(t, laptop)
			meanwhile := fileClaimedRaid(t, phone, "Thankamma")
			failsToSync(t, phone, "a new invitation")

			phone.Must(giveCode(t, phone, code))
			ids["new"] = idOf(phone)
			synced(t, phone, laptop)
			equal(t, "standing and set aside", fmt.Sprint(len(laptop.Look().Reports), len(laptop.Look().Aside)), "1 1")
			accepted, err := laptop.Devices.Accept(t.Context(), ids[acceptedAs], false)
			laptop.Must(err)
			equal(t, "accepted", accepted, 1)
			synced(t, laptop, phone)
			holdsClaimedRaid(t, laptop, meanwhile, "Thankamma")
			holdsClaimedRaid(t, phone, meanwhile, "Thankamma")

			phone.Must(noteOn(t, phone, before, "corrected"))
			phone.Must(phone.Attachments.SetClaimant(t.Context(), meanwhile, ledger.Claimant{Name: "Thankamma K"}))
			synced(t, phone, laptop)
			allShow(t, 2, laptop, phone)
			equal(t, "the note", laptop.Look().Reports[0].Note, "corrected")
			holdsClaimedRaid(t, laptop, meanwhile, "Thankamma K")
		})
	}
}

func TestAPhoneThatTheRecoveryBundleHadNotHeardOfComesBack(t *testing.T) {
	lost := patroltest.New(t, patroltest.Plan())
	known := lost.Enrolled(lost.Code(member.Field, "Known"))
	lost.HandTo(known)
	unheardOf := lost.Enrolled(lost.Code(member.Field, "Unheard of"))
	filed := fileClaimedRaid(t, unheardOf, "Thankamma")

	laptop := lost.Enrolled(lost.RecoveryCode)
	known.HandTo(laptop)
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(lost)))
	laptop.Must(laptop.Server.Connect(t.Context(), patroltest.NewHub(t, "").Code(), true))
	unheardOf.Must(giveCode(t, unheardOf, laptop.Code(member.Field, "South beat")))
	equal(t, "the reports that the phone still shows", len(unheardOf.Look().Reports), 1)

	synced(t, laptop, unheardOf, laptop)
	_, err := laptop.Devices.Accept(t.Context(), idOf(unheardOf), false)
	laptop.Must(err)
	synced(t, laptop, unheardOf)
	allShow(t, 1, laptop, unheardOf)
	holdsClaimedRaid(t, laptop, filed, "Thankamma")
}

func TestAPhoneComesBackByBundlesAlone(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	phone := laptop.Enrolled(laptop.Code(member.Field, "North beat"))
	laptop.HandTo(phone)
	phone.HandTo(laptop)
	forTheOldKey := laptop.Bundle()
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(phone)))
	filed := fileClaimedRaid(t, phone, "Thankamma")

	phone.Must(giveCode(t, phone, laptop.Code(member.Field, "North beat")))
	_, err := phone.Bundles.Read(t.Context(), bytes.NewReader(forTheOldKey))
	phone.Must(err)
	phone.HandTo(laptop)
	_, err = laptop.Devices.Accept(t.Context(), idOf(phone), false)
	laptop.Must(err)
	laptop.HandTo(phone)
	allShow(t, 1, laptop, phone)
	holdsClaimedRaid(t, laptop, filed, "Thankamma")
}

func TestARoleIsChangedByRevokingAndInvitingAgain(t *testing.T) {
	_, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	phone.File(raid("2026-05-29", "5"))
	synced(t, phone, laptop)
	for _, role := range []member.Role{member.Officer, member.Viewer} {
		laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(phone)))
		phone.Must(giveCode(t, phone, laptop.Code(role, "Anil")))
		synced(t, laptop, phone, laptop, phone)
		self := phone.Look().Self
		equal(t, "its role, and whether it belongs", fmt.Sprint(self.Role, " ", self.Belongs()), fmt.Sprint(role, " ", true))
		allShow(t, 1, laptop, phone)
	}
	_, err := phone.Reports.Save(t.Context(), raid("2026-05-30", "5"))
	refused(t, err, "may only read")
}

func TestAUselessCodeCostsADeviceNothing(t *testing.T) {
	_, laptop := connected(t)
	own := laptop.Code(member.Field, "North beat")
	refused(t, giveCode(t, laptop, own), "this device made that invitation")

	phone := laptop.Enrolled(own)
	joinedAs := idOf(phone)
	phone.Must(giveCode(t, phone, own))
	anothers := laptop.Code(member.Field, "South beat")
	synced(t, laptop, laptop.Enrolled(anothers), phone)
	refused(t, giveCode(t, phone, own), "joined by that invitation already")
	refused(t, giveCode(t, phone, anothers), "used or cancelled")
	equal(t, "the phone's ID", idOf(phone), joinedAs)
	equal(t, "whether it belongs", phone.Look().Self.Belongs(), true)
}

func TestASyncThatWasUnderWayWhenTheKeyChangedMisleadsNobody(t *testing.T) {
	hub, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	for range 5 {
		phone.File(raid("2026-05-29", "5"))
	}
	code := laptop.Code(member.Field, "North beat")
	synced(t, laptop, phone)
	var once sync.Once
	hub.Spoil(func(server http.Handler, w http.ResponseWriter, r *http.Request) {
		once.Do(func() {
			if err := giveCode(t, phone, code); err != nil {
				t.Error(err)
			}
		})
		server.ServeHTTP(w, r)
	})
	synced(t, phone)

	phone.File(raid("2026-05-30", "5"))
	state, err := phone.Server.State(t.Context())
	phone.Must(err)
	reports := phone.Look().Reports
	equal(t, "the old key's report", state.Whereabouts(reports[0]), patrol.OnServer)
	equal(t, "the new key's report", state.Whereabouts(reports[5]), patrol.OnlyHere)
	equal(t, "its author", reports[5].By, phone.Look().Self.Key)
}

func TestReportsFromBeforeANewKeyStillCountAsUnsent(t *testing.T) {
	_, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	phone.File(raid("2026-05-29", "5"))
	phone.Must(giveCode(t, phone, laptop.Code(member.Field, "North beat")))
	unsent := func() string {
		state, err := phone.Server.State(t.Context())
		phone.Must(err)
		return fmt.Sprint(state.Unsent, " ", state.Whereabouts(phone.Look().Reports[0]))
	}
	equal(t, "before a sync", unsent(), "2 Only on this device")
	synced(t, laptop, phone)
	equal(t, "after it", unsent(), "0 Reached the server")
}
