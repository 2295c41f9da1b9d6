package storage

import (
	"iter"

	"herds/storage/record"
)

// Ranges lists the ranges of which the store holds records.
func (tx *Tx) Ranges() ([]record.Range, error) {
	return queryColumn(tx, rangeOf, "SELECT DISTINCT range_id FROM summaries")
}

func rangeOf(bytes []byte) (of record.Range) {
	copy(of[:], bytes)
	return of
}

// IDs lists, in order, up to limit of an author's record IDs that follow one.
func (tx *Tx) IDs(of record.Range, author record.Author, after record.ID, limit int) ([]record.ID, error) {
	return queryColumn(tx, idOf, "SELECT id FROM records WHERE range_id = $1 AND author = $2 AND id > $3 ORDER BY id LIMIT $4", of[:], author[:], after[:], limit)
}

func idOf(bytes []byte) (id record.ID) {
	copy(id[:], bytes)
	return id
}

// queryColumn runs a query of one column of bytes.
func queryColumn[T comparable](tx *Tx, convert func([]byte) T, query string, args ...any) (list []T, err error) {
	rows, err := tx.sql.Query(query, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var value []byte
		if err := rows.Scan(&value); err != nil {
			return nil, err
		}
		list = append(list, convert(value))
	}
	return list, rows.Err()
}

// Prefix sums up those of an author's records whose counters are at most
// highest. It takes time in proportion to the others.
func (tx *Tx) Prefix(of record.Range, author record.Author, highest int64) (Line, error) {
	line, err := tx.Line(of, author)
	if err != nil {
		return line, err
	}
	later, err := queryColumn(tx, idOf, "SELECT id FROM records WHERE range_id = $1 AND author = $2 AND counter > $3", of[:], author[:], highest)
	for _, id := range later {
		line.remove(id)
	}
	line.Highest = highest
	return line, err
}

// A Cursor is a place in an author's records. With a zero ID it lies before
// all that have its counter.
type Cursor struct {
	Counter int64
	ID      record.ID
}

// Tail yields up to limit of an author's records from after a cursor, in the
// order of their counters and IDs.
func (tx *Tx) Tail(of record.Range, author record.Author, after Cursor, limit int) iter.Seq2[record.Record, error] {
	return tx.scan("WHERE range_id = $1 AND author = $2 AND counter >= $3 AND (counter > $3 OR id > $4) ORDER BY counter, id LIMIT $5",
		[]any{of[:], author[:], after.Counter, after.ID[:], limit})
}
