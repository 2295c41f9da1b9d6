package typed

import (
	"regexp"
	"strconv"
	"strings"

	"herds/app/internal/words"
)

// A Tally is a count that may have been given as a span. Least and Most mean nothing unless Known.
type Tally struct {
	Least, Most int
	Known       bool
}

var (
	countSpan = regexp.MustCompile(`^(\d{1,4}) *(?:-|~|to|or|से) *(\d{1,4})( *\pL.*)?$`)
	atLeast   = regexp.MustCompile(`^(?:at least |min\.? |>=? ?)?(.*?) ?\+?$`)
	addends   = regexp.MustCompile(` *(?:\+|&|, | and | with ) *`)
	// herdPart is the word or initial after a figure in 2 cows + 1 calf, or 2F+1C.
	herdPart = regexp.MustCompile(`^(\d{1,4}) ?(?:[mfcjau]|cows?|juveniles?|young|sub-? ?adults?)$`)
)

// ReadTally reads what [Count] does, a span such as 25-30, a sum such as 2+1, and 10+.
func ReadTally(text string) (Tally, error) {
	if n, err := strconv.Atoi(text); err == nil && len(text) < 10 {
		return Tally{n, n, true}, nil
	}
	if IsUnknown(text) {
		return Tally{}, nil
	}
	count, notACount := Count(text)
	if notACount == nil {
		return Tally{count.Or(0), count.Or(0), count.Known()}, nil
	}
	written := approximationWords.ReplaceAllString(strings.TrimPrefix(fold(text), "herd of "), "")
	if ends := countSpan.FindStringSubmatch(written); ends != nil {
		least, most := digitsOf(ends[1]), digitsOf(ends[2])
		if _, err := Count(ends[2] + ends[3]); err != nil || least > most {
			return Tally{}, notACount
		}
		return Tally{least, most, true}, nil
	}
	terms, stated, hasResult := strings.Cut(atLeast.ReplaceAllString(written, "$1"), "=")
	var sum int
	for _, term := range addends.Split(strings.TrimSpace(terms), -1) {
		count, err := Count(herdPart.ReplaceAllString(term, "$1"))
		if err != nil || count.Or(-1) < 0 {
			return Tally{}, notACount
		}
		sum += count.Or(0)
	}
	if hasResult && strings.TrimSpace(stated) != words.ID(sum) {
		return Tally{}, notACount
	}
	return Tally{sum, sum, true}, nil
}
