package register

import (
	"slices"
	"strings"
	"unicode"

	"herds/app/internal/typed"
	"herds/app/internal/words"
)

var (
	// bookkeeping matches the titles of what an office or an app keeps about a row.
	bookkeeping = anyWord(`id|ids|uuid|key|index|sl|sn|sr|serial|sno|code|version|edits|priority|accuracy|precision|altitude|elevation|attachments?|notes|subjects|identification|`+
		`phone|mobile|age|year|month|week|ward|survey|compartment|pin|account|rs|amount|utm|uploaded|updated|submission|created|end|today|string|guess|iconic|taxon|duration`, `^(?:s|sl|sr)?no$|^क्रम|ക്രമ|ಕ್ರಮ|வரிசை`)
	countTitle = anyWord(`count|number|nos|total|strength|size|herd|elephants?|males?|females?|calf|calves|tuskers?`, `संख्या|എണ്ണം|ಸಂಖ್ಯೆ|எண்ணிக்கை`)
	clockTitle = anyWord(`time|hours?|hrs?`, `समय|സമയം|ಸಮಯ|நேரம்`)
)

// warnOfLookalikes warns of each unused column that looks like something a report needs.
func (r *reading) warnOfLookalikes() {
	const most = 10
	var warnings []string
	for _, t := range r.tables {
		for _, c := range t.candidates {
			if len(warnings) == most || len(c.cells) == 0 || c.isChosen || !slices.Contains(r.Unused, c.title) {
				continue
			}
			if text := t.lookalikeWarning(c); text != "" && !slices.Contains(warnings, text) {
				warnings = append(warnings, text)
			}
		}
	}
	r.Warnings = append(r.Warnings, warnings...)
}

// lookalikeWarning is empty for a column that looks like none of them.
func (t *table) lookalikeWarning(c *candidate) string {
	column := words.Quote(c.title)
	switch {
	case t.isOwnExport && t.isExported(c), t.spareDate != nil && t.spareDate.index == c.index:
	case t.looksLikePosition(c):
		return words.T("column {column} looks like a position, but was not used", column)
	case bookkeeping(c.written):
	case looksLikeTime(c):
		return words.T("column {column} looks like a time, but was not used", column)
	case mostly(c.cells, isSpeciesName), !t.has(Species) && mostly(c.cells, isElephant) && c.role != Kind && len(c.cells[0]) < longestName:
		return words.T("column {column} looks like a species, but was not used", column)
	case t.looksLikeCount(c):
		return words.T("column {column} looks like a count, but was not used", column)
	}
	return ""
}

const longestName = 30

// isExported reports whether a column is one that HERDS works out for an export.
func (t *table) isExported(c *candidate) bool {
	return slices.Contains([]string{"estimated_kg", "cycle", "report_id", "landmark"}, c.written) || strings.HasPrefix(c.written, "claim")
}

// looksLikePosition passes over an app's second copy of a position that was read.
func (t *table) looksLikePosition(c *candidate) bool {
	isPrecise := func(cell string) bool {
		_, fraction, _ := strings.Cut(cell, ".")
		return isAngle(cell) && (len(fraction) >= 3 || strings.Contains(cell, "°"))
	}
	isTitled := c.axis("") != "" || positionTitle.MatchString(c.key()) && !bookkeeping(c.written)
	if t.has(Latitude) && t.has(Longitude) || t.has(Position) {
		return !bookkeeping(c.written) && mostly(c.cells, isPrecise) || c.role == "" && mostly(c.cells, isPosition) && !positionTitle.MatchString(c.key())
	}
	hasFigures := func(cell string) bool { return strings.ContainsAny(cell, "0123456789") }
	return mostly(c.cells, isPosition) || !bookkeeping(c.written) && mostly(c.cells, isPrecise) || isTitled && mostly(c.cells, hasFigures)
}

func looksLikeTime(c *candidate) bool {
	isWrittenTime := func(cell string) bool {
		_, notANumber := typed.Number(cell)
		clock, err := typed.ReadClock(cell)
		return err == nil && clock.Known && (notANumber != nil && !isHeadCount(cell) || clockTitle(c.written))
	}
	return mostly(c.cells, isWrittenTime) || mostly(c.cells, isWrittenDate)
}

// looksLikeCount goes by the values alone only if nothing else gives the elephants.
func (t *table) looksLikeCount(c *candidate) bool {
	const largestHerd = 200
	isHerdSized := func(cell string) bool {
		tally, err := typed.ReadTally(cell)
		return err == nil && tally.Most <= largestHerd && strings.ContainsFunc(cell, unicode.IsDigit)
	}
	isTitled := countTitle(c.written) || mentionsPeople(c.written) || mentionsInjury(c.written) || mentionsDeath(c.written)
	return mostly(c.cells, isHerdSized) && (isTitled || !t.has(countedRoles...) && !isSerial(c.cells))
}
