package register

import (
	"slices"
	"strings"

	"herds/app/internal/typed"
)

// An answer is what a cell of yes and no says.
type answer int

const (
	unanswered answer = iota
	no
	yes
)

// answerIn reads yes, no, 1, 0, a tick or a cross.
func answerIn(cell string) answer {
	const longest = 30
	switch strings.TrimSuffix(cell, ".0") {
	case "1", "✓", "✔", "√", "☑":
		return yes
	case "0", "✗", "✘", "☐":
		return no
	}
	if len(cell) > longest || typed.IsUnknown(cell) || strings.ContainsAny(cell, "0123456789") {
		return unanswered
	}
	switch isYes, err := typed.YesOrNo(cell); {
	case err != nil:
		return unanswered
	case isYes:
		return yes
	}
	return no
}

// tally counts a column's answers, and its other values.
func (c *candidate) tally() (counts [3]int) {
	for _, cell := range c.cells {
		counts[answerIn(cell)]++
	}
	return counts
}

// isFlag reports whether a column holds yes and no, or 1 and 0. It may hold a few other
// values, such as its total.
func (c *candidate) isFlag() bool {
	counts := c.tally()
	return counts[yes] > counts[unanswered] || counts[unanswered] == 0 && counts[no] > 0
}

// saysYesOrNo is [candidate.isFlag] for a column that cannot be taken for one of counts.
func (c *candidate) saysYesOrNo() bool {
	return c.isFlag() && mostly(c.cells, func(cell string) bool { return !isCount(cell) })
}

var (
	// damageTitle matches the title of a flag that names no object but crops.
	damageTitle = typed.Pattern(`^(?:was|were|is|any|there|whether|did|the|elephants?|cause|conflict)*(?:crops?)?(?:was|were)?(?:damaged?s?|loss|raid(?:ed|ing)?|depredation|destroyed|affected)` +
		`(?:tocrops?)?(?:done|caused|occurred|reported|observed|flag|yn|yesno|01|10)*$|^(?:फसल(?:का|की)?|വിള|കൃഷി|ಬೆಳೆ|பயிர்)?(?:` + nativeHarm + `).{0,6}$`)
	measureTitle = typed.Pattern(`quantity|qty|extent|area|amount|weight|value`)
)

// findFlags takes a column of yes and no about crops or damage for the flag that it is, and a
// column of figures under "Crop damage" for the quantity.
func (t *table) findFlags(columns []*candidate) {
	hasUnits := len(withRole(columns, Unit)) > 0
	hasCropNames := slices.ContainsFunc(withRole(columns, Crop), func(c *candidate) bool { return len(c.cells) > 0 && !c.isFlag() })
	hasQuantity := slices.ContainsFunc(withRole(columns, Quantity), func(c *candidate) bool { return c.rank >= sure })
	for _, c := range withRole(columns, "", Crop, Quantity, Kind) {
		isMeasured := !c.saysYesOrNo() && (c.unit != "" || measureTitle.MatchString(c.key()) || hasUnits && !hasQuantity && c.namesHarm)
		isAboutDamage := damageTitle.MatchString(c.key()) || damageTitle.MatchString(c.lastPart()) && c.role != "" || damageTitle.MatchString(typed.Key(bracketed.ReplaceAllString(c.written, "")))
		isAllNo := len(c.cells) == 0 && (c.nils > 0 && (c.role == "" || c.role == Crop && c.namesHarm && hasCropNames) || c.written == string(typed.CropDamageField))
		switch {
		case t.isOwnExport && c.written != string(typed.CropDamageField):
		case !isMeasured && (c.isFlag() || isAllNo) && (isAboutDamage || c.role == Crop || c.crop != "" && !hasCropNames && !mentionsParticulars(c.written)), t.isOwnExport:
			c.meaning = meaning{CropDamage, usual, whole}
			c.isTicked = c.nils == 0 && c.tally()[no] == 0 && !t.isOwnExport && len(c.cells) > 0
		case c.role == Crop && c.namesHarm && cellsFitRole(Quantity, c.cells) && !mostly(c.cells, namesCrop):
			c.meaning = meaning{Quantity, loose + 5, whole}
		}
	}
}

var (
	houseAlone  = typed.Pattern(`^` + houseWord + `$`)
	storedAlone = typed.Pattern(`^(?:stored|food)?` + storedWord + `$`)
)

// findFlagsBeside reads a row of flags such as Crop, House and Grain, whose titles name only
// what was harmed. Without a flag for crops, such a title could mean anything.
func findFlagsBeside(columns []*candidate) {
	isCropFlag := func(c *candidate) bool {
		return c.role == CropDamage || c.role == Crop && len(c.cells) == 0 && c.nils > 0
	}
	if !slices.ContainsFunc(columns, isCropFlag) {
		return
	}
	for _, c := range withRole(columns, "") {
		switch {
		case !c.isFlag():
		case houseAlone.MatchString(c.lastPart()):
			c.meaning = meaning{Houses, loose, whole}
		case storedAlone.MatchString(c.lastPart()):
			c.meaning = meaning{OtherDamage, loose, whole}
		}
	}
}

// namesCrop reports whether a text such as "20 banana plants" has a crop in it.
func namesCrop(cell string) bool { return cropIn(cell) != "" }
