package register

import (
	"regexp"

	"herds/app/internal/typed"
)

// How surely a title means a role. Below sure, the column's cells must also fit the role.
const (
	own     = 100
	usual   = 90
	general = 75
	sure    = 60
	loose   = 50
	// lastResort is for the times at which a survey app's form was opened or sent.
	lastResort = 20
	// inPart is taken off for a match with only the last part of a title such as GPS / Lat.
	inPart = 10
)

// A piece says how several columns make up one value.
type piece int

const (
	whole piece = iota
	// inTurn is for degrees, minutes and seconds.
	inTurn
	// summed is for males, females and calves.
	summed
)

// A rule gives a role and a rank to each title whose [typed.Key] matches its pattern.
type rule struct {
	role    Role
	rank    int
	piece   piece
	pattern *regexp.Regexp
}

func exactly(role Role, rank int, expression string) rule {
	return rule{role, rank, whole, typed.Pattern("^(?:" + expression + ")$")}
}

func pieceOf(role Role, how piece, expression string) rule {
	r := exactly(role, sure+inPart, expression)
	r.piece = how
	return r
}

func containing(role Role, rank int, expression string) rule {
	return rule{role, rank, whole, typed.Pattern(expression)}
}

// Words that titles are built of, in all five languages.
const (
	event = `(?:the)?(?:incident|incidence|event|occur{1,2}[ae]nce|(?:crop)?raid(?:ing)?|(?:crop)?damage|conflict|hec|observation|obs|sighting|attack|waypoint|depredation` +
		`|സംഭവ(?:ം|ത്തിന്റെ)?(?:നടന്ന)?|ಘಟನೆಯ?(?:ನಡೆದ)?|(?:சம்பவ(?:ம்)?|நிகழ்வு)(?:நடந்த)?|घटना(?:की|का)?)`
	dateWord           = `(?:date|dated|dt|` + nativeDate + `)`
	nativeDate         = `തീയതി|തിയതി|തിയ്യതി|തീയ്യതി|ದಿನಾಂಕ|ತಾರೀಖು|ತಾರೀಕು|தேதி|திகதி|दिनांक|तारीख|तिथि|dinank|tarikh`
	timeWord           = `(?:time|tm|സമയം|ಸಮಯ|ವೇಳೆ|நேரம்|समय|वक्त|samay)`
	count              = `(?:total)?(?:nos?|num|number|count|n|total|qty)`
	elephantWord       = `(?:wild)?(?:elephants?|ele(?:ph?)?s?|jumbos?)`
	nativeElephantWord = `(?:(?:കാട്ടാ|ആ)ന(?:കൾ|കളുടെ|യുടെ)?|(?:ಕಾಡಾ|ಆ)ನೆ(?:ಗಳು|ಗಳ)?|யானை(?:கள்|களின்)?|हाथ(?:ी|ियों)(?:की)?)`
	harmed             = `(?:damaged?|destroyed|lost|loss|affected|raided)`
	gps                = `(?:gps|geo|wgs84|decimal|location|position|utm)?`
	inUnit             = `(?:in)?(?:kgs?|kilos?|quintals?|qtls?|tonnes?|acres?|ac|cents?|gunthas?|hectares?|ha|bighas?|decimals?|rs|inr|rupees|nos?)?`
	money              = `compensation|exgratia|solatium|amount(?:paid|claimed|sanctioned)|നഷ്ടപരിഹാര|തുക|ಪರಿಹಾರ|ಮೊತ್ತ|இழப்பீ|தொகை|मुआवजा|राशि`
	plants             = `(?:` + count + `(?:of)?)?` + harmed + `?(?:plants|trees|palms)` + harmed + `?`
)

