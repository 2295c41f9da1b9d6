package storage

import (
	"context"
	"database/sql"
	"errors"
	"iter"
	"os"

	"herds/storage/record"
)

// Replace builds a new database with fill, adds every sound record that can
// still be read from the damaged one at path, and swaps the two. The damaged
// file is kept, under a name ending in ".damaged-N". Replace returns how many
// records only the damaged file had, and fails with [ErrInUse] while any
// program has it open.
func Replace(ctx context.Context, path string, views Views, fill func(*Tx) error) (salvaged int, err error) {
	err = install(ctx, path, views, func(tx *Tx) error {
		if err := fill(tx); err != nil {
			return err
		}
		return withCopy(path, path, func(damaged *Store) error {
			if err := clearPageCount(damaged.path); err != nil {
				return err
			}
			return inBatches(damaged.salvageRecords(ctx), func(batch []record.Record) error {
				inserted, err := tx.Insert(batch)
				salvaged += inserted.Added
				return err
			})
		})
	})
	return salvaged, err
}

// clearPageCount clears the size in a database's header. SQLite then goes by
// the size of the file, and so opens one that has been cut short.
func clearPageCount(path string) error {
	const pageCountOffset = 28
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = file.WriteAt(make([]byte, 4), pageCountOffset)
	return errors.Join(err, file.Close())
}

// salvageRecords yields what can be read of a damaged store. It asks for each row by
// number, because a scan would end at the first bad page.
func (s *Store) salvageRecords(ctx context.Context) iter.Seq2[record.Record, error] {
	// Rows are numbered without gaps, so a long run of misses is the end. A
	// bad inner page hides up to about 8,000 rows.
	const maxMisses = 20_000
	return func(yield func(record.Record, error) bool) {
		row, err := s.db.PrepareContext(ctx, "SELECT bytes FROM records WHERE seq = ?")
		if err != nil {
			return
		}
		defer row.Close()
		for seq, lastFound := 1, 0; seq-lastFound < maxMisses; seq++ {
			r, err := readRow(row, seq)
			if err != nil {
				continue
			}
			lastFound = seq
			if !yield(r, nil) {
				return
			}
		}
	}
}

func readRow(row *sql.Stmt, seq int) (record.Record, error) {
	var signed []byte
	err := row.QueryRow(seq).Scan(&signed)
	r, decodeErr := record.Decode(signed)
	return r, errors.Join(err, decodeErr)
}
