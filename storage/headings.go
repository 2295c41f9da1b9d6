package storage

import "herds/storage/record"

// A Heading says which record is where, without its bytes.
type Heading struct {
	ID      record.ID
	Author  record.Author
	Counter int64
	Kind    record.Kind
}

// Headings lists an author's records from one counter to another, both included, in
// the order of their counters and IDs.
func (tx *Tx) Headings(of record.Range, author record.Author, from, to int64) ([]Heading, error) {
	return queryHeadings(tx, "WHERE range_id = $1 AND author = $2 AND counter BETWEEN $3 AND $4 ORDER BY counter, id", []any{of[:], author[:], from, to})
}

// HeadingsOfKinds lists a range's records of the given kinds, in no promised order.
func (tx *Tx) HeadingsOfKinds(of record.Range, kinds ...record.Kind) ([]Heading, error) {
	where, args := ofKinds(of, kinds)
	return queryHeadings(tx, where, args)
}

func queryHeadings(tx *Tx, where string, args []any) (list []Heading, err error) {
	rows, err := tx.sql.Query("SELECT id, author, counter, kind FROM records "+where, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var heading Heading
		var id, author []byte
		if err := rows.Scan(&id, &author, &heading.Counter, &heading.Kind); err != nil {
			return nil, err
		}
		heading.ID = idOf(id)
		heading.Author = record.Author(idOf(author))
		list = append(list, heading)
	}
	return list, rows.Err()
}

// Counters lists, in order, the counters that an author's records have. It reads only an index.
func (tx *Tx) Counters(of record.Range, author record.Author) (counters []int64, err error) {
	rows, err := tx.sql.Query("SELECT counter FROM records WHERE range_id = $1 AND author = $2 ORDER BY counter", of[:], author[:])
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var counter int64
		if err := rows.Scan(&counter); err != nil {
			return nil, err
		}
		counters = append(counters, counter)
	}
	return counters, rows.Err()
}
