package typed

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"herds/app/internal/maybe"
	"herds/app/internal/words"
)

// An Amount is a quantity, and the unit if one was written with it.
type Amount struct {
	Value maybe.Value[float64]
	Unit  string
	// Joined marks a unit that follows its number with no space, as a slip may.
	Joined bool
}

// Rupees is the unit of every amount of money.
const Rupees = "rupees"

var (
	approximationWords = regexp.MustCompile(`(?i)^(~|about|around|approx(imately|\.)?|appr?x?\.|ഏകദേശം|ಸುಮಾರು|சுமார்|लगभग) *| *\(?(approx\.?|only)\)?$`)
	currency           = `(?:₹|₨|rs\.?|re\.|inr|rupees?|രൂപ|ರೂ(?:ಪಾಯಿ|\.)?|ரூ(?:பாய்|\.)?|र[ुू](?:पये|पए|\.)?)`
	money              = regexp.MustCompile(`(?i)^` + currency + `[ :]*|(?:([\d.])| )(?: */[-=]| *` + currency + `)+$`)
	amountPattern      = regexp.MustCompile(`^(?:(?:(\d+)[ -]+)?(\d{1,2})/(\d{1,2})|([+-]?[\d.,]*\d(?:[eE][+-]?\d+)?\.?))( *)([\pL][\pL\pM. ]*)?$`)
	spaceGrouped       = regexp.MustCompile(`^[1-9]\d{0,2}( \d{3})+([.,]\d+)?( \D*)?$`)
)

// twoUnits are the ways in which land records write an area, each with the larger unit's worth in the smaller.
var twoUnits = []struct {
	pattern *regexp.Regexp
	parts   float64
}{
	{twoUnitPattern(acres, `cents?|decimals?|dismil|സെന്റ്|ಸೆಂಟ್|சென்ட்|डिसमिल`), 100},
	{twoUnitPattern(acres, `gunth?as?|ಗುಂಟೆ|गुंठा`), 40},
	{twoUnitPattern(`ha|hectares?|ഹെക്ടർ|ಹೆಕ್ಟೇರ್|ஹெக்டேர்|हेक्टेयर`, `ares?|ആർ|ಆರ್|ஏர்|आर`), 100},
}

const acres = `ac|acres?|ഏക്കർ|ಎಕರೆ|ஏக்கர்|एकड़`

func twoUnitPattern(larger, smaller string) *regexp.Regexp {
	return Pattern(`^(\d{1,6}) ?(` + larger + `)[., ]*(?:and |& )?(\d{1,2}(?:\.\d+)?) ?(?:` + smaller + `)\.?$`)
}

// inOneUnit turns 1 acre 20 cents into 1.2 acre.
func inOneUnit(text string) (Amount, bool) {
	for _, units := range twoUnits {
		if parts := units.pattern.FindStringSubmatch(fold(text)); parts != nil {
			smaller, _ := Number(parts[3]) // the pattern has checked it
			value := float64(digitsOf(parts[1])) + smaller/units.parts
			return Amount{Value: maybe.Of(math.Round(value*1e6) / 1e6), Unit: parts[2]}, smaller < units.parts
		}
	}
	return Amount{}, false
}

// IsInTwoUnits reports whether a text is an area such as 1 acre 20 cents.
func IsInTwoUnits(text string) bool {
	_, is := inOneUnit(text)
	return is
}

// spellFractions turns 1½ into 1 1/2.
func spellFractions(text string) string {
	var out strings.Builder
	for _, r := range text {
		if spelled := norm.NFKD.String(string(r)); r != '⁄' && strings.Contains(spelled, "⁄") {
			out.WriteString(" " + spelled)
		} else {
			out.WriteRune(r)
		}
	}
	return strings.TrimSpace(strings.ReplaceAll(out.String(), "⁄", "/"))
}

