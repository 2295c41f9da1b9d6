package export

import (
	"strings"
	"testing"

	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
)

// fullReports is a range with a report that has every detail, and one of a house alone.
func fullReports(t *testing.T) *patroltest.Range {
	r := patroltest.New(t, patroltest.Plan())
	r.File(typed.Form{
		Date: "2026-05-29", Time: "21:40", Segment: "3", Elephants: "5", Crop: "banana", Quantity: "10", Unit: "plants",
		Details: typed.Details{Bulls: "1", Cows: "0", Calves: "2", Signs: "yes", Heading: "ne", Animal: "=Raja", Injured: "2", Killed: "1", OtherCrops: "paddy: 0.5 tonne; banana: 5 plants"},
	})
	r.File(typed.Form{Date: "2026-05-30", Segment: "4", Details: typed.Details{Houses: "3"}})
	return r
}

func TestEveryFormatHasTheDetails(t *testing.T) {
	request := Request{Survey: fullReports(t).Look()}
	const titles = "bulls,cows,calves,signs,heading,animal,houses,injured,killed,crop_2,quantity_2,unit_2,crop_3,quantity_3,unit_3"
	const summary = "1 person killed, 2 people injured · 5 elephants (1 bull, 2 calves), =Raja, signs only, heading north-east · banana 10 plants, paddy 0.5 tonne"
	for ending, phrases := range map[string][]string{
		".csv":     {registerTitles + "," + titles + "\n", ",1,0,2,yes,ne,'=Raja,,2,1,paddy,0.5,tonne,banana,5,plants\n", ",,,,,,,3,,,,,,,,\n"},
		".tsv":     {"\t1\t0\t2\tyes\tne\t'=Raja\t\t2\t1\tpaddy\t0.5\ttonne"},
		".xlsx":    {"report_id " + strings.ReplaceAll(titles, ",", " "), "1 0 2 yes ne =Raja  2 1 paddy 0.5 tonne banana 5 plants"},
		".geojson": {`"placed_by":"segment","bulls":1,"cows":0,"calves":2,"signs":"yes","heading":"ne","animal":"=Raja","houses":null,"injured":2,"killed":1,"crop_2":"paddy","quantity_2":0.5`},
		".kml":     {summary, `name="killed"`, `name="quantity_3"`},
		".gpx":     {summary, "3 houses damaged"},
		".pdf":     {"1 People killed 2 People injured 3 Houses damaged", "29 May 2026 Segment 3 1 person killed", "Paddy 1 500 0 Banana 1 180 0"},
	} {
		says(t, textOf(t, request, "out"+ending), phrases...)
	}
	if text := textOf(t, request, "out.pdf"); strings.Contains(text, "Not known") {
		t.Errorf("the house is listed as a crop: %s", text)
	}
	if formula, err := workbookOf(t, request).GetCellFormula(sheetName, "T2"); formula != "" || err != nil {
		t.Errorf("the animal's name is the formula %q: %v", formula, err)
	}
	request.Segments = true
	says(t, contentOf(t, request, "out.geojson"), `"houses":0,"injured":2,"killed":1`)
}
