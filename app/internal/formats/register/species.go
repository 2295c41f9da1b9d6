package register

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// animalNames tell elephants from other animals. The patterns match what [typed.Key] gives.
type animalNames struct{ elephant, other *regexp.Regexp }

const (
	firstElephants = `el[aei]?(ph|f)[ae]?n?t|elephas|loxodonta|tusker|makh?na|jumbo|^(ele|we)$|haa?thi|^aa?n[ae]$|yaa?nai|ആന|കാട്ടാന|കൊമ്പ|ಆನೆ|ಕಾಡಾನೆ|ಸಲಗ|யானை|हाथ|गज`
	// Short names count only as whole words.
	firstOthers = `^(wild)?(boars?|pigs?|bears?|deer|gaurs?|bisons?|dogs?|lions?|wolf|rats?)$|leopard|tiger|panther|monkey|macaque|langur|sambar|chital|nilgai|bluebull|` +
		`peacock|peafowl|porcupine|snake|crocodile|rhino|buffalo|slothbear|hyena|jackal|പന്നി|കടുവ|പുലി|കുരങ്ങ|പോത്ത്|കരടി|ಹಂದಿ|ಹುಲಿ|ಚಿರತೆ|ಕೋತಿ|ಕರಡಿ|பன்றி|புலி|சிறுத்தை|குரங்கு|கரடி|सूअर|सुअर|बाघ|तेंदुआ|बंदर|भालू|नीलगाय`
)

var (
	// firstAnimals are the names that the first release knew.
	firstAnimals = animalNames{typed.Pattern(firstElephants), typed.Pattern(firstOthers)}
	allAnimals   = animalNames{
		typed.Pattern(firstElephants + `|^e(m|maximus)(indicus|maximus)?$|^emaximus|^l(africana|cyclotis)$|^ele[s]$|kaa?t+h?u?aa?na|kaa?du?aa?ne|^(wild|jungli|jangli|bonoria|buno)?haa?t+(i|ee|hee)$|^gaja?(raj)?$|` +
			`komban|ottaa?yan|^mozha|pidiyaa?na|salaga|[ey]e?nugu|^aa?nai$|ഒറ്റയാ|മോഴ|പിടിയാന|കുട്ടിയാന|ಸಲಗ|हथिन|हत्ती|दंतैल|হাতি|হাতী|ହାତୀ|ହାତି|ఏనుగు|હાથી`),
		typed.Pattern(firstOthers + `|^(sus|bos|axis|rusa|cuon|canis|macaca|pavo|hystrix|melursus|ursus|semnopithecus|boselaphus|muntiacus|antilope|bubalus|felis|homo)$|` +
			`^(wild)?(cattle|goats?|fox(es)?|dholes?|hares?|birds?|parrots?|parakeets?|civets?|squirrels?|blackbucks?|cobras?|pythons?|hippos?|baboons?|giraffes?|zebras?)$|kattupann?i|suar$|bhalu|bandar`),
	}
	negated = regexp.MustCompile(`(?i)^(not|non|other than)\b`)
	// namesake matches the plants and small animals that are named after elephants.
	namesake = typed.Pattern(`elephants?(foot(yam)?$|yam|ear|apple|grass|creeper|hawk|moth|beetle|weevil|seal|shrew)|elephant(opus|orrhiza|ulus)`)
	// plainElephant matches the species' name alone, and not a phrase or an individual's name.
	plainElephant = typed.Pattern(`^(wild|asian|asiatic|indian|african)*elephants?$|^elephas|^emaximus|^loxodonta|^(haa?thi|kattana|ആന|കാട്ടാന|ಆನೆ|ಕಾಡಾನೆ|யானை|हाथी)$`)
)

func (a animalNames) isElephant(text string) bool {
	return a.elephant.MatchString(typed.Key(text)) && !negated.MatchString(text)
}

func (a animalNames) namesOther(text string) bool {
	names := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) })
	return !a.isElephant(text) && slices.ContainsFunc(append(names, text), func(name string) bool { return a.other.MatchString(typed.Key(name)) })
}

// withoutAccents turns Éléphant into Elephant, and leaves the marks of Indian scripts alone.
func withoutAccents(text string) string {
	const firstAccent, lastAccent = '\u0300', '\u036f'
	return strings.Map(func(r rune) rune {
		if r >= firstAccent && r <= lastAccent {
			return -1
		}
		return r
	}, norm.NFD.String(text))
}

func isElephant(text string) bool {
	return allAnimals.isElephant(withoutAccents(text)) && !namesake.MatchString(typed.Key(text))
}

func namesOtherAnimal(text string) bool { return allAnimals.namesOther(withoutAccents(text)) }

// isSpeciesName reports whether a cell is an animal's name and little more.
func isSpeciesName(cell string) bool {
	const mostWords = 3
	return plainElephant.MatchString(typed.Key(withoutAccents(cell))) || len(strings.Fields(cell)) <= mostWords && namesOtherAnimal(cell)
}

// A Stranger is a name in the species column that is known as no animal's. It may be a local
// word for an elephant, or the name of one.
type Stranger struct {
	Name string
	Rows int
	// IsElephant holds if the mapping says so. Otherwise its rows are left out.
	IsElephant bool
}

// An animal is what one text of the species column stands for.
type animal struct {
	Stranger
	isStranger, isNone bool
}

// mostRemembered bounds each cache of what a cell's text means.
const mostRemembered = 1000

func (r *reading) animalNamed(name string) *animal {
	if known := r.animals[name]; known != nil {
		return known
	}
	a := &animal{Stranger: Stranger{Name: name}}
	switch {
	case typed.IsNil(name) || claimsIn(name).nothing:
		a.isNone = true
	case isElephant(name):
		a.IsElephant = true
	default:
		a.IsElephant = r.elephants[typed.Key(name)]
		a.isStranger = !namesOtherAnimal(name) && !negated.MatchString(name) && !namesake.MatchString(typed.Key(name))
	}
	if len(r.animals) < mostRemembered {
		r.animals[name] = a
	}
	return a
}

// animalIn gives the animal that a row is about, or nil if it names none. The best-titled column
// that names a known animal decides and, among equals, one that names an elephant.
func (r *reading) animalIn(c cells) (found *animal) {
	var rank int
	for _, s := range c.table.sources[Species] {
		name := c.row.Cell(s.index)
		if typed.IsUnknown(name) {
			continue
		}
		a := r.animalNamed(name)
		if found == nil || found.isNone || a.IsElephant && !found.IsElephant && (found.isStranger || s.rank == rank) {
			found, rank = a, s.rank
		}
	}
	return found
}

func (r *reading) listStrangers() (list []Stranger) {
	for _, a := range r.animals {
		if a.isStranger && a.Rows > 0 {
			list = append(list, a.Stranger)
		}
	}
	slices.SortFunc(list, func(a, b Stranger) int { return cmp.Or(b.Rows-a.Rows, cmp.Compare(a.Name, b.Name)) })
	return list
}

func leftOutNames(strangers []Stranger) (names []string) {
	for _, s := range strangers {
		if !s.IsElephant {
			names = append(names, words.Shorten(s.Name, 30))
		}
	}
	return names
}

func (r *reading) leaveOutAnimal(name string) { r.others[words.Shorten(name, 30)]++ }
