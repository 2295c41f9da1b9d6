package words

import (
	"strings"
	"testing"
)

func TestSMSPartsFollowTheScript(t *testing.T) {
	for text, want := range map[string]int{
		"":                             0,
		strings.Repeat("a", 160):       1,
		strings.Repeat("a", 161):       2,
		strings.Repeat("a", 307):       3,
		strings.Repeat("a", 159) + "[": 2,
		strings.Repeat("ആ", 70):        1,
		strings.Repeat("a", 70) + "ആ":  2,
		strings.Repeat("ह", 134):       2,
		strings.Repeat("ह", 135):       3,
	} {
		if got := SMSParts(text); got != want {
			t.Errorf("%q takes %d parts, want %d", text, got, want)
		}
	}
}
