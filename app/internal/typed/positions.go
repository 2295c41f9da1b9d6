package typed

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"herds/app/internal/words"
)

// angleMarks includes what a wrong encoding makes of the degree sign.
var angleMarks = strings.NewReplacer(
	"â°", "°", "º", "°", "˚", "°", "⁰", "°", "ᵒ", "°", "\uFFFD", "°", "*", "°", "degrees", "°", "degree", "°", "deg", "°",
	"minutes", "'", "min", "'", "′", "'", "’", "'", "‘", "'", "´", "'", "`", "'",
	"seconds", `"`, "sec", `"`, "″", `"`, "”", `"`, "“", `"`,
	"north", "n", "south", "s", "east", "e", "west", "w", "വടക്ക്", "n", "കിഴക്ക്", "e", "ಉತ್ತರ", "n", "ಪೂರ್ವ", "e", "வடக்கு", "n", "கிழக்கு", "e", "उत्तर", "n", "पूर्व", "e",
)

var (
	lettered     = regexp.MustCompile(`(\d) ?[do] ?(\d+(?:[.,]\d+)?) ?[m'](?: ?(\d+(?:[.,]\d+)?) ?[s"])?`)
	markedPoint  = regexp.MustCompile(`(\d)([°'"]+)\.(\d+)`)
	dotted       = regexp.MustCompile(`^([nsew]? *\d{1,3})\.(\d\d?)\.(\d\d?(?:\.\d+)? *[nsew]?)$`)
	anglePattern = regexp.MustCompile(`^([nsew])?[ .:-]*?([+-])?(\d{1,3}(?:[.,]\d+)?)(?:[° :-]+(\d{1,2}(?:[.,]\d+)?)(?:[' :-]+(\d{1,2}(?:[.,]\d+)?))?)?[°'" ]*(?:\(?([nsew])[.)]?)?$`)
)

func withPlainMarks(text string) string {
	text = lettered.ReplaceAllString(angleMarks.Replace(fold(text)), `$1°$2'$3`)
	return markedPoint.ReplaceAllString(text, "$1.$3$2")
}

// An angle's hemisphere is n, s, e, w or empty.
type angle struct {
	degrees    float64
	hemisphere string
}

func angleOf(text string) (a angle, ok bool) {
	text = dotted.ReplaceAllString(strings.Trim(text, " ,;/&"), "$1 $2 $3")
	parts := anglePattern.FindStringSubmatch(text)
	if parts == nil || parts[1] != "" && parts[6] != "" {
		return a, false
	}
	a.hemisphere = parts[1] + parts[6]
	ok = true
	for i, part := range parts[3:6] {
		value, _ := readDecimal(part, part) // an absent part is 0
		isLast := i == 2 || parts[4+i] == ""
		a.degrees += value / math.Pow(60, float64(i))
		ok = ok && (i == 0 || value < 60) && (isLast || !strings.ContainsAny(part, ".,"))
	}
	if parts[4] != "" {
		a.degrees = toMillimetres(a.degrees)
	}
	if parts[2] == "-" && parts[1] == "" || a.hemisphere == "s" || a.hemisphere == "w" { // the dash of N-9.35 is no minus
		a.degrees = 0 - a.degrees
	}
	return a, ok && (parts[2] != "-" || parts[6] != "n" && parts[6] != "e")
}

func toMillimetres(degrees float64) float64 { return math.Round(degrees*1e8) / 1e8 }

func readAngle(text, wrongHemispheres string) (float64, error) {
	if degrees, err := readDecimal(normalised(text), text); err == nil {
		return degrees, nil
	}
	a, ok := angleOf(withPlainMarks(text))
	if !ok {
		return 0, words.Error("{text} is not in degrees: write it like 9.35289 or 9°21'10\"", words.Quote(text))
	} else if strings.ContainsAny(a.hemisphere, wrongHemispheres) {
		return 0, words.Error("{text} has the wrong letter: latitude and longitude seem to be swapped", words.Quote(text))
	}
	return a.degrees, nil
}

