package server

import (
	"context"
	"crypto/rand"
	"encoding/hex"
	"errors"
	"maps"
	"slices"
	"strings"

	"herds/storage"
	"herds/storage/record"
)

// Each removal has a random ID, and is kept in local values that are only ever added.
// So restoring an older backup over the database can neither undo one nor revive one.
const (
	// removalPrefix and an ID name the range that was removed.
	removalPrefix = "removal "
	// returnPrefix and an ID mark that the range has since registered again.
	returnPrefix = "return "
)

// readmissionName names the local value that lists the removals which a ticket may end.
func readmissionName(ticket []byte) string { return "readmits " + hex.EncodeToString(ticket) }

// ErrNoRange is the failure to remove a range that the server does not hold.
var ErrNoRange = errors.New("the server does not hold that range")

// Remove deletes a range's records and attachments, and shuts its devices out, even
// from an instance that is running. Only a code that is made afterwards lets it return.
func (s *Server) Remove(ctx context.Context, of record.Range) error {
	err := s.store.Update(ctx, func(tx *storage.Tx) error {
		if err := lockServer(tx); err != nil {
			return err
		}
		ranges, err := tx.Ranges()
		if err != nil {
			return err
		}
		if !slices.Contains(ranges, of) {
			return ErrNoRange
		}
		if err := tx.SetLocal(removalPrefix+rand.Text(), of[:]); err != nil {
			return err
		}
		if err := dropRemoved(tx); err != nil {
			return err
		}
		return s.audit(tx, auditEntry{Outcome: "range removed", Range: of.String()})
	})
	if err != nil {
		return err
	}
	s.replicas.Delete(of)
	_ = s.store.Scrub(ctx) // if it fails, the log is only overwritten later
	return nil
}

// removalsInForce maps the ID of each removal that has not ended to its range.
func removalsInForce(tx *storage.Tx) (map[string]record.Range, error) {
	removals, removalsErr := tx.Locals(removalPrefix)
	returns, returnsErr := tx.Locals(returnPrefix)
	inForce := map[string]record.Range{}
	for id, value := range removals {
		if _, ended := returns[id]; !ended && len(value) == len(record.Range{}) {
			inForce[id] = record.Range(value)
		}
	}
	return inForce, errors.Join(removalsErr, returnsErr)
}

// dropRemoved deletes whatever the store has of the ranges that are removed.
func dropRemoved(tx *storage.Tx) error {
	removals, err := removalsInForce(tx)
	if err != nil {
		return err
	}
	for _, of := range removals {
		if err := errors.Join(tx.RemoveRange(of), tx.DeleteLocal(registrationName(of))); err != nil {
			return err
		}
	}
	return nil
}

// letRemovedReturn notes that a new ticket was made after the removals so far.
func letRemovedReturn(tx *storage.Tx, ticket []byte) error {
	removals, err := removalsInForce(tx)
	if err != nil || len(removals) == 0 {
		return err
	}
	ids := strings.Join(slices.Sorted(maps.Keys(removals)), " ")
	return tx.SetLocal(readmissionName(ticket), []byte(ids))
}

// isBarredByRemoval reports whether a range was removed after the ticket was made.
func isBarredByRemoval(tx *storage.Tx, of record.Range, ticket []byte) (bool, error) {
	removals, removalsErr := removalsInForce(tx)
	earlier, earlierErr := tx.Local(readmissionName(ticket))
	for id := range strings.FieldsSeq(string(earlier)) {
		delete(removals, id)
	}
	return slices.Contains(slices.Collect(maps.Values(removals)), of), errors.Join(removalsErr, earlierErr)
}

// endRemovals notes that a range has returned.
func endRemovals(tx *storage.Tx, of record.Range) error {
	removals, err := removalsInForce(tx)
	for id, removed := range removals {
		if removed == of {
			err = errors.Join(err, tx.SetLocal(returnPrefix+id, []byte("returned")))
		}
	}
	return err
}
