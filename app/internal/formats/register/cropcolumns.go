package register

import (
	"cmp"
	"slices"
	"strings"

	"herds/app/internal/crops"
	"herds/app/internal/typed"
)

// Some registers have a column for each crop, such as Paddy (acre) and Banana (nos).

// cropIn finds the one crop that a title names, as the title spells it.
func cropIn(title string) (name string) {
	var found string
	for _, text := range slices.Concat(partEnds.Split(title, -1), titleWords.FindAllString(title, -1)) {
		switch crop, known := defaultScales.Crop(text); {
		case !known || crop.Name == crops.Other || crop.Name == found:
		case found != "":
			return ""
		default:
			found = crop.Name
			name = strings.TrimSpace(text)
		}
	}
	return name
}

// readCropColumns reads the columns that are named after crops, and reports whether any of
// them shows damage. The heaviest by the default table is the report's first crop.
func (c cells) readCropColumns(form *typed.Form, usualUnit string) bool {
	type loss struct {
		source
		text string
		kg   float64
	}
	var losses []loss
	for _, s := range c.table.sources[Quantity] {
		text := c.quantityIn(s)
		if s.crop == "" || typed.IsUnknown(text) || meansNoDamage(text) {
			continue
		}
		amount, err := typed.ReadAmount(text)
		if err != nil {
			form.Quantity = text // for the form to refuse
			return true
		}
		s.unit = cmp.Or(s.unit, form.Unit, usualUnit)
		if amount.Unit != "" {
			s.unit = ""
		}
		losses = append(losses, loss{s, text, defaultScales.Kg(amount.Value.Or(0), amount.Unit+s.unit, s.crop).Or(0)})
	}
	if len(losses) == 0 {
		return false
	}
	slices.SortStableFunc(losses, func(a, b loss) int { return cmp.Compare(b.kg, a.kg) })
	notes := []string{form.Note}
	if !strings.EqualFold(form.Crop, losses[0].crop) {
		notes = append(notes, form.Crop)
	}
	var others []typed.Loss
	for _, lesser := range losses[1:] {
		if c.table.asReleased { // its reports held one crop
			notes = append(notes, lesser.title+": "+lesser.text)
		} else {
			others = append(others, typed.Loss{Crop: lesser.crop, Quantity: lesser.text, Unit: lesser.unit})
		}
	}
	form.OtherCrops = typed.LossesOf(others...)
	form.Crop = losses[0].crop
	form.Quantity = losses[0].text
	form.Unit = losses[0].unit
	form.Note = strings.Join(filled(notes), "; ")
	return true
}
