package storage

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"herds/storage/record"
)

func TestBothDatabasesKeepTheSameContract(t *testing.T) {
	t.Run("SQLite", func(t *testing.T) {
		path := filepath.Join(t.TempDir(), "test.db")
		must(t, Create(t.Context(), path, nil, func(*Tx) error { return nil }))
		s, err := Open(t.Context(), path, nil)
		must(t, err)
		testContract(t, s)
	})
	t.Run("PostgreSQL", func(t *testing.T) {
		url := os.Getenv("HERDS_TEST_POSTGRES")
		if url == "" {
			t.Skip("`make test` starts PostgreSQL")
		}
		s, err := OpenPostgres(t.Context(), url+"storage")
		must(t, err)
		testContract(t, s)
	})
}

func testContract(t *testing.T, s *Store) {
	defer func() { must(t, s.Close()) }()
	author, ctx := record.AuthorOf(device(1).Key), t.Context()
	must(t, s.Update(ctx, notes(4)))
	var early Line
	must(t, s.View(ctx, func(tx *Tx) (err error) {
		early, err = tx.Line(testRange, author)
		return err
	}))

	var writers sync.WaitGroup
	for range 8 {
		writers.Go(func() {
			if err := s.Update(ctx, notes(5)); err != nil {
				t.Error(err)
			}
		})
	}
	writers.Wait()
	wantError(t, s.Update(ctx, func(tx *Tx) error { return errors.Join(notes(3)(tx), context.Canceled) }), context.Canceled)
	now := time.Now()
	must(t, s.Update(ctx, func(tx *Tx) error {
		return errors.Join(tx.SetLocal("a", []byte("1")), tx.SetLocal("a", []byte("2")), tx.SetAttachment(testRange, Hash{1}, []byte("photo")),
			tx.Audit(now.Add(-time.Hour), "old", now.Add(-time.Hour)), tx.Audit(now, "new", now.Add(-time.Minute)))
	}))

	backup := filepath.Join(t.TempDir(), "backup")
	must(t, s.Backup(ctx, backup))
	check := func(tx *Tx) error {
		line, lineErr := tx.Line(testRange, author)
		prefix, prefixErr := tx.Prefix(testRange, author, 4)
		if line.Count != 44 || line.Highest != 44 || prefix != early {
			t.Errorf("the line is %+v, and its prefix %+v", line, prefix)
		}
		var counters []int64
		for r, err := range tx.Tail(testRange, author, Cursor{Counter: 41}, 3) {
			must(t, err)
			counters = append(counters, r.Header().Counter)
		}
		ids, idsErr := tx.IDs(testRange, author, record.ID{}, 100)
		foreign, foreignErr := tx.Count(record.Range{2})
		local, localErr := tx.Local("a")
		held, heldErr := tx.Attachments(testRange)
		if !slices.Equal(counters, []int64{41, 42, 43}) || len(ids) != 44 || !slices.IsSortedFunc(ids, record.ID.Compare) || foreign != 0 || string(local) != "2" || held[Hash{1}] != 5 {
			t.Errorf("got %v, %d IDs, %d foreign records, %q and %v", counters, len(ids), foreign, local, held)
		}
		return errors.Join(lineErr, prefixErr, idsErr, foreignErr, localErr, heldErr)
	}
	must(t, s.View(ctx, check))
	must(t, ReadBackup(ctx, backup, backup+".db", check))
	must(t, s.View(ctx, func(tx *Tx) error {
		trail, err := tx.AuditTrail(10)
		if !slices.Equal(trail, []string{"new"}) {
			t.Errorf("the audit trail is %q", trail)
		}
		return err
	}))
	if records, err := s.Check(ctx); err != nil || records != 44 {
		t.Errorf("%d records: %v", records, err)
	}
}