// firstRules are those of the first release. [File.ReadAsReleased] depends on them, so a new
// title goes in [laterRules].
var firstRules = []rule{
	exactly(Date, own, `date`),
	exactly(Date, own-1, event+dateWord+`(?:and)?`+timeWord+`?|`+dateWord+`(?:and)?`+timeWord+`?of`+event),
	exactly(Date, usual, dateWord+`(?:and|ಮತ್ತು|एवं|और|व)?`+timeWord+`?(?:d+m+y+|y+m+d+|m+d+y+)?|`+timeWord+`(?:and)?`+dateWord+`|തീയതിയുംസമയവും|doi|(?:occurred|observed|happened)(?:at|on)`),
	exactly(Date, general, `at|when|reportedat(?:gmt\d*|utc\d*)?|report(?:ed|ing)?date|dateofreport(?:ing)?|reportedon|recordedat|nightof`),
	exactly(Date, sure, `timestamp`),
	exactly(Date, loose+5, `day|dd|night|ദിവസം|ದಿನ|நாள்|दिन|`+event+`?`+timeWord),
	containing(Date, loose, `^(?:when|date)|date$|`+nativeDate),
	exactly(Date, lastResort+2, `start(?:time)?`),
	exactly(Date, lastResort+1, `today|end(?:time)?`),
	exactly(Date, lastResort, `submission(?:date|time)|createdat`),
	exactly(Month, usual, `month|mon|mm|മാസം|ತಿಂಗಳು|மாதம்|माह|महीना`),
	exactly(Year, usual, `year|yr|yyyy|yy|വർഷം|ವರ್ಷ|ஆண்டு|வருடம்|वर्ष|साल`),

	exactly(Time, own, `time`),
	exactly(Time, usual, `(?:approx(?:imate)?|local)?`+event+`?`+timeWord+`(?:of`+event+`|ofday)?(?:in)?(?:24)?(?:hrs?|hours|ist|hhmm(?:ss)?|ampm)?`),
	exactly(Time, loose+5, `hours?|hrs?|hh|(?:from|start(?:ing)?|entry|arrival)time|time(?:from|start(?:ed)?|(?:of)?(?:entry|arrival))`),
	containing(Time, loose, timeWord),
	exactly(Minute, sure, `minutes?|mins?`),

	exactly(Kind, own, `kind`),
	exactly(Kind, usual, `(?:`+event+`|report)(?:type|kind|category|nature)\d?|(?:type|kind|nature|category)of(?:`+event+`|report)|whathappened|`+
		event+`(?:തരം|ഇനം|സ്വഭാവം|ಪ್ರಕಾರ|ವಿಧ|ಬಗೆ|ಸ್ವರೂಪ|வகை|प्रकार|स्वरूप)`),
	exactly(Kind, general, `type|category|തരം|ವಿಧ|ಪ್ರಕಾರ|ಬಗೆ|வகை|प्रकार`),
	exactly(Kind, loose+5, event+`|nature|activity|report|outcome|title|ഇനം`),
	containing(Kind, loose, `type|kind|nature|category`),

	exactly(Latitude, own, `latitude`),
	exactly(Latitude, usual, gps+`(?:latt?itude|latt?i?|northings?|അക്ഷാംശം|ലാറ്റിറ്റ്യൂഡ്|ಅಕ್ಷಾಂಶ|அட்சரேகை|அட்சக்கோடு|अक्षांश)(?:n|north|y)?(?:in)?(?:dd|dms|ddm|m|decimal(?:degrees)?|wgs84)?`),
	exactly(Latitude, general, `(?:gps|utm|point)?y(?:coord(?:inate)?)?|(?:gps|utm)n|north`),
	exactly(Latitude, loose+5, `n`),
	pieceOf(Latitude, inTurn, `(?:latitude|lat|n)(?:d|deg|degrees?|min|minutes?|s|sec|seconds?)`),
	containing(Latitude, loose, `latitude|northing|lat$`),
	exactly(Longitude, own, `longitude`),
	exactly(Longitude, usual, gps+`(?:longt?itude|longtude|longi?|lon|lng|eastings?|രേഖാംശം|ലോഞ്ചിറ്റ്യൂഡ്|ರೇಖಾಂಶ|தீர்க்கரேகை|தீர்க்கக்கோடு|देशांतर|देशान्तर|रेखांश)(?:e|east|x)?(?:in)?(?:dd|dms|ddm|m|decimal(?:degrees)?|wgs84)?`),
	exactly(Longitude, general, `(?:gps|utm|point)?x(?:coord(?:inate)?)?|(?:gps|utm)e|east`),
	exactly(Longitude, loose+5, `e`),
	pieceOf(Longitude, inTurn, `(?:longitude|long?|e)(?:d|deg|degrees?|min|minutes?|s|sec|seconds?)`),
	containing(Longitude, loose, `longitude|easting|(?:lon|long|lng)$`),
	exactly(Position, usual, `(?:gps|geo)?(?:lat(?:itude)?(?:and)?(?:longitude|long?|lng)|coord(?:inate)?s?)|gps(?:location|position|points?|readings?)?|geo(?:point|location|tag|metry)|utm(?:coordinates)?|wkt|`+
		`അക്ഷാംശംരേഖാംശം|ജിപിഎസ്|ಅಕ್ಷಾಂಶರೇಖಾಂಶ|ಜಿಪಿಎಸ್|அட்சரேகைதீர்க்கரேகை|ஜிபிஎஸ்|अक्षांशदेशांतर|जीपीएस|निर्देशांक`),
	exactly(Position, general, `position`),
	containing(Position, loose, `gps|coord|position|location|point|utm|grid`),
	exactly(Zone, usual, `utmzone`),
	exactly(Zone, loose, `(?:grid)?zone|epsg|crs`),

	exactly(Segment, own, `segment`),
	exactly(Segment, usual, `(?:boundary|edge)?(?:segment|seg|stretch)(?:id|no|num|number)?|സെഗ്മെന്റ്(?:നമ്പർ)?|ಸೆಗ್ಮೆಂಟ್|सेगमेंट|खंड(?:संख्या)?`),
	exactly(Segment, loose, `ഭാഗം|ಭಾಗ|ವಿಭಾಗ|பகுதி|பிரிவு`),
	exactly(Place, usual, `(?:nameof(?:the)?|nearest|revenue|affected)?(?:village|vill|hamlet|settlement)(?:name)?(?:or|and)?(?:beat|place|location)?|(?:ഗ്രാമം|വില്ലേജ്|ಗ್ರಾಮ(?:ದಹೆಸರು)?|ಹಳ್ಳಿ|ಊರು|கிராமம்|ஊர்|(?:गांव|ग्राम)(?:कानाम)?)`),
	exactly(Place, usual-5, `(?:nameof(?:the)?|`+event+`)?(?:place|locality|location|site|spot|where|സ്ഥലം|ಸ್ಥಳ|இடம்|स्थान|स्थल|जगह)(?:name|of`+event+`)?`),
	exactly(Place, general, `(?:nameof(?:the)?|forest)?(?:beat|ബീറ്റ്|ಬೀಟ್|ಗಸ್ತು|பீட்|बीट)(?:name)?(?:village)?`),

	exactly(Elephants, own, `elephants`),
	exactly(Elephants, usual, `(?:`+count+`(?:of)?|howmany)`+elephantWord+`(?:involved|seen|sighted|present|observed)?|`+elephantWord+`(?:`+count+`|involved|seen|sighted)|(?:herd|group)(?:size|strength|count)|sizeof(?:the)?(?:herd|group)|`+
		`(?:കാട്ടാനകൾ|ആനകൾ|ಆನೆಗಳು|யானைகள்)|`+nativeElephantWord+`(?:എണ്ണം|ಸಂಖ್ಯೆ|எண்ணிக்கை|संख्या)`),
	exactly(Elephants, general, count+`(?:of)?(?:animals?|individuals)|animal(?:count|nos?)|animalsobserved`),
	exactly(Elephants, loose+5, elephantWord+`|`+nativeElephantWord+`|animals|herd|count|number|individuals|എണ്ണം|ಸಂಖ್ಯೆ|எண்ணிக்கை|संख्या`),
	pieceOf(Elephants, summed, `(?:`+count+`(?:of)?)?`+elephantWord+`?(?:adult|subadult)?(?:males?|females?|bulls?|cows?|tuskers?|makh?nas?|calf|calves|young|juveniles?|adults?)`+elephantWord+`?`),
	containing(Elephants, loose, `elephants`),
	exactly(Species, usual, `(?:(?:name|type|kind)of(?:the)?|which|problem|conflict)?(?:wild)?(?:animal|species|wildlife)(?:species)?(?:name|type|involved|responsible|causingdamage)?|`+
		`(?:വന്യ)?(?:മൃഗം|ജീവി)|(?:ವನ್ಯ|ಕಾಡು)?(?:ಪ್ರಾಣಿ|ಜೀವಿ)|(?:வன)?விலங்கு|(?:वन्य)?(?:जानवर|पशु|प्राणी|जीव|प्रजाति)`),
	containing(Species, loose, `animal|species|causedby`),

	exactly(Crop, own, `crop`),
	exactly(Crop, usual, `(?:(?:name|type|kind)of(?:the)?|which|main)?`+harmed+`?crops?(?:name|type|species|`+harmed+`)?|`+
		`(?:നശിച്ച)?(?:വിള(?:കൾ|യുടെപേര്|യിനം)?|കൃഷി)|(?:ಹಾನಿಯಾದ)?ಬೆಳೆ(?:ಗಳು|ಯಹೆಸರು)?|(?:சேதமடைந்த)?பயிர்(?:கள்|வகை)?|(?:क्षतिग्रस्त)?फसल(?:कानाम|काप्रकार)?|fasal`),
	containing(Crop, loose, `crop`),
	exactly(Quantity, own, `quantity`),
	exactly(Quantity, usual, harmed+`?(?:quantity|qty|qnty|quantum)(?:of)?`+harmed+`?`+inUnit+`|(?:നാശത്തിന്റെ|ಹಾನಿಯ|சேத|சேதத்தின்|(?:नुकसान|क्षति)की)?(?:അളവ്|ಪ್ರಮಾಣ|அளவு|मात्रा)`),
	exactly(Quantity, general-5, `(?:approx|estimated|total|crop)*`+harmed+`?(?:extent|amount|weight)(?:of(?:crop)?)?`+harmed+`?`+inUnit+`|(?:crop)?(?:`+harmed+`area|area(?:of)?`+harmed+`)`+inUnit+`|`+plants),
	exactly(Quantity, loose+5, `(?:approx|estimated|total|crop)*(?:`+harmed+`|area|value|kgs?|acres?|cents|hectares?)`+inUnit+`|വിസ്തീർണ്ണം|നഷ്ടം|നാശം|നാശനഷ്ടം|ವಿಸ್ತೀರ್ಣ|ಹಾನಿ|ನಷ್ಟ|பரப்பு|பரப்பளவு|சேதம்|क्षेत्रफल|रकबा|नुकसान|क्षति`),
	containing(Quantity, loose, `quantity|qty|extent|`+harmed),
	containing(Quantity, loose-5, money),
	exactly(Unit, own, `unit`),
	exactly(Unit, usual, `(?:quantity|qty|damage|area|extent|loss)?units?(?:ofmeasure(?:ment)?)?|uom|measure|യൂണിറ്റ്|ഏകകം|ಘಟಕ|ಮಾನ|ಯೂನಿಟ್|அலகு|इकाई|यूनिट`),

	exactly(Note, own, `note`),
	exactly(Note, usual, `(?:any|other|additional|field|brief)*(?:`+event+`)?(?:notes?|remarks?|rmks?|rem|comments?|description|desc|details)(?:ifany|of`+event+`)?|`+
		`കുറിപ്പ്|കുറിപ്പുകൾ|അഭിപ്രായം|റിമാർക്സ്|വിവരണം|പരാമർശം|ಟಿಪ್ಪಣಿ(?:ಗಳು)?|ಷರಾ|ಶರಾ|ವಿವರ|குறிப்பு(?:கள்)?|விவரம்|கருத்து|नोट|टिप्पण(?:ी|ियां)|अभ्युक्ति|विवरण|रिमार्क|कैफियत`),
	exactly(Note, sure, `observations|narrative`),
	exactly(Review, usual, `reviewstate|validationstatus`),
}

var (
	moneyTitle  = typed.Pattern(money)
	plantsTitle = typed.Pattern("^" + plants + "$")
	// dateTitle is a quick first test of whether a row may be a header.
	dateTitle = typed.Pattern(dateWord + `|when|day|reportedat`)
)
