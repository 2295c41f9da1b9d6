package ledger

import (
	"errors"
	"fmt"
	"slices"

	"herds/app/internal/calendar"
	"herds/app/internal/crops"
	"herds/storage"
	"herds/storage/record"
)

// A Book is what a range's records add up to, its reports aside. It never
// changes, so it is safe for concurrent use.
type Book struct {
	Edge
	Duties
	Range    record.Range
	Founding Version[Founding]
	Calendar calendar.Calendar
	Scales   crops.Scales

	SettingsHistory History[Settings]
	TeamsHistory    History[Teams]
	CropsHistory    History[CropTable]

	kinds   []record.Kind
	records int
}

// Settings returns the settings that stand.
func (b *Book) Settings() Settings { return b.SettingsHistory.Current().Value }

// Teams returns the teams as they stand.
func (b *Book) Teams() Teams { return b.TeamsHistory.Current().Value }

// Crops returns the crop table that stands.
func (b *Book) Crops() crops.Table { return crops.Table(b.CropsHistory.Current().Value) }

// IsCurrent reports whether [ReadBook] would give the same book.
func (b *Book) IsCurrent(tx *storage.Tx) (bool, error) {
	records, err := tx.Count(b.Range, b.kinds...)
	return records == b.records, err
}

// ReadBook adds up a range's records.
func ReadBook(tx *storage.Tx, of record.Range) (*Book, error) {
	r := &reader{tx: tx, of: of}
	foundings := slices.DeleteFunc(readAll[Founding](r), func(v Version[Founding]) bool {
		return RangeOf(v.Author, v.Value.RecoveryKey) != of
	})
	b := &Book{
		Range:           of,
		Founding:        History[Founding](foundings).settle().Current(),
		Edge:            edgeOf(readAll[Line](r), readAll[Shape](r), readAll[State](r)),
		Duties:          dutiesOf(readAll[Roster](r), readAll[Recall](r), readAll[Posting](r)),
		SettingsHistory: History[Settings](readAll[Settings](r)).settle(),
		TeamsHistory:    History[Teams](readAll[Teams](r)).settle(),
		CropsHistory:    History[CropTable](readAll[CropTable](r)).settle(),
	}
	if r.err != nil {
		return nil, r.err
	}
	if len(foundings) == 0 {
		return nil, fmt.Errorf("%w: the range's first record is missing", storage.ErrDamaged)
	}
	b.kinds, b.records, b.Scales = r.kinds, r.records, b.Crops().Scales()
	var err error
	b.Calendar, err = b.Founding.Value.calendar()
	return b, err
}

// A reader keeps its errors for the end, and notes what it has read.
type reader struct {
	tx      *storage.Tx
	of      record.Range
	kinds   []record.Kind
	records int
	err     error
}

func readAll[T Value](r *reader) (versions []Version[T]) {
	var none T
	r.kinds = append(r.kinds, none.kind())
	for signed, err := range r.tx.Records(r.of, none.kind()) {
		if err != nil {
			r.err = errors.Join(r.err, err)
			return nil
		}
		r.records++
		if v, ok := versionOf[T](signed); ok {
			versions = append(versions, v)
		}
	}
	return versions
}
