package register

import "slices"

var rules = slices.Concat(
	// The first release added up males, females and calves. Each now has a role of its own.
	slices.DeleteFunc(slices.Clone(firstRules), func(r rule) bool { return r.piece == summed }),
	laterRules,
)

// Words that the titles of a full report are built of.
const (
	observed    = `(?:seen|sighted|observed|spotted|present)`
	houseWord   = `(?:houses?|huts?|homes?|dwellings?|buildings?|मकान(?:ों)?|घर(?:ों)?|വീട്|വീടുകൾ|ಮನೆ(?:ಗಳು)?|வீடு(?:கள்)?)`
	storedWord  = `(?:grains?|granary|rations?|propert(?:y|ies)|stored?(?:paddy|rice|food|crops?)|अनाज|संपत्ति|ധാന്യ|ಧಾನ್ಯ|ಆಸ್ತಿ|தானிய|சொத்து)`
	nativeHarm  = `नुकसान|क्षति|हानि|तोड|നാശ|നശി|നഷ്ട|തകർ|ಹಾನಿ|ನಷ್ಟ|ನಾಶ|சேத`
	happenedDay = `(?:` + event + `|happen(?:ed|ing)|occurred|raided|damaged|death|injury|` + observed + `)`
)

// herdPart matches the title of a column that counts one part of a herd.
func herdPart(role Role, names string) rule {
	const before = `(?:` + count + `(?:of)?|howmany)?` + elephantWord + `?(?:lone|solitary)?(?:sub)?(?:adult)?`
	const after = `(?:sub)?(?:adults?)?(?:` + elephantWord + `|` + nativeElephantWord + `)?` + observed + `?(?:` + count + `|संख्या)?`
	return pieceOf(role, summed, before+`(?:`+names+`)`+after)
}

// laterRules hold the titles that have been learnt since the first release.
var laterRules = []rule{
	exactly(Date, usual, happenedDay+`(?:on|date)|date(?:of|when)?(?:it)?`+happenedDay),
	exactly(Latitude, general, `(?:gps|location|position|coord(?:inate)?s?)(?:readings?|coord(?:inate)?s?)?(?:n|north|y)`),
	exactly(Longitude, general, `(?:gps|location|position|coord(?:inate)?s?)(?:readings?|coord(?:inate)?s?)?(?:e|east|x)`),
	exactly(Place, general, `placeguess|placename|verbatimlocality`),
	exactly(Kind, usual, `(?:sighting|observation|detection)(?:mode|method)|(?:mode|method)of(?:sighting|observation|detection)|direct(?:or)?indirect(?:sighting)?`),

	exactly(Elephants, general, `total(?:count|nos?|number|individuals|herd(?:size)?|`+observed+`)|(?:individual|head)count|(?:nos?|number)`+observed+`|herdtotal|कुल(?:संख्या|हाथी)|ആകെഎണ്ണം|ಒಟ್ಟುಸಂಖ್ಯೆ|மொத்தஎண்ணிக்கை`),
	exactly(Elephants, loose+5, bareTotal+`|howmany`),
	containing(Elephants, loose, `howmanyele`),
	herdPart(Calves, `(?:fe)?(?:male)?(?:calf|calves|calfs)(?:(?:fe)?male)?|young(?:ones)?|bab(?:y|ies)|infants?|शावक|बच्चे|बच्चा|കുട്ടിയാന(?:കൾ)?|കുട്ടി|ಮರಿ(?:ಗಳು)?|குட்டி(?:கள்)?`),
	herdPart(Cows, `females?|cows?|मादा|हथिनी|പിടി(?:യാന)?|ಹೆಣ್ಣು|பெண்`),
	herdPart(Bulls, `males?|bulls?|tuskers?|makh?anas?|makh?nas?|नर|दंतैल|मखना|കൊമ്പൻ|മോഴ|ಗಂಡು|ಸಲಗ|ஆண்|மக்னா`),
	herdPart(Unsexed, `adults?|juveniles?|yearlings?|unsexed|(?:unknown|unidentified|unclassified|undetermined|unid|unk)(?:sex|gender|age)?|sexunknown|अज्ञात`),
	exactly(Seen, sure, `(?:was|were|any|didyousee)*(?:an)?`+elephantWord+observed+`?(?:yn|yesno)?|`+elephantWord+`presence|presence|`+observed),
	exactly(Signs, usual, `(?:indirect|elephant)?(?:signs?|evidences?)(?:only|type|details|found|`+observed+`)?|typeof(?:indirect)?(?:signs?|evidence)|indirect(?:sighting)?|dung|footprints?|tracks`),
	exactly(Heading, own, `heading`),
	exactly(Heading, usual, `(?:`+elephantWord+`|herd)?(?:movement|moving|travel|compass)?(?:direction|heading|bearing)(?:of(?:movement|travel|herd|`+elephantWord+`))?|(?:moving|moved|heading|headed|going|went)(?:to|towards?)|दिशा|ദിശ|ದಿಕ್ಕು|திசை`),
	exactly(KnownAnimal, usual, `known(?:animal|elephant|individual)(?:name)?|(?:elephant|tusker|bull|individual|herd)s?(?:name|id)|nameof(?:the)?(?:elephant|tusker|bull|herd)|हाथीकानाम|ആനയുടെപേര്|ಆನೆಯಹೆಸರು|யானையின்பெயர்`),
	exactly(OtherCrops, own, `othercrops`),

	exactly(Species, usual+5, `(?:scientific|latin|zoological)name`),
	exactly(Species, usual, `(?:common|vernacular|species)name|taxon(?:name)?|(?:wild)?(?:animal|species|wildlife)s?(?:`+observed+`|concerned|category|inconflict)|(?:raiding|attacking|offending|damaging)(?:animal|species)|(?:प्रजाति|वन्यप्राणी|वन्यजीव|जानवर)कानाम`),
	exactly(Species, loose+5, `spp?|fauna|(?:local|english)name|(?:damaged?|raided|attacked)(?:done)?by|cause(?:ofdamage)?`),
}

const bareTotal = `(?:grand)?total|कुल|योग|ആകെ|ಒಟ್ಟು|மொத்தம்`
