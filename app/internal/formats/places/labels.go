package places

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"herds/app/internal/formats/register"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A column is one of a table's, or one attribute of a layer. It has a value for every row.
type column struct {
	title  string
	values []string
}

// A rank says how surely a column names places. A higher one is surer.
type rank int

const (
	noNames rank = iota
	// untitled is text that tells the rows apart, under a title that says nothing.
	untitled
	constantName
	someName
	beatNames
	oneVillage
	placeNames
	plainNames
	titledPlace
	hamletNames
	villageNames
	// landmarkNames are plain names that are seen to be of places, such as "Temple gate".
	landmarkNames
)

// These match a title as [keyOf] gives it.
var (
	villageTitle = typed.Pattern(`^(?:name(?:of)?(?:the)?|revenue)?(?:village|vill?|gram|gaon|mouza|ഗ്രാമം|വില്ലേജ്|ಗ್ರಾಮ|ಗ್ರಾಮದಹೆಸರು|ಹಳ್ಳಿ|ಊರು|கிராமம்|ஊர்|गांव|गाँव|ग्राम)(?:name|nam|nm|na|n|कानाम)?(?:en|eng|english)?\d*$`)
	hamletTitle  = typed.Pattern(`^(?:(?:nameof(?:the)?)?(?:hamlet|habitation|settlement|landmark)(?:name)?|placename|nameof(?:the)?place)$`)
	plainTitle   = typed.Pattern(`^(?:name|नाम|ಹೆಸರು|പേര്|பெயர்)$`)
	looseTitle   = typed.Pattern(`^(?:town|townname|locality|location|site|label|title)$`)
	beatTitle    = typed.Pattern(`^(?:nameof(?:the)?|forest)?beat(?:name)?$`)
	// personTitle marks a column that holds people, or says that each row is a person.
	personTitle = typed.Pattern(`farmer|owner|claimant|victim|applicant|beneficiar|respondent|resident(?:s?name|$)|father|husband|guardian|surname|firstname|lastname|fullname|` +
		`person(?:s?name|$)|mobile|phone|whatsapp|aadha|^(?:mob|ph|tel|cell|contact)(?:no|number)?$|^(?:age|sex|gender|dob|email|designation|occupation)$|` +
		`मोबाइल|पिता|किसान|ഫോൺ|മൊബൈൽ|ಮೊಬೈಲ್|ದೂರವಾಣಿ|கைபேசி|தொலைபேசி`)
	// staffTitle marks a column of people who are not what the rows are about.
	staffTitle = typed.Pattern(`user|observer|surveyor|enumerator|officer|guard|watcher|staff|sarpanch|headman|author|creator|editor|(?:ed|taken)by`)
)

// These match a value.
var (
	mobileNumber = regexp.MustCompile(`^(?:\+?91|0)?[ -]?[6-9]\d{4}[ -]?\d{5}$`)
	personalName = regexp.MustCompile(`(?i)^(?:mr|mrs|ms|smt|shri|thiru|tmt)[. ]|\b[sdw]/o\b`)
	landmarkName = regexp.MustCompile(`(?i)\b(?:temple|church|mosque|school|gate|post|checkpost|camp|colony|bridge|tower|station|office|junction|estate|dam|tank|pond|market|hospital|road|hill|river|nagar)\b`)
	// sortOfPlace is what OpenStreetMap and GPS units put where a name might be.
	sortOfPlace = typed.Pattern(`^(?:village|hamlet|town|city|suburb|locality|neighbourhood|quarter|isolateddwelling|farm|island|islet|settlement|` +
		`(?:revenue|forest)village|rural|urban|yes|point|waypoint|placemark|untitled(?:placemark|polygon)?|unnamed|noname)$`)
)

// keyOf drops the language or unit that may follow a title in brackets.
func keyOf(title string) string {
	label, _, _ := strings.Cut(title, "(")
	return typed.Key(label)
}

// rankOfTitle is a column's rank if its values say nothing against it.
func rankOfTitle(title string) rank {
	key := keyOf(title)
	role, _ := register.RoleNamed(title)
	switch {
	case key == "" || personTitle.MatchString(key) || staffTitle.MatchString(key):
		return noNames
	case villageTitle.MatchString(key):
		return villageNames
	case hamletTitle.MatchString(key):
		return hamletNames
	case key == "place":
		return titledPlace
	case plainTitle.MatchString(key):
		return plainNames
	case beatTitle.MatchString(key):
		return beatNames
	case role == register.Place || looseTitle.MatchString(key):
		return placeNames
	case strings.Contains(key, "name") || strings.HasPrefix(key, "vill"):
		return someName
	}
	return untitled
}

// isLabel reports whether a text may be shown as a place's name.
func isLabel(text string) bool { return isName(text) && !sortOfPlace.MatchString(typed.Key(text)) }

