package patrol_test

import (
	"testing"

	"herds/app/internal/patrol/patroltest"
)

func TestARangeComesBackAfterDamageTakesTheListOfARevokedFoundersRecords(t *testing.T) {
	stolen := patroltest.New(t, patroltest.Plan())
	stolen.File(turnedBack("2026-05-30", 1, 2))
	laptop := stolen.Enrolled(stolen.RecoveryCode)
	stolen.HandTo(laptop)
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(stolen)))

	// The list is by far the longest of the membership records.
	tamper(laptop, t, databaseOf(laptop), garbling("seq = (SELECT seq FROM records WHERE kind = 'member' ORDER BY length(bytes) DESC LIMIT 1)"))
	laptop.Restart()
	equal(t, "whether the range is there after the damage", laptop.Look().Arrived(), false)

	_, err := laptop.Devices.AcceptChanges(t.Context(), idOf(stolen))
	laptop.Must(err)
	_, err = laptop.Devices.Accept(t.Context(), idOf(stolen), false)
	laptop.Must(err)
	back := laptop.Look()
	equal(t, "the segments", len(back.Segments), 10)
	equal(t, "the reports", len(back.Reports), 1)
	equal(t, "whether the stolen laptop is still revoked", back.Roll.Device(stolen.Look().Self.Key).Revoked, true)
}
