// Package sheet reads spreadsheets as rows of text.
package sheet

import (
	"iter"
	"strings"

	"herds/app/internal/words"
)

// CellsOf yields the rows of delimited text as a spreadsheet would show them,
// empty ones included. encoding/csv is no use here: it refuses 5" tall or, if
// told to be lazy, lets one stray quote swallow the rows below in silence.
func CellsOf(text string, delimiter byte) iter.Seq2[[]string, error] {
	ends := string(delimiter) + "\n"
	return func(yield func([]string, error) bool) {
		var width int
		for row := 1; text != ""; row++ {
			cells := make([]string, 0, width)
			for more := true; more; {
				cell, rest, closed := nextCell(text, ends)
				if !closed {
					yield(nil, words.Error("row {row} opens a quotation mark that is never closed", words.ID(row)))
					return
				}
				if cells = append(cells, cell); len(cells) > maxColumns {
					yield(nil, words.Error("row {row} has over {limit} columns", words.ID(row), words.Int(maxColumns)))
					return
				}
				more, text = rest != "" && rest[0] == delimiter, rest[min(1, len(rest)):]
			}
			if width = len(cells); !yield(cells, nil) {
				return
			}
		}
	}
}

// nextCell leaves the delimiter or line end at the start of rest.
func nextCell(text, ends string) (cell, rest string, closed bool) {
	quoted, isQuoted := strings.CutPrefix(strings.TrimLeft(text, " "), `"`)
	if !isQuoted {
		cell, rest = cutAtAny(text, ends)
		return cell, rest, true
	}
	end := 0
	for {
		quote := strings.IndexByte(quoted[end:], '"')
		if quote < 0 {
			return "", "", false
		}
		if end += quote; !strings.HasPrefix(quoted[end:], `""`) {
			break
		}
		end += 2
	}
	trailing, rest := cutAtAny(quoted[end+1:], ends)
	if strings.TrimSpace(trailing) == "" {
		return strings.ReplaceAll(quoted[:end], `""`, `"`), rest, true
	}
	// The marks belong to the text, as in "Chinna" again, unless they span rows.
	return text[:len(text)-len(rest)], rest, !strings.Contains(quoted[:end], "\n")
}

func cutAtAny(text, ends string) (before, from string) {
	if at := strings.IndexAny(text, ends); at >= 0 {
		return text[:at], text[at:]
	}
	return text, ""
}

// A spreadsheet would run a cell that starts with one of these.
const formulaStarts = "=+-@\t\r"

func looksLikeFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	return text != "" && strings.IndexByte(formulaStarts, text[0]) >= 0
}

// Disarm keeps a user's text as text in a spreadsheet. Text that looks
// Disarmed already gains another mark, so [Rearm] always gives back the original.
func Disarm(text string) string {
	if looksLikeFormula(text) {
		return "'" + text
	}
	return text
}

// Rearm undoes [Disarm].
func Rearm(cell string) string {
	if looksLikeFormula(cell) {
		return strings.TrimPrefix(cell, "'")
	}
	return cell
}

const maxColumns = 16_384
