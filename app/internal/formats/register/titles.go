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
func meaningsOf(title string) (meanings []meaning) {
	const longest = 300
	key := typed.Key(title[:min(len(title), longest)])
	if key == "" || len(title) > longest || koboMetadata.MatchString(title) || misleadingTitle.MatchString(key) {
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
	if i := slices.IndexFunc(meanings, func(m meaning) bool { return m.rank > lastResort-inPart && m.rank <= lastResort+inPart }); i >= 0 {
		// SubmissionDate is no ordinary date, though Start time may be an ordinary time.
		return append([]meaning{meanings[i]}, slices.DeleteFunc(meanings, func(m meaning) bool { return m.role != Time })...)
	}
	slices.SortStableFunc(meanings, func(a, b meaning) int { return cmp.Compare(b.rank, a.rank) })
	return meanings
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
