package register

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"

	"herds/app/internal/formats/sheet"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A Mapping overrules what would be guessed. It is stored as JSON, so its keys are fixed.
type Mapping struct {
	// Columns is by a column's title.
	Columns map[string]Role `json:"columns,omitempty"`
	// Kinds gives a kind of report, or Skip, for a text in the kind column.
	Kinds map[string]string `json:"kinds,omitempty"`
	Dates DateOrder         `json:"dates,omitempty"`
	// Zone serves for UTM positions, and Unit for quantities, that state none.
	Zone string `json:"zone,omitempty"`
	Unit string `json:"unit,omitempty"`
	// All is the kind of the rows that state none. If it is empty, the file's evidence decides.
	All string `json:"all,omitempty"`
	// Elephants says of a [Stranger]'s name whether it means an elephant.
	Elephants map[string]bool `json:"elephants,omitempty"`
	// Swapped and Merged settle [Doubts].
	Swapped SwapChoice  `json:"swapped,omitempty"`
	Merged  MergeChoice `json:"merged,omitempty"`
	// ForceSwap applies SwapDates even to a file that shows no sign of swapping. It is not
	// remembered, since the next file may have been saved by another spreadsheet.
	ForceSwap bool `json:"-"`
	// Sheets names the only ones to read. It is not remembered, as months change.
	Sheets []string `json:"-"`
}

// Skip is the kind of a row that is to be left out.
const Skip = "skip"

// A DateOrder says how a file writes its dates. If it is empty, the order is guessed from the
// dates.
type DateOrder string

// The orders that can be demanded.
const (
	DayFirst   DateOrder = "day-first"
	MonthFirst DateOrder = "month-first"
	YearFirst  DateOrder = "year-first"
)

var orders = map[DateOrder]typed.Order{DayFirst: typed.DayFirst, MonthFirst: typed.MonthFirst, YearFirst: typed.YearFirst}

// DateOrders lists them in the order in which they are offered, the empty one first.
func DateOrders() []DateOrder { return []DateOrder{"", DayFirst, MonthFirst, YearFirst} }

// Over gives a mapping in which m's choices replace those of another.
func (m Mapping) Over(old Mapping) Mapping {
	columns := overlaid(old.Columns, nil)
	maps.DeleteFunc(columns, func(_ string, role Role) bool {
		return role != Unused && slices.Contains(slices.Collect(maps.Values(m.Columns)), role)
	})
	return Mapping{
		Columns: overlaid(columns, m.Columns), Kinds: overlaid(old.Kinds, m.Kinds),
		Dates: cmp.Or(m.Dates, old.Dates), Zone: cmp.Or(m.Zone, old.Zone), Unit: cmp.Or(m.Unit, old.Unit), Sheets: m.Sheets,
		All: cmp.Or(m.All, old.All), Elephants: overlaid(old.Elephants, m.Elephants),
		Swapped: cmp.Or(m.Swapped, old.Swapped), Merged: cmp.Or(m.Merged, old.Merged), ForceSwap: m.ForceSwap,
	}
}

func overlaid[V ~string | ~bool](under, over map[string]V) map[string]V {
	merged := map[string]V{}
	maps.Copy(merged, under)
	for title, value := range over {
		maps.DeleteFunc(merged, func(old string, _ V) bool { return typed.Key(old) == typed.Key(title) })
		merged[title] = value
	}
	return merged
}

func byKey[V ~string | ~bool](byTitle map[string]V) map[string]V {
	keyed := map[string]V{}
	for title, value := range byTitle {
		keyed[typed.Key(title)] = value
	}
	return keyed
}

func (m Mapping) check() error {
	if m.Zone != "" && !typed.IsZone(m.Zone) {
		return words.Error("{text} is not a UTM zone: write it like 43N", words.Quote(m.Zone))
	}
	return nil
}

// CheckColumns fails if the mapping names a column that the register lacks.
func (m Mapping) CheckColumns(columns []Column) error {
	titles := make([]string, len(columns))
	for i, column := range columns {
		titles[i] = column.Title
	}
	for _, wanted := range slices.Sorted(maps.Keys(m.Columns)) {
		if !slices.ContainsFunc(columns, func(c Column) bool {
			return typed.Key(c.Title) == typed.Key(wanted) || strings.EqualFold(sheet.Letter(c.index), wanted)
		}) {
			return words.Error("it has no column {column}: its columns are {columns}", words.Quote(wanted), listed(titles))
		}
	}
	return nil
}

func listed(names []string) string { return words.Shorten(strings.Join(names, ", "), 600) }

// LayoutKey is the same for every file with the same first header.
func (f *File) LayoutKey() string {
	digest := sha256.New()
	for _, s := range f.book.Sheets {
		h := releasedGuesser(Mapping{}).firstHeader(s.Rows) // so that what was remembered is still found
		isLast := s.Name == f.book.Sheets[len(f.book.Sheets)-1].Name
		if len(h.titles) > 0 && (h.hasDate || isLast) {
			for _, title := range h.titles {
				digest.Write([]byte(typed.Key(title) + "\n"))
			}
			break
		}
	}
	return fmt.Sprintf("register %x", digest.Sum(nil)[:8])
}

// IsZero reports whether all is left to the guesses.
func (m Mapping) IsZero() bool {
	return len(m.Columns)+len(m.Kinds)+len(m.Sheets)+len(m.Elephants) == 0 &&
		string(m.Dates)+m.Zone+m.Unit+m.All+string(m.Swapped)+string(m.Merged) == ""
}
