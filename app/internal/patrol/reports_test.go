package patrol_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/crops"
	"herds/app/internal/folders"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/learner/boundary"
)

func TestBadReportsAreRefusedByCauseAndSaveNothing(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	before := r.Look().Summary
	const day = "2026-06-01"
	for cause, form := range map[string]typed.Form{
		"date is missing":         {},
		"no such date":            {Date: "31/06/2026"},
		"no such time":            {Date: day, Time: "25:10"},
		"not a kind of report":    {Date: day, Kind: "tiger"},
		"is negative":             {Date: day, Quantity: "-4"},
		"not a number":            {Date: day, Quantity: "NaN"},
		"over the limit":          {Date: day, Quantity: "1e300"},
		"from 0 to 1,000":         {Date: day, Elephants: "-1"},
		"not a whole number":      {Date: day, Elephants: "1.5"},
		"no segment 11":           {Date: day, Segment: "11"},
		"place is missing":        {Date: day, Kind: "sighting"},
		"both a latitude":         {Date: day, Latitude: "9.3"},
		"seem to be swapped":      {Date: day, Latitude: "77.001", Longitude: "9.31"},
		"72.3 km from its edge":   {Date: day, Latitude: "10", Longitude: "77"},
		"not a position in degre": {Date: day, Latitude: "369.31", Longitude: "77"},
		"longer than 10,000":      {Date: day, Note: strings.Repeat("ആ", 10_001)},
	} {
		_, err := r.Reports.Save(t.Context(), form)
		refused(t, err, cause)
	}
	equal(t, "the records", r.Look().Summary, before)
}

func TestAReportIsCorrectedWithdrawnAndReinstatedWithItsHistory(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	ctx := t.Context()
	id := r.File(typed.Form{Date: "2026-05-30", Latitude: "9.312", Longitude: "76.999", Crop: "banana", Quantity: "10", Unit: "plants"})
	r.SetClock("2020-01-01 00:00") // a correction stands whatever the clock says
	_, err := r.Reports.Amend(ctx, id[:8], func(f *typed.Form) { f.Quantity = "20" })
	r.Must(err)
	got := r.Look().Reports[0]
	equal(t, "the report", fmt.Sprint(got.ID, got.On.Number, got.Corrected, got.Summary()), id+" 3 truebanana 20 plants (about 240 kg)")

	_, err = r.Reports.Withdraw(ctx, id, true)
	r.Must(err)
	equal(t, "standing", len(r.Look().Reports), 0)
	_, err = r.Reports.Amend(ctx, id, func(*typed.Form) {})
	refused(t, err, "withdrawn")
	_, err = r.Reports.Withdraw(ctx, id, false)
	r.Must(err)

	revisions, err := r.Reports.Revisions(ctx, id)
	r.Must(err)
	var story []string
	for _, v := range revisions {
		story = append(story, fmt.Sprint(v.Action, " ", v.Report.Quantity.Or(0)))
	}
	equal(t, "the history", strings.Join(story, ", "), "Filed 10, Corrected 20, Withdrawn 20, Reinstated 20")
	for _, unknown := range []string{"", "ffffffffff", "'; DROP TABLE records; --", id + "00"} {
		_, err = r.Reports.Withdraw(ctx, unknown, true)
		refused(t, err, "there is no report")
	}
}

func TestEstimatesFollowTheCropTableAndQuantitiesStay(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	saved, err := r.Reports.Save(t.Context(), typed.Form{Date: "2026-05-30", Crop: "Paddy", Quantity: "2", Unit: "kani"})
	r.Must(err)
	if saved.Report.Kg.Known() || len(saved.Warnings) != 1 {
		t.Errorf("an unknown unit should give a warning and no estimate: %+v", saved)
	}
	r.Must(r.Settings.EditCrops(t.Context(), func(table crops.Table) crops.Table {
		return table.WithUnit("kani", crops.Unit{Name: "kani", Measure: crops.Acres, Size: 0.4})
	}))
	equal(t, "the report", r.Look().Reports[0].Summary(), "Paddy 2 kani (about 960 kg)")
}

