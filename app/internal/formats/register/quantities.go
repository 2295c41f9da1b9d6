package register

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"herds/app/internal/crops"
	"herds/app/internal/typed"
)

var (
	defaultScales = crops.Default().Scales()
	titleWords    = regexp.MustCompile(`\p{Lu}?[\p{Ll}\p{Lo}\pM]+|\p{Lu}+|₹`)
	// rareUnit finds one that the default table lacks, or that is too short to be told outside brackets.
	rareUnit = regexp.MustCompile(`(?i)(?:[(\[] *(?:in +)?|\bin +)(t|q|g|mt|grams?|bags?|sacks?|bunch(?:es)?|bundles?|loads?|m[2²]|sq(?:uare)?\.? ?(?:m|mtrs?|met(?:re|er)s?|ft|feet|yards?|yds?)|kanis?|katt?has?|biswas?|kanals?|lechas?)\.? *(?:[)\]]|$)`)
)

// unitIn finds the unit in a title such as Area (acres), or that a title implies.
func unitIn(title string) string {
	if rare := rareUnit.FindStringSubmatch(title); rare != nil {
		return rare[1]
	}
	var found []string
	for _, word := range titleWords.FindAllString(title, -1) {
		if unit, known := defaultScales.Unit(word); known && (len(word) > 1 || word == "₹") && !strings.EqualFold(word, "are") {
			found = append(found, unit.Name)
		}
	}
	found = slices.Compact(found)
	switch {
	case len(found) == 1:
		return found[0]
	case len(found) > 1:
		return "" // Quantity (kg / acre) names the choices
	case plantsTitle.MatchString(typed.Key(title)):
		return "plants"
	case moneyTitle.MatchString(typed.Key(title)):
		return typed.Rupees
	}
	return ""
}

// meansNoDamage reports whether a quantity says that there was no damage.
func meansNoDamage(text string) bool { return typed.IsNil(text) || strings.Trim(text, "0.") == "" }

// quantityIn gives a bare number the multiple that its title states.
func (c cells) quantityIn(s source) string {
	text := c.row.Cell(s.index)
	if s.multiple != "" && !meansNoDamage(text) && parsesWith(typed.Number)(text) {
		return text + " " + s.multiple
	}
	return text
}

// readQuantity takes the first quantity column that shows damage or, if none does, the first
// that says there was none.
func (c cells) readQuantity(form *typed.Form, usualUnit string) {
	sources := c.table.sources[Quantity]
	var titleUnit string
	for _, s := range sources {
		switch text := c.quantityIn(s); {
		case typed.IsUnknown(text):
		case form.Quantity == "", meansNoDamage(form.Quantity) && !meansNoDamage(text):
			form.Quantity = text
			titleUnit = s.unit
		case meansNoDamage(text), s.unit == typed.Rupees: // money is another measure of the same damage
		default:
			if both := form.Quantity + " " + titleUnit + " " + text + " " + s.unit; typed.IsInTwoUnits(both) {
				form.Quantity = both
			} else {
				c.table.firstDroppedQuantityRow = cmp.Or(c.table.firstDroppedQuantityRow, c.row.Number)
			}
		}
	}
	if titleUnit+usualUnit == "" || form.Quantity == "" {
		return
	}
	// A unit column belongs to the quantity whose title has none, if there are several.
	isTitles := titleUnit != "" && (len(sources) > 1 || titleUnit == typed.Rupees && sources[0].rank < sure)
	if amount, _ := typed.ReadAmount(form.Quantity); amount.Unit == "" && (isTitles || typed.IsUnknown(form.Unit)) { // the form says what is wrong with it
		form.Unit = cmp.Or(titleUnit, usualUnit)
	}
}
