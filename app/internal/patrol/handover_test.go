package patrol_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol/patroltest"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

func successorOf(t *testing.T, leaving device) device {
	code, err := leaving.Devices.Handover().StartWithInvitation(t.Context(), "New laptop")
	leaving.Must(err)
	return leaving.Enrolled(code)
}

func finishHandover(t *testing.T, d device) error {
	_, err := d.Devices.Handover().Finish(t.Context())
	return err
}

// copyRecordsOf gives a device the records that another has signed, and no others.
func copyRecordsOf(t *testing.T, from, to device) {
	book := from.Look().Book
	source, err := storage.Open(t.Context(), from.Folder().Join("herds.db"), ledger.Views{})
	from.Must(err)
	target, err := storage.Open(t.Context(), to.Folder().Join("herds.db"), ledger.Views{})
	from.Must(err)
	var signed []record.Record
	from.Must(source.View(t.Context(), func(tx *storage.Tx) error {
		for one, err := range tx.Tail(book.Range, book.Self.Key, storage.Cursor{}, 1000) {
			from.Must(err)
			signed = append(signed, one)
		}
		return nil
	}))
	err = target.Update(t.Context(), func(tx *storage.Tx) error {
		_, err := tx.Insert(signed)
		return err
	})
	from.Must(errors.Join(err, source.Close(), target.Close()))
}

func TestAHandOverByBundlesEndsOnlyWhenThePhotosAndClaimantsHaveArrived(t *testing.T) {
	leaving := patroltest.New(t, patroltest.Plan())
	filed := fileClaimedRaid(t, leaving, "Thankamma")
	successor := successorOf(t, leaving)
	fileClaimedRaid(t, leaving, "Filed after the start")
	leaving.HandTo(successor)
	refused(t, finishHandover(t, successor), "lacks 2 photos and 2 claimants that First device holds")

	successor.HandTo(leaving)
	refused(t, finishHandover(t, leaving), "on the successor's device, New laptop")
	leaving.HandTo(successor)
	successor.Must(finishHandover(t, successor))
	holdsClaimedRaid(t, successor, filed, "Thankamma")
	equal(t, "whether the old laptop is revoked", successor.Look().Roll.Device(leaving.Look().Self.Key).Revoked, true)
	equal(t, "the cycle that the new one issues", successor.CycleAt("2026-06-12 13:00").Cycle, 2)
	refused(t, finishHandover(t, successor), "no hand-over")
}

func TestAHandOverWaitsForRecordsAndOnlyWarnsOfWhatNeitherLaptopHas(t *testing.T) {
	leaving := patroltest.New(t, patroltest.Plan())
	phone := leaving.Enrolled(leaving.Code(member.Field, "North beat"))
	courier := leaving.Enrolled(leaving.Code(member.Viewer, "Courier"))
	successor := leaving.Enrolled(leaving.Code(member.Officer, "Deputy"))
	for _, d := range []device{phone, courier, successor} {
		d.HandTo(leaving)
	}
	leaving.HandTo(phone)
	fileClaimedRaid(t, phone, "Thankamma")
	phone.HandTo(courier) // a viewer carries the records, but not the files
	courier.HandTo(leaving)
	leaving.Must(leaving.Devices.Handover().StartWith(t.Context(), idOf(successor)))
	leaving.HandTo(courier)

	// Only the leaving laptop's own records get through, as when a sync is cut short.
	copyRecordsOf(t, leaving, successor)
	refused(t, finishHandover(t, successor), "lacks records that First device holds")

	courier.HandTo(successor)
	warnings, err := successor.Devices.Handover().Finish(t.Context())
	successor.Must(err)
	equal(t, "whether it warns", strings.Contains(fmt.Sprint(warnings), "awaits 1 photo and 1 claimant"), true)
}

func TestARecoveredLaptopIsHandedOverWithTheRecoveryCode(t *testing.T) {
	_, lost := connected(t)
	leaving := lost.Clone()
	leaving.Must(giveCode(t, leaving, lost.RecoveryCode))
	successor := successorOf(t, leaving)
	synced(t, leaving, successor)
	refused(t, finishHandover(t, successor), "give that code on this device too")

	invitedAs := successor.Look().Self.Key
	successor.Must(giveCode(t, successor, lost.RecoveryCode))
	successor.Must(finishHandover(t, successor))
	synced(t, successor)
	failsToSync(t, leaving, "revoked")
	equal(t, "whether its own old key is revoked", successor.Look().Roll.Device(invitedAs).Revoked, true)
}

func TestAHandOverThatIsCalledOffLeavesNoOfficersInvitationOpen(t *testing.T) {
	_, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	refused(t, laptop.Devices.Handover().StartWith(t.Context(), idOf(phone)), "another officer's device")
	abandoned := successorOf(t, laptop)
	calledOff := successorOf(t, laptop)
	laptop.Must(laptop.Devices.Handover().Cancel(t.Context()))
	synced(t, laptop, abandoned, calledOff)
	equal(t, "whether either was sent the range", abandoned.Look().Arrived() || calledOff.Look().Arrived(), false)
	refused(t, laptop.Devices.Handover().Cancel(t.Context()), "no hand-over")
}
