package register

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"herds/app/internal/formats/sheet"
	"herds/app/internal/typed"
)

// The rows that a register has besides its reports: totals, headings and signatures.

var (
	total     = typed.Pattern(`^\pL{0,12}\d{0,4}totals?($|for|of|up|\d|raid|case|incident)|^sum$|^(carried|brought)(over|forward)|ആകെ|മൊത്തം|ಒಟ್ಟು|மொத்த|கூடுதல்|^कुल|^(महा)?योग`)
	signature = typed.Pattern(`^(prepared|checked|verified|countersign|submitted|compiled|approved|certified|signature|signed|sd$|notes?|nb|source|place|date|copyto|page\d|contd|continued)|officer|forester|ഒപ്പ്|ಸಹಿ|கையொப்பம்|हस्ताक्षर`)
	heading   = typed.Pattern(`range|division|section|beat|station|month|register|statement|abstract|^nil|^no(incident|case|raid|report)|^endof|റേഞ്ച്|മാസം|ವಲಯ|ತಿಂಗಳ|சரகம்|மாதம்|परिक्षेत्र|माह`)
	dittos    = []string{`"`, `''`, `”`, `“`, `,,`, `〃`, `-do-`, `do`, `do.`, `- do -`, `--do--`, `ditto`, `-"-`, `ടി`, `तदैव`}
)

func isDitto(cell string) bool {
	return cell != "" && len(cell) <= 12 && (cell[0] < '0' || cell[0] > '9') && slices.Contains(dittos, strings.ToLower(cell))
}

// isColumnNumbers reports whether a row is the 1, 2, 3 that official forms have under their
// titles.
func isColumnNumbers(row sheet.Row) bool {
	var n int
	for _, cell := range row.Cells {
		if cell == "" {
			continue
		}
		n++
		if number, err := typed.Whole(strings.Trim(cell, "()[]-.")); err != nil || number != n {
			return false
		}
	}
	return n >= 3
}

// isNonReport reports whether a row with no date is plainly a total, a heading or a signature.
// A doubtful row counts as a report, so that the import rejects it by name and does not lose
// it in silence.
func (s *scan) isNonReport(at int) bool {
	cells := slices.Compact(filled(s.rows[at].Cells))
	first := cells[0]
	if len(cells) > 1 && isCount(first) && total.MatchString(typed.Key(cells[1])) {
		first = cells[1]
	}
	key := typed.Key(first)
	switch {
	case total.MatchString(key), s.isUnlabelledTotal(s.rows[at]), len(cells) <= 3 && signature.MatchString(key):
		return true
	case len(cells) > 1 || !strings.ContainsFunc(first, unicode.IsLetter):
		return false
	}
	_, isMonth := typed.MonthIn(first)
	namesMonth := isMonth && !strings.ContainsAny(first[:1], "0123456789") || typed.MonthOf(first) > 0
	isLastAfterGap := at+1 == len(s.rows) && s.rows[at].Number > s.rows[max(at-1, 0)].Number+1
	isFootnote := first[0] == '*' || isLastAfterGap && strings.Contains(first, " ")
	return namesMonth || heading.MatchString(key) || isFootnote || s.precedesHeader(at)
}

func (s *scan) precedesHeader(at int) bool {
	const titleRows = 3
	for next := at + 1; next <= at+titleRows && next < len(s.rows); next++ {
		if _, found := s.laterHeader(s.rows, next, s.table.header); found {
			return true
		} else if len(filled(s.rows[next].Cells)) > 1 {
			break
		}
	}
	return false
}

// isUnlabelledTotal reports whether a row holds only figures, of which one is its column's sum
// so far.
func (s *scan) isUnlabelledTotal(row sheet.Row) (adds bool) {
	for column, cell := range row.Cells {
		if cell == "" {
			continue
		}
		value, err := typed.Number(cell)
		if err != nil && !strings.HasPrefix(cell, "=") {
			return false
		}
		sum, added := s.sums[column]
		isSum := added && value > 0 && math.Abs(value-sum) < 0.01
		if isSum || strings.HasPrefix(strings.ToUpper(cell), "=SUM(") {
			adds = true
		}
	}
	return adds
}

var summedRoles = []Role{Elephants, Quantity, Bulls, Cows, Calves, Unsexed, Houses, Injured, Killed, CropDamage, OtherDamage}

// addToSums adds a row to the running sums by which [scan.isUnlabelledTotal] knows a total.
func (s *scan) addToSums(row sheet.Row) {
	for _, role := range summedRoles {
		for _, source := range s.table.sources[role] {
			if row.Cell(source.index) == "" {
				continue
			}
			if value, err := strconv.ParseFloat(row.Cell(source.index), 64); err == nil {
				s.sums[source.index] += value
			}
		}
	}
}
