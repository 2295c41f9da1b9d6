package office

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// attachmentsCard shows a report's photos and claimant, to those who may have them.
func (s *reportsScreen) attachmentsCard(filed *report.Report) fyne.CanvasObject {
	id := filed.ID.String()
	attachments, err := s.desk.Range.Attachments.Of(s.shell.Context(), id)
	if err != nil {
		return parts.Alarm(words.Explanation(err))
	}
	if !attachments.MayChange {
		return nil
	}
	var photos [][]byte
	for _, photo := range attachments.Photos {
		photos = append(photos, photo.JPEG)
	}
	awaited := parts.Notice(words.N(attachments.Awaited, "{n} attachment has not got here yet.", "{n} attachments have not got here yet."))
	erasePhoto := func(i int) {
		s.desk.Save(func(ctx context.Context) error {
			return s.desk.Range.Attachments.ErasePhotos(ctx, id, attachments.Photos[i].Hash)
		})
	}
	return parts.Card(parts.Heading(words.T("Photos and claim")),
		parts.If(attachments.Awaited > 0, awaited),
		rangeparts.PhotoStrip(s.desk, photos, shell.PictureUse(id), erasePhoto),
		parts.If(filed.Kind == ledger.Raid || attachments.Claimant != (ledger.Claimant{}), s.claimantPart(id, attachments.Claimant)))
}

func (s *reportsScreen) claimantPart(id string, claimant ledger.Claimant) fyne.CanvasObject {
	edit := func() {
		edited := claimant
		save := func(ctx context.Context) error { return s.desk.Range.Attachments.SetClaimant(ctx, id, edited) }
		s.desk.Edit(words.T("Claimant"), rangeparts.ClaimantFields(&edited, nil), save)
	}
	if claimant == (ledger.Claimant{}) {
		return parts.Button(words.T("Add the claimant"), theme.AccountIcon(), edit)
	}
	var facts []fyne.CanvasObject
	for i, text := range claimant.Fields() {
		facts = append(facts, parts.Fact(rangeparts.ClaimantLabels()[i], *text))
	}
	change := parts.Button(words.T("Change the details"), theme.AccountIcon(), edit)
	erase := parts.Button(words.T("Erase the details"), theme.DeleteIcon(), func() {
		s.shell.Confirm(words.T("Erase the claimant's details?"), words.T("They go from every device at its next sync. The report stays."), words.T("Erase"), func() {
			s.desk.Save(func(ctx context.Context) error {
				return s.desk.Range.Attachments.SetClaimant(ctx, id, ledger.Claimant{})
			})
		})
	})
	return parts.Column(parts.Near, append(facts, parts.Even(change, erase))...)
}
