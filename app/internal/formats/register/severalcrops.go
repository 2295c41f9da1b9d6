package register

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"herds/app/internal/typed"
)

// groupCrops pairs the second column of crops with the second of quantities, and so on, where
// there are as many of each: Crop 1, Quantity 1, Crop 2, Quantity 2.
func (t *table) groupCrops(columns []*candidate) {
	names := bestOf(columns, Crop)
	quantities, units := bestOf(columns, Quantity), bestOf(columns, Unit)
	if len(names) < 2 || len(quantities) != len(names) {
		return
	}
	for i := 1; i < len(names); i++ {
		group := []*candidate{names[i], quantities[i]}
		if len(units) == len(names) {
			group = append(group, units[i])
		}
		var sources []source
		for _, c := range group {
			sources = append(sources, c.source)
			c.role = ""
		}
		t.furtherCrops = append(t.furtherCrops, sources)
	}
}

// bestOf lists the columns of a role whose titles are about as plain as the plainest.
func bestOf(columns []*candidate, role Role) []*candidate {
	found := withRole(columns, role)
	var best int
	for _, c := range found {
		best = max(best, c.rank)
	}
	return slices.DeleteFunc(found, func(c *candidate) bool { return c.rank < best-inPart-1 || role == Quantity && c.crop != "" })
}

// readFurtherCrops adds the crops after a row's first, from their own columns or from lists in
// its cells. usualUnit serves for a quantity that states none.
func (c cells) readFurtherCrops(form *typed.Form, usualUnit string) {
	losses := form.OtherCrops.List()
	if !c.table.isOwnExport {
		losses = append(losses, splitLists(form)...)
	}
	for _, group := range c.table.furtherCrops {
		loss := typed.Loss{Crop: c.freeText(c.row.Cell(group[0].index)), Quantity: c.quantityIn(group[1])}
		if len(group) > 2 {
			loss.Unit = c.freeText(c.row.Cell(group[2].index))
		} else if !statesUnit(loss.Quantity) {
			loss.Unit = cmp.Or(group[1].unit, c.first(Unit))
		}
		if !c.table.isOwnExport && typed.Given(loss.Crop) == "" && answerOfCount(loss.Quantity) != yes {
			continue
		}
		if loss.Unit == "" && loss.Quantity != "" && !statesUnit(loss.Quantity) {
			loss.Unit = usualUnit
		}
		losses = append(losses, loss)
	}
	losses = append(losses, typed.Losses(typed.Given(c.freeText(c.first(OtherCrops)))).List()...)
	form.OtherCrops = typed.LossesOf(losses...)
}

func statesUnit(quantity string) bool {
	amount, _ := typed.ReadAmount(quantity) // checking the form says what is wrong with it
	return amount.Unit != ""
}

// listMark does not match the comma of 1,200 or 2,5.
var listMark = regexp.MustCompile(` *(?:[;+&\n]|, | and ) *`)

// splitLists reads "Paddy, Banana" beside "1 acre, 20 plants". It leaves the first crop in
// the form and gives the rest, or gives none if the lists differ in length.
func splitLists(form *typed.Form) (rest []typed.Loss) {
	if !strings.ContainsAny(form.Quantity, ";+&\n ") {
		return nil
	}
	quantities := listMark.Split(form.Quantity, -1)
	names := listMark.Split(strings.NewReplacer(",", ";", "/", ";").Replace(form.Crop), -1)
	units := listMark.Split(strings.ReplaceAll(form.Unit, ",", ";"), -1)
	if len(quantities) < 2 || len(names) != len(quantities) || len(units) != 1 && len(units) != len(names) {
		return nil
	}
	for i, name := range names {
		rest = append(rest, typed.Loss{Crop: name, Quantity: quantities[i], Unit: units[i%len(units)]})
	}
	form.Crop, form.Quantity, form.Unit = rest[0].Crop, rest[0].Quantity, rest[0].Unit
	return rest[1:]
}
