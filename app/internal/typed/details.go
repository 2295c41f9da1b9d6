package typed

import (
	"slices"
	"strings"

	"herds/app/internal/words"
)

// Details are the parts of a full report, as text. Each may be left empty.
type Details struct {
	Bulls, Cows, Calves string
	// Signs is yes if dung, tracks or sound were found, and no elephant was seen.
	Signs string
	// Heading is a point of the compass, such as ne or north-east.
	Heading string
	// Animal is the name of an elephant that is known by sight.
	Animal                  string
	Houses, Injured, Killed string
	// OtherCrops are those after the form's own.
	OtherCrops Losses
	// CropDamage is yes if crops were damaged. It matters only where no crop or quantity
	// is given and a house or a person was harmed, which otherwise means that none was.
	CropDamage string
}

// The fields of [Details].
const (
	BullsField      Field = "bulls"
	CowsField       Field = "cows"
	CalvesField     Field = "calves"
	SignsField      Field = "signs"
	HeadingField    Field = "heading"
	AnimalField     Field = "animal"
	HousesField     Field = "houses"
	InjuredField    Field = "injured"
	KilledField     Field = "killed"
	OtherCropsField Field = "other_crops"
	CropDamageField Field = "crop_damage"
)

// Yes is what a field that is yes or no holds when it is set.
const Yes = "yes"

// YesIf writes a field that is yes or no. No is left empty.
func YesIf(set bool) string {
	if set {
		return Yes
	}
	return ""
}

var ayes = keys(`yes y true 1 അതെ ഉണ്ട് ಹೌದು ஆம் हाँ हां`)

// YesOrNo reads a field that is yes or no. An empty one is no.
func YesOrNo(text string) (bool, error) {
	if text == "" {
		return false, nil
	}
	key := Key(text)
	switch {
	case ayes[key]:
		return true, nil
	case Given(text) == "" || key == "n" || key == "0" || key == "false":
		return false, nil
	}
	return false, words.Error("{text} is neither yes nor no", words.Quote(text))
}

// Headings are the points of the compass as they are stored, clockwise from north.
func Headings() []string { return []string{"n", "ne", "e", "se", "s", "sw", "w", "nw"} }

// compassLetters turns the keys of the four winds' names into their initials.
var compassLetters = func() *strings.Replacer {
	var pairs []string
	for _, names := range [][]string{
		{"n", "north", "വടക്കു", "വടക്ക്", "ಉತ್ತರ", "வடக்கு", "வட", "उत्तर"},
		{"s", "south", "തെക്കു", "തെക്ക്", "ದಕ್ಷಿಣ", "தெற்கு", "தென்", "दक्षिण"},
		{"e", "east", "കിഴക്ക്", "ಪೂರ್ವ", "கிழக்கு", "पूर्व", "पूरब"},
		{"w", "west", "പടിഞ്ഞാറ്", "ಪಶ್ಚಿಮ", "மேற்கு", "पश्चिम"},
		{"ne", "ಈಶಾನ್ಯ"}, {"se", "ಆಗ್ನೇಯ"}, {"sw", "ನೈಋತ್ಯ"}, {"nw", "ವಾಯವ್ಯ", "ವಾಯುವ್ಯ"},
		{"", "towards", "toward", "wards", "ward", "to", "the"},
	} {
		for _, name := range names[1:] {
			pairs = append(pairs, Key(name), names[0])
		}
	}
	return strings.NewReplacer(pairs...)
}()

// Heading reads NE, north-east or "towards the north-east" as one of [Headings]. It
// gives "" for a text that says none.
func Heading(text string) (string, error) {
	if Given(text) == "" {
		return "", nil
	}
	letters := compassLetters.Replace(Key(text))
	if !slices.Contains(Headings(), letters) {
		return "", words.Error("{text} is not a heading: write one of {list}", words.Quote(text), strings.Join(Headings(), ", "))
	}
	return letters, nil
}
