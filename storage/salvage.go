package storage

import (
	"context"
	"database/sql"
	"errors"
	"iter"

	"herds/storage/record"
)

// Salvaged says what only a damaged file had.
type Salvaged struct {
	Records, Attachments int
	// Uncounted says that the file's summaries could not be read, so more
	// may be gone than [Tx.Losses] lists.
	Uncounted bool
}

// Replace is [Rebuild] with no last step. It returns how many records only the damaged file had.
func Replace(ctx context.Context, path string, views Views, fill func(*Tx) error) (salvaged int, err error) {
	all, err := Rebuild(ctx, path, views, fill, nil)
	return all.Records, err
}

// Rebuild builds a new database with fill, adds every record, attachment and local value
// that it lacks and that can still be read from the damaged one at path, runs finish, and
// swaps the two. Either function may be nil. What is known to be gone becomes a [Loss].
//
// The damaged file is kept, under a name ending in ".damaged-N". Rebuild fails with
// [ErrInUse] while any program has it open.
func Rebuild(ctx context.Context, path string, views Views, fill, finish func(*Tx) error) (salvaged Salvaged, err error) {
	salvage := func(tx *Tx) error {
		return withRemains(ctx, path, path, func(damaged *Remains) error { return salvaged.takeAll(tx, damaged) })
	}
	err = install(ctx, path, views, func(tx *Tx) error {
		for _, step := range []func(*Tx) error{fill, salvage, finish} {
			if step == nil {
				continue
			}
			if err := step(tx); err != nil {
				return err
			}
		}
		return nil
	})
	return salvaged, err
}

func (s *Salvaged) takeAll(tx *Tx, damaged *Remains) error {
	if err := addLocals(tx, damaged.Locals()); err != nil {
		return err
	}
	if err := s.takeRecords(tx, damaged); err != nil {
		return err
	}
	if err := s.takeAttachments(tx, damaged); err != nil {
		return err
	}
	return errors.Join(takeAuditTrail(tx, damaged), tx.NoteDamage())
}

// addLocals stores the values that are not set yet.
func addLocals(tx *Tx, locals map[string][]byte) error {
	for name, value := range locals {
		_, err := tx.sql.Exec("INSERT INTO local VALUES ($1, $2) ON CONFLICT DO NOTHING", name, append([]byte{}, value...))
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *Salvaged) takeRecords(tx *Tx, damaged *Remains) error {
	err := inBatches(soundRecords(tx, damaged), func(batch []record.Record) error {
		inserted, err := tx.Insert(batch)
		s.Records += inserted.Added
		return err
	})
	if err != nil {
		return err
	}
	left, err := savedLines(tx)
	if err != nil {
		return err
	}
	saved, all := damaged.savedLines()
	s.Uncounted = !all
	return noteLostRecords(tx, saved, left)
}

// soundRecords yields those of a damaged file, and sets the others aside in tx.
func soundRecords(tx *Tx, damaged *Remains) iter.Seq2[record.Record, error] {
	return func(yield func(record.Record, error) bool) {
		for row := range damaged.recordRows() {
			var err error
			if !row.isSound() {
				err = setAside(tx, row)
			}
			if (row.isSound() || err != nil) && !yield(row.record, err) {
				return
			}
		}
	}
}

func (s *Salvaged) takeAttachments(tx *Tx, damaged *Remains) error {
	read := map[string]bool{}
	for row := range damaged.attachmentRows() {
		of, hash := rangeOf(row.of), Hash(idOf(row.hash))
		completed, err := offerAttachment(tx, of, hash, row.content)
		if err != nil {
			return err
		}
		if completed {
			s.Attachments++
		}
		read[lostName(of, ofAttachment, hash)] = true
	}
	// The table's index still names the attachments whose own pages are gone.
	var err error
	damaged.readRows("SELECT range_id, hash FROM attachments ORDER BY range_id, hash", nil, func(rows *sql.Rows) bool {
		var of, hash []byte
		if rows.Scan(&of, &hash) != nil {
			return true
		}
		if name := lostName(rangeOf(of), ofAttachment, idOf(hash)); !read[name] {
			err = setLossNote(tx, name, lossNote{})
		}
		return err == nil
	})
	return err
}

func takeAuditTrail(tx *Tx, damaged *Remains) error {
	type auditRow struct {
		at    int64
		entry string
	}
	for row := range walk(damaged, "SELECT rowid, at, entry FROM audit", func(row *auditRow) []any { return []any{&row.at, &row.entry} }) {
		if _, err := tx.sql.Exec("INSERT INTO audit VALUES ($1, $2)", row.at, row.entry); err != nil {
			return err
		}
	}
	return nil
}
