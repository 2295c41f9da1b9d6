package rangeparts

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func sign(name, path string) fyne.Resource {
	return look.Shape(name, path, theme.ColorNameForeground)
}

func counter(field typed.Field, path string, text *string) fyne.CanvasObject {
	return parts.Counter(report.Label(field), sign(string(field), path), text)
}

func yesOrNo(label string, text *string) fyne.CanvasObject {
	return parts.Tick(label, *text != "", func(ticked bool) { *text = typed.YesIf(ticked) })
}

// HerdFields edit what a form says of the elephants, but for their total.
func HerdFields(survey *advice.Survey, text *typed.Form) fyne.CanvasObject {
	animal := parts.Suggesting(text.Animal, report.KnownAnimals(survey.Reports))
	animal.OnChanged = func(name string) { text.Animal = name }
	signs := yesOrNo(words.T("Not seen: only dung, tracks or sound"), &text.Signs)
	return parts.Column(parts.Near,
		counter(typed.BullsField, look.BullPath, &text.Bulls),
		counter(typed.CowsField, look.ElephantPath, &text.Cows),
		counter(typed.CalvesField, look.CalfPath, &text.Calves),
		parts.Beside(parts.Icon(sign("signs", look.FootprintsPath), 40), signs, nil),
		compass(&text.Heading),
		parts.Labelled(report.Label(typed.AnimalField), animal),
	)
}

// HarmFields edit what a form says of people and houses.
func HarmFields(text *typed.Form) fyne.CanvasObject {
	namesNoCrop := text.Crop+text.Quantity == "" && text.OtherCrops == ""
	return parts.Column(parts.Near,
		counter(typed.HousesField, look.BrokenHousePath, &text.Houses),
		counter(typed.InjuredField, look.InjuredPath, &text.Injured),
		counter(typed.KilledField, look.KilledPath, &text.Killed),
		parts.If(namesNoCrop, yesOrNo(words.T("Crops were damaged too"), &text.CropDamage)),
		parts.Caption(words.T("Put a person's name under the claimant, never in the note.")),
	)
}

// CropsFields edit all of a form's crops. A crop whose boxes are left empty is dropped.
func CropsFields(book *ledger.Book, text *typed.Form) fyne.CanvasObject {
	rows := parts.Column(parts.Apart, DamageFields(book, text, nil))
	var others []*typed.Form
	changed := func() {
		losses := make([]typed.Loss, len(others))
		for i, other := range others {
			losses[i] = typed.Loss{Crop: other.Crop, Quantity: other.Quantity, Unit: other.Unit}
		}
		text.OtherCrops = typed.LossesOf(losses...)
	}
	add := func(loss typed.Loss) {
		other := &typed.Form{Crop: loss.Crop, Quantity: loss.Quantity, Unit: loss.Unit}
		others = append(others, other)
		rows.Add(DamageFields(book, other, changed))
	}
	for _, loss := range text.OtherCrops.List() {
		add(loss)
	}
	all := parts.Column(parts.Near, rows)
	all.Add(parts.Button(words.T("Add another crop"), theme.ContentAddIcon(), func() {
		add(typed.Loss{})
		all.Refresh()
	}))
	return all
}

// DetailButtons each open one part of a saved report's details. The part is saved as
// one correction, so that a slip of the thumb on a stepper alarms no officer.
func DetailButtons(d *desk.Desk, filed *report.Report) fyne.CanvasObject {
	button := func(title, name, path string, fields func(*typed.Form) fyne.CanvasObject) fyne.CanvasObject {
		content := parts.Beside(parts.Icon(sign(name, path), 40), parts.Middle(parts.Strong(title)), nil)
		return parts.Tappable(parts.Surface(false, parts.Inset(parts.Tight+2, content)), func() { editDetails(d, filed, title, fields) })
	}
	herd := func(text *typed.Form) fyne.CanvasObject {
		total := parts.Counter(words.T("Elephants in all"), sign("elephants", look.ElephantPath), &text.Elephants)
		return parts.Column(parts.Near, HerdFields(d.Survey(), text), total)
	}
	crops := func(text *typed.Form) fyne.CanvasObject { return CropsFields(d.Survey().Book, text) }
	return parts.Column(parts.Tight,
		button(words.T("The herd"), "herd", look.BullPath, herd),
		button(words.T("People and houses"), "harm", look.BrokenHousePath, HarmFields),
		parts.If(filed.Kind == ledger.Raid, button(words.T("Crops"), "crops", look.BrokenPlantPath, crops)),
	)
}

func editDetails(d *desk.Desk, filed *report.Report, title string, fields func(*typed.Form) fyne.CanvasObject) {
	opened := report.FormOf(d.Survey().Book, filed.Report)
	text := opened
	d.Edit(title, fields(&text), func(ctx context.Context) error {
		_, err := d.Range.Reports.Amend(ctx, filed.ID.String(), func(standing *typed.Form) { report.TakeChanges(standing, opened, text) })
		return err
	})
}
