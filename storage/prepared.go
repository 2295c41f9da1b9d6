package storage

import (
	"context"
	"database/sql/driver"
	"errors"
	"strings"
)

// A preparingConnector makes connections to SQLite that keep their queries prepared.
// Parsing a small query costs about as much as running it, and the driver keeps none.
type preparingConnector struct{ driver.Connector }

func (c preparingConnector) Connect(ctx context.Context) (driver.Conn, error) {
	conn, err := c.Connector.Connect(ctx)
	if err != nil {
		return nil, err
	}
	return &preparingConn{sqliteConn: conn.(sqliteConn), idle: map[string]sqliteStatement{}}, nil
}

// sqliteConn is all that package sql asks of the driver's connection.
type sqliteConn interface {
	driver.Conn
	driver.ConnBeginTx
	driver.ConnPrepareContext
	driver.ExecerContext
	driver.QueryerContext
	driver.SessionResetter
	driver.Validator
}

type sqliteStatement interface {
	driver.Stmt
	driver.StmtQueryContext
}

// A preparingConn needs no mutex, since package sql makes one call at a time on a
// connection and its rows.
type preparingConn struct {
	sqliteConn
	// idle lacks a statement while its rows are open, so a query may run within itself.
	idle map[string]sqliteStatement
}

func (c *preparingConn) QueryContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Rows, error) {
	if !strings.HasPrefix(query, "SELECT") { // some pragmas act as they are prepared
		return c.sqliteConn.QueryContext(ctx, query, args)
	}
	statement, err := c.take(ctx, query)
	if err != nil {
		return nil, err
	}
	rows, err := statement.QueryContext(ctx, args)
	if err != nil {
		_ = statement.Close() // it could only repeat the error
		return nil, err
	}
	return preparedRows{Rows: rows, conn: c, query: query, statement: statement}, nil
}

func (c *preparingConn) take(ctx context.Context, query string) (sqliteStatement, error) {
	if statement, kept := c.idle[query]; kept {
		delete(c.idle, query)
		return statement, nil
	}
	statement, err := c.PrepareContext(ctx, query)
	if err != nil {
		return nil, err
	}
	return statement.(sqliteStatement), nil
}

func (c *preparingConn) giveBack(query string, statement sqliteStatement) error {
	const mostKept = 100 // more than the program has, unless a query is built from data
	if _, kept := c.idle[query]; kept || len(c.idle) >= mostKept {
		return statement.Close()
	}
	c.idle[query] = statement
	return nil
}

func (c *preparingConn) Close() (err error) {
	for _, statement := range c.idle {
		err = errors.Join(err, statement.Close())
	}
	clear(c.idle)
	return errors.Join(err, c.sqliteConn.Close())
}

// preparedRows give their statement back when they are closed.
type preparedRows struct {
	driver.Rows
	conn      *preparingConn
	query     string
	statement sqliteStatement
}

func (r preparedRows) Close() error {
	if err := r.Rows.Close(); err != nil {
		_ = r.statement.Close() // it could only repeat the error
		return err
	}
	return r.conn.giveBack(r.query, r.statement)
}
