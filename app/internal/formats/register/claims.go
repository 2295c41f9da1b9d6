package register

import (
	"regexp"
	"strings"

	"herds/app/internal/typed"
)

// claims are what a phrase, such as a cell of the kind column, says happened.
type claims struct {
	// These say that it did. property is a house, stored grain or the like, and loss is
	// damage to something that is not named.
	crops, property, house, loss, drive, sighting, signs, injury, death bool
	// noDamage says that there was none, and nothing that there is nothing to report.
	noDamage, nothing bool
	// unseen goes with nothing, where the phrase denies that elephants were seen.
	unseen bool
	// isDoubtful marks a denial from which no kind follows, such as "could not be driven back".
	isDoubtful bool
}

func (c claims) damage() bool { return c.crops || c.property || c.loss }

// kind is empty if the claims name none, or both a raid and its prevention. A raid or a drive
// outranks a sighting, which it includes.
func (c claims) kind() string {
	switch {
	case c.isDoubtful, c.damage() && c.drive, c.loss && c.noDamage:
		return ""
	case c.damage():
		return typed.Raid
	case c.drive:
		return typed.Interception
	case c.signs, c.noDamage && !c.nothing, c.sighting && !c.unseen:
		return typed.Sighting
	}
	return ""
}

func (c claims) tellsOfKind() bool { return c.kind() != "" || c.isDoubtful || c.nothing }

const (
	nativeNo = `नहीं|नही|निरंक|ഇല്ല|ില്ല|ಇಲ್ಲ|ಿಲ್ಲ|இல்லை|ில்லை`
	// afterNone is what may follow "no damage" or "no incident" and leave its sense alone.
	afterNone = `(?:was|were|is|has|have|been|to|report|reported|recorded|done|caused|found|noticed|occurred|happened|today|tonight|lastnight|forthe(?:day|night)|inthe(?:beat|area|range)|` + observed + `)*`
	hurt      = `(?:damages?|loss(?:es)?)`
)

var (
	clauseEnds = regexp.MustCompile(`(?i)[,;()\n]|\. | / |\b(?:but|though|however|only)\b`)
	// laterDenial starts a clause of its own, as in "driven back without damage".
	laterDenial = regexp.MustCompile(`(?i)(\pL)[ _:-]+(?:(?:and|with)[ _])?((?:without|no)[ _]+\pL)`)
	numberSign  = regexp.MustCompile(`(?i)\bno\.? *\d`)
	hasDenial   = anyWord(`no|not|non|nil|none|never|neither|nor|without|unable|cannot|cant|couldnt|didnt|wasnt|t|fail(s|ed|ure)?|false|attempt(s|ed)?|tried|trying|prevent(ed|ion)?|avert(ed)?|avoided|`+
		`un(successful(ly)?|seen|sighted|damaged|confirmed|verified)|refused|impossible|ineffective|vain|absent|absence|zero|nahi|nahin|illa|illai`,
		nativeNo+`|बिना|असफल|विफल|नाकाम|प्रयास|कोशिश|ാതെ|പരാജയ|ശ്രമ|ವಿಫಲ|ಪ್ರಯತ್ನ|ಾಗದ|முடியா|தோல்வி|முயற்சி|^(no|not|nil)(crop|raid|seen|sight|damage|driv|chas)`)

	noDamagePhrase = typed.Pattern(`^(?:there(?:was|is))?(?:no|nil|zero|without|didnot(?:cause|do)?)(?:causing)?(?:any)?(?:crops?)?(?:(?:or|and)?(?:house|property))??` + hurt + `(?:(?:to|of)(?:the)?crops?)?` + afterNone + `$|` +
		`^(?:crops?)?` + hurt + `(?:no|nil|none)$|^(?:crops?)?(?:was|were)?(?:not|un)damaged$|^nocrops?(?:was|were)?damaged$|` +
		`^(?:कोई)?(?:फसल(?:का|को|की)?|വിള|കൃഷി|ಬೆಳೆ|பயிர்)?(?:कोई)?(?:` + nativeHarm + `).{0,8}(?:` + nativeNo + `)(?:हुआ|हुई)?$`)
	nothingPhrase = typed.Pattern(`^(?:there(?:was|were|is))?(?:no|nil)(?:any)?(?:such)?(?:incidents?|incidences?|cases?|(?:crop)?raid(?:s|ing)?|conflicts?|hec|events?|reports?)` + afterNone + `$|` +
		`^(?:nothing(?:to|was)?(?:report|reported|happened)|allclear|(?:कोई)?घटनानहीं(?:हुई)?)$`)
	unseenPhrase = typed.Pattern(`^(?:there(?:was|were|is))?(?:no|nil)(?:any)?(?:` + elephantWord + `|animals?|herds?|` + elephantWord + `?(?:sightings?|movements?|activity|presence|signs?)(?:of` + elephantWord + `)?)` + afterNone + `$|` +
		`^(?:` + elephantWord + `|animals?|herd)?(?:was|were|could)?(?:not(?:be)?(?:found|located|traced|` + observed + `)|unseen|absent)$|^` + elephantWord + `(?:sightings?|movement)?(?:no|nil|none)$|^sightings?(?:no|nil|none)$|` +
		`^(?:कोई)?(?:हाथी)?नहीं(?:दिख|देख|मिल).{0,6}$|^(?:कोई)?हाथीनहीं$|^(?:ആന.{0,4})?കണ്ടില്ല$|^(?:ಆನೆ.{0,4})?(?:ಕಂಡಿಲ್ಲ|ಕಾಣಲಿಲ್ಲ|ಕಂಡುಬಂದಿಲ್ಲ)$|^(?:யானை.{0,4})?(?:காணவில்லை|தென்படவில்லை|நடமாட்டம்இல்லை)$`)
	harmedThing = typed.Pattern(`^(?:` + houseWord + `|` + storedWord + `)$`)
	plainLoss   = typed.Pattern(`^(?:conflict)?loss$|^damages?$`)
	signsPhrase = typed.Pattern(`indirect|dung|foot(?:print|mark)|pugmark|spoor|tracks|^track$|signs?$|^signs|trumpet|heard|^sounds?$|अप्रत्यक्ष|परोक्ष|लीद|पदचिह|പിണ്ടം|കാൽപ്പാട|പരോക്ഷ|ಲದ್ದಿ|ಹೆಜ್ಜೆ|ಪರೋಕ್ಷ|சாணம்|கால்தட|மறைமுக`)
	seenPhrase  = typed.Pattern(`^(?:direct|visual)|^प्रत्यक्ष|^നേരി[ട]|^ನೇರ|^நேரடி`)
)

