package ledger

import (
	"errors"
	"maps"
	"slices"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// hasSameRecords compares two books of one store. Records are only added, so
// equal counts mean equal sets.
func (b *Book) hasSameRecords(other *Book, kinds ...record.Kind) bool {
	return !slices.ContainsFunc(kinds, func(kind record.Kind) bool { return b.counts[kind] != other.counts[kind] })
}

// HasSameGround reports whether two books put every time in the same cycle, and every
// position at the same segment. Their segments may differ in names and pins.
func (b *Book) HasSameGround(other *Book) bool {
	alike := func(x, y *Segment) bool { return x.ID == y.ID && x.Retired == y.Retired }
	return b.Founding.ID == other.Founding.ID && slices.EqualFunc(b.Segments, other.Segments, alike)
}

// ReadsReportsLike reports whether two books of one store make the same of every
// report: whether it counts, where it lies, its cycle and its weight. It must compare
// all that [Book.Sift] reads, and the crop table. When in doubt it says no.
func (b *Book) ReadsReportsLike(other *Book) bool {
	sameName := func(x, y *Segment) bool { return x.Name == y.Name }
	return b.HasSameGround(other) &&
		slices.EqualFunc(b.Segments, other.Segments, sameName) &&
		b.hasSameRecords(other, member.Kind, Gazetteer{}.kind(), Tie{}.kind(), CropTable{}.kind()) &&
		maps.Equal(b.undoneImports(), other.undoneImports())
}

func (b *Book) undoneImports() map[record.ID]bool {
	undone := map[record.ID]bool{}
	for id, history := range b.Imports {
		if history.Current().Withdrawn {
			undone[id] = true
		}
	}
	return undone
}

// A Mark stands for all that a store held of a range at one moment.
type Mark struct {
	of      record.Range
	authors map[record.Author]storage.Line
	records int
	// schema is SQLite's count of changes to the tables. It moves when any program
	// rebuilds the table of reports, which may mend it and yet adds no record.
	schema int
}

// MarkOf marks what a transaction sees of a range.
func MarkOf(tx *storage.Tx, of record.Range) (Mark, error) {
	lines, err := tx.Lines(of)
	if err != nil {
		return Mark{}, err
	}
	mark := Mark{of: of, authors: map[record.Author]storage.Line{}}
	for _, line := range lines {
		mark.authors[line.Author] = line
		mark.records += int(line.Count)
	}
	err = tx.SQL().QueryRow("PRAGMA schema_version").Scan(&mark.schema)
	return mark, err
}

// ReportsSince gives the IDs of the reports that have gained a version since an earlier
// mark. m must be the mark of tx. known is false if over limit records are new, or if the
// new ones do not simply follow each author's old ones, as when a counter is used twice.
func (m Mark) ReportsSince(tx *storage.Tx, earlier Mark, limit int) (ids map[record.ID]bool, known bool, err error) {
	if m.schema != earlier.schema || m.records-earlier.records > limit {
		return nil, false, nil
	}
	follows, err := m.follows(tx, earlier)
	if err != nil || !follows {
		return nil, false, err
	}
	ids = map[record.ID]bool{}
	for author, line := range m.authors {
		before := earlier.authors[author]
		if line == before {
			continue
		}
		for signed, err := range tx.Tail(m.of, author, storage.Cursor{Counter: before.Highest + 1}, limit) {
			if errors.Is(err, storage.ErrDamaged) { // the table of reports may still be readable
				return nil, false, nil
			}
			if err != nil {
				return nil, false, err
			}
			if signed.Header().Kind != (Report{}).kind() {
				continue
			}
			if v, ok := versionOf[Report](signed); ok {
				ids[v.Subject] = true
			}
		}
	}
	return ids, true, nil
}

// follows proves by digest that each author's records, up to the highest counter
// in the earlier mark, are exactly those of that mark.
func (m Mark) follows(tx *storage.Tx, earlier Mark) (bool, error) {
	for author, before := range earlier.authors {
		if m.authors[author] == before {
			continue
		}
		prefix, err := tx.Prefix(m.of, author, before.Highest)
		if err != nil || prefix != before {
			return false, err
		}
	}
	return true, nil
}
