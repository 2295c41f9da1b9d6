package rangeparts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/crops"
	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// ClaimantLabels are in the order of [ledger.Claimant.Fields].
func ClaimantLabels() []string {
	return []string{words.T("Claimant's name"), words.T("Phone number"), words.T("Address"), words.T("Claim or survey number")}
}

// ClaimantFields edit the claimant as the user types, and call changed, which may be nil.
func ClaimantFields(claimant *ledger.Claimant, changed func()) fyne.CanvasObject {
	fields := parts.Column(parts.Near)
	for i, text := range claimant.Fields() {
		fields.Add(parts.Labelled(ClaimantLabels()[i], parts.Bound(text, "", changed)))
	}
	fields.Add(parts.Caption(words.T("Only officers and this device can see these details.")))
	return fields
}

// Suggesting shows a crop or a unit in the user's language, and stores its untranslated name.
func Suggesting(name *string, labels []string, changed func()) *widget.SelectEntry {
	entry := parts.Suggesting(crops.Label(*name), labels)
	entry.OnChanged = func(now string) {
		*name = crops.NameOf(now)
		if changed != nil {
			changed()
		}
	}
	return entry
}

// CropsOf is the usual table until the range's own has arrived.
func CropsOf(book *ledger.Book) crops.Table {
	if !book.Arrived() {
		return crops.Default()
	}
	return book.Crops()
}

// DamageFields edit a form's crop, quantity and unit, and call changed, which may be nil.
func DamageFields(book *ledger.Book, text *typed.Form, changed func()) fyne.CanvasObject {
	cropLabels, unitLabels := CropsOf(book).Labels()
	crop := parts.Labelled(words.T("Crop"), Suggesting(&text.Crop, cropLabels, changed))
	quantity := parts.Labelled(words.T("Quantity"), parts.Bound(&text.Quantity, words.T("not checked"), changed))
	unit := parts.Labelled(words.T("Unit"), Suggesting(&text.Unit, unitLabels, changed))
	return parts.Column(parts.Near, crop, parts.Even(quantity, unit))
}
