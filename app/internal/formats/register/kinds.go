package register

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"herds/app/internal/typed"
)

var (
	elephant = typed.Pattern(`el[aei]?(ph|f)[ae]?n?t|elephas|loxodonta|tusker|makh?na|jumbo|^(ele|we)$|haa?thi|^aa?n[ae]$|yaa?nai|ആന|കാട്ടാന|കൊമ്പ|ಆನೆ|ಕಾಡಾನೆ|ಸಲಗ|யானை|हाथ|गज`)
	negated  = regexp.MustCompile(`(?i)^(not|non|other than)\b`)
	// Short names count only as whole words.
	otherAnimal = typed.Pattern(`^(wild)?(boars?|pigs?|bears?|deer|gaurs?|bisons?|dogs?|lions?|wolf|rats?)$|leopard|tiger|panther|monkey|macaque|langur|sambar|chital|nilgai|bluebull|` +
		`peacock|peafowl|porcupine|snake|crocodile|rhino|buffalo|slothbear|hyena|jackal|പന്നി|കടുവ|പുലി|കുരങ്ങ|പോത്ത്|കരടി|ಹಂದಿ|ಹುಲಿ|ಚಿರತೆ|ಕೋತಿ|ಕರಡಿ|பன்றி|புலி|சிறுத்தை|குரங்கு|கரடி|सूअर|सुअर|बाघ|तेंदुआ|बंदर|भालू|नीलगाय`)

	kindWords = map[string]*regexp.Regexp{
		typed.Interception: typed.Pattern(`intercept|turn(ed|ing)?(back|away)|driv(e|en|ing)|drove|chas(e|ing)|repel|repuls|scar(ed|ing)|deterr|(sent|pushed)back|തുരത്ത|ഓടിച്ച|ಓಡಿಸ|ಹಿಮ್ಮೆಟ್ಟ|விரட்ட|खदेड|भगाया`),
		typed.Raid:         typed.Pattern(`raid|crop|^damage$|^(elephant)?depredation$|വിളനാശ|കൃഷിനാശ|^ದಾಳಿ$|ಬೆಳೆ|பயிர|धावा|फसल`),
		typed.Sighting:     typed.Pattern(`sight|seen$|spotted|^(direct|elephant|wildlife|animal)*observ(ed|ation)(direct)?$|movement|presence|കണ്ട|ಕಂಡ|ವೀಕ್ಷಣೆ|நடமாட்ட|கண்ட|दिखा|देखा|विचरण`),
	}
	// misleadingKind matches a text that names a kind only to deny it, such as "no crop damage".
	misleadingKind = typed.Pattern(`^(no|not|nil)(crop|raid|seen|sight|damage|driv|chas)|without|attempt|prevent|fail|false|indirect`)
	// conflict matches a text that names no kind. It is taken for a raid if the row has a crop.
	conflict = typed.Pattern(`^(hec|hwc|(human)?(elephant|wildlife|animal)?conflict|elephant(attack|damage)?)$`)
	rejected = typed.Pattern(`^(rejected|(validationstatus)?notapproved)$`)
)

func isElephant(text string) bool {
	return elephant.MatchString(typed.Key(text)) && !negated.MatchString(text)
}

func namesOtherAnimal(text string) bool {
	names := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) })
	return !isElephant(text) && slices.ContainsFunc(append(names, text), func(name string) bool { return otherAnimal.MatchString(typed.Key(name)) })
}

// kindOf is empty if a text tells of no kind, or of both a raid and its prevention.
// A raid or a drive outranks a sighting, which it includes.
func kindOf(text string) string {
	key := typed.Key(text)
	switch raid, drive := kindWords[typed.Raid].MatchString(key), kindWords[typed.Interception].MatchString(key); {
	case misleadingKind.MatchString(key), raid && drive:
		return ""
	case raid:
		return typed.Raid
	case drive:
		return typed.Interception
	case kindWords[typed.Sighting].MatchString(key):
		return typed.Sighting
	}
	return ""
}

// A Wording is one text in the kind column, and what it is taken for.
type Wording struct {
	Text string
	// Kind is a kind of report, [Skip], or empty if it is not known.
	Kind string
	Rows int

	otherAnimal, conflict bool
}

// wordingOf finds the kind of report that a row's kind cells name, and caches it. Of several
// columns the last that names a kind wins, since SMART's categories run from the general to
// the particular.
func (r *reading) wordingOf(cells []string) *Wording {
	const mostKept = 1000
	text := strings.Join(cells, " / ")
	if w := r.wordings[text]; w != nil {
		return w
	}
	w := &Wording{Text: text, Kind: r.kinds[typed.Key(text)]}
	for _, cell := range slices.Backward(cells) {
		w.Kind = cmp.Or(w.Kind, r.kinds[typed.Key(cell)])
	}
	if w.Kind == "" {
		w.otherAnimal = namesOtherAnimal(text)
		for _, cell := range slices.Backward(cells) {
			w.Kind = cmp.Or(w.Kind, kindOf(cell))
		}
		w.conflict = conflict.MatchString(typed.Key(cells[len(cells)-1]))
	}
	if w.otherAnimal {
		w.Kind = Skip
	}
	if len(r.wordings) < mostKept {
		r.wordings[text] = w
	}
	return w
}
