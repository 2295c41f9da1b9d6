package storage

import (
	"context"
	"iter"

	"herds/storage/record"
)

// Views are tables derived from the records. They change in the transaction
// that inserts a record, and need no migrations: a new version rebuilds them.
type Views interface {
	// Version must change whenever the tables or their meaning do.
	Version() string
	// Reset drops the tables, if they exist, and makes them anew.
	Reset(tx *Tx) error
	// Apply takes in records that are new to the store. The result must not
	// depend on their order, and no body, however odd, may make it fail.
	Apply(tx *Tx, records []record.Record) error
}

const viewsVersion = "views version"

func viewsAreCurrent(tx *Tx) (bool, error) {
	if tx.views == nil {
		return true, nil
	}
	version, err := tx.Local(viewsVersion)
	return string(version) == tx.views.Version(), err
}

// refreshViews takes the write lock only if there is work to do.
func (s *Store) refreshViews(ctx context.Context) error {
	var current bool
	err := s.View(ctx, func(tx *Tx) (err error) {
		current, err = viewsAreCurrent(tx)
		return err
	})
	if err != nil || current {
		return err
	}
	return s.Update(ctx, func(*Tx) error { return nil })
}

func (tx *Tx) refreshViews() error {
	if current, err := viewsAreCurrent(tx); err != nil || current {
		return err
	}
	return tx.RebuildViews()
}

// RebuildViews derives the views afresh from the records.
func (tx *Tx) RebuildViews() error {
	if err := tx.views.Reset(tx); err != nil {
		return err
	}
	err := inBatches(tx.scan("", nil), func(batch []record.Record) error { return tx.views.Apply(tx, batch) })
	if err != nil {
		return err
	}
	return tx.SetLocal(viewsVersion, []byte(tx.views.Version()))
}

// inBatches hands on records a batch at a time, and stops at the first error.
func inBatches(records iter.Seq2[record.Record, error], take func([]record.Record) error) error {
	batch := make([]record.Record, 0, batchSize)
	for r, err := range records {
		if err != nil {
			return err
		}
		batch = append(batch, r)
		if len(batch) == batchSize {
			if err := take(batch); err != nil {
				return err
			}
			batch = batch[:0]
		}
	}
	return take(batch)
}
