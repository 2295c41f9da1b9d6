package storage

import (
	"crypto/ed25519"
	"errors"
	"time"

	"herds/storage/internal/parallel"
	"herds/storage/record"
)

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
	author := record.AuthorOf(signer.Key)
	if err := tx.CheckKey(author); err != nil {
		return nil, err
	}
	last, err := tx.LastCounter(signer.Range, author)
	if err != nil {
		return nil, err
	}
	startSigning := func(first int) (finish func() ([]record.Record, error)) {
		batch := make([]record.Record, min(batchSize, len(bodies)-first))
		errs := make([]error, len(batch))
		work := parallel.Start(len(batch), func(i int) {
			header := record.Header{Range: signer.Range, Counter: last + int64(first+i) + 1, Time: signer.Now, Kind: kind}
			batch[i], errs[i] = record.Sign(signer.Key, header, bodies[first+i])
		})
		return func() ([]record.Record, error) {
			work.Finish()
			return batch, errors.Join(errs...)
		}
	}

	ids := make([]record.ID, 0, len(bodies))
	finishSigning := startSigning(0)
	batch, err := finishSigning()
	for err == nil && len(batch) > 0 {
		// SQLite writes on one core, so the next batch is signed meanwhile.
		finishSigning = startSigning(len(ids) + len(batch))
		_, err = tx.insertVerified(batch)
		next, signErr := finishSigning()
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