// Degrees reads decimal degrees, or degrees and minutes with or without seconds.
// A comma is a decimal point, and a hemisphere's letter may stand before or after.
func Degrees(text string) (float64, error) { return readAngle(text, "") }

// Latitude is [Degrees] north or south.
func Latitude(text string) (float64, error) { return readAngle(text, "ew") }

// Longitude is [Degrees] east or west.
func Longitude(text string) (float64, error) { return readAngle(text, "ns") }

var (
	wktPoint    = regexp.MustCompile(`^(?:srid=4326;)?point ?z? ?\( *(\S+) +([^ )]+)( +\S+)? *\)$`)
	link        = regexp.MustCompile(`(?:^geo:|^http.*?(?:[@=]|place/))(-?\d+\.\d+)(?:,|%2c)[+ ]?(-?\d+\.\d+)`)
	labels      = regexp.MustCompile(`\b(lat(itude)?|longitude|long|lon|lng)[.:= ]*|[()\[\]]`)
	lonFirst    = regexp.MustCompile(`^\W*(lon|lng)`)
	dotNumber   = regexp.MustCompile(`-?\d+(\.\d+)*`)
	commaNumber = regexp.MustCompile(`-?\d+(,\d+)?`)
	secondAngle = regexp.MustCompile(`^[^°]*°.*?(-?[\d.]+|-?\d+,\d{3,}) ?°`)
)

// Position reads a latitude and a longitude from one text: with any of [Degrees]'
// forms, as a survey app's point, or in a link to a map.
func Position(text string) (orb.Point, error) {
	const longest = 1000
	written := fold(text[:min(len(text), longest)])
	swapped := lonFirst.MatchString(written)
	if parts := wktPoint.FindStringSubmatch(written); parts != nil {
		written = parts[2] + " " + parts[1]
	} else if parts := link.FindStringSubmatch(written); parts != nil {
		written = parts[1] + " " + parts[2]
	}
	written = strings.Replace(written, " - ", " ", 1)
	written = labels.ReplaceAllString(written, " ")
	first, second := splitPair(strings.TrimSpace(withPlainMarks(written)))
	lat, latOK := angleOf(first)
	lon, lonOK := angleOf(second)
	if swapped || strings.ContainsAny(lat.hemisphere, "ew") {
		lat, lon = lon, lat
	}
	if !latOK || !lonOK || strings.ContainsAny(lat.hemisphere, "ew") || strings.ContainsAny(lon.hemisphere, "ns") {
		return orb.Point{}, errNoPosition(text)
	}
	return orb.Point{lon.degrees, lat.degrees}, nil
}

func errNoPosition(text string) error {
	return words.Error("{text} is not a position: write it like 9.35289, 77.00306", words.Quote(text))
}

func splitPair(text string) (first, second string) {
	if from, to := strings.IndexAny(text, "nsew"), strings.LastIndexAny(text, "nsew"); from == 0 && to > 0 {
		return text[:to], text[to:]
	} else if from < to {
		return text[:from+1], text[from+1:]
	}
	number := commaNumber
	if strings.Contains(text, ".") {
		number = dotNumber
	}
	at := number.FindAllStringIndex(text, -1)
	switch degreeSign := secondAngle.FindStringSubmatchIndex(text); {
	case degreeSign != nil:
		return text[:degreeSign[2]], text[degreeSign[2]:]
	case len(at) >= 2 && len(at) <= 4 && strings.ContainsAny(text[:at[0][1]], ".,") && strings.Trim(text[at[len(at)-1][1]:], " m") == "": // then height and accuracy
		return text[:at[1][0]], text[at[1][0]:at[1][1]]
	case len(at) > 0 && len(at)%2 == 0:
		return text[:at[len(at)/2][0]], text[at[len(at)/2][0]:]
	}
	return "", ""
}

