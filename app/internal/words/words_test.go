package words

import (
	"os"
	"strings"
	"testing"

	"herds/app/internal/folders"
)

func TestATranslationMayMovePlaceholdersAndHasItsOwnPlurals(t *testing.T) {
	t.Cleanup(func() { Use(nil) })
	failure := Error("{team} is at {post}", "A", "7")
	hindi := &Language{Tag: "hi", texts: catalogue{"{team} is at {post}": {Other: "{post} पर {team}"}, "{n} raids": {"{n} हमला", "{n} हमले"}}}
	if err := hindi.compile(); err != nil {
		t.Fatal(err)
	}
	Use(hindi)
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

func TestALanguageIsFoundByItsTagOrEitherName(t *testing.T) {
	for _, name := range []string{"ml", "ML", "ml-IN", "ml_IN", " malayalam", "മലയാളം"} {
		if l, err := Load(name, ""); err != nil || l.Tag != "ml" {
			t.Errorf("%q gave %v", name, err)
		}
	}
	if _, err := Load("../en", ""); err == nil || !strings.Contains(err.Error(), "en, ml, kn, ta or hi") {
		t.Errorf("got %v", err)
	}
}

func TestAUsersCorrectionsReplaceOnlyTheTextsThatDiffer(t *testing.T) {
	folder := t.TempDir()
	before, _ := Load("hi", folders.Device(folder))
	if _, _, err := before.Corrections([]byte(`{"Team {number}": "दल"}`)); err == nil || !strings.Contains(err.Error(), "Team {number}") {
		t.Errorf("a lost placeholder gave %v", err)
	}
	whole, _ := before.Catalogue()
	file, count, err := before.Corrections([]byte(strings.Replace(string(whole), before.texts["Team {number}"].Other+`"`, `दस्ता {number}"`, 1)))
	if err != nil || count != 1 || os.WriteFile(before.CorrectionsIn(folders.Device(folder)), file, 0o600) != nil {
		t.Fatalf("%d corrections: %v", count, err)
	}
	if after, _ := Load("hi", folders.Device(folder)); after.T("Team {number}", "2") != "दस्ता 2" || after.T("Save") != before.T("Save") || after.T("Save") == "Save" {
		t.Errorf("got %q and %q", after.T("Team {number}", "2"), after.T("Save"))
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
		Shorten("किसान", 4):          "कि…",
		Sentence("no date"):          "No date.",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
