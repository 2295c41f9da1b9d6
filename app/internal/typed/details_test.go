package typed

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestAHeadingIsReadAsPeopleWriteIt(t *testing.T) {
	for text, want := range map[string]string{
		"n": "n", "NE": "ne", "North-East": "ne", "south west": "sw", "towards the east": "e", "westwards": "w", "N.W.": "nw",
		"उत्तर-पूर्व": "ne", "തെക്കുപടിഞ്ഞാറ്": "sw", "ಆಗ್ನೇಯ": "se", "வடமேற்கு": "nw", "": "", "NA": "", "-": "",
	} {
		if got, err := Heading(text); got != want || err != nil {
			t.Errorf("%q is %q (%v), want %q", text, got, err, want)
		}
	}
	for _, text := range []string{"up", "nne", "north-south", "to the forest", "45"} {
		if got, err := Heading(text); err == nil {
			t.Errorf("%q is taken as %q", text, got)
		}
	}
}

func TestSeveralCropsAreWrittenPlainly(t *testing.T) {
	got := LossesOf(Loss{"banana", "20", "plants"}, Loss{}, Loss{Crop: "paddy"}, Loss{"ragi", "2", "sq m"})
	if want := Losses("banana: 20 plants; paddy; ragi: 2: sq m"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnyCropsReadBackTheSame(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	pieces := []string{"", "a", "2", "0.5", " ", ":", ";", `\`, "വാഴ", "\n"}
	text := func() string {
		return strings.TrimSpace(pieces[rng.IntN(len(pieces))] + pieces[rng.IntN(len(pieces))] + pieces[rng.IntN(len(pieces))])
	}
	for range 2000 {
		list := []Loss{{text(), text(), text()}, {text(), text(), text()}}
		written := LossesOf(list...)
		want := slices.DeleteFunc(list, func(loss Loss) bool { return loss == Loss{} })
		if got := written.List(); !slices.Equal(got, want) {
			t.Fatalf("%q was written as %q, and read as %q", want, written, got)
		}
	}
}