func TestSegmentsKeepTheirReportsWhenTheEdgeChanges(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	ctx := t.Context()
	here := typed.Form{Date: "2026-05-30", Latitude: "9.302", Longitude: "77.0001"}
	r.File(here)
	r.Must(r.Edge.NameSegment(ctx, 1, "Temple gate"))
	redrawn := patrol.Cutting{Metres: 600, Lines: []boundary.Line{{Path: orb.LineString{{77, 9.3}, {77, 9.305}}, Forest: boundary.Left}}}
	_, _, err := r.Edge.AddSegments(ctx, redrawn)
	refused(t, err, "already segment 1")
	r.Must(r.Edge.Retire(ctx, 1, true))
	first, _, err := r.Edge.AddSegments(ctx, redrawn)
	r.Must(err)
	here.Date = "2026-05-31"
	r.File(here)
	s := r.Look()
	equal(t, "the old report", s.Reports[0].Where(), "Temple gate (segment 1)")
	equal(t, "the new report", s.Reports[1].On.Number, first)
	r.Must(r.Edge.FlipLine(ctx, s.Numbered(first).Line))
	equal(t, "the forest side", r.Look().Numbered(11).Forest, boundary.Right)
}

func TestEachRowOfARegisterCountsOnce(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	take := func(options patrol.ImportOptions, forms ...typed.Form) string {
		var rows []typed.Row
		for i, form := range forms {
			rows = append(rows, typed.Row{Number: i + 2, Form: form})
		}
		result, err := r.Imports.Import(t.Context(), rows, options)
		r.Must(err)
		return fmt.Sprint(result.Added, result.Already, len(result.Rejected), len(r.Look().Reports))
	}
	twin := raid("2026-05-01", "5")
	other := raid("2026-05-02", "7")
	bad := raid("1826-05-02", "7")
	equal(t, "a dry run", take(patrol.ImportOptions{DryRun: true}, twin, twin), "2 0 0 0")
	equal(t, "a bad row holds back the rest", take(patrol.ImportOptions{}, twin, bad), "0 0 1 0")
	equal(t, "equal rows are two reports", take(patrol.ImportOptions{SkipBad: true}, twin, bad, twin), "2 0 1 2")
	equal(t, "a grown, reordered, retyped file", take(patrol.ImportOptions{}, other, twin, raid("01/05/2026", "5.0"), twin), "2 2 0 4")

	reports := r.Look().Reports
	_, err := r.Reports.Withdraw(t.Context(), reports[0].ID.String(), true)
	r.Must(err)
	_, err = r.Reports.Amend(t.Context(), reports[3].ID.String(), func(f *typed.Form) { f.Quantity = "70" })
	r.Must(err)
	equal(t, "an old file undoes no correction", take(patrol.ImportOptions{}, other, twin, twin, twin), "0 4 0 3")
}

func TestLikelyDuplicatesAreCloseInKindTimeAndPlace(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(turnedBack("2026-05-01 21:00", 1, 1))
	r.File(turnedBack("2026-05-01 21:10", 2, 1))
	r.File(typed.Form{Kind: "sighting", Date: "2026-05-01 21:15", Segment: "1"})
	r.File(turnedBack("2026-05-01 21:20", 1, 2))
	r.File(turnedBack("2026-05-01 22:20", 1, 2))
	reports := r.Look().Reports
	if twins := report.LikelyDuplicates(reports); len(twins) != 2 || twins[reports[0]] != reports[3] {
		t.Errorf("only the first and fourth are alike: %v", twins)
	}
}

func TestABadPlanMakesNoRange(t *testing.T) {
	for cause, spoil := range map[string]func(*patrol.Plan){
		"needs a name":                  func(p *patrol.Plan) { p.Name = " " },
		"more teams (11) than segments": func(p *patrol.Plan) { p.Teams = 11 },
		"from 1 to 1,000 teams":         func(p *patrol.Plan) { p.Teams = 0 },
		"not a time zone":               func(p *patrol.Plan) { p.Zone = "Mars/Olympus" },
		"a cycle lasts":                 func(p *patrol.Plan) { p.CycleDays = 0 },
		"choose from herds":             func(p *patrol.Plan) { p.Policy = "best" },
		"at most 5,000 segments":        func(p *patrol.Plan) { p.Cutting.Count = maybe.Of(5001) },
		"at least one segment":          func(p *patrol.Plan) { p.Cutting.Count = maybe.Of(0) },
	} {
		plan := patroltest.Plan()
		folder := t.TempDir()
		spoil(&plan)
		_, err := patrol.Create(t.Context(), folders.Range(folder), plan, time.Now)
		refused(t, err, cause)
		_, err = patrol.Open(t.Context(), folders.Range(folder), time.Now)
		refused(t, err, "there is no range")
	}
}
