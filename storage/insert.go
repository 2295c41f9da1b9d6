package storage

import "herds/storage/record"

// batchSize bounds the records in hand during long work.
const batchSize = 2000

// Inserted says what became of the records given to [Tx.Insert].
type Inserted struct {
	// Added counts the records that the store did not hold yet.
	Added   int
	Refused []Refusal
}

// A Refusal names a record that was not stored, and why.
type Refusal struct {
	ID  record.ID
	Why error
}

// Insert is the only way in for records from elsewhere. It verifies signatures
// on all cores, passes over records that are held already, and refuses bad ones
// without holding up the rest.
func (tx *Tx) Insert(records []record.Record) (inserted Inserted, err error) {
	sound := make([]record.Record, 0, len(records))
	for i, why := range record.VerifyAll(records) {
		if why == nil {
			sound = append(sound, records[i])
		} else {
			inserted.Refused = append(inserted.Refused, Refusal{ID: records[i].ID(), Why: why})
		}
	}
	inserted.Added, err = tx.insertVerified(sound)
	return inserted, err
}

// insertVerified takes in records that are known to be sound, and counts the new ones.
func (tx *Tx) insertVerified(records []record.Record) (int, error) {
	if err := tx.ctx.Err(); err != nil {
		return 0, err
	}
	for _, r := range records {
		if err := tx.Lock(r.Header().Range); err != nil {
			return 0, err
		}
	}
	addRows := addRowsSingly
	if tx.postgres {
		addRows = addRowsTogether
	}
	added, err := addRows(tx, records)
	if err != nil {
		return 0, err
	}
	err = summarise(tx, added)
	if err == nil && tx.views != nil {
		err = tx.views.Apply(tx, added)
	}
	return len(added), err
}

// addRowsSingly is the faster way in SQLite. It returns the records that were new.
func addRowsSingly(tx *Tx, records []record.Record) ([]record.Record, error) {
	insert, err := tx.sql.Prepare("INSERT INTO records (range_id, id, author, counter, kind, bytes) VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING")
	if err != nil {
		return nil, err
	}
	defer insert.Close()

	added := make([]record.Record, 0, len(records))
	for _, r := range records {
		id, author, header := r.ID(), r.Author(), r.Header()
		result, err := insert.Exec(header.Range[:], id[:], author[:], header.Counter, string(header.Kind), r.Bytes())
		if err != nil {
			return nil, err
		}
		rows, err := result.RowsAffected()
		if err != nil {
			return nil, err
		}
		if rows == 1 {
			added = append(added, r)
		}
	}
	return added, nil
}

// addRowsTogether is for PostgreSQL, where each statement is a round trip. It returns
// the records that were new.
func addRowsTogether(tx *Tx, records []record.Record) ([]record.Record, error) {
	var ranges, ids, authors, signed [][]byte
	var counters []int64
	var kinds []string
	byID := make(map[record.ID]record.Record, len(records))
	for _, r := range records {
		id, author, header := r.ID(), r.Author(), r.Header()
		byID[id] = r
		ranges = append(ranges, header.Range[:])
		ids = append(ids, id[:])
		authors = append(authors, author[:])
		counters = append(counters, header.Counter)
		kinds = append(kinds, string(header.Kind))
		signed = append(signed, r.Bytes())
	}
	newIDs, err := queryColumn(tx, idOf, `INSERT INTO records (range_id, id, author, counter, kind, bytes)
		SELECT * FROM unnest($1::bytea[], $2::bytea[], $3::bytea[], $4::bigint[], $5::text[], $6::bytea[])
		ON CONFLICT DO NOTHING RETURNING id`, ranges, ids, authors, counters, kinds, signed)
	added := make([]record.Record, len(newIDs))
	for i, id := range newIDs {
		added[i] = byID[id]
	}
	return added, err
}
