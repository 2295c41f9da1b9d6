package patrol

import (
	"context"
	"maps"
	"slices"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage/record"
)

// MayMarkFields says why the device that read a book cannot mark fields, or gives nil.
// A guard may, as an officer may. A device that has been shut out may not, since its
// marks would be saved and count for nothing.
func MayMarkFields(book *ledger.Book) error {
	switch {
	case !book.Arrived():
		return ledger.ErrNotArrived
	case book.Self.Revoked:
		return words.Error("this device has been revoked, so its marks would not count: ask an officer for a new invitation")
	}
	return MayFile(book)
}

// MarkFields says what stands behind segments, which are given by number. Giving a
// segment the state that it has renews its mark. Other segments keep their marks.
func (r Edge) MarkFields(ctx context.Context, states map[int]ledger.FieldState) error {
	return r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
		if err := MayMarkFields(book); err != nil {
			return err
		}
		marked := map[ledger.FieldState][]record.ID{}
		for _, number := range slices.Sorted(maps.Keys(states)) {
			segment, err := ledger.FindSegment(book, number)
			if err != nil {
				return err
			}
			if segment.Retired {
				return errRetired(number)
			}
			marked[states[number]] = append(marked[states[number]], segment.ID)
		}
		var entries []ledger.Entry[ledger.FieldMarks]
		for _, state := range slices.Sorted(maps.Keys(marked)) {
			entries = append(entries, book.NextFieldMarks(ledger.FieldMarks{State: state, Segments: marked[state]}))
		}
		_, err := ledger.Write(w, entries...)
		return err
	})
}
