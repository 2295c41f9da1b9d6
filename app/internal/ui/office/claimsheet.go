package office

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/print/claim"
	"herds/app/internal/report"
	"herds/app/internal/service"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

func (s *reportsScreen) claimSheetButton(filed *report.Report) fyne.CanvasObject {
	return parts.Button(words.T("Claim sheet"), theme.DocumentPrintIcon(), func() { s.askForClaimSheet(filed) })
}

func (s *reportsScreen) askForClaimSheet(filed *report.Report) {
	languages, inUse := shell.LanguageNames()
	asked := service.ClaimSheet{Report: filed.ID.String(), Language: languages[inUse]}
	language := parts.Choice(languages, inUse, func(i int) { asked.Language = languages[i] })
	choices := parts.Column(parts.Near,
		parts.Text(words.T("One page for the compensation file, to print and sign.")),
		parts.Labelled(words.T("Language"), language))
	write := func(ctx context.Context, path string) (string, error) {
		summary, warnings, err := s.desk.Range.WriteClaimSheet(ctx, asked, path)
		return words.WithWarnings(summary, warnings), err
	}
	s.desk.SaveChosenFile(words.T("Claim sheet"), choices, func() string { return claim.FileName(filed) }, write)
}