var (
	sixFigures  = regexp.MustCompile(`(^|[^\d.,])(\d{6}|\d{1,2},\d\d,\d{3}|\d,\d{3},\d{3})`)
	zonePattern = `(?:utm)? *(?:zone)?[ :]*(?:(?:epsg:?)?32([67])(\d\d)|(\d\d?) *(north|south|[c-hj-np-x])?)`
	zoneAlone   = regexp.MustCompile(`^` + zonePattern + `$`)
	// The northing may come first only if it has the seven figures that no easting has.
	gridPatterns = []*regexp.Regexp{
		gridPattern(eastingPattern, `(?:northing|[ny])?[ :=]*(?P<northing>\d{1,8}(?:[.,]\d+)?) *m? *n?`),
		gridPattern(`(?:northing|[ny])?[ :=]*(?P<northing>[1-9]\d{6}(?:[.,]\d{1,4})?) *m? *n?`, eastingPattern),
	}
)

const eastingPattern = `(?:easting|[ex])?[ :=]*(?P<easting>0?\d{6}(?:[.,]\d{1,4})?) *m? *e?`

func gridPattern(first, second string) *regexp.Regexp {
	return regexp.MustCompile(`^(?:(?P<before>.+?)[ ,;/]+)??` + first + `[ ,;/]+` + second + `(?:[ ,;/]+\(?(?P<after>(?:utm|zone|epsg)[^)]+|\d\d? ?[c-x])\)?)?$`)
}

// IsGrid reports whether a text has coordinates too large for degrees.
func IsGrid(text string) bool {
	return len(text) >= 6 && sixFigures.MatchString(normalised(text)) && !strings.Contains(text, "://")
}

// IsZone reports whether a text names a UTM zone: 43, 43N, 43P or EPSG:32643.
func IsZone(text string) bool {
	_, ok := zoneOf(fold(text), 0)
	return ok
}

// zoneOf reads a letter as a band of latitude. S is also written for south, which
// it is taken as unless the northing lies in that band.
func zoneOf(text string, northing float64) (utm UTM, ok bool) {
	parts := zoneAlone.FindStringSubmatch(text)
	if parts == nil {
		return utm, false
	}
	zone := digitsOf(parts[2] + parts[3])
	band := parts[4]
	south := parts[1] == "7" || band == "south" || band != "" && band < "n" || band == "s" && (northing < 3.5e6 || northing > 4.5e6)
	return UTM{Zone: zone, South: south}, zone >= 1 && zone <= 60
}

// ErrNoZone is the failure to read UTM with no zone.
var ErrNoZone = words.Error("the position seems to be UTM, but no zone is given")

// A UTM is a position in metres east and north.
type UTM struct {
	Zone  int
	South bool
	At    orb.Point
}

// Grid reads a position such as 43P 719000 1034000. zone serves if the text has none.
func Grid(text, zone string) (UTM, error) {
	written := fold(text)
	i := slices.IndexFunc(gridPatterns, func(pattern *regexp.Regexp) bool { return pattern.MatchString(written) })
	if i < 0 {
		return UTM{}, errNoPosition(text)
	}
	parts := gridPatterns[i].FindStringSubmatch(written)
	part := func(name string) string { return parts[gridPatterns[i].SubexpIndex(name)] }
	zone = cmp.Or(strings.TrimSpace(part("before")+" "+part("after")), fold(zone))
	if zone == "" {
		return UTM{}, ErrNoZone
	}
	easting, _ := readDecimal(part("easting"), text) // the pattern has checked both
	northing, _ := readDecimal(part("northing"), text)
	utm, ok := zoneOf(zone, northing)
	utm.At = orb.Point{easting, northing}
	if !ok {
		return UTM{}, words.Error("{text} is not a UTM zone: write it like 43N", words.Quote(zone))
	}
	return utm, nil
}
