package ui

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// claimantLabels are in the order of [ledger.Claimant.Fields].
func claimantLabels() []string {
	return []string{words.T("Claimant's name"), words.T("Phone number"), words.T("Address"), words.T("Claim or survey number")}
}

func claimantFields(claimant *ledger.Claimant, changed func()) fyne.CanvasObject {
	fields := parts.Column(parts.Near)
	for i, text := range claimant.Fields() {
		fields.Add(parts.Labelled(claimantLabels()[i], bound(text, "", changed)))
	}
	fields.Add(parts.Caption(words.T("Only officers and this device can see these details.")))
	return fields
}

// enclosuresCard shows a report's photos and claimant, to those who may have them.
func (d *desk) enclosuresCard(incident *report.Report) fyne.CanvasObject {
	id := incident.ID.String()
	enclosed, err := d.r.Attachments.Of(d.ctx, id)
	if err != nil {
		return parts.Alarm(explanation(err))
	}
	if !enclosed.MayChange {
		return nil
	}
	var photos [][]byte
	for _, photo := range enclosed.Photos {
		photos = append(photos, photo.JPEG)
	}
	return parts.Card(parts.Heading(words.T("Photos and claim")),
		parts.If(enclosed.Awaited > 0, parts.Notice(words.N(enclosed.Awaited, "{n} attachment has not got here yet.", "{n} attachments have not got here yet."))),
		d.photoStrip(photos, pictureUse(id), func(i int) {
			d.save(func(ctx context.Context) error { return d.r.Attachments.ErasePhotos(ctx, id, enclosed.Photos[i].Hash) })
		}),
		parts.If(incident.Kind == ledger.Raid || enclosed.Claimant != (ledger.Claimant{}), d.claimantPart(id, enclosed.Claimant)))
}

func (d *desk) claimantPart(id string, claimant ledger.Claimant) fyne.CanvasObject {
	edit := func() {
		edited := claimant
		d.edit(words.T("Claimant"), claimantFields(&edited, nil), func(ctx context.Context) error { return d.r.Attachments.SetClaimant(ctx, id, edited) })
	}
	if claimant == (ledger.Claimant{}) {
		return parts.Button(words.T("Add the claimant"), theme.AccountIcon(), edit)
	}
	var facts []fyne.CanvasObject
	for i, text := range claimant.Fields() {
		facts = append(facts, fact(claimantLabels()[i], *text))
	}
	return parts.Column(parts.Near, append(facts, parts.Even(
		parts.Button(words.T("Change the details"), theme.AccountIcon(), edit),
		parts.Button(words.T("Erase the details"), theme.DeleteIcon(), func() {
			d.confirm(words.T("Erase the claimant's details?"), words.T("They go from every device at its next sync. The report stays."), words.T("Erase"), func() {
				d.save(func(ctx context.Context) error { return d.r.Attachments.SetClaimant(ctx, id, ledger.Claimant{}) })
			})
		})))...)
}
