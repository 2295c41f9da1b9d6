// Package ledger defines the records of which a range is made, and what they
// add up to.
//
// Bodies are CBOR maps with whole-number keys. A key's meaning never changes,
// and readers pass over keys and kinds that they do not know. What the records
// add up to never depends on the order in which they arrived.
package ledger

import (
	"cmp"
	"slices"
	"time"

	"github.com/fxamacker/cbor/v2"

	"herds/storage/record"
)

// A Value is what one kind of record says.
type Value interface {
	kind() record.Kind
	// valid holds for everything that this program writes. A record that fails
	// it is kept, but counts for nothing.
	valid() bool
}

// An Entry is the body of every record: one version of one thing.
type Entry[T Value] struct {
	// Subject identifies the thing. It is left out of the record that makes the
	// thing, whose own ID then serves.
	Subject record.ID `cbor:"1,keyasint,omitzero"`
	// Generation is one more than that of the versions replaced, so a
	// correction wins whatever its author's clock says.
	Generation int         `cbor:"2,keyasint,omitempty"`
	Replaces   []record.ID `cbor:"3,keyasint,omitempty"`
	Withdrawn  bool        `cbor:"4,keyasint,omitempty"`
	Value      T           `cbor:"5,keyasint"`
	// Import is the import that brought the thing in, and with which it is undone.
	Import record.ID `cbor:"6,keyasint,omitzero"`
	// Details names the record of a report's details, in a version that sets them.
	Details *record.ID `cbor:"7,keyasint,omitempty"`
	// statesDetails marks a version of a report whose details are its own, and not inherited.
	statesDetails bool
}

// A Version is an entry that has been signed.
type Version[T Value] struct {
	Entry[T]
	ID     record.ID
	Author record.Author
	// Counter is the record's place among its author's.
	Counter  int64
	Recorded time.Time
}

const maxGeneration = 1 << 30

var decoding = mustDecMode(cbor.DecOptions{MaxArrayElements: record.MaxSize, UTF8: cbor.UTF8DecodeInvalid})

func mustDecMode(options cbor.DecOptions) cbor.DecMode {
	mode, err := options.DecMode()
	if err != nil {
		panic(err)
	}
	return mode
}

// read fills in the version's entry, and reports whether the body counts.
func (v *Version[T]) read(body []byte) bool {
	if err := decoding.Unmarshal(body, &v.Entry); err != nil {
		return false
	}
	if v.Subject.IsZero() {
		v.Subject = v.ID
	}
	return v.Generation >= 0 && v.Generation < maxGeneration && v.Value.valid()
}

func versionOf[T Value](r record.Record) (Version[T], bool) {
	v := Version[T]{ID: r.ID(), Author: r.Author(), Counter: r.Header().Counter, Recorded: r.Header().Time}
	ok := v.read(r.Body())
	return v, ok
}

// A History is the versions of one thing, with the one that stands last.
type History[T Value] []Version[T]

// settle sorts the versions, in the same order on every device. Of a correction and
// a withdrawal made while apart, the correction wins, so that nothing is hidden.
func (h History[T]) settle() History[T] {
	slices.SortFunc(h, func(a, b Version[T]) int {
		if a.Generation == b.Generation && a.Withdrawn != b.Withdrawn {
			if a.Withdrawn {
				return -1
			}
			return 1
		}
		return cmp.Or(cmp.Compare(a.Generation, b.Generation), a.Recorded.Compare(b.Recorded), a.ID.Compare(b.ID))
	})
	return h
}

// Current is the version that stands, or the zero version if there is none.
func (h History[T]) Current() Version[T] {
	if len(h) == 0 {
		return Version[T]{}
	}
	return h[len(h)-1]
}

// Heads are the versions that no other replaces. There are several when
// devices changed one thing while apart.
func (h History[T]) Heads() []Version[T] {
	replaced := map[record.ID]bool{}
	for _, v := range h {
		for _, id := range v.Replaces {
			replaced[id] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(h), func(v Version[T]) bool { return replaced[v.ID] })
}

// Next is the entry that replaces all the versions so far.
func (h History[T]) Next(value T) Entry[T] {
	entry := Entry[T]{Subject: h.Current().Subject, Value: value, Import: h.Current().Import}
	// A change goes with the import that brought the thing in, not with one that only corrected it.
	for _, v := range h {
		if v.Generation == 0 {
			entry.Import = v.Import
		}
	}
	for _, head := range h.Heads() {
		entry.Generation = max(entry.Generation, head.Generation+1)
		entry.Replaces = append(entry.Replaces, head.ID)
	}
	return entry
}

// histories sorts versions into one history for each key.
func histories[K comparable, T Value](versions []Version[T], keyOf func(Version[T]) K) map[K]History[T] {
	grouped := map[K]History[T]{}
	for _, v := range versions {
		grouped[keyOf(v)] = append(grouped[keyOf(v)], v)
	}
	for _, h := range grouped {
		h.settle()
	}
	return grouped
}

func bySubject[T Value](versions []Version[T]) map[record.ID]History[T] {
	return histories(versions, func(v Version[T]) record.ID { return v.Subject })
}
