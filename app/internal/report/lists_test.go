package report

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSortedListAgreesWithAPlainSort(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for size := range 100 {
		reports := make([]Report, size)
		for i := range reports {
			reports[i].At = rng.Int64N(20)
			reports[i].Note = fmt.Sprint(rng.IntN(100))
		}
		want := listOf(slices.Clone(reports))
		slices.SortFunc(want, compare)
		if !slices.EqualFunc(sortedList(reports), want, func(a, b *Report) bool { return *a == *b }) {
			t.Fatalf("%d reports are out of order", size)
		}
	}
}
