package report

import (
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// LeaveTotalToParts empties a form's total if it is just the sum of its bulls, cows and
// calves, so that it follows them when they are changed.
func LeaveTotalToParts(f *typed.Form) {
	var sum int
	for _, text := range []string{f.Bulls, f.Cows, f.Calves} {
		count, _ := typed.Count(text) // what is no count adds nothing
		sum += count.Or(0)
	}
	if f.Bulls+f.Cows+f.Calves != "" && f.Elephants == words.ID(sum) {
		f.Elephants = ""
	}
}

// TakeChanges makes the changes to a report's total, crops and details that a user made
// between opening a form and saving it. Those that the user left alone stay as they now
// stand, since another device may have changed them meanwhile.
func TakeChanges(standing *typed.Form, opened, saved typed.Form) {
	partsChanged := opened.Bulls != saved.Bulls || opened.Cows != saved.Cows || opened.Calves != saved.Calves
	if partsChanged && saved.Bulls+saved.Cows+saved.Calves != "" {
		LeaveTotalToParts(standing)
	}
	before, after := detailTexts(&opened), detailTexts(&saved)
	for i, text := range detailTexts(standing) {
		if *before[i] != *after[i] {
			*text = *after[i]
		}
	}
	if opened.Crop != saved.Crop || opened.Quantity != saved.Quantity || opened.Unit != saved.Unit {
		standing.Crop, standing.Quantity, standing.Unit = saved.Crop, saved.Quantity, saved.Unit
	}
}

func detailTexts(f *typed.Form) []*string {
	return []*string{
		&f.Elephants, &f.Bulls, &f.Cows, &f.Calves, &f.Signs, &f.Heading, &f.Animal,
		&f.Houses, &f.Injured, &f.Killed, (*string)(&f.OtherCrops), &f.CropDamage,
	}
}

// TakeForm is [TakeChanges] for a form that also has the kind, time, place and note,
// which replace those that stand.
func TakeForm(standing *typed.Form, opened, saved typed.Form) {
	merged := *standing
	TakeChanges(&merged, opened, saved)
	*standing = saved
	standing.Elephants = merged.Elephants
	standing.Crop, standing.Quantity, standing.Unit = merged.Crop, merged.Quantity, merged.Unit
	standing.Details = merged.Details
}
