package storage

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"herds/storage/record"
)

var testRange = record.Range{1}

func device(n byte) Signer {
	return Signer{Key: ed25519.NewKeyFromSeed(bytes.Repeat([]byte{n}, ed25519.SeedSize)), Range: testRange, Now: time.Unix(1_780_000_000, 0)}
}

// bodyViews keeps the size of each record's body in a table.
type bodyViews string

func (v bodyViews) Version() string { return string(v) }

func (bodyViews) Reset(tx *Tx) error {
	_, err := tx.SQL().Exec("DROP TABLE IF EXISTS bodies; CREATE TABLE bodies (version, size)")
	return err
}

func (v bodyViews) Apply(tx *Tx, records []record.Record) error {
	for _, r := range records {
		if _, err := tx.SQL().Exec("INSERT INTO bodies VALUES (?, ?)", string(v), len(r.Body())); err != nil {
			return err
		}
	}
	return nil
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Fatalf("got error %v, want %v", got, want)
	}
}

func notes(count int) func(*Tx) error {
	return func(tx *Tx) error {
		bodies := make([][]byte, count)
		for i := range bodies {
			bodies[i] = fmt.Appendf(nil, "note %04d", i)
		}
		_, err := tx.Append(device(1), "note", bodies...)
		return err
	}
}

// newStore's folder has characters that mean something in a URL.
func newStore(t *testing.T, records int) *Store {
	t.Helper()
	path := filepath.Join(t.TempDir(), "റേഞ്ച് #1 100%", "test.db")
	must(t, os.Mkdir(filepath.Dir(path), 0o700))
	must(t, Create(t.Context(), path, bodyViews("1"), notes(records)))
	return open(t, path)
}

func open(t *testing.T, path string) *Store {
	t.Helper()
	s, err := Open(t.Context(), path, bodyViews("1"))
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

func query(t *testing.T, s *Store, sql string) (value string) {
	t.Helper()
	must(t, s.db.QueryRow(sql).Scan(&value))
	return value
}

func summaryOf(t *testing.T, s *Store) (summary Summary) {
	t.Helper()
	must(t, s.View(t.Context(), func(tx *Tx) (err error) {
		summary, err = tx.Summary(testRange)
		return err
	}))
	return summary
}

func insert(t *testing.T, s *Store, records ...record.Record) (inserted Inserted) {
	t.Helper()
	must(t, s.Update(t.Context(), func(tx *Tx) (err error) {
		inserted, err = tx.Insert(records)
		return err
	}))
	return inserted
}

func signed(t *testing.T, author byte, counter int64, body string) record.Record {
	t.Helper()
	r, err := record.Sign(device(author).Key, record.Header{Range: testRange, Counter: counter, Kind: "from the future"}, []byte(body))
	must(t, err)
	return r
}

// SQLite ignores a misspelt pragma in silence.
func TestDurabilityPragmasAreInForce(t *testing.T) {
	s := newStore(t, 0)
	for pragma, want := range map[string]string{
		"journal_mode": "wal", "synchronous": "2", "foreign_keys": "1", "temp_store": "2", "secure_delete": "1",
		"busy_timeout": "180000", "cache_size": "-16000", "journal_size_limit": "8000000",
	} {
		if got := query(t, s, "PRAGMA "+pragma); got != want {
			t.Errorf("%s = %s, want %s", pragma, got, want)
		}
	}
}

func TestAppendNumbersRecordsAcrossBatchesAndTransactions(t *testing.T) {
	s := newStore(t, batchSize+1)
	must(t, s.Update(t.Context(), notes(2)))
	got := query(t, s, "SELECT count(DISTINCT counter) || ' ' || max(counter) || ' ' || (SELECT count(*) FROM bodies) FROM records")
	if got != "2003 2003 2003" {
		t.Errorf("distinct counters, highest counter, derived rows = %s", got)
	}
}

func TestTheDigestDependsOnTheSetAlone(t *testing.T) {
	// Two of these share an author and a counter, as a cloned device's would.
	records := []record.Record{signed(t, 1, 1, "a"), signed(t, 1, 1, "b"), signed(t, 2, 1, "c")}
	one, other := newStore(t, 0), newStore(t, 0)
	insert(t, one, records...)
	insert(t, other, records[2], records[1])
	if summaryOf(t, one).Digest == summaryOf(t, other).Digest {
		t.Error("different sets have one digest")
	}
	if added := insert(t, other, records[0], records[1], records[0]).Added; added != 1 {
		t.Errorf("added %d, want 1", added)
	}
	if got := summaryOf(t, other); got != summaryOf(t, one) || got.Records != 3 {
		t.Errorf("equal sets differ: %+v", got)
	}
}

func forgery(t *testing.T) record.Record {
	t.Helper()
	forged, err := record.Decode(bytes.Replace(signed(t, 1, 1, "honest").Bytes(), []byte("honest"), []byte("forged"), 1))
	must(t, err)
	return forged
}

func TestAForgedRecordIsRefusedAndTheRestGoIn(t *testing.T) {
	forged := forgery(t)
	got := insert(t, newStore(t, 0), forged, signed(t, 1, 2, "next"))
	if got.Added != 1 || len(got.Refused) != 1 || got.Refused[0].ID != forged.ID() {
		t.Fatalf("got %+v", got)
	}
	wantError(t, got.Refused[0].Why, record.ErrSignature)
}

func TestRecordsCannotBeChangedOrDeleted(t *testing.T) {
	s := newStore(t, 1)
	for _, statement := range []string{"DELETE FROM records", "UPDATE records SET kind = 'x'"} {
		if _, err := s.db.Exec(statement); err == nil {
			t.Errorf("%s was allowed", statement)
		}
	}
}

func TestAFullDiskOrACancelLeavesTheStoreAsItWas(t *testing.T) {
	s := newStore(t, 5)
	before := summaryOf(t, s)

	ctx, cancel := context.WithCancel(t.Context())
	wantError(t, s.Update(ctx, func(tx *Tx) error {
		defer cancel()
		return notes(3)(tx)
	}), context.Canceled)

	s.db.SetMaxOpenConns(1)
	query(t, s, "PRAGMA max_page_count = 20")
	wantError(t, s.Update(t.Context(), notes(1000)), ErrDiskFull)

	if records, err := s.Check(t.Context()); err != nil || records != 5 || summaryOf(t, s) != before {
		t.Errorf("%d records, %v", records, err)
	}
	must(t, s.Update(t.Context(), notes(1)))
}

func TestCreateIsAllOrNothing(t *testing.T) {
	path := filepath.Join(t.TempDir(), "test.db")
	failure := errors.New("gave up")
	wantError(t, Create(t.Context(), path, nil, func(*Tx) error { return failure }), failure)
	_, err := Open(t.Context(), path, nil)
	wantError(t, err, ErrMissing)
	must(t, Create(t.Context(), path, nil, notes(1)))
	wantError(t, Create(t.Context(), path, nil, notes(1)), ErrExists)
	left, err := filepath.Glob(filepath.Join(filepath.Dir(path), "*"))
	must(t, err)
	if !slices.Equal(left, []string{path, path + lockSuffix}) {
		t.Errorf("the folder holds %v", left)
	}
}

func TestANewVersionOfTheViewsRebuildsThem(t *testing.T) {
	old := newStore(t, 3)
	s, err := Open(t.Context(), old.path, bodyViews("2"))
	must(t, err)
	defer func() { must(t, s.Close()) }()
	if got := query(t, s, "SELECT group_concat(version) FROM bodies"); got != "2,2,2" {
		t.Errorf("versions of the derived rows = %s", got)
	}
}
