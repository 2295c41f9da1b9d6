package export

import (
	"slices"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

var fixedDetailColumns = []column{
	{string(typed.BullsField), numbers, 9, func(r *row) string { return r.form.Bulls }},
	{string(typed.CowsField), numbers, 9, func(r *row) string { return r.form.Cows }},
	{string(typed.CalvesField), numbers, 10, func(r *row) string { return r.form.Calves }},
	{string(typed.SignsField), texts, 9, func(r *row) string { return r.form.Signs }},
	{string(typed.HeadingField), texts, 12, func(r *row) string { return r.form.Heading }},
	{string(typed.AnimalField), texts, 18, func(r *row) string { return r.form.Animal }},
	{string(typed.HousesField), numbers, 11, func(r *row) string { return r.form.Houses }},
	{string(typed.InjuredField), numbers, 11, func(r *row) string { return r.form.Injured }},
	{string(typed.KilledField), numbers, 10, func(r *row) string { return r.form.Killed }},
}

var cropDamageColumn = column{string(typed.CropDamageField), texts, 16, func(r *row) string { return r.form.CropDamage }}

// detailColumns are none if no report has any detail. Further crops get as many columns as
// the report with the most needs, so that each quantity is a number that can be summed.
func (j *job) detailColumns() []column {
	if !slices.ContainsFunc(j.reports, (*report.Report).HasDetails) {
		return nil
	}
	columns := slices.Clone(fixedDetailColumns)
	if slices.ContainsFunc(j.reports, func(rep *report.Report) bool { return rep.Details().CropDamage }) {
		columns = append(columns, cropDamageColumn)
	}
	var most int
	for _, rep := range j.reports {
		most = max(most, len(rep.Details().OtherCrops.List()))
	}
	for i := range most {
		columns = append(columns, otherCropColumns(i)...)
	}
	return columns
}

// otherCropColumns are numbered from 2, since the report's own crop is the first.
func otherCropColumns(i int) []column {
	lossOf := func(r *row) ledger.Loss {
		if i < len(r.otherCrops) {
			return r.otherCrops[i]
		}
		return ledger.Loss{}
	}
	number := "_" + words.ID(i+2)
	return []column{
		{"crop" + number, texts, 14, func(r *row) string { return lossOf(r).Crop }},
		{"quantity" + number, numbers, 14, func(r *row) string { return lossOf(r).Quantity.Text(words.Exact) }},
		{"unit" + number, texts, 10, func(r *row) string { return lossOf(r).Unit }},
	}
}
