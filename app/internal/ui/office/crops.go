package office

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/crops"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A cropsTab edits the table through which quantities become estimated kg.
type cropsTab struct {
	shell *shell.Shell
	desk  *desk.Desk
	root  fyne.CanvasObject
}

func newCropsTab(d *desk.Desk) desk.Screen {
	t := &cropsTab{shell: d.Shell, desk: d}
	cropItem := func(i int) parts.Item {
		c := t.desk.Survey().Crops().Crops[i]
		return parts.Item{Title: crops.Label(c.Name), Aside: strings.Join(c.Aliases, ", "), Detail: words.T("{acre} kg an acre · {plant} kg a plant · {price} rupees a kg",
			words.Exact(c.KgPerAcre), words.Exact(c.KgPerPlant), words.Exact(c.RupeesPerKg))}
	}
	cropList := parts.List(func() int { return len(t.desk.Survey().Crops().Crops) }, cropItem, func(i int) { t.editCrop(t.desk.Survey().Crops().Crops[i]) })
	unitItem := func(i int) parts.Item {
		u := t.desk.Survey().Crops().Units[i]
		measure := measureNames()[slices.Index(crops.Measures(), u.Measure)]
		return parts.Item{Title: crops.Label(u.Name), Aside: strings.Join(u.Aliases, ", "), Detail: fmt.Sprintf("%.6g %s", u.Size, measure)}
	}
	unitList := parts.List(func() int { return len(t.desk.Survey().Crops().Units) }, unitItem, func(i int) { t.editUnit(t.desk.Survey().Crops().Units[i]) })
	note := parts.Muted
	if d.Shell.Phone {
		note = parts.Caption
	}
	addButtons := parts.Even(
		parts.Button(words.T("Add a crop"), theme.ContentAddIcon(), func() { t.editCrop(crops.Crop{}) }),
		parts.Button(words.T("Add a unit"), theme.ContentAddIcon(), func() { t.editUnit(crops.Unit{Measure: crops.Acres, Size: 1}) }))
	tables := parts.TallPanes(parts.ListCard(cropList), parts.ListCard(unitList), 380)
	t.root = parts.Under(
		note(words.T("Reports keep their quantity as it was entered. This table turns it into an estimate in kg. The first figures are rough: choose a row to put in your own.")),
		parts.Above(addButtons,
			tables))
	return t
}

func (t *cropsTab) Content() fyne.CanvasObject { return t.root }

func (t *cropsTab) Show(*advice.Survey) { t.root.Refresh() }

// measureNames are in the order of [crops.Measures].
func measureNames() []string {
	return []string{words.T("kg"), words.T("acres"), words.T("plants"), words.T("rupees")}
}

// namesFields edit a row's name and other names.
func namesFields(name string, aliases []string) (fields fyne.CanvasObject, read func() (string, []string)) {
	nameBox := parts.Entry(name, "")
	aliasBox := parts.Entry(strings.Join(aliases, ", "), words.T("with commas between"))
	return parts.Even(parts.Labelled(words.T("Name"), nameBox), parts.Labelled(words.T("Other names"), aliasBox)), func() (_ string, aliases []string) {
		for alias := range strings.SplitSeq(aliasBox.Text, ",") {
			alias = strings.TrimSpace(alias)
			if alias != "" {
				aliases = append(aliases, alias)
			}
		}
		return strings.TrimSpace(nameBox.Text), aliases
	}
}

func (t *cropsTab) editCrop(old crops.Crop) {
	names, readNames := namesFields(old.Name, old.Aliases)
	acre := parts.Entry(words.Exact(old.KgPerAcre), "")
	plant := parts.Entry(words.Exact(old.KgPerPlant), "")
	price := parts.Entry(words.Exact(old.RupeesPerKg), "")
	yields := parts.Even(parts.Labelled(words.T("kg an acre"), acre), parts.Labelled(words.T("kg a plant"), plant), parts.Labelled(words.T("Rupees a kg"), price))
	cropForm := parts.Column(parts.Near, names, yields, parts.Caption(words.T("Leave 0 for a figure that you do not know.")))
	t.desk.Edit(words.T("Crop"), cropForm, func(ctx context.Context) error {
		var crop crops.Crop
		var acreErr, plantErr, priceErr error
		crop.Name, crop.Aliases = readNames()
		crop.KgPerAcre, acreErr = typed.Number(acre.Text)
		crop.KgPerPlant, plantErr = typed.Number(plant.Text)
		crop.RupeesPerKg, priceErr = typed.Number(price.Text)
		if err := cmp.Or(acreErr, plantErr, priceErr); err != nil {
			return err
		}
		return t.desk.Range.Settings.EditCrops(ctx, func(table crops.Table) crops.Table { return table.WithCrop(old.Name, crop) })
	})
}

func (t *cropsTab) editUnit(old crops.Unit) {
	names, readNames := namesFields(old.Name, old.Aliases)
	size := parts.Entry(words.Exact(old.Size), "")
	measure := parts.Choice(measureNames(), slices.Index(crops.Measures(), old.Measure), nil)
	unitForm := parts.Column(parts.Near, names, parts.Even(parts.Labelled(words.T("One of it equals"), size), parts.Labelled(words.T("Measure"), measure)))
	t.desk.Edit(words.T("Unit"), unitForm,
		func(ctx context.Context) (err error) {
			unit := crops.Unit{Measure: crops.Measures()[measure.SelectedIndex()]}
			unit.Name, unit.Aliases = readNames()
			unit.Size, err = typed.Number(size.Text)
			if err != nil {
				return err
			}
			return t.desk.Range.Settings.EditCrops(ctx, func(table crops.Table) crops.Table { return table.WithUnit(old.Name, unit) })
		})
}