// ReadAmount reads 180, 1,20,000, 1½ acre, Rs. 5000/- or nil. An empty text is unknown.
func ReadAmount(text string) (Amount, error) {
	if IsUnknown(text) {
		return Amount{}, nil
	} else if IsNil(text) {
		return Amount{Value: maybe.Of(0.0)}, nil
	} else if number, err := Number(text); err == nil {
		return Amount{Value: maybe.Of(number)}, nil
	}
	written := approximationWords.ReplaceAllString(spellFractions(normalised(text)), "")
	bare := money.ReplaceAllString(written, "$1")
	isMoney := bare != written
	if first, rest, _ := strings.Cut(strings.ToLower(bare), " "); first == "half" && rest != "" {
		bare = "1/2 " + strings.TrimPrefix(strings.TrimPrefix(rest, "an "), "a ")
	} else if n := slices.Index(countsSpelt, first); n >= 0 && !strings.Contains(rest, " ") {
		bare = strings.TrimSpace(words.ID(n) + " " + rest)
	} else if spaceGrouped.MatchString(bare) {
		end := strings.LastIndexAny(bare, "0123456789")
		bare = strings.ReplaceAll(bare[:end], " ", "") + bare[end:]
	}
	value, unit, joined, ok := splitAmount(bare)
	if first, rest, _ := strings.Cut(unit, " "); multiples[Key(first)] > 0 {
		value = math.Round(value*multiples[Key(first)]*1e3) / 1e3
		unit = rest
		joined = false
	}
	if !ok {
		if area, isArea := inOneUnit(written); isArea {
			return area, nil
		}
	}
	if !ok || isMoney && unit != "" || math.IsInf(value, 0) {
		return Amount{}, words.Error("{text} is not a number", words.Quote(text))
	}
	if isMoney {
		unit = Rupees
	}
	return Amount{maybe.Of(value), unit, joined}, nil
}

func splitAmount(text string) (value float64, unit string, joined, ok bool) {
	parts := amountPattern.FindStringSubmatch(text)
	if parts == nil {
		return 0, "", false, false
	}
	unit = strings.TrimRight(parts[6], ". ")
	joined = unit != "" && parts[5] == ""
	if parts[4] == "" { // a fraction, perhaps after a whole number
		above, below := digitsOf(parts[2]), digitsOf(parts[3])
		value = float64(digitsOf(parts[1])) + float64(above)/float64(max(below, 1))
		return value, unit, joined, above < below && len(parts[1]) < 10
	}
	value, err := Number(parts[4])
	return value, unit, joined, err == nil
}

var (
	counted     = Pattern(`^(|nos?|numbers?|(wild|adult|male|female|lone)*(elephants?|tuskers?|bulls?|males?|females?|adults?|calf|calves|makh?nas?|animals?)|എണ്ണം|(കാട്ടാന|ആന|കൊമ്പ|ಆನೆ|ಕಾಡಾನೆ|யானை|हाथी|नग).{0,5})$`)
	countsSpelt = strings.Fields("zero one two three four five six seven eight nine ten eleven twelve")
)

// Count reads a number of elephants: 3, 3 nos, two, lone tusker or nil.
func Count(text string) (maybe.Value[int], error) {
	if n, err := Whole(text); err == nil {
		return maybe.Of(n), nil
	}
	written := strings.TrimPrefix(fold(text), "herd of ")
	first, rest, _ := strings.Cut(written, " ")
	if n := slices.Index(countsSpelt, first); n >= 0 {
		written = words.ID(n) + " " + rest
	} else if first == "lone" || first == "single" || first == "solitary" || first == "a" && rest != "" {
		written = "1 " + rest
	}
	amount, err := ReadAmount(written)
	n, known := amount.Value.Get()
	if err != nil || n != math.Trunc(n) || math.Abs(n) > math.MaxInt32 || !counted.MatchString(Key(amount.Unit)) {
		return maybe.Value[int]{}, words.Error("{text} is not a whole number", words.Quote(text))
	}
	if !known {
		return maybe.Value[int]{}, nil
	}
	return maybe.Of(int(n)), nil
}
