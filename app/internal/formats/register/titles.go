package register

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"herds/app/internal/typed"
)

// A meaning is a role that a column's title may stand for, and how surely it does.
type meaning struct {
	role  Role
	rank  int
	piece piece
}

var (
	bracketed = regexp.MustCompile(`\([^)]*\)?|\[[^\]]*\]?`)
	// Survey apps put a question's groups before it, and people a translation beside it.
	partEnds = regexp.MustCompile(`[/:\n()\[\]-]`)
	// koboMetadata matches the columns that KoboToolbox adds, which would pass for the form's.
	koboMetadata = regexp.MustCompile(`^_(notes|status|tags|id|index|uuid)$`)
	// misleadingTitle matches titles that hold a known word but mean something else, such as "Date of birth".
	misleadingTitle = regexp.MustCompile(`birth|payment|sanction.*date|date.*sanction|update|modified|application|claimant|applicant|internalvalue|altitude|accuracy|precision|patrol(start|end|type)|transport`)
)

func isLatin(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) && r > unicode.MaxLatin1 })
}

// partsOf gives the parts of a title that are matched on their own: the last one or, in a
// title with another script, all of them.
func partsOf(title string) []string {
	parts := partEnds.Split(bracketed.ReplaceAllString(title, ""), -1)
	if !isLatin(title) {
		return partEnds.Split(title, -1)
	}
	parts = slices.DeleteFunc(parts, func(part string) bool { return typed.Key(part) == "" })
	return parts[max(len(parts)-1, 0):]
}

// meaningsOf lists a title's meanings, the surest first.
func meaningsOf(title string) []meaning {
	title = withoutNumbering(title)
	meanings := narrowedBySubject(title, matchRules(title, rules))
	if i := slices.IndexFunc(meanings, meaning.isLastResort); i >= 0 {
		// SubmissionDate is no ordinary date, though Start time may be an ordinary time.
		stamp := meanings[i]
		return append([]meaning{stamp}, onlyTimes(meanings)...)
	}
	return meanings
}

// isLastResort reports whether a meaning is the time at which a survey app's form was opened or sent.
func (m meaning) isLastResort() bool {
	return m.rank > lastResort-inPart && m.rank <= lastResort+inPart
}

func onlyTimes(meanings []meaning) []meaning {
	return slices.DeleteFunc(meanings, func(m meaning) bool { return m.role != Time })
}

// matchRules gives the meanings that some rules find in a title, the surest first.
func matchRules(title string, rules []rule) (meanings []meaning) {
	key := typed.Key(title[:min(len(title), longestTitle)])
	if key == "" || len(title) > longestTitle || koboMetadata.MatchString(title) || misleadingTitle.MatchString(key) {
		return nil
	}
	costs := map[string]int{}
	for _, part := range partsOf(title) {
		costs[typed.Key(part)] = inPart
	}
	costs[typed.Key(bracketed.ReplaceAllString(title, ""))] = 1
	costs[key] = 0
	if strings.HasPrefix(title, "#") || strings.HasSuffix(title, "#") {
		costs["no"+key] = 0
	}
	for _, r := range rules {
		best := 0
		for text, cost := range costs {
			if r.rank > best+cost && text != "" && r.pattern.MatchString(text) {
				best = r.rank - cost
			}
		}
		if best > 0 {
			meanings = append(meanings, meaning{r.role, best, r.piece})
		}
	}
	if cropIn(title) != "" {
		meanings = append(meanings, meaning{Quantity, loose, whole})
	}
	slices.SortStableFunc(meanings, func(a, b meaning) int { return cmp.Compare(b.rank, a.rank) })
	return meanings
}

const longestTitle = 300

var (
	// Epicollect5 numbers its questions, and splits a location into lat_3_Where and long_3_Where.
	questionNumber = regexp.MustCompile(`^(?i:q?)\d{1,3}(?:_|[.)] *)(\pL)`)
	locationPart   = regexp.MustCompile(`^(lat|long|accuracy|UTM_Northing|UTM_Easting|UTM_Zone)_\d{1,3}_.*`)
	// cropNumber is that of Crop 2 or Quantity 2 (kg).
	cropNumber = regexp.MustCompile(`(?i)^(.*(?:crop|name|type|quantity|qty|unit|area|extent|damaged?|loss))[ _#-]*\d\d?( *\(.*)?$`)
)

// withoutNumbering takes from a title the number of its question or of its crop.
func withoutNumbering(title string) string {
	if part := locationPart.FindStringSubmatch(title); part != nil {
		return cmp.Or(map[string]string{"lat": "latitude", "long": "longitude"}[part[1]], part[1])
	}
	return cropNumber.ReplaceAllString(questionNumber.ReplaceAllString(title, "$1"), "$1$2")
}

var (
	titleOffset = regexp.MustCompile(`(?i)(?:^|[^a-z])((?:gmt|utc)(?: ?[+-]\d\d?(?::?\d\d?)?)?)`)
	titleZone   = regexp.MustCompile(`(?i)(?:utm|zone)[ _:(-]*(\d\d? ?[c-x]?)(?:$|[^a-z\d])|(?:^|[ (_])(\d\d[npqrs])(?:$|[ )_])|epsg:?(32[67]\d\d)`)
)

// offsetIn finds the zone in a title such as EarthRanger's Reported_At_(GMT+5:30).
func offsetIn(title string) string {
	if typed.Key(title) == "submissiontime" { // KoboToolbox's is UTC, and does not say so
		return "UTC"
	}
	if found := titleOffset.FindStringSubmatch(title); found != nil {
		return found[1]
	}
	return ""
}

func zoneIn(text string) string {
	if found := titleZone.FindStringSubmatch(text); found != nil && typed.IsZone(found[1]+found[2]+found[3]) {
		return found[1] + found[2] + found[3]
	}
	return ""
}
