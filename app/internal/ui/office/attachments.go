package office

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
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
	hasClaimant := attachments.Claimant != (ledger.Claimant{}) || attachments.ClaimantsAwaited > 0
	return parts.Card(parts.Heading(words.T("Photos and claim")),
		parts.If(attachments.Awaited > 0, awaited),
		parts.If(attachments.Aside.Total() > 0, parts.Column(parts.Near, parts.Notices(patrol.AsideWarnings(attachments.Aside))...)),
		rangeparts.PhotoStrip(s.desk, photos, shell.PictureUse(id), erasePhoto),
		parts.If(filed.MayHaveClaimant() || hasClaimant, s.claimantPart(id, attachments.Claim)),
		parts.If(attachments.Claimant != (ledger.Claimant{}), s.claimSheetButton(filed)))
}

func (s *reportsScreen) claimantPart(id string, claim patrol.Claim) fyne.CanvasObject {
	edit := func() {
		edited := claim.Claimant
		save := func(ctx context.Context) error {
			return s.desk.Range.Attachments.ChangeClaimant(ctx, id, claim, edited)
		}
		s.desk.EditInField(words.T("Claimant"), rangeparts.ClaimantFields(&edited, nil), save)
	}
	erase := parts.Button(words.T("Erase the details"), theme.DeleteIcon(), func() {
		s.shell.Confirm(words.T("Erase the claimant's details?"), words.T("They go from every device at its next sync. The report stays."), words.T("Erase"), func() {
			s.desk.SaveInField(func(ctx context.Context) error { return s.desk.Range.Attachments.EraseClaimant(ctx, id) })
		})
	})
	rows := parts.Notices(claim.ClaimWarnings())
	hasDetails := claim.Claimant != ledger.Claimant{}
	if hasDetails {
		for i, text := range claim.Claimant.Fields() {
			rows = append(rows, parts.Fact(rangeparts.ClaimantLabels()[i], *text))
		}
	}
	switch {
	case claim.ClaimantsAwaited > 0:
		rows = append(rows, parts.Text(words.Explanation(patrol.ErrClaimantAwaited)), erase)
	case hasDetails:
		rows = append(rows, parts.Even(parts.Button(words.T("Change the details"), theme.AccountIcon(), edit), erase))
	default:
		rows = append(rows, parts.Button(words.T("Add the claimant"), theme.AccountIcon(), edit))
	}
	return parts.Column(parts.Near, rows...)
}
