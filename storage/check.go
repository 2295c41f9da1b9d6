package storage

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"maps"

	"herds/storage/record"
)

// A Depth says how closely records are looked at.
type Depth int

const (
	// Hashes finds whatever a failing disk does to a record.
	Hashes Depth = iota
	// Signatures also finds a forged row, and takes several times as long.
	Signatures
)

// Check verifies the file's structure, every record's ID and signature, and
// that no record has gone missing. It returns how many records there are.
// A fault is reported as [ErrDamaged].
func (s *Store) Check(ctx context.Context) (records int, err error) {
	err = s.View(ctx, func(tx *Tx) (err error) {
		records, err = checkAll(tx, Signatures)
		return err
	})
	return records, err
}

func checkAll(tx *Tx, depth Depth) (records int, err error) {
	if err := checkFile(tx); err != nil {
		return 0, err
	}
	found, err := inspect(tx, depth)
	if err != nil {
		return 0, err
	}
	if len(found.faulty) > 0 {
		first := found.faulty[0]
		return found.records, fmt.Errorf("%w: record %x: %w", ErrDamaged, first.id, first.fault)
	}
	saved, err := savedLines(tx)
	if err == nil && !maps.Equal(saved, found.lines) {
		err = fmt.Errorf("%w: the %d records that are there are not those that were saved", ErrDamaged, found.records)
	}
	return found.records, err
}

func checkFile(tx *Tx) error {
	if tx.postgres {
		return nil
	}
	// A connection that has been open for long answers from its cache, and would miss what is on the disk.
	if _, err := tx.sql.Exec("PRAGMA shrink_memory"); err != nil {
		return err
	}
	var verdict string
	if err := tx.sql.QueryRow("PRAGMA integrity_check(1)").Scan(&verdict); err != nil {
		return err
	}
	if verdict != "ok" {
		return fmt.Errorf("%w: %s", ErrDamaged, verdict)
	}
	return nil
}

// The faults of a row, beside those for which bytes are not a record.
var (
	errAltered  = errors.New("it has been altered")
	errMisfiled = errors.New("it is sound, but filed wrongly")
)

// A recordRow is a row of the table of records, none of which is trusted yet.
type recordRow struct {
	// place is the row's number in SQLite, and its ctid in PostgreSQL.
	place                        string
	of, id, author, kind, signed []byte
	counter                      sql.NullInt64

	// record and fault are what is made of the columns above.
	record record.Record
	fault  error
}

// judge decodes the row, and returns its fault if it has one. It verifies the signature
// only of a row that disagrees with itself, to tell which part is at fault.
func (row *recordRow) judge() (err error) {
	row.record, err = record.Decode(row.signed)
	if err != nil {
		return errAltered
	}
	id, author, header := row.record.ID(), row.record.Author(), row.record.Header()
	hasID := bytes.Equal(row.id, id[:])
	isFiled := hasID && bytes.Equal(row.of, header.Range[:]) && bytes.Equal(row.author, author[:]) &&
		row.counter.Int64 == header.Counter && string(row.kind) == string(header.Kind)
	if isFiled {
		return nil
	}
	err = row.record.Verify()
	switch {
	case err == nil:
		return errMisfiled
	case !hasID:
		return errAltered
	}
	return err
}

// isSound reports whether the row's record is whole, however it was filed.
func (row *recordRow) isSound() bool { return row.fault == nil || errors.Is(row.fault, errMisfiled) }

// An inspection is what a pass over every row found. records and lines count the faultless rows.
type inspection struct {
	records int
	lines   map[lineKey]Line
	faulty  []recordRow
}

func inspect(tx *Tx, depth Depth) (inspection, error) {
	found := inspection{lines: map[lineKey]Line{}}
	query := "SELECT seq, range_id, id, author, CAST(counter AS INTEGER), kind, bytes FROM records"
	if tx.postgres {
		query = "SELECT ctid::text, range_id, id, author, counter, kind, bytes FROM records"
	}
	rows, err := tx.sql.Query(query)
	if err != nil {
		return found, err
	}
	defer rows.Close()
	batch := make([]recordRow, 0, batchSize)
	for tx.ctx.Err() == nil && rows.Next() {
		var row recordRow
		if err := rows.Scan(&row.place, &row.of, &row.id, &row.author, &row.counter, &row.kind, &row.signed); err != nil {
			return found, fmt.Errorf("%w: %w", ErrDamaged, err)
		}
		batch = append(batch, row)
		if len(batch) == batchSize {
			found.add(batch, depth)
			batch = batch[:0]
		}
	}
	found.add(batch, depth)
	return found, errors.Join(rows.Err(), tx.ctx.Err())
}

func (found *inspection) add(batch []recordRow, depth Depth) {
	var filed []*recordRow
	var records []record.Record
	for i := range batch {
		row := &batch[i]
		row.fault = row.judge()
		if row.fault == nil && depth == Signatures {
			filed = append(filed, row)
			records = append(records, row.record)
		}
	}
	for i, why := range record.VerifyAll(records) {
		filed[i].fault = why
	}
	for _, row := range batch {
		if row.fault != nil {
			found.faulty = append(found.faulty, row)
			continue
		}
		key := lineKeyOf(row.record)
		line := found.lines[key]
		line.add(row.record)
		found.lines[key] = line
		found.records++
	}
}

const selectSummaries = "SELECT range_id, author, CAST(highest AS BIGINT), CAST(count AS BIGINT), digest FROM summaries"

// savedLines reads the summaries of every range.
func savedLines(tx *Tx) (map[lineKey]Line, error) {
	rows, err := tx.sql.Query(selectSummaries)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	lines := map[lineKey]Line{}
	for rows.Next() {
		key, line, err := scanLine(rows)
		if err != nil {
			return nil, err
		}
		lines[key] = line
	}
	return lines, rows.Err()
}

func scanLine(rows *sql.Rows) (lineKey, Line, error) {
	var of, author, digest []byte
	var highest, count sql.NullInt64
	err := rows.Scan(&of, &author, &highest, &count, &digest)
	line := Line{Author: record.Author(idOf(author)), Highest: highest.Int64, Count: count.Int64, Digest: idOf(digest)}
	return lineKey{rangeOf(of), line.Author}, line, err
}
