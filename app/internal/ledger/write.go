package ledger

import (
	"fmt"

	"github.com/fxamacker/cbor/v2"

	"herds/storage"
	"herds/storage/record"
)

// A Writer signs one device's entries within one transaction.
type Writer struct {
	Tx     *storage.Tx
	Signer storage.Signer
}

// Write stores the entries and returns their records' IDs. It refuses a value
// that would not be read back, so that "saved" is never said of one.
func Write[T Value](w Writer, entries ...Entry[T]) ([]record.ID, error) {
	var none T
	bodies := make([][]byte, len(entries))
	for i, entry := range entries {
		if !entry.Value.valid() {
			return nil, fmt.Errorf("the %s record is not valid: %+v", none.kind(), entry.Value)
		}
		var err error
		bodies[i], err = cbor.Marshal(entry)
		if err != nil {
			return nil, err
		}
	}
	return w.Tx.Append(w.Signer, none.kind(), bodies...)
}

// Add makes a new thing, and returns its ID.
func Add[T Value](w Writer, value T) (record.ID, error) {
	ids, err := Write(w, Entry[T]{Value: value})
	if err != nil {
		return record.ID{}, err
	}
	return ids[0], nil
}

// Change writes the next version of a thing, or its first.
func Change[T Value](w Writer, history History[T], value T) error {
	_, err := Write(w, history.Next(value))
	return err
}
