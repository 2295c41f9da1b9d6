package register

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"herds/app/internal/formats/sheet"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A MergeChoice says how a quantity counts whose cell is merged down several rows. If it is
// empty the quantity counts in each of them, with a warning.
type MergeChoice string

// The choices.
const (
	InEachRow  MergeChoice = "each"
	InFirstRow MergeChoice = "once"
	SharedOut  MergeChoice = "share"
)

// A sharedCell is one row's part in a merged cell.
type sharedCell struct {
	column, rows int
	isFirst      bool
}

// A mergedAmount names a row into which a quantity was copied.
type mergedAmount struct {
	title string
	row   int
}

// sharedCells lists the merged cells of a sheet by the numbers of their rows.
func sharedCells(s sheet.Sheet) map[int][]sharedCell {
	indexOf := func(number int) int {
		i, _ := slices.BinarySearchFunc(s.Rows, number, func(r sheet.Row, number int) int { return cmp.Compare(r.Number, number) })
		return i
	}
	byRow := map[int][]sharedCell{}
	for _, merge := range s.Merges {
		rows := s.Rows[indexOf(merge.First):indexOf(merge.Last+1)]
		for i, row := range rows {
			byRow[row.Number] = append(byRow[row.Number], sharedCell{merge.Column, len(rows), i == 0})
		}
	}
	return byRow
}

// withMergesSettled gives a row its part of each merged quantity. Houses and people always
// count once, in the first row.
func (s *scan) withMergesSettled(c cells) cells {
	shared := s.merges[c.row.Number]
	if len(shared) == 0 {
		return c
	}
	c.row.Cells = slices.Clone(c.row.Cells)
	for _, cell := range shared {
		i := slices.IndexFunc(s.table.columns, func(column Column) bool { return column.index == cell.column })
		if i < 0 || answerOfCount(c.row.Cell(cell.column)) != yes {
			continue
		}
		text := &c.row.Cells[cell.column]
		switch column := s.table.columns[i]; {
		case column.Role == Quantity:
			if s.firstMerge == nil && !cell.isFirst {
				s.firstMerge = &mergedAmount{column.Title, c.row.Number}
			}
			*text = cell.partOf(*text, s.mapping.Merged)
			c.sharesAmount = true
		case !cell.isFirst && slices.Contains([]Role{Houses, Injured, Killed}, column.Role):
			*text = ""
		}
	}
	return c
}

// partOf gives the row's part of a quantity. One that cannot be read stays, to be rejected.
func (c sharedCell) partOf(quantity string, choice MergeChoice) string {
	amount, err := typed.ReadAmount(quantity)
	switch {
	case err != nil:
	case choice == InFirstRow && !c.isFirst:
		return strings.TrimSpace("0 " + amount.Unit)
	case choice == SharedOut:
		const places = 1e6
		share := math.Round(amount.Value.Or(0)/float64(c.rows)*places) / places
		return strings.TrimSpace(words.Exact(share) + " " + amount.Unit)
	}
	return quantity
}

func (r *reading) explainMerges() {
	if r.firstMerge == nil {
		return
	}
	r.Doubts.MergedAmounts = true
	inEach := words.T("column {column} has merged cells, as in row {row}: each amount counts in every row that it spans", words.Quote(r.firstMerge.title), words.ID(r.firstMerge.row))
	switch r.mapping.Merged {
	case InFirstRow:
		r.assume(words.T("an amount in merged cells counts once, in the first of its rows"))
	case SharedOut:
		r.assume(words.T("an amount in merged cells is shared equally among its rows"))
	case InEachRow:
		r.assume(inEach)
	default:
		r.warnOfAssumption(inEach)
	}
}
