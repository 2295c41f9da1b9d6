package upkeep

import (
	"bytes"
	"context"
	"crypto/sha256"

	"herds/storage"
	"herds/storage/record"
)

// CorrectByte returns the value that fits and differs from a damaged one in a single
// byte, or nil. fits must be a test that no wrong value passes, such as a hash.
func CorrectByte(damaged []byte, fits func([]byte) bool) []byte {
	value := bytes.Clone(damaged)
	for i := range value {
		for range 255 {
			value[i]++
			if fits(value) {
				return value
			}
		}
		value[i] = damaged[i]
	}
	return nil
}

// Correct puts back each small record or attachment that was set aside, and of which only one
// byte has changed. Its hash proves the correction right. It is for what no peer has a copy of.
func Correct(ctx context.Context, store *storage.Store) error {
	// The work grows with the square of the size. These bounds take in any report or
	// claimant, and keep the whole search to a few seconds.
	const largest, mostWork = 2048, 16 << 20
	wanted, err := unreplacedCopies(ctx, store)
	if err != nil {
		return err
	}
	work := 0
	for _, damaged := range wanted {
		cost := len(damaged.Bytes) * len(damaged.Bytes)
		if len(damaged.Bytes) > largest || work+cost > mostWork {
			continue
		}
		work += cost
		good := CorrectByte(damaged.Bytes, func(value []byte) bool { return sha256.Sum256(value) == damaged.Hash })
		if good == nil {
			continue
		}
		if err := store.Update(ctx, func(tx *storage.Tx) error { return putBack(tx, damaged, good) }); err != nil {
			return err
		}
	}
	return nil
}

func unreplacedCopies(ctx context.Context, store *storage.Store) (wanted []storage.DamagedCopy, err error) {
	err = store.View(ctx, func(tx *storage.Tx) error {
		copies, err := tx.DamagedCopies()
		if err != nil {
			return err
		}
		for _, damaged := range copies {
			replaced, err := isReplaced(tx, damaged)
			if err != nil {
				return err
			}
			if !replaced {
				wanted = append(wanted, damaged)
			}
		}
		return nil
	})
	return wanted, err
}

func isReplaced(tx *storage.Tx, damaged storage.DamagedCopy) (bool, error) {
	if damaged.IsAttachment {
		return tx.HasWhole(damaged.Range, damaged.Hash)
	}
	_, held, err := tx.Get(damaged.Range, damaged.Hash)
	return held, err
}

func putBack(tx *storage.Tx, damaged storage.DamagedCopy, good []byte) error {
	var err error
	if damaged.IsAttachment {
		err = tx.SetAttachment(damaged.Range, damaged.Hash, good)
	} else {
		err = insertSigned(tx, good)
	}
	if err != nil {
		return err
	}
	return purge(tx) // it may be an erasure, or have been erased meanwhile
}

func insertSigned(tx *storage.Tx, signed []byte) error {
	r, err := record.Decode(signed)
	if err != nil {
		return err
	}
	_, err = tx.Insert([]record.Record{r})
	return err
}