// claimsIn reads a phrase clause by clause. A denied clause never counts as a claim.
func claimsIn(phrase string) (c claims) {
	const longest = 300
	if len(phrase) > longest {
		return c
	}
	phrase = laterDenial.ReplaceAllString(numberSign.ReplaceAllString(phrase, " "), "$1,$2")
	var isAfterDenial bool
	for i, clause := range clauseEnds.Split(phrase, -1) {
		key := typed.Key(clause)
		switch {
		case key == "":
		case noDamagePhrase.MatchString(key) && !deniesOnlyProperty(key):
			c.noDamage = true
		case nothingPhrase.MatchString(key), i == 0 && typed.IsNil(clause):
			c.nothing = true
		case unseenPhrase.MatchString(key):
			c.nothing = true
			c.unseen = true
		case hasDenial(clause):
			denied := claims{}.with(clause, key)
			isAside := denied.property || denied.injury || denied.death || mentionsPeople(clause)
			c.isDoubtful = c.isDoubtful || !isAside || denied.crops
			isAfterDenial = true
		case isAfterDenial && claims{}.with(clause, key).damage(): // the denial may reach this far: no house, grain or crop damage
			c.isDoubtful = true
		default:
			c = c.with(clause, key)
		}
	}
	return c
}

func deniesOnlyProperty(key string) bool {
	return !mentionsCrops(key) && (houseTitle.MatchString(key) || storedTitle.MatchString(key))
}

// with adds what one clause asserts.
func (c claims) with(clause, key string) claims {
	isHarm := harmWord.MatchString(key)
	isDirect := seenPhrase.MatchString(key) && !strings.HasPrefix(key, "direction")
	drive := kindWords[typed.Interception].MatchString(key)
	sighting := kindWords[typed.Sighting].MatchString(key) || isDirect || strings.Contains(key, "seen")
	signs := signsPhrase.MatchString(key) && !isDirect
	isThing := isHarm || harmedThing.MatchString(key)
	house := isThing && houseTitle.MatchString(key)
	property := house || isThing && storedTitle.MatchString(key)
	// "Seen near crops" is no raid.
	isRaid := kindWords[typed.Raid].MatchString(key) && (isHarm || !drive && !sighting && !signs) || isHarm && cropIn(clause) != ""
	isLoss := plainLoss.MatchString(key)
	isAboutPeople := casualtyIn(clause) != ""

	c.drive = c.drive || drive
	c.sighting = c.sighting || sighting
	c.signs = c.signs || signs
	c.house = c.house || house
	c.property = c.property || property
	c.loss = c.loss || isLoss
	c.crops = c.crops || isRaid && !isLoss && (!property || mentionsCrops(key))
	c.injury = c.injury || isAboutPeople && mentionsInjury(clause)
	c.death = c.death || isAboutPeople && mentionsDeath(clause)
	return c
}
