package typed

import (
	"strings"

	"herds/app/internal/words"
)

// Numbers reads a list of whole numbers and spans of them, such as "3, 7-12". A span
// may run either way, and holds at most limit numbers.
func Numbers(text string, limit int) (numbers []int, err error) {
	for part := range strings.SplitSeq(strings.ReplaceAll(text, "–", "-"), ",") {
		from, to, isSpan := strings.Cut(part, "-")
		if !isSpan {
			to = from
		}
		first, firstErr := Whole(from)
		last, lastErr := Whole(to)
		if firstErr != nil || lastErr != nil || max(first, last)-min(first, last) >= limit {
			return nil, words.Error("{text} is not a list of numbers: write it like 3, 7-12", words.Quote(text))
		}
		for number := min(first, last); number <= max(first, last); number++ {
			numbers = append(numbers, number)
		}
	}
	return numbers, nil
}