// share is the part of a column's rows whose value matches.
func (c column) share(pattern *regexp.Regexp) float64 {
	var matches int
	for _, value := range c.values {
		if pattern.MatchString(value) {
			matches++
		}
	}
	return float64(matches) / float64(max(len(c.values), 1))
}

// tellsOfPeople reports whether a column shows that each row is a person.
func (c column) tellsOfPeople() bool {
	given := len(slices.DeleteFunc(slices.Clone(c.values), typed.IsUnknown))
	key := keyOf(c.title)
	if staffTitle.MatchString(key) || 3*given < len(c.values) {
		return false
	}
	isCode := strings.HasSuffix(key, "id") || strings.HasSuffix(key, "code")
	return personTitle.MatchString(key) || !isCode && c.share(mobileNumber) > 0.5 || plainTitle.MatchString(key) && c.share(personalName) > 0.3
}

// A candidate is a column that has been judged.
type candidate struct {
	index int
	rank  rank
	// filled counts the rows with a label, and distinct the labels.
	filled, distinct int
}

func judge(c column, ofPeople bool) (judged candidate) {
	judged.rank = rankOfTitle(c.title)
	labels := map[string]bool{}
	takesNumbers := judged.rank == plainNames // a GPS unit names its waypoints 001, 002
	for _, value := range c.values {
		if isLabel(value) && (takesNumbers || strings.ContainsFunc(value, unicode.IsLetter)) {
			labels[value] = true
			judged.filled++
		}
	}
	judged.distinct = len(labels)
	isConstant := judged.distinct == 1 && judged.filled > 1
	switch {
	case judged.filled == 0:
		judged.rank = noNames
	case judged.rank == plainNames && !isConstant && c.share(landmarkName) >= 0.5:
		judged.rank = landmarkNames
	case ofPeople && (judged.rank == plainNames || judged.rank <= someName):
		judged.rank = noNames
	case isConstant && judged.rank >= titledPlace:
		judged.rank = oneVillage
	case isConstant && judged.rank >= placeNames && judged.filled == 2: // two places may well share a name
		judged.rank = constantName
	case isConstant, judged.rank == untitled && (2*judged.distinct <= judged.filled || 2*judged.filled <= len(c.values)):
		judged.rank = noNames
	}
	return judged
}

// A labelling says which column names the places.
type labelling struct {
	// index is -1 if none does.
	index int
	// passedOver is the title of a column of names that may be people's, or empty.
	passedOver string
	// byVillage says that the rows are homes or the like, each labelled with the place that it is in.
	byVillage bool
}

// chooseLabels judges columns by their titles and their values, and takes none below a rank.
// Labels go to every device, so where a plain "name" may be a person's, a village is preferred.
func chooseLabels(columns []column, lowest rank) labelling {
	ofPeople := slices.ContainsFunc(columns, column.tellsOfPeople)
	var candidates []candidate
	var fullest int
	for i, c := range columns {
		judged := judge(c, ofPeople)
		judged.index = i
		if judged.rank >= lowest {
			candidates = append(candidates, judged)
		}
		if judged.rank >= placeNames {
			fullest = max(fullest, judged.filled)
		}
	}
	best := candidate{index: -1}
	for _, c := range candidates {
		isBetter := c.rank > best.rank || c.rank == best.rank && c.rank <= someName && c.distinct > best.distinct
		if isBetter && 2*c.filled >= fullest {
			best = c
		}
	}
	chosen := labelling{index: best.index, byVillage: ofPeople && best.rank != landmarkNames}
	plain := slices.IndexFunc(columns, func(c column) bool { return rankOfTitle(c.title) == plainNames })
	if plain >= 0 && plain != best.index && (ofPeople || best.index >= 0 && namesOthers(columns[plain], columns[best.index])) {
		chosen.passedOver = columns[plain].title
		chosen.byVillage = true
	}
	return chosen
}

// namesOthers reports whether a column of plain names holds more than the labels do.
func namesOthers(plain, labels column) bool {
	return judge(plain, false).rank >= plainNames && !slices.EqualFunc(plain.values, labels.values, strings.EqualFold)
}

// refusal is nil unless the only names are people's.
func (l labelling) refusal() error {
	if l.index >= 0 || l.passedOver == "" {
		return nil
	}
	return words.Error("{column} seems to hold people's names, which every device would show: give the places' names under the title Village", words.Quote(l.passedOver))
}

// warnings say which column was taken, if there was a choice.
func (l labelling) warnings(columns []column) []string {
	if l.index < 0 || l.passedOver == "" {
		return nil
	}
	return []string{words.T("The labels come from {column}, since {other} may hold people's names.", words.Quote(columns[l.index].title), words.Quote(l.passedOver))}
}
