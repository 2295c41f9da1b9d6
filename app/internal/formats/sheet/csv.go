package sheet

import (
	"iter"
	"slices"
	"strings"

	"herds/app/internal/files"
)

func (r *reader) readText(name string, content []byte) error {
	text, err := files.Text(content)
	if err != nil {
		return err
	}
	lines := filledLines(text)
	r.expected += lines
	if r.expected > MaxRows+headRoom {
		return errTooManyRows
	}
	delimiter, text := r.chooseDelimiter(text)
	sheet := Sheet{Name: name, Delimited: true, Rows: make([]Row, 0, lines)}
	number := 0
	for cells, err := range cellsOf(text, delimiter) {
		number++
		if err == nil {
			err = r.addRow(&sheet, Row{number, cells})
		}
		if err != nil {
			return err
		}
	}
	r.book.Sheets = append(r.book.Sheets, sheet)
	r.book.Guessed = r.book.Guessed || files.IsGuesswork(content)
	return nil
}

// filledLines counts rows without storing any. A stray quotation mark makes it count too few.
func filledLines(text string) (count int) {
	var quoted bool
	for line := range strings.Lines(text) {
		if !quoted && strings.Trim(line, ",;\t| \"\n") != "" {
			count++
		}
		quoted = quoted != (strings.Count(line, `"`)%2 == 1)
	}
	return count
}

// chooseDelimiter obeys a first line such as sep=; and, as Excel does, leaves it out of the rows.
func (r *reader) chooseDelimiter(text string) (delimiter byte, rows string) {
	if line, rest, _ := strings.Cut(text, "\n"); len(line) == len("sep=;") && strings.HasPrefix(line, "sep=") {
		return line[len("sep=")], rest
	}
	return r.delimiterOf(text), text
}

// sampleBytes is how much of a text is looked at to find its delimiter.
const sampleBytes = 1 << 18

// delimiterOf picks the delimiter that [Options.Sense] scores highest. In a tie it picks the
// one that gives the most rows of equal width.
func (r *reader) delimiterOf(text string) (best byte) {
	highest := []int{-1}
	for _, delimiter := range []byte(",;\t|") {
		var rows []Row
		widths, commonest := map[int]int{}, 0
		for cells, err := range cellsOf(text[:min(len(text), sampleBytes)], delimiter) {
			if err != nil || len(rows) == headRoom {
				break
			} else if !isEmpty(cells) {
				rows = append(rows, Row{Cells: cells})
			}
			widths[len(cells)]++
			if len(cells) > 1 {
				commonest = max(commonest, widths[len(cells)])
			}
		}
		score := []int{0, commonest}
		if r.Sense != nil {
			score[0] = r.Sense(rows)
		}
		if slices.Compare(score, highest) > 0 {
			best = delimiter
			highest = score
		}
	}
	return best
}

// cellsOf yields the rows of delimited text as a spreadsheet would show them,
// empty ones included. encoding/csv is no use here: it refuses 5" tall or, if
// told to be lazy, lets one stray quote swallow the rows below in silence.
func cellsOf(text string, delimiter byte) iter.Seq2[[]string, error] {
	ends := string(delimiter) + "\n"
	return func(yield func([]string, error) bool) {
		var width int
		for row := 1; text != ""; row++ {
			cells := make([]string, 0, width)
			for more := true; more; {
				cell, rest, closed := nextCell(text, ends)
				if !closed {
					yield(nil, errOpenQuote(row))
					return
				}
				cells = append(cells, strings.TrimSpace(cell))
				if len(cells) > maxColumns {
					yield(nil, errTooManyColumns(row))
					return
				}
				more = rest != "" && rest[0] == delimiter
				text = rest[min(1, len(rest)):]
			}
			width = len(cells)
			if !yield(cells, nil) {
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
		end += quote
		if !strings.HasPrefix(quoted[end:], `""`) {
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
