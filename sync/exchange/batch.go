package exchange

import (
	"iter"

	"herds/storage"
	"herds/storage/record"
)

// A source yields records in the order in which they should travel.
type source = iter.Seq2[record.Record, error]

// A batch is the records of one message. Only its first record can take it over its limit.
type batch struct {
	// limit is in bytes, and most in records.
	limit, most int
	records     []record.Record
	size        int
	has         map[record.ID]bool
}

// newBatch takes a request's limit, which is zero from version 0.1.
func newBatch(limit int) *batch {
	b := &batch{limit: min(limit, fullBatch), most: fullRecords, has: map[record.ID]bool{}}
	if limit <= 0 {
		b.limit = batchBytes
		b.most = batchRecords
	}
	return b
}

// fill adds the records that it does not have yet, and reports whether they all fitted.
func (b *batch) fill(records source) (all bool, err error) {
	for one, err := range records {
		size := len(one.Bytes())
		switch {
		case err != nil:
			return false, err
		case b.has[one.ID()]:
			continue
		case len(b.records) == b.most || len(b.records) > 0 && b.size+size > b.limit:
			return false, nil
		}
		b.records = append(b.records, one)
		b.size += size
		b.has[one.ID()] = true
	}
	return true, nil
}

// isOversize reports whether the batch is one record that is larger than the limit.
func (b *batch) isOversize() bool { return b.size > b.limit }

func (b *batch) signed() [][]byte {
	signed := make([][]byte, len(b.records))
	for i, one := range b.records {
		signed[i] = one.Bytes()
	}
	return signed
}

func listed(records []record.Record) source {
	return func(yield func(record.Record, error) bool) {
		for _, one := range records {
			if !yield(one, nil) {
				return
			}
		}
	}
}

func collect(records source) (list []record.Record, err error) {
	for one, err := range records {
		if err != nil {
			return nil, err
		}
		list = append(list, one)
	}
	return list, nil
}

func idsOf(headings []storage.Heading) []record.ID {
	ids := make([]record.ID, len(headings))
	for i, heading := range headings {
		ids[i] = heading.ID
	}
	return ids
}

// byID yields those of the records that are held.
func (r *Replica) byID(tx *storage.Tx, ids []record.ID) source {
	return func(yield func(record.Record, error) bool) {
		for _, id := range ids {
			if one, held, err := tx.Get(r.Range, id); (held || err != nil) && !yield(one, err) {
				return
			}
		}
	}
}

// byCounter yields the wanted records that are held, each author's oldest first. Of one span
// it yields more than a batch takes, or else all, unless its counters were used many times over.
func (r *Replica) byCounter(tx *storage.Tx, wanted wants) source {
	return func(yield func(record.Record, error) bool) {
		for _, want := range wanted {
			for i, span := range want.Spans {
				const clones = 4
				rows := min(clones*countUpTo(want.Spans[i:i+1], fullRecords), 2*fullRecords)
				for one, err := range tx.Tail(r.Range, want.Author, storage.Cursor{Counter: span.From}, int(rows)) {
					if err == nil && one.Header().Counter > span.To {
						break
					}
					if !yield(one, err) {
						return
					}
				}
			}
		}
	}
}
