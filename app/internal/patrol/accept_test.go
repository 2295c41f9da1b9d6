package patrol_test

import (
	"crypto/ed25519"
	"errors"
	"fmt"
	"testing"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/exchange"
	"herds/sync/member"
)

// behindThePatrol writes records with a device's key, as another version of the program would.
func behindThePatrol(t *testing.T, d device, write func(*storage.Tx, *exchange.Replica) error) {
	t.Helper()
	of := d.Look().Range
	store, err := storage.Open(t.Context(), d.Folder().Join("herds.db"), ledger.Views{})
	d.Must(err)
	err = store.Update(t.Context(), func(tx *storage.Tx) error {
		seed, err := tx.Local("key")
		if err != nil {
			return err
		}
		return write(tx, &exchange.Replica{Store: store, Range: of, Key: ed25519.NewKeyFromSeed(seed), Clock: d.Clock})
	})
	d.Must(errors.Join(err, store.Close()))
}

func withARevokedPhone(t *testing.T) (laptop, phone device) {
	laptop = patroltest.New(t, patroltest.Plan())
	phone = joinedByBundle(laptop, member.Field, "North beat")
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(phone)))
	return laptop, phone
}

func hasTheWholeClaim(t *testing.T, d device, id string) {
	t.Helper()
	attached := attachedOn(t, d, id)
	equal(t, "claimant, photos and awaited", fmt.Sprint(attached.Claimant, len(attached.Photos), attached.Awaited), fmt.Sprint(farmer, 2, 0))
	equal(t, "attachments set aside", syncStateOf(t, d).AttachmentsAside.All.Total(), 0)
}

func TestAcceptingARevokedPhonesReportsBringsTheirPhotosAndClaimant(t *testing.T) {
	_, laptop := connected(t)
	second := invited(t, laptop, member.Officer)
	phone := invited(t, laptop, member.Field)
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(phone)))
	id := filedWithClaim(t, phone)
	phone.HandTo(laptop)
	equal(t, "set aside", syncStateOf(t, laptop).AttachmentsAside.All.String(), "2 photos and 1 claimant")

	accepted, err := laptop.Devices.AcceptAside(t.Context(), idOf(phone), patrol.Acceptance{Reports: true})
	laptop.Must(err)
	equal(t, "accepted", fmt.Sprint(accepted), "{1 2 photos and 1 claimant []}")
	synced(t, laptop, second)
	hasTheWholeClaim(t, laptop, id)
	hasTheWholeClaim(t, second, id)
}

// learnsOfRevocation gives a phone the laptop's membership records.
func learnsOfRevocation(t *testing.T, laptop, phone device) {
	t.Helper()
	var revocation [][]byte
	behindThePatrol(t, laptop, func(tx *storage.Tx, r *exchange.Replica) error {
		for signed, err := range tx.Records(r.Range, member.Kind) {
			if err != nil {
				return err
			}
			revocation = append(revocation, signed.Bytes())
		}
		return nil
	})
	behindThePatrol(t, phone, func(tx *storage.Tx, r *exchange.Replica) error { return r.Take(tx, revocation, &exchange.Taken{}) })
	equal(t, "the phone knows", phone.Look().Self.Revoked, true)
}

func TestAPhoneThatKnowsItIsRevokedIsToldThatItsWordWouldNotCount(t *testing.T) {
	laptop, phone := withARevokedPhone(t)
	learnsOfRevocation(t, laptop, phone)
	_, err := phone.Evenings.SayAllClear(t.Context(), 1, 0)
	refused(t, err, "would not count")
	refused(t, phone.Reports.RecordWarning(t.Context(), ledger.VillageWarning{}), "would not count")
}

func TestAPhoneThatKnowsItIsRevokedStillSavesPhotosAndAClaimant(t *testing.T) {
	laptop, phone := withARevokedPhone(t)
	learnsOfRevocation(t, laptop, phone)

	id := filedWithClaim(t, phone)
	phone.HandTo(laptop)
	_, err := laptop.Devices.Accept(t.Context(), idOf(phone), false)
	laptop.Must(err)
	hasTheWholeClaim(t, laptop, id)
}

func TestAttachmentsThatAnOlderVersionLeftOutAreShownAndAccepted(t *testing.T) {
	laptop, phone := withARevokedPhone(t)
	id := filedWithClaim(t, phone)
	phone.HandTo(laptop)
	report := laptop.Look().Aside[0].ID
	behindThePatrol(t, laptop, func(tx *storage.Tx, r *exchange.Replica) error { return r.Writer(tx).Accept([]record.ID{report}) })
	equal(t, "reports that count", len(laptop.Look().Reports), 1)
	equal(t, "set aside", syncStateOf(t, laptop).AttachmentsAside.All.Total(), 3)

	_, err := laptop.Devices.Accept(t.Context(), idOf(phone), false)
	laptop.Must(err)
	hasTheWholeClaim(t, laptop, id)
}

func TestWhatARevokedPhoneWroteAndErasedStaysErasedOnceAccepted(t *testing.T) {
	laptop, phone := withARevokedPhone(t)
	id := phone.File(raid("2026-05-30", "10"))
	phone.Must(phone.Attachments.SetClaimant(t.Context(), id, ledger.Claimant{Name: "A slip"}))
	phone.Must(phone.Attachments.SetClaimant(t.Context(), id, farmer))
	phone.HandTo(laptop)
	equal(t, "set aside", syncStateOf(t, laptop).AttachmentsAside.All.String(), "1 claimant")
	_, err := laptop.Devices.Accept(t.Context(), idOf(phone), false)
	laptop.Must(err)
	attached := attachedOn(t, laptop, id)
	equal(t, "claimant, rivals and awaited", fmt.Sprint(attached.Claimant, len(attached.Rivals), attached.Awaited), fmt.Sprint(farmer, 0, 0))
}

func TestAcceptingReportsLetsARevokedDeviceEraseNothingThatTheOfficerHas(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	stolen := joinedByBundle(laptop, member.Officer, "Stolen")
	ours, theirs := filedWithClaim(t, laptop), filedWithClaim(t, stolen)
	laptop.HandTo(stolen)
	stolen.HandTo(laptop)
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(stolen)))
	for _, id := range []string{ours, theirs} {
		stolen.Must(stolen.Attachments.ErasePhotos(t.Context(), id))
	}
	stolen.HandTo(laptop)

	_, err := laptop.Devices.Accept(t.Context(), idOf(stolen), false)
	laptop.Must(err)
	hasTheWholeClaim(t, laptop, theirs)
	_, err = laptop.Devices.AcceptChanges(t.Context(), idOf(stolen))
	laptop.Must(err)
	equal(t, "its own photos, with its changes accepted", len(attachedOn(t, laptop, theirs).Photos), 0)
	hasTheWholeClaim(t, laptop, ours)
}

func TestAPhoneThatARecoveryNeverHeardOfBringsItsClaimOnceAccepted(t *testing.T) {
	lost := patroltest.New(t, patroltest.Plan())
	recovered := lost.Enrolled(lost.RecoveryCode)
	lost.HandTo(recovered)
	recovered.Must(recovered.Devices.Revoke(t.Context(), idOf(lost)))
	phone := joinedByBundle(lost, member.Field, "North beat")
	id := filedWithClaim(t, phone)
	phone.HandTo(recovered)

	accepted, err := recovered.Devices.AcceptAside(t.Context(), idOf(phone), patrol.Acceptance{Reports: true})
	recovered.Must(err)
	equal(t, "warnings that they are awaited", len(accepted.Warnings), 1)
	phone.HandTo(recovered)
	hasTheWholeClaim(t, recovered, id)
}
