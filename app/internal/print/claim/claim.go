// Package claim prints a report with its claimant and photos, as one page for the
// compensation file.
package claim

import (
	"io"
	"path/filepath"
	"strings"
	"time"

	"herds/app/internal/files"
	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// A Sheet is all that the page shows.
type Sheet struct {
	Book     *ledger.Book
	Report   *report.Report
	Claimant ledger.Claimant
	// Photos are JPEGs. One that cannot be decoded is left out, and the page says so.
	Photos [][]byte
	Gaps
	Language *words.Language
	Made     time.Time
	// Folder is the range's, which may hold a base map.
	Folder folders.Range
}

// Gaps are what the report has, and this device cannot print.
type Gaps struct {
	// MissingPhotos counts those that have not got here, or are set aside.
	MissingPhotos int
	// OtherClaimant says that another device wrote details which are missing here, or which differ.
	OtherClaimant bool
}

// FileName suggests a name for a report's sheet. It leaves out the claimant, since the names of files travel far.
func FileName(rep *report.Report) string {
	return "herds-claim-" + rep.Time.Format(time.DateOnly) + "-" + naming.ShortID(rep.ID) + ".pdf"
}

// Write saves the sheet as a PDF. Its warnings are in the language in use, and tell of all
// that the page lacks. If it fails, the path is left as it was.
func (s Sheet) Write(path string) (warnings []string, err error) {
	if !strings.EqualFold(filepath.Ext(path), ".pdf") {
		return nil, words.Error("a claim sheet is a PDF: end {file} with .pdf", words.Quote(filepath.Base(path)))
	}
	err = files.WriteFile(path, func(out io.Writer) (err error) {
		warnings, err = s.writePDF(out)
		return err
	})
	return warnings, err
}

// cautions say what the page cannot be trusted for.
func (s Sheet) cautions(l *words.Language) (cautions []string) {
	if s.Book.Founding.Value.Demo {
		cautions = append(cautions, l.T("The edge and all reports are invented."))
	}
	if s.MissingPhotos > 0 {
		cautions = append(cautions, l.N(s.MissingPhotos, "{n} more photo belongs to this report, and could not be printed here.", "{n} more photos belong to this report, and could not be printed here."))
	}
	if s.OtherClaimant {
		cautions = append(cautions, l.T("Another device has other details of the claimant. Check these before signing."))
	}
	if s.Report.Contested {
		cautions = append(cautions, l.T("This report was changed on two devices. See its history, and correct it to settle the matter."))
	}
	if s.Report.Doubtful {
		cautions = append(cautions, l.T("The time is doubtful: the clock may have been wrong. Correct it if so."))
	}
	return cautions
}
