package sheet

import "strings"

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
