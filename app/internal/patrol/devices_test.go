package patrol_test

import (
	"testing"

	"herds/sync/member"
)

func TestANewPhoneCorrectsTheOldOnesReportsOnceAnOfficerSaysSo(t *testing.T) {
	_, laptop := connected(t)
	broken := invited(t, laptop, member.Field)
	filed := fileClaimedRaid(t, broken, "Thankamma")
	synced(t, broken, laptop)
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(broken)))
	fresh := invited(t, laptop, member.Field)
	refused(t, noteOn(t, fresh, filed, "too soon"), "only an officer, or the device that filed it")
	refused(t, fresh.Devices.Bequeath(t.Context(), idOf(broken), idOf(fresh)), "only an officer")
	refused(t, laptop.Devices.Bequeath(t.Context(), idOf(fresh), idOf(broken)), "must be a field device that belongs")

	laptop.Must(laptop.Devices.Bequeath(t.Context(), idOf(broken), idOf(fresh)))
	laptop.Must(laptop.Devices.Rename(t.Context(), idOf(fresh), " North beat "))
	refused(t, laptop.Devices.Rename(t.Context(), idOf(fresh), " "), "needs a name")
	synced(t, laptop, fresh)
	equal(t, "its name", fresh.Look().Self.Name, "North beat")
	holdsClaimedRaid(t, fresh, filed, "Thankamma")
	fresh.Must(noteOn(t, fresh, filed, "corrected"))
	synced(t, fresh, laptop)
	allShow(t, 1, laptop, fresh)
	equal(t, "the note", laptop.Look().Reports[0].Note, "corrected")
}
