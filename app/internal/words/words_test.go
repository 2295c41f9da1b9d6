package words

import (
	"testing"
	"testing/fstest"

	"golang.org/x/text/language"
)

func TestATranslationMayMovePlaceholdersAndHasItsOwnPlurals(t *testing.T) {
	t.Cleanup(func() { inUse.Store(nil) })
	failure := Error("{team} is at {post}", "A", "7")
	err := Use(fstest.MapFS{"translations/hi.json": {Data: []byte(`{
		"{team} is at {post}": {"other": "{post} पर {team}"},
		"{n} raids": {"one": "{n} हमला", "other": "{n} हमले"}}`)}}, language.Hindi)
	if err != nil {
		t.Fatal(err)
	}
	for got, want := range map[string]string{
		failure.Error():                 "7 पर A",
		N(0, "{n} raid", "{n} raids"):   "0 हमला", // unlike English, Hindi counts zero as singular
		N(2, "{n} raid", "{n} raids"):   "2 हमले",
		N(1, "{n} night", "{n} nights"): "1 night",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestFormats(t *testing.T) {
	for got, want := range map[string]string{
		T("{a} and {b}", "{b}", "x"): "{b} and x",
		Int(12345678):                "1,23,45,678",
		Int(-100):                    "-100",
		Rounded(1234.5):              "1,235",
		Rounded(0.26):                "0.3",
		Distance(999.7):              "1 km",
		Distance(27688):              "27.7 km",
		Quote("a\x1b[2J\nb"):         "“a [2J b”",
		Sentence("no date"):          "No date.",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
