package register

import (
	"regexp"
	"slices"
	"strings"

	"herds/app/internal/typed"
)

// A position may be spread over two, four or six columns, whose titles say little.

// isAngle reports whether a cell is one latitude or longitude, with its fraction.
func isAngle(cell string) bool {
	degrees, err := typed.Degrees(cell)
	return err == nil && !isCount(cell) && degrees >= -180 && degrees <= 180 && !typed.IsDate(cell)
}

var (
	latitudeTitle  = typed.Pattern(`^(?:gps(?:readings?)?|location|position|coordinates)?(?:latt?itude|lat|north|n|അക്ഷാംശം|ಅಕ್ಷಾಂಶ|அட்சரேகை|अक्षांश)n?(?:d|dd|deg|degrees?)?$`)
	longitudeTitle = typed.Pattern(`^(?:gps(?:readings?)?|location|position|coordinates)?(?:longitude|long?|lng|east|e|രേഖാംശം|ರೇಖಾಂಶ|தீர்க்கரேகை|देशांतर)e?(?:d|dd|deg|degrees?)?$`)
	degreesTitle   = typed.Pattern(`^(?:d|dd|deg|degrees?)$|deg(?:rees?)?(?:lat|long?|n|e)?$`)
	fractionTitle  = regexp.MustCompile(`(?i)(?:^|[^a-z]|lat|long?|itude)(?:m|mm|mins?|minutes?|s|ss|secs?|seconds?)(?:$|[^a-z])|['"′″’”]`)
)

func isBelow(limit float64) func(string) bool {
	return func(cell string) bool {
		number, err := typed.Number(strings.TrimRight(cell, `°º'"′″’” `))
		return err == nil && number >= 0 && number < limit
	}
}

// joinAngles finds degrees that are followed by minutes and perhaps seconds. If the titles do
// not say which is the latitude, it is the first.
func joinAngles(columns []*candidate) {
	isWholeDegrees := func(cell string) bool { return isBelow(181)(cell) && isCount(strings.TrimRight(cell, "°º ")) }
	next := Latitude
	for i, c := range columns {
		role := c.axis(next)
		if role == "" || c.piece == inTurn && c.rank == sure || !mostly(c.cells, isWholeDegrees) {
			continue
		}
		pieces := columns[i : i+1+countFractions(c, columns[i+1:])]
		if len(pieces) == 1 {
			continue
		}
		next = Longitude
		isInDecimalsToo := slices.ContainsFunc(withRole(columns, role), func(other *candidate) bool {
			return other.rank >= sure && other.piece == whole && !slices.Contains(pieces, other) && mostly(other.cells, isAngle)
		})
		for _, piece := range pieces {
			piece.meaning = meaning{role, sure, inTurn}
			if isInDecimalsToo {
				piece.role = ""
			}
		}
	}
}

// axis gives the role of a column that may hold degrees. unnamed serves if its title says only that.
func (c *candidate) axis(unnamed Role) Role {
	switch key := c.key(); {
	case c.role == Latitude || latitudeTitle.MatchString(key):
		return Latitude
	case c.role == Longitude || longitudeTitle.MatchString(key):
		return Longitude
	case degreesTitle.MatchString(key) && strings.Contains(key, "lon"):
		return Longitude
	case degreesTitle.MatchString(key) && c.role != Date, c.written == "°":
		return unnamed
	}
	return ""
}

// countFractions counts the columns of minutes and seconds that follow one of degrees.
func countFractions(degrees *candidate, after []*candidate) (n int) {
	for n < min(len(after), 2) {
		c := after[n]
		isTitled := c.written == "" || c.written == degrees.written || fractionTitle.MatchString(c.written)
		if c.index != degrees.index+n+1 || !isTitled || !mostly(c.cells, isBelow(61)) {
			break
		}
		n++
	}
	return n
}

var positionTitle = typed.Pattern(`gps|coord|position|location|latlon|जीपीएस|ജിപിഎസ്|ಜಿಪಿಎಸ್|ஜிபிஎஸ்`)

// findPair takes two neighbouring columns of angles under a title such as GPS for the latitude
// and the longitude, in that order.
func findPair(open, all []*candidate) {
	if len(withRole(all, Latitude, Longitude)) > 0 {
		return
	}
	for i, second := range open[min(1, len(open)):] {
		first := open[i]
		isTitled := positionTitle.MatchString(first.key()) && (second.written == "" || positionTitle.MatchString(second.key()))
		if isTitled && mostly(first.cells, isAngle) && mostly(second.cells, isAngle) {
			first.meaning = meaning{Latitude, loose, whole}
			second.meaning = meaning{Longitude, loose, whole}
			return
		}
	}
}
