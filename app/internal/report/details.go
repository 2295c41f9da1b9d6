package report

import (
	"cmp"
	"strings"

	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// readDetails gives its details to a report that has its total and its first crop.
func readDetails(f typed.Details, book *ledger.Book, report *ledger.Report) error {
	if f == (typed.Details{}) {
		return nil
	}
	var d ledger.Details
	err := cmp.Or(
		readCount(f.Bulls, typed.BullsField, &d.Bulls),
		readCount(f.Cows, typed.CowsField, &d.Cows),
		readCount(f.Calves, typed.CalvesField, &d.Calves),
		readCount(f.Houses, typed.HousesField, &d.Houses),
		readCount(f.Injured, typed.InjuredField, &d.Injured),
		readCount(f.Killed, typed.KilledField, &d.Killed),
		readField(f.Signs, typed.SignsField, typed.YesOrNo, &d.Signs),
		readField(f.CropDamage, typed.CropDamageField, typed.YesOrNo, &d.CropDamage),
		readField(f.Heading, typed.HeadingField, typed.Heading, &d.Heading),
		readField(typed.Given(f.Animal), typed.AnimalField, typed.TidyName, &d.Animal),
		readOtherCrops(f.OtherCrops, book, &d),
	)
	if err != nil {
		return err
	}
	if d.CropDamage { // it is kept only where it changes the weight, so that equal reports are stored alike
		d.CropDamage = false
		d.CropDamage = report.WithDetails(d).SparedCrops()
	}
	*report = report.WithDetails(d)
	return nil
}

// readField reads one detail, and names it in any failure.
func readField[T comparable](text string, field typed.Field, read func(string) (T, error), into *T) (err error) {
	if text == "" {
		return nil
	}
	*into, err = read(text)
	if err != nil {
		return errInDetail(field, err)
	}
	return nil
}

func errInDetail(field typed.Field, why error) error {
	return typed.InField(words.Error("{field}: {why}", strings.ToLower(Label(field)), why.Error()), field)
}

func readCount(text string, field typed.Field, into *maybe.Value[int]) error {
	return readField(text, field, func(text string) (maybe.Value[int], error) {
		count, err := typed.Count(text)
		if n := count.Or(0); n < 0 || n > ledger.MaxCount {
			return count, words.Error("the number must be from 0 to {limit}, not {number}", words.Int(ledger.MaxCount), words.Int(n))
		}
		return count, err
	}, into)
}

func readOtherCrops(text typed.Losses, book *ledger.Book, d *ledger.Details) error {
	var losses []ledger.Loss
	for _, written := range text.List() {
		var one ledger.Report
		err := readDamage(typed.Form{Crop: written.Crop, Quantity: written.Quantity, Unit: written.Unit}, book, &one)
		if err != nil {
			return errInDetail(typed.OtherCropsField, err)
		}
		losses = append(losses, one.Losses()...)
	}
	if len(losses) > ledger.MaxOtherCrops {
		return errInDetail(typed.OtherCropsField, words.Error("the number must be from 0 to {limit}, not {number}", words.Int(ledger.MaxOtherCrops), words.Int(len(losses))))
	}
	d.OtherCrops = ledger.LossesOf(losses)
	return nil
}

// settleTotal makes the bulls, cows and calves the total of a report that has none, and
// otherwise holds them to it.
func settleTotal(report *ledger.Report) error {
	herd, known := report.Details().Herd().Get()
	if !known {
		return nil
	}
	if !report.Elephants.Known() && herd <= ledger.MaxElephants {
		report.Elephants = maybe.Of(herd)
	}
	if total := report.Elephants.Or(ledger.MaxElephants); herd > total {
		err := words.Error("bulls, cows and calves come to {sum}, which is more than the total of {total} elephants", words.Int(herd), words.Int(total))
		return typed.InField(err, typed.ElephantsField, typed.BullsField, typed.CowsField, typed.CalvesField)
	}
	return nil
}

func detailsFormOf(d ledger.Details) typed.Details {
	var others []typed.Loss
	for _, loss := range d.OtherCrops.List() {
		others = append(others, typed.Loss{Crop: loss.Crop, Quantity: loss.Quantity.Text(words.Exact), Unit: loss.Unit})
	}
	return typed.Details{
		Bulls: d.Bulls.Text(words.ID), Cows: d.Cows.Text(words.ID), Calves: d.Calves.Text(words.ID),
		Signs: typed.YesIf(d.Signs), Heading: d.Heading, Animal: d.Animal,
		Houses: d.Houses.Text(words.ID), Injured: d.Injured.Text(words.ID), Killed: d.Killed.Text(words.ID),
		OtherCrops: typed.LossesOf(others...), CropDamage: typed.YesIf(d.CropDamage),
	}
}
