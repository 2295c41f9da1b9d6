package gis

import (
	"strings"

	"herds/app/internal/files"
)

// recordMark starts each object of a GeoJSON text sequence.
const recordMark = '\x1e'

// strayJSON is what programs write that encoding/json refuses, and what stands for it.
// Python writes the first three for a missing number.
var strayJSON = [][2]string{{"NaN", "null"}, {"Infinity", "null"}, {"-Infinity", "null"}, {string(recordMark), " "}}

// A level is a list or an object that is open.
type level struct {
	list, nests bool
	items       int
}

// prescanJSON holds a text to the limits before it is decoded, since the decoder
// cannot be stopped part of the way. It also replaces [strayJSON].
func prescanJSON(text string, count *tally) (string, error) {
	if strings.Count(text, "{") > 4*maxFeatures {
		return "", errTooMuch
	}
	var mended strings.Builder
	open, copied := []level{{list: true}}, 0
	for at := 0; at < len(text); at++ {
		var err error
		switch text[at] {
		case '"':
			at = endOfString(text, at)
		case '{', '[', '}', ']', ',', ':':
			open, err = countMark(text[at], open, count)
			if err != nil {
				return "", err
			}
		case 'N', 'I', '-', recordMark:
			for _, stray := range strayJSON {
				if strings.HasPrefix(text[at:], stray[0]) {
					mended.WriteString(text[copied:at])
					mended.WriteString(stray[1])
					copied = at + len(stray[0])
					at = copied - 1
					break
				}
			}
		}
	}
	if copied == 0 {
		return text, nil
	}
	return mended.String() + text[copied:], nil
}

func endOfString(text string, at int) int {
	at++ // past the opening quotation mark
	for at < len(text) && text[at] != '"' {
		if text[at] == '\\' {
			at++
		}
		at++
	}
	return at
}

// countMark updates the tally for one punctuation mark of JSON. It counts an object in a list
// as a feature, and an innermost list as a point. Brackets that do not match are left for the
// decoder to report.
func countMark(mark byte, open []level, count *tally) ([]level, error) {
	// A feature has up to six members that are no attributes, and a point up to four numbers.
	const members, numbers = 6, 4
	top := &open[len(open)-1]
	switch mark {
	case '{', '[':
		if len(open) > files.MaxDepth {
			return nil, files.ErrTooDeep
		}
		if mark == '{' && top.list {
			count.features++
			count.values -= members
		}
		top.nests = true
		open = append(open, level{list: mark == '['})
	case '}', ']':
		if top.list && !top.nests {
			count.points++
		}
		open = open[:max(len(open)-1, 1)]
	case ':':
		count.values++
		if top.items > maxAttributes {
			return nil, errTooWide
		}
	case ',':
		top.items++
		if top.list && !top.nests && top.items >= numbers {
			count.points++
		}
		top.nests = false
	}
	return open, count.check()
}
