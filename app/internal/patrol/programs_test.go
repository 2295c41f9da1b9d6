package patrol_test

import (
	"crypto/ed25519"
	"errors"
	"strings"
	"testing"

	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/release"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/client"
	"herds/sync/exchange"
	"herds/sync/member"
)

// joinedByFirstEdition makes the folder of a viewer that the first release has enrolled and
// synced, and so has said nothing of its program. It gives that folder, opened by this release.
func joinedByFirstEdition(t *testing.T, laptop device) (*patrol.Range, record.Author) {
	code, err := member.ParseCode(laptop.Code(member.Viewer, "Division"))
	laptop.Must(err)
	synced(t, laptop)
	_, key, err := ed25519.GenerateKey(nil)
	laptop.Must(err)
	folder := folders.Range(t.TempDir())
	replica := &exchange.Replica{Range: code.Range, Key: key, Clock: laptop.Clock}
	laptop.Must(storage.Create(t.Context(), folder.Join("herds.db"), ledger.Views{}, func(tx *storage.Tx) error {
		return errors.Join(tx.SetLocal("range", code.Range[:]), tx.SetLocal("key", key.Seed()),
			tx.SetLocal("role", []byte(code.Role)), replica.Writer(tx).Claim(code.Secret))
	}))
	replica.Store, err = storage.Open(t.Context(), folder.Join("herds.db"), ledger.Views{})
	laptop.Must(err)
	c := client.New(replica, code.Address)
	_, err = c.Sync(t.Context())
	c.Close()
	laptop.Must(errors.Join(err, replica.Store.Close()))
	synced(t, laptop)

	updated, err := patrol.Open(t.Context(), folder, laptop.Clock)
	laptop.Must(err)
	t.Cleanup(func() { laptop.Must(updated.Close()) })
	return updated, record.AuthorOf(key)
}

func showsAsOlder(t *testing.T, on device, key record.Author) bool {
	t.Helper()
	book, state := on.Look().Book, syncStateOf(t, on)
	equal(t, "the list agrees", strings.Contains(state.Of(book, book.Roll.Device(key)), "Older version"), state.RunsOlder(key))
	return state.RunsOlder(key)
}

func TestAViewerShowsAsOlderUntilItHasSyncedSinceItsUpdate(t *testing.T) {
	_, laptop := connected(t)
	viewer, key := joinedByFirstEdition(t, laptop)
	equal(t, "older, before", showsAsOlder(t, laptop, key), true)
	for _, want := range []int{1, 0} {
		result, err := viewer.Server.Sync(t.Context())
		laptop.Must(err)
		equal(t, "records sent", result.Sent, want)
	}
	synced(t, laptop)
	equal(t, "older, after", showsAsOlder(t, laptop, key), false)
	equal(t, "devices with changes set aside", len(laptop.Look().ChangesAside), 0)
}

func TestAnUpdateIsAlsoHeardOfByBundle(t *testing.T) {
	_, laptop := connected(t)
	viewer, key := joinedByFirstEdition(t, laptop)
	var bundle strings.Builder
	laptop.Must(viewer.Bundles.NoteSaved(t.Context(), func() error {
		_, err := viewer.Bundles.Write(t.Context(), &bundle)
		return err
	}))
	_, err := laptop.Bundles.Read(t.Context(), strings.NewReader(bundle.String()))
	laptop.Must(err)
	equal(t, "older", showsAsOlder(t, laptop, key), false)
	state, err := viewer.Server.State(t.Context())
	laptop.Must(err)
	equal(t, "changes only on the viewer", state.OnlyHere, 0)
}

func TestDevicesOfThisEditionSaySoWithNoRecordOfTheirOwn(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	phone := laptop.Enrolled(laptop.Code(member.Field, "North beat"))
	before := laptop.Look().Records
	phone.HandTo(laptop)
	laptop.HandTo(phone)
	equal(t, "records, with the phone's claim and its witness", phone.Look().Records, before+2)
	this := member.Program{Edition: release.Edition, Version: release.Version}
	equal(t, "the phone's program", syncStateOf(t, laptop).ProgramOf(phone.Look().Self.Key), this)
	equal(t, "the laptop's program", syncStateOf(t, phone).ProgramOf(laptop.Look().Self.Key), this)
}
