package bundle

import (
	"bytes"
	"errors"
	"path/filepath"
	"testing"
	"time"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/exchange"
	"herds/sync/member"
)

var testRange = member.RangeOf(record.AuthorOf(member.Secret{1}.Key()), record.AuthorOf(member.Secret{9}.Key()))

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func empty(t testing.TB, name byte) *exchange.Replica {
	path := filepath.Join(t.TempDir(), "test.db")
	must(t, storage.Create(t.Context(), path, nil, func(*storage.Tx) error { return nil }))
	store, err := storage.Open(t.Context(), path, nil)
	must(t, err)
	t.Cleanup(func() { must(t, store.Close()) })
	return &exchange.Replica{Store: store, Range: testRange, Key: member.Secret{name}.Key(), Clock: time.Now}
}

// sample is a bundle of a range in which devices 2 and 3 are a field phone and
// an officer, with one photo of the founder's.
func sample(t testing.TB) (bundle []byte, photo storage.Hash) {
	founder := empty(t, 1)
	must(t, founder.Store.Update(t.Context(), func(tx *storage.Tx) (err error) {
		photo, err = founder.Attach(tx, []byte("photo"))
		for name, role := range map[byte]member.Role{2: member.Field, 3: member.Officer} {
			secret, inviteErr := founder.Writer(tx).Invite(role, "Device")
			err = errors.Join(err, inviteErr, empty(t, name).Writer(tx).Claim(secret))
		}
		return errors.Join(err, founder.Writer(tx).Found(record.AuthorOf(member.Secret{9}.Key())))
	}))
	var out bytes.Buffer
	_, err := Write(t.Context(), &out, founder)
	must(t, err)
	return out.Bytes(), photo
}

func TestAnAttachmentInABundleOpensOnlyForOfficers(t *testing.T) {
	bundle, photo := sample(t)
	for name, want := range map[byte]string{2: "", 3: "photo"} {
		reader := empty(t, name)
		taken, err := Read(t.Context(), bytes.NewReader(bundle), reader)
		must(t, err)
		must(t, reader.Store.View(t.Context(), func(tx *storage.Tx) error {
			content, _, err := reader.Content(tx, photo)
			if string(content) != want || taken.Added != 6 {
				t.Errorf("device %d got %d records and %q", name, taken.Added, content)
			}
			return err
		}))
	}
}

func FuzzABundleIsTakenWholeOrNotAtAll(f *testing.F) {
	bundle, _ := sample(f)
	f.Add(bundle)
	f.Add(bundle[:len(bundle)/2])
	f.Fuzz(func(t *testing.T, content []byte) {
		reader := empty(t, 3)
		_, failure := Read(t.Context(), bytes.NewReader(content), reader)
		must(t, reader.Store.View(t.Context(), func(tx *storage.Tx) error {
			held, err := tx.Count(testRange)
			if failure != nil && held != 0 || failure == nil && held != 6 {
				t.Errorf("%d records are held after %v", held, failure)
			}
			return err
		}))
	})
}
