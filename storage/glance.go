package storage

import (
	"context"
	"database/sql"
	"errors"
)

// Glance is [Store.View] for a few reads that need not agree with each other: each sees
// what was committed when it ran. That spares PostgreSQL two round trips.
func (s *Store) Glance(ctx context.Context, read func(*Tx) error) error {
	if !s.postgres {
		return s.View(ctx, read)
	}
	return s.withConnection(ctx, func(conn *sql.Conn) error {
		return classify(read(&Tx{ctx: ctx, sql: loneReads{conn}, postgres: true}))
	})
}

// loneReads runs each query in a transaction of its own.
type loneReads struct{ conn *sql.Conn }

var errOnlyGlancing = errors.New("a glance cannot write")

func (l loneReads) Query(query string, args ...any) (*sql.Rows, error) {
	return l.conn.QueryContext(context.Background(), query, args...)
}

func (l loneReads) QueryRow(query string, args ...any) *sql.Row {
	return l.conn.QueryRowContext(context.Background(), query, args...)
}

func (loneReads) Exec(string, ...any) (sql.Result, error) { return nil, errOnlyGlancing }

func (loneReads) Prepare(string) (*sql.Stmt, error) { return nil, errOnlyGlancing }
