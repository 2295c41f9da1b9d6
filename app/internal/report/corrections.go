package report

import (
	"slices"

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

// TakeChanges makes the changes that a user made between opening a form and saving it.
// What the user left alone stays as it now stands, since another device may have changed
// it meanwhile.
func TakeChanges(standing *typed.Form, opened, saved typed.Form) {
	partsChanged := opened.Bulls != saved.Bulls || opened.Cows != saved.Cows || opened.Calves != saved.Calves
	if partsChanged && saved.Bulls+saved.Cows+saved.Calves != "" {
		LeaveTotalToParts(standing)
	}
	before, after := factsOf(&opened), factsOf(&saved)
	for i, fact := range factsOf(standing) {
		if slices.EqualFunc(before[i], after[i], func(a, b *string) bool { return *a == *b }) {
			continue
		}
		for j, text := range fact {
			*text = *after[i][j]
		}
	}
}

// factsOf groups the texts of a form that mean something only together.
func factsOf(f *typed.Form) [][]*string {
	return [][]*string{
		{&f.Kind}, {&f.Date, &f.Time, &f.Offset}, {&f.Latitude, &f.Longitude, &f.Segment, &f.PlaceName},
		{&f.Crop, &f.Quantity, &f.Unit}, {(*string)(&f.OtherCrops)}, {&f.CropDamage}, {&f.Note},
		{&f.Elephants}, {&f.Bulls}, {&f.Cows}, {&f.Calves}, {&f.Signs}, {&f.Heading}, {&f.Animal},
		{&f.Houses}, {&f.Injured}, {&f.Killed},
	}
}
