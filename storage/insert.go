package storage

import (
	"crypto/ed25519"
	"errors"
	"sync"
	"time"

	"herds/storage/internal/parallel"
	"herds/storage/record"
)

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
	values := "(?, ?, ?, ?, ?, ?)" // SQLite's driver binds these faster than numbered ones
	if tx.postgres {
		values = "($1, $2, $3, $4, $5, $6)"
	}
	insert, err := tx.sql.Prepare("INSERT INTO records (range_id, id, author, counter, kind, bytes) VALUES " + values + " ON CONFLICT DO NOTHING")
	if err != nil {
		return 0, err
	}
	defer insert.Close()

	added := make([]record.Record, 0, len(records))
	for i, r := range records {
		id, author, header := r.ID(), r.Author(), r.Header()
		if i == 0 || header.Range != records[i-1].Header().Range {
			if err := tx.Lock(header.Range); err != nil {
				return 0, err
			}
		}
		result, err := insert.Exec(header.Range[:], id[:], author[:], header.Counter, string(header.Kind), r.Bytes())
		if err != nil {
			return 0, err
		}
		rows, err := result.RowsAffected()
		if err != nil {
			return 0, err
		}
		if rows == 1 {
			added = append(added, r)
		}
	}
	err = tx.summarise(added)
	if err == nil && tx.views != nil {
		err = tx.views.Apply(tx, added)
	}
	return len(added), err
}

func verifyAll(records []record.Record) []error { return record.VerifyAll(records) }

// A Signer writes one device's records.
type Signer struct {
	Key   ed25519.PrivateKey
	Range record.Range
	Now   time.Time
	// Progress, if set, hears how many bodies have been stored so far.
	Progress func(done int)
}

// Append signs the bodies as the signer's next records, inserts them, and
// returns their IDs. Counters are taken inside the transaction, so programs
// that share a key never use one twice.
func (tx *Tx) Append(signer Signer, kind record.Kind, bodies ...[]byte) ([]record.ID, error) {
	if err := tx.Lock(signer.Range); err != nil {
		return nil, err
	}
	own, err := tx.Line(signer.Range, record.AuthorOf(signer.Key))
	if err != nil {
		return nil, err
	}
	signFrom := func(first int) ([]record.Record, error) {
		batch := make([]record.Record, min(batchSize, len(bodies)-first))
		errs := make([]error, len(batch))
		parallel.Do(len(batch), func(i int) {
			header := record.Header{Range: signer.Range, Counter: own.Highest + int64(first+i) + 1, Time: signer.Now, Kind: kind}
			batch[i], errs[i] = record.Sign(signer.Key, header, bodies[first+i])
		})
		return batch, errors.Join(errs...)
	}

	ids := make([]record.ID, 0, len(bodies))
	batch, err := signFrom(0)
	for err == nil && len(batch) > 0 {
		// SQLite writes on one core, so the next batch is signed meanwhile.
		var next []record.Record
		var signErr error
		var signing sync.WaitGroup
		signing.Go(func() { next, signErr = signFrom(len(ids) + len(batch)) })
		_, err = tx.insertVerified(batch)
		signing.Wait()
		for _, r := range batch {
			ids = append(ids, r.ID())
		}
		if signer.Progress != nil {
			signer.Progress(len(ids))
		}
		batch = next
		err = errors.Join(err, signErr)
	}
	return ids, err
}
