package service

import (
	"context"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/print/claim"
	"herds/app/internal/words"
)

// A ClaimSheet is what a user has asked to have printed for the compensation file.
type ClaimSheet struct {
	// Report is the start of a report's ID.
	Report string
	// Language is a name or a tag.
	Language string
}

// WriteClaimSheet writes the page as a PDF. It refuses a report that is withdrawn, or whose
// claimant this device does not have. Whatever else is missing, the page and the warnings tell of.
func (r *Range) WriteClaimSheet(ctx context.Context, asked ClaimSheet, path string) (summary string, warnings []string, err error) {
	if err := r.CheckTarget(path); err != nil {
		return "", nil, err
	}
	sheet, err := claimSheetOf(ctx, r, asked.Report)
	if err != nil {
		return "", nil, err
	}
	sheet.Language, err = r.Language(asked.Language)
	if err != nil {
		return "", nil, err
	}
	arriving, err := r.Server.HistoryWarnings(ctx)
	if err != nil {
		return "", nil, err
	}
	warnings, err = sheet.Write(path)
	if err != nil {
		return "", nil, err
	}
	return words.T("The claim sheet was written to {path}.", path), append(warnings, arriving...), nil
}

func claimSheetOf(ctx context.Context, r *Range, id string) (claim.Sheet, error) {
	revisions, err := r.Reports.Revisions(ctx, id)
	if err != nil {
		return claim.Sheet{}, err
	}
	current := revisions[len(revisions)-1]
	if current.Withdrawn {
		return claim.Sheet{}, words.Error("the report is withdrawn, so it has no claim sheet")
	}
	attached, err := r.Attachments.Of(ctx, id)
	if err != nil {
		return claim.Sheet{}, err
	}
	if err := checkClaimant(attached); err != nil {
		return claim.Sheet{}, err
	}
	book, err := r.Book(ctx)
	if err != nil {
		return claim.Sheet{}, err
	}
	sheet := claim.Sheet{Book: book, Report: &current.Report, Claimant: attached.Claimant, Made: r.Now(), Folder: r.Folder()}
	for _, photo := range attached.Photos {
		sheet.Photos = append(sheet.Photos, photo.JPEG)
	}
	sheet.MissingPhotos = attached.Awaited - attached.ClaimantsAwaited + attached.Aside.Photos
	sheet.OtherClaimant = attached.ClaimantsAwaited+attached.Aside.Claimants+len(attached.Rivals) > 0 || attached.ClaimantWithheld
	return sheet, nil
}

// checkClaimant tells a claimant who is elsewhere from one who was never written down.
func checkClaimant(attached patrol.Attached) error {
	switch {
	case attached.Claimant != ledger.Claimant{}:
		return nil
	case attached.ClaimantsAwaited > 0:
		return words.Error("the claimant's details have not got here yet: sync or read a bundle first")
	case attached.Aside.Claimants > 0:
		return words.Error("set aside until you accept them: {attachments}", attached.Aside.String())
	case attached.ClaimantWithheld || !attached.MayChange:
		return words.Error("only an officer, or the device that wrote the claimant, can print the claim sheet")
	}
	return words.Error("the report has no claimant: add one first")
}
