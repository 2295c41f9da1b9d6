package register

import (
	"regexp"
	"slices"
	"strings"

	"herds/app/internal/typed"
)

// A title's subject decides what its figures count. Male is a bull under "Herd", and a man
// under "Injured".

// anyWord matches a text that has one of some English words, or contains one of some stems
// of another script.
func anyWord(english, stems string) func(text string) bool {
	word, stem := regexp.MustCompile(`^(?:`+english+`)$`), typed.Pattern(stems)
	return func(text string) bool {
		isListed := func(found string) bool { return word.MatchString(strings.ToLower(found)) }
		return slices.ContainsFunc(titleWords.FindAllString(text, -1), isListed) || stem.MatchString(typed.Key(text))
	}
}

var (
	mentionsPeople = anyWord(`humans?|people|persons?|villagers?|victims?|casualt(y|ies)|staff|farmers?|beneficiar(y|ies)|famil(y|ies)|men|women|child(ren)?|`+
		`labou?rers?|watchers?|guards?|observers?|participants?|members?|population|households?`, `human|व्यक्ति|मानव|लोग|^जन|മനുഷ്യ|ആളുക|ಮಾನವ|ಜನರು|மனித|நபர்`)
	mentionsLivestock = anyWord(`cattle|livestock|goats?|sheep|buffalo(es)?|domestic|poultry`, `मवेशी|पशुहानि|കന്നുകാലി|ಜಾನುವಾರು|கால்நடை`)
	mentionsInjury    = anyWord(`injur(y|ies|ed)|hurt|wounded`, `injur|घायल|പരിക്ക|പരുക്ക|ಗಾಯ|காய[ம]`)
	mentionsDeath     = anyWord(`deaths?|dead|died|killed|kills?|deceased|fatal|fatalit(y|ies)|mortality|lives`, `death|killed|मृत|मौत|जनहानि|മരണ|മരിച്ച|ಸಾವು|ಮರಣ|ಮೃತ|உயிரிழ|இறப்பு|மரண|இறந்த`)
	// mentionsParticulars matches a title that tells of a harm, and does not count it.
	mentionsParticulars = anyWord(`age|names?|date|time|id|code|mobile|phone|amount|value|cost|rs|inr|rupees|paid|claim(ed)?|sanction(ed)?|photos?|verified|assess(ed|ment)|insur(ed|ance)|distance|percent(age)?|owner`, money+`|%|₹`)
	// mentionsShare matches the title of one of several columns that add up.
	mentionsShare = anyWord(`males?|females?|m|f|c|men|women|child(ren)?|adults?|boys?|girls?|minor|major|simple|grievous|serious|severe|full|fully|part|partly|partial|partially|complete(ly)?|pucca|kutcha|kachha`, `पुरुष|महिला|बच्च|आंशिक|पूर्ण`)

	harmWord     = typed.Pattern(`damag|destr[ou]|loss|lost|affected|raid|broke|depredat|` + nativeHarm)
	houseTitle   = typed.Pattern(houseWord)
	storedTitle  = typed.Pattern(storedWord)
	housesAlone  = typed.Pattern(`^(?:` + count + `(?:of)?)?(?:houses|huts)$`)
	byElephant   = regexp.MustCompile(`(?i)(by|to|from|in)[ _]+(an?[ _]+|wild[ _]+)*elephants?|human[ _–-]*elephant`)
	deniesHarm   = typed.Pattern(`^(no|nil|not)(crops?|house)?(damage|loss|injur|death)|undamaged|unhurt|uninjured|without|(not|non)(damaged|fatal)`)
	herdRoles    = []Role{Bulls, Cows, Calves, Unsexed}
	countedRoles = append([]Role{Elephants}, herdRoles...)
)

// mentionsElephants reports whether elephants are what a title is about, and not only the cause of it.
func mentionsElephants(title string) bool {
	return allAnimals.elephant.MatchString(typed.Key(byElephant.ReplaceAllString(title, "")))
}

// narrowedBySubject adds to a title's meanings the harm that it counts, and takes away those
// that its subject rules out.
func narrowedBySubject(title string, meanings []meaning) []meaning {
	if len(title) > longestTitle {
		return meanings
	}
	harm := harmIn(title)
	countsNoElephants := mentionsInjury(title) || mentionsDeath(title) || mentionsLivestock(title) || harm != ""
	isAboutPeople := mentionsPeople(title) && !allAnimals.elephant.MatchString(typed.Key(title))
	namesHerdPart := slices.ContainsFunc(meanings, func(m meaning) bool { return slices.Contains(herdRoles, m.role) })
	meanings = slices.DeleteFunc(meanings, func(m meaning) bool {
		switch {
		case slices.Contains(countedRoles, m.role):
			return countsNoElephants || isAboutPeople && m.rank < general || m.role == Elephants && namesHerdPart
		case m.role == Quantity: // the loss of a house or a cow is no weight of crops
			return m.rank < own && (harm != "" || mentionsLivestock(title))
		}
		return false
	})
	if harm == "" {
		return meanings
	}
	counted := meaning{harm, usual, whole}
	if mentionsShare(title) {
		counted.piece = summed
	}
	if harm == Houses { // it may describe the damage, and not count it
		return append([]meaning{counted, {OtherDamage, usual - 1, whole}}, meanings...)
	}
	return append([]meaning{counted}, meanings...)
}

// harmIn gives the role of a column that counts people hurt, or damage other than to crops.
func harmIn(title string) Role {
	key := typed.Key(title)
	switch {
	case mentionsParticulars(title), mentionsLivestock(title), deniesHarm.MatchString(key):
		return ""
	case mentionsInjury(title) || mentionsDeath(title):
		return casualtyIn(title)
	case housesAlone.MatchString(key):
		return Houses
	case !harmWord.MatchString(key) || mentionsCrops(key):
		return ""
	case houseTitle.MatchString(strings.ReplaceAll(key, "household", "")):
		return Houses
	case storedTitle.MatchString(key):
		return OtherDamage
	}
	return ""
}

var standingCrop = typed.Pattern(`crop|फसल|വിള|കൃഷി|ಬೆಳೆ|பயிர`)

func mentionsCrops(key string) bool {
	return standingCrop.MatchString(storedTitle.ReplaceAllString(key, ""))
}

// casualtyIn tells the injured from the killed. Under a shared heading such as "Death and
// injury / Injured", the last part of the title that names only one of them decides.
func casualtyIn(title string) Role {
	isAboutAnimals := mentionsElephants(title) || namesOtherAnimal(title) || strings.Contains(typed.Key(title), "animal") || mentionsCrops(typed.Key(title))
	if isAboutAnimals && !mentionsPeople(title) {
		return ""
	}
	for _, part := range slices.Backward(strings.Split(title, " / ")) {
		switch injury, death := mentionsInjury(part), mentionsDeath(part); {
		case injury && !death:
			return Injured
		case death && !injury:
			return Killed
		}
	}
	return ""
}
