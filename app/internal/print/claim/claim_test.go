package claim

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

var fullReport = typed.Form{
	Date: "2026-05-30", Time: "21:40", Latitude: "9.3123", Longitude: "76.999", Crop: "banana", Quantity: "10", Unit: "plants", Note: "Came by the stream",
	Details: typed.Details{Bulls: "1", Calves: "2", Heading: "ne", Animal: "Padayappa", Houses: "1", Injured: "2", Killed: "0", OtherCrops: "paddy: 0.5 acre"},
}

func sheetOf(t *testing.T, form typed.Form, photos int) Sheet {
	r := patroltest.New(t, patroltest.Plan())
	r.File(form)
	_, err := r.Places.Replace(t.Context(), []earth.Place{{Name: "Gavi", At: orb.Point{76.98, 9.3123}}, {Name: "Chittar", At: orb.Point{76.99, 9.3123}}})
	r.Must(err)
	survey := r.Look()
	sheet := Sheet{
		Book: survey.Book, Report: survey.Reports[0], Language: words.InUse(), Made: survey.Now,
		Claimant: ledger.Claimant{Name: "രാമൻ", Phone: "09400000001", Reference: "114/2026"},
	}
	for i := range photos {
		picture := image.NewRGBA(image.Rect(0, 0, 80-20*(i%2), 60+20*(i%2))) // on its side and upright, by turns
		draw.Draw(picture, picture.Rect, image.NewUniform(color.RGBA{G: 140, A: 255}), image.Point{}, draw.Src)
		var file bytes.Buffer
		r.Must(jpeg.Encode(&file, picture, nil))
		sheet.Photos = append(sheet.Photos, file.Bytes())
	}
	return sheet
}

// A printout is a sheet as poppler reads it.
type printout struct {
	text, warnings string
	pages, photos  int
}

func printed(t *testing.T, sheet Sheet) printout {
	t.Helper()
	path := filepath.Join(t.TempDir(), "claim.pdf")
	warnings, err := sheet.Write(path)
	if err != nil {
		t.Fatal(err)
	}
	output := func(program string, args ...string) string {
		out, err := exec.CommandContext(t.Context(), program, args...).Output() //nolint:gosec // the test's own file
		if err != nil {
			t.Fatal(err)
		}
		return string(out)
	}
	text := output("pdftotext", "-raw", path, "-")
	return printout{
		text: strings.Join(strings.Fields(text), " "), warnings: strings.Join(warnings, " "),
		pages: strings.Count(text, "\f"), photos: strings.Count(output("pdfimages", "-list", path), " jpeg "),
	}
}

func says(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is not in %q", phrase, text)
		}
	}
}

func TestTheSheetHasTheDamageAsWrittenAndCaptionedPhotos(t *testing.T) {
	page := printed(t, sheetOf(t, fullReport, 2))
	says(t, page.text, "രാമൻ", "09400000001", "114/2026", "3 elephants (1 bull, 2 calves), Padayappa, heading north-east",
		"banana 10 plants; paddy 0.5 acre", "Houses damaged 1 People injured 2 People killed 0", "Came by the stream", "Where 1 km east of Chittar (segment 3)",
		"2. 30 May 2026, 21:40 · 1 km east of Chittar (segment 3) · 9.31230, 76.99900", "Signature of the claimant", "Signature of the range officer")
	if page.pages != 1 || page.photos != 2 || page.warnings != "" || strings.Contains(page.text, "kg") {
		t.Errorf("got %+v", page)
	}
}

func TestTheSheetMakesUpNoTimePositionOrCount(t *testing.T) {
	page := printed(t, sheetOf(t, typed.Form{Date: "2026-05-30", Segment: "2"}, 0))
	says(t, page.text, "When 30 May 2026 Where 1.2 km south-east of Chittar (segment 2) Crop damage Not recorded")
	if strings.Contains(page.text, "Latitude") || strings.Contains(page.text, "People") || page.pages != 1 {
		t.Errorf("got %+v", page)
	}
}

func TestALongNoteAndAllPhotosKeepToOnePageInEveryLanguage(t *testing.T) {
	form := fullReport
	form.Note = strings.Repeat("The fence was broken again. ", 300)
	sheet := sheetOf(t, form, 6)
	sheet.Claimant.Address = strings.Repeat("Long lane ", 20)
	sheet.Gaps = Gaps{MissingPhotos: 1, OtherClaimant: true}
	for _, language := range words.Languages() {
		var err error
		sheet.Language, err = words.Load(language.Tag, "")
		if err != nil {
			t.Fatal(err)
		}
		page := printed(t, sheet)
		says(t, page.warnings, "only its start is printed", "1 more photo belongs", "other details of the claimant")
		says(t, strings.ReplaceAll(page.text, " ", ""), strings.ReplaceAll(sheet.Language.T("The note is too long for the page, so only its start is printed."), " ", ""))
		if page.pages != 1 || page.photos != 6 {
			t.Errorf("%s: %d pages, with %d photos", language.Tag, page.pages, page.photos)
		}
	}
}

func TestWhatCannotFitRunsOnWithAWarning(t *testing.T) {
	form := fullReport
	var crops []typed.Loss
	for i := range ledger.MaxOtherCrops {
		crops = append(crops, typed.Loss{Crop: strings.Repeat("long name ", 15) + fmt.Sprint("number ", i), Quantity: "1", Unit: "acre"})
	}
	form.OtherCrops = typed.LossesOf(crops...)
	page := printed(t, sheetOf(t, form, 12))
	says(t, page.text, "number 19 1 acre", "Signature of the claimant")
	says(t, page.warnings, "does not fit on one page: print all 2")
	if page.pages != 2 || page.photos != 12 {
		t.Errorf("%d pages, with %d photos", page.pages, page.photos)
	}
}

func TestADamagedPhotoIsToldOfAndSpoilsNothing(t *testing.T) {
	sheet := sheetOf(t, fullReport, 2)
	sheet.Photos[0] = sheet.Photos[0][:len(sheet.Photos[0])/2]
	page := printed(t, sheet)
	says(t, page.text, "1 more photo belongs to this report")
	if page.photos != 1 || !strings.Contains(page.warnings, "1 more photo") {
		t.Errorf("got %+v", page)
	}
}
