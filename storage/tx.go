package storage

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"iter"
	"strings"

	"herds/storage/record"
)

// A Tx is one transaction. It sees the database as it was when it began, and
// must not be used after its function returns.
type Tx struct {
	ctx      context.Context //nolint:containedctx // a transaction lives within one call
	sql      statements
	views    Views
	postgres bool
	// locked is the range for which [Tx.Lock] was last called, or nil.
	locked *record.Range
}

// statements run in a [sql.Tx], except under [Store.Glance].
type statements interface {
	Query(query string, args ...any) (*sql.Rows, error)
	QueryRow(query string, args ...any) *sql.Row
	Exec(query string, args ...any) (sql.Result, error)
	Prepare(query string) (*sql.Stmt, error)
}

// View runs read on a snapshot. It neither waits for writers nor holds them up.
func (s *Store) View(ctx context.Context, read func(*Tx) error) error {
	options := &sql.TxOptions{ReadOnly: true}
	if s.postgres {
		options.Isolation = sql.LevelRepeatableRead
	}
	return s.transact(ctx, options, read)
}

// Update runs write alone among all writers, or in PostgreSQL among those of
// the ranges that it writes to. If it returns nil, all that write
// did is on the disk; otherwise none of it is.
func (s *Store) Update(ctx context.Context, write func(*Tx) error) error {
	return s.transact(ctx, nil, func(tx *Tx) error {
		if err := tx.refreshViews(); err != nil {
			return err
		}
		return write(tx)
	})
}

// transact runs do in a transaction. Statements run without the context, and long
// loops check it themselves, because SQLite's driver starts a goroutine for every
// statement that could be cancelled. None can wait for ever: SQLite bounds the wait
// for its lock, and an [impatientConn] the wait for PostgreSQL.
func (s *Store) transact(ctx context.Context, options *sql.TxOptions, do func(*Tx) error) error {
	if !s.postgres {
		return s.transactOn(ctx, s.db, options, do)
	}
	return s.withConnection(ctx, func(conn *sql.Conn) error { return s.transactOn(ctx, conn, options, do) })
}

// A beginner is a pool of connections, or one of them.
type beginner interface {
	BeginTx(context.Context, *sql.TxOptions) (*sql.Tx, error)
}

func (s *Store) transactOn(ctx context.Context, db beginner, options *sql.TxOptions, do func(*Tx) error) error {
	tx, err := db.BeginTx(context.WithoutCancel(ctx), options)
	if err != nil {
		return classify(err)
	}
	defer func() { _ = tx.Rollback() }() // fails harmlessly after a commit
	if err := do(&Tx{ctx: ctx, sql: tx, views: s.views, postgres: s.postgres}); err != nil {
		return classify(err)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return classify(tx.Commit())
}

// SQL gives [Views] the transaction, for their own tables.
func (tx *Tx) SQL() *sql.Tx { return tx.sql.(*sql.Tx) }

// Records yields a range's records of the given kinds, or of all kinds if none
// is given, in no promised order. A record that cannot be read is yielded as
// an error, and the caller may go on past it.
func (tx *Tx) Records(of record.Range, kinds ...record.Kind) iter.Seq2[record.Record, error] {
	where, args := ofKinds(of, kinds)
	return tx.scan(where, args)
}

// Count is the number of records that [Tx.Records] would yield. Since records
// are only added, an unchanged count means an unchanged set.
func (tx *Tx) Count(of record.Range, kinds ...record.Kind) (count int, err error) {
	where, args := ofKinds(of, kinds)
	err = tx.sql.QueryRow("SELECT count(*) FROM records "+where, args...).Scan(&count)
	return count, err
}

// Get returns the record with the given ID, and whether it is held.
func (tx *Tx) Get(of record.Range, id record.ID) (record.Record, bool, error) {
	for r, err := range tx.scan("WHERE range_id = $1 AND id = $2", []any{of[:], id[:]}) {
		return r, err == nil, err
	}
	return record.Record{}, false, nil
}

func ofKinds(of record.Range, kinds []record.Kind) (where string, args []any) {
	where = "WHERE range_id = $1"
	args = []any{of[:]}
	var placeholders []string
	for _, kind := range kinds {
		args = append(args, string(kind))
		placeholders = append(placeholders, fmt.Sprint("$", len(args)))
	}
	if len(kinds) > 0 {
		where += " AND kind IN (" + strings.Join(placeholders, ", ") + ")"
	}
	return where, args
}

func (tx *Tx) scan(where string, args []any) iter.Seq2[record.Record, error] {
	return func(yield func(record.Record, error) bool) {
		rows, err := tx.sql.Query("SELECT id, bytes FROM records "+where, args...)
		if err != nil {
			yield(record.Record{}, err)
			return
		}
		defer rows.Close()
		for tx.ctx.Err() == nil && rows.Next() {
			if !yield(readRecord(rows)) {
				return
			}
		}
		if err := errors.Join(rows.Err(), tx.ctx.Err()); err != nil {
			yield(record.Record{}, err)
		}
	}
}

func readRecord(rows *sql.Rows) (record.Record, error) {
	var id, signed []byte
	if err := rows.Scan(&id, &signed); err != nil {
		return record.Record{}, fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	r, err := record.Decode(signed)
	if hash := r.ID(); err != nil || string(hash[:]) != string(id) {
		return record.Record{}, fmt.Errorf("%w: record %x has been altered", ErrDamaged, id)
	}
	return r, nil
}
