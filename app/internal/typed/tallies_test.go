package typed

import "testing"

func TestATallyMayBeASpanOrASum(t *testing.T) {
	for text, want := range map[string]Tally{
		"": {}, "nil": {0, 0, true}, "3 nos": {3, 3, true}, "25-30": {25, 30, true}, "२५–३०": {25, 30, true}, "about 4 or 5 elephants": {4, 5, true},
		"2+1": {3, 3, true}, "2F + 1C": {3, 3, true}, "2 cows and a calf": {3, 3, true}, "2+1=3": {3, 3, true}, "10+": {10, 10, true},
	} {
		if got, err := ReadTally(text); got != want || err != nil {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"30-25", "2+1=4", "2+-1", "+", "2++1", "1.5", "3-4 acres", "many", "1-2-3"} {
		if got, err := ReadTally(text); err == nil {
			t.Errorf("%q gives %v", text, got)
		}
	}
}
