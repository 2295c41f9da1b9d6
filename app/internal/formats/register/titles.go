package register

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"herds/app/internal/typed"
)

// A claim is one thing that a title may mean.
type claim struct {
	role  Role
	rank  int
	piece piece
}

var (
	bracketed = regexp.MustCompile(`\([^)]*\)?|\[[^\]]*\]?`)
	// Survey apps put a question's groups before it, and people a translation beside it.
	partEnds = regexp.MustCompile(`[/:\n()\[\]-]`)
	// kobosOwn are columns that KoboToolbox adds, which would pass for the form's.
	kobosOwn = regexp.MustCompile(`^_(notes|status|tags|id|index|uuid)$`)
	// neverOurs are titles that hold one of our words, and mean something else.
	neverOurs = regexp.MustCompile(`birth|payment|sanction.*date|date.*sanction|update|modified|application|claimant|applicant|internalvalue|altitude|accuracy|precision|patrol(start|end|type)|transport`)
)

func isLatin(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) && r > unicode.MaxLatin1 })
}

// partsOf gives the parts of a title that may speak for the whole.
func partsOf(title string) []string {
	parts := partEnds.Split(bracketed.ReplaceAllString(title, ""), -1)
	if !isLatin(title) {
		return partEnds.Split(title, -1)
	}
	parts = slices.DeleteFunc(parts, func(part string) bool { return typed.Key(part) == "" })
	return parts[max(len(parts)-1, 0):]
}

// claimsOf lists a title's meanings, the surest first.
func claimsOf(title string) (claims []claim) {
	const longest = 300
	key := typed.Key(title[:min(len(title), longest)])
	if key == "" || len(title) > longest || kobosOwn.MatchString(title) || neverOurs.MatchString(key) {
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
			claims = append(claims, claim{r.role, best, r.piece})
		}
	}
	if cropIn(title) != "" {
		claims = append(claims, claim{Quantity, loose, whole})
	}
	if i := slices.IndexFunc(claims, func(c claim) bool { return c.rank > lastResort-inPart && c.rank <= lastResort+inPart }); i >= 0 {
		// SubmissionDate is no ordinary date, though Start time may be an ordinary time.
		return append([]claim{claims[i]}, slices.DeleteFunc(claims, func(c claim) bool { return c.role != Time })...)
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(b.rank, a.rank) })
	return claims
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
