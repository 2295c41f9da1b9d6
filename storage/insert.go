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
	addRows := addToSQLite
	if tx.postgres {
		addRows = addToPostgres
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

// addToSQLite returns the records that were new.
func addToSQLite(tx *Tx, records []record.Record) ([]record.Record, error) {
	const columns = 6
	values := make([]any, 0, columns*len(records))
	for _, r := range records {
		id, author, header := r.ID(), r.Author(), r.Header()
		values = append(values, header.Range[:], id[:], author[:], header.Counter, string(header.Kind), r.Bytes())
	}
	added, err := InsertRows(tx, "INSERT OR FAIL INTO records (range_id, id, author, counter, kind, bytes) VALUES %s ON CONFLICT DO NOTHING", columns, values)
	if err != nil {
		return nil, err
	}
	if added == len(records) {
		return records, nil
	}
	newIDs, err := queryColumn(tx, idOf, "SELECT id FROM (SELECT id, seq FROM records ORDER BY seq DESC LIMIT $1) ORDER BY seq", added)
	return withIDs(records, newIDs), err
}

// addToPostgres makes one statement, since each is a round trip. It returns the records that were new.
func addToPostgres(tx *Tx, records []record.Record) ([]record.Record, error) {
	var ranges, ids, authors, signed [][]byte
	var counters []int64
	var kinds []string
	for _, r := range records {
		id, author, header := r.ID(), r.Author(), r.Header()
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
	return withIDs(records, newIDs), err
}

// withIDs picks a record for each of the IDs.
func withIDs(records []record.Record, ids []record.ID) []record.Record {
	byID := make(map[record.ID]record.Record, len(records))
	for _, r := range records {
		byID[r.ID()] = r
	}
	picked := make([]record.Record, len(ids))
	for i, id := range ids {
		picked[i] = byID[id]
	}
	return picked
}
