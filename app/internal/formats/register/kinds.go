package register

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"herds/app/internal/typed"
)

var (
	// kindWords are the first release's, on which [File.ReadAsReleased] depends. [claimsIn] adds to them.
	kindWords = map[string]*regexp.Regexp{
		typed.Interception: typed.Pattern(`intercept|turn(ed|ing)?(back|away)|driv(e|en|ing)|drove|chas(e|ing)|repel|repuls|scar(ed|ing)|deterr|(sent|pushed)back|തുരത്ത|ഓടിച്ച|ಓಡಿಸ|ಹಿಮ್ಮೆಟ್ಟ|விரட்ட|खदेड|भगाया`),
		typed.Raid:         typed.Pattern(`raid|crop|^damage$|^(elephant)?depredation$|വിളനാശ|കൃഷിനാശ|^ದಾಳಿ$|ಬೆಳೆ|பயிர|धावा|फसल`),
		typed.Sighting:     typed.Pattern(`sight|seen$|spotted|^(direct|elephant|wildlife|animal)*observ(ed|ation)(direct)?$|movement|presence|കണ്ട|ಕಂಡ|ವೀಕ್ಷಣೆ|நடமாட்ட|கண்ட|दिखा|देखा|विचरण`),
	}
	// conflict matches a text that names no kind, and leaves it to the rest of the row.
	conflict = typed.Pattern(`^(hec|hwc|(human)?(elephant|wildlife|animal)?conflict|elephant(attack|damage)?)$`)
	rejected = typed.Pattern(`^(rejected|(validationstatus)?notapproved)$`)
)

// A Wording is one text in the kind column, and what it is taken for.
type Wording struct {
	Text string
	// Kind is a kind of report, [Skip], or empty if it is not known.
	Kind string
	Rows int

	claims claims
	// isChosen marks a kind that the user gave, which no other cell overrules.
	isChosen, otherAnimal, conflict bool
}

// wordingIn finds the kind of report that a row's kind cells name, and caches it. It gives nil
// if they are empty.
func (r *reading) wordingIn(c cells) *Wording {
	cells := c.all(Kind)
	if len(cells) == 0 {
		return nil
	}
	text := strings.Join(cells, " / ")
	if w := r.wordings[text]; w != nil {
		return w
	}
	w := &Wording{Text: text, Kind: r.kinds[typed.Key(text)]}
	for _, cell := range slices.Backward(cells) {
		w.Kind = cmp.Or(w.Kind, r.kinds[typed.Key(cell)])
	}
	w.isChosen = w.Kind != ""
	w.conflict = conflict.MatchString(typed.Key(cells[len(cells)-1]))
	switch {
	case w.isChosen:
		w.claims = claimsOfCells(cells)
	case r.asReleased:
		w.guessAsReleased(cells)
	default:
		w.guess(cells)
	}
	if w.otherAnimal {
		w.Kind = Skip
	}
	if len(r.wordings) < mostRemembered {
		r.wordings[text] = w
	}
	return w
}

func (w *Wording) guess(cells []string) {
	w.otherAnimal = namesOtherAnimal(w.Text) && !mentionsLivestock(w.Text)
	w.claims = claimsOfCells(cells)
	w.Kind = w.claims.kind()
	if w.Kind == "" && w.claims.nothing && !w.claims.isDoubtful {
		w.Kind = Skip
	}
}

// claimsOfCells joins the claims of several kind columns. The last that tells of damage or a
// drive wins, since SMART's categories run from the general to the particular.
func claimsOfCells(cells []string) (all claims) {
	for _, cell := range cells {
		c := claimsIn(cell)
		if c.damage() || c.drive || c.noDamage {
			all.crops, all.loss, all.drive = c.crops, c.loss, c.drive || all.drive && c.noDamage
		}
		all.property = all.property || c.property
		all.house = all.house || c.house
		all.sighting = all.sighting || c.sighting
		all.signs = all.signs || c.signs
		all.injury = all.injury || c.injury
		all.death = all.death || c.death
		all.noDamage = all.noDamage || c.noDamage
		all.nothing = all.nothing || c.nothing
		all.unseen = all.unseen || c.unseen
		all.isDoubtful = all.isDoubtful || c.isDoubtful
	}
	return all
}

// failedReview reports whether a survey app's reviewer rejected the row.
func (c cells) failedReview() bool {
	verdicts := c.all(Review)
	return len(verdicts) > 0 && rejected.MatchString(typed.Key(verdicts[0]))
}

// titledKinds match a heading, or a column's title, that names the kind of all the rows under it.
var titledKinds = map[string]*regexp.Regexp{
	typed.Raid:         typed.Pattern(`raid|damage|depredation|compensation|croploss|` + nativeHarm),
	typed.Interception: typed.Pattern(`intercept|driv(?:es|ing|en)|drive(?:register|operation|log)|turnedback|തുരത്ത|ಓಡಿಸ|விரட்ட|खदेड`),
	typed.Sighting:     typed.Pattern(`sight|spotted|seen|movement|presence|observation|observedon|census|കണ്ട|സാന്നിധ്യ|ವೀಕ್ಷಣೆ|ಚಲನ|நடமாட்ட|विचरण|दिख|देखे|उपस्थिति`),
}

// kindTitledBy gives the one kind that a title names. It is empty if it names several, or denies one.
func kindTitledBy(title string) (found string) {
	key := typed.Key(title)
	for kind, pattern := range titledKinds {
		if !pattern.MatchString(key) {
			continue
		}
		if found != "" {
			return ""
		}
		found = kind
	}
	if found != typed.Raid && strings.Contains(key, "conflict") || deniesHarm.MatchString(key) {
		return ""
	}
	return found
}

// findTitledKind looks for the kind of a table's rows in its headings, the nearest first. In a
// table with no column for crops, the titles of its date and its count may say it too.
func (t *table) findTitledKind(headings []string) {
	if t.app == iNaturalist {
		t.titledKind = typed.Sighting
		return
	}
	titles := slices.Clone(headings)
	slices.Reverse(titles)
	if !t.has(Crop, Quantity) {
		titles = slices.Concat(titles, t.Titles[typed.DateField], t.Titles[typed.TimeField], t.Titles[typed.ElephantsField], t.Titles[typed.PlaceField])
	}
	t.titledKind = ""
	for _, title := range titles {
		t.titledKind = cmp.Or(t.titledKind, kindTitledBy(title))
	}
}
