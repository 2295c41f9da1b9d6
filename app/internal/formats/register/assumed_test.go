package register

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"herds/app/internal/typed"
)

func TestAReadingSaysWhatItAssumed(t *testing.T) {
	c := newClerk(t)
	for content, want := range map[string]string{
		"Date,Village\n13/6/26,A\n9/8/26,\n":                        "2 raids, 13 Jun to 9 Aug 2026; 1 has no place\nthere is no kind column, so all count as raids",
		"Date,Segment,Crop damage\n3/6/26,1,1\n4/6/26,1,0\n":        "1 raid and 1 sighting, 3 Jun to 4 Jun 2026\nthere is no kind column, so a row with damage",
		"Elephant sighting register\nDate,Segment\n3/6/26,1":        "1 sighting, 3 Jun 2026\nthe kind was taken from the file's titles",
		"Date,Segment,Type,Crop damage\n3/6/26,1,Direct,1":          "despite their kind",
		"Date,Type\n3/6/26,Raid\n4/6/26,\n":                         "since they state no kind: 1 row",
		"start,end\n2026-06-03T20:00:00Z,2026-06-03T20:05:00Z":      "1 raid, 4 Jun 2026",
		"start,Crop\n2026-06-03T20:00:00Z,Paddy":                    "the form's own “start”",
		"Date,Date of raid\n20/6/26,3/6/26":                         "from “Date of raid”, and not from “Date”",
		"Date,Date of raid\n20/6/26,3/6/26\n21/6/26,":               "that of the event is empty: 1 row",
		"Date,Elephants\n3/6/26,25-30":                              "its lower end: 1 row",
		"Date,Injured\n3/6/26,yes":                                  "counts as one",
		"Date\n3/6/26":                                              "with the day first",
		"Date,Remarks\n3/6/26,No incident":                          "no reports",
		"Sighting and crop damage register\nDate,Segment\n3/6/26,1": "all count as raids",
	} {
		if got := c.tries(content, Mapping{}); !got.assumes(want) {
			t.Errorf("%q: got %q, want %q", content, got.assumptions, want)
		}
	}
}

func TestOneKindMayBeGivenToAllRowsThatStateNone(t *testing.T) {
	got := newClerk(t).tries("Sighting log\nDate,Segment,Type\n3/6/26,1,\n4/6/26,1,Raid\n5/6/26,1,Nil", Mapping{All: typed.Interception})
	if got.String() != "2026-06-03|interception|1\n2026-06-04|raid|1" || got.Unstated != 1 || !got.assumes("that you chose: 1 interception") {
		t.Errorf("got %s, %q", got, got.assumptions)
	}
}

func TestAnUnusedColumnThatLooksNeededIsAWarningOfItsOwn(t *testing.T) {
	c := newClerk(t)
	for content, want := range map[string]string{
		"Date,Spot A\n3/6/26,9.3104":                     "“Spot A” looks like a position",
		"Date,Fix\n3/6/26,\"9.31, 77.001\"":              "“Fix” looks like a position",
		"Date,Clock\n3/6/26,21:30":                       "“Clock” looks like a time",
		"Date,Hours\n3/6/26,2":                           "“Hours” looks like a time",
		"Date,Strength\n3/6/26,4":                        "“Strength” looks like a count",
		"Date,Animal,Also\n3/6/26,Elephant,Wild boar":    "“Also” looks like a species",
		"Sl No,Date,Owner,Mobile\n1,3/6/26,A,9000000001": "",
	} {
		if got := c.tries(content, Mapping{}); !got.warnsOf(want) || want == "" && got.warnsOf("looks like") {
			t.Errorf("%q: got %q, want %q", content, got.Warnings, want)
		}
	}
	if got := c.tries("Date,Clock\n3/6/26,21:30", Mapping{Columns: map[string]Role{"Clock": Unused}}); got.warnsOf("looks like") {
		t.Errorf("a column that the user left out needs no warning: %q", got.Warnings)
	}
}

func TestSwappedDatesAreSwappedBackOnlyWhenAsked(t *testing.T) {
	const swapped, sound = "Date\n2026-01-05\n2026-02-05\n2026-03-05\n13/5/26\n14/5/26\n15/5/26\n", "Date\n2026-01-05\n"
	c := newClerk(t)
	for _, one := range []struct {
		content        string
		mapping        Mapping
		first, assumed string
	}{
		{swapped, Mapping{}, "2026-01-05", "as they are stored"},
		{swapped, Mapping{Swapped: KeepDates}, "2026-01-05", "as they are stored"},
		{swapped, Mapping{Swapped: SwapDates}, "2026-05-01", "were swapped back"},
		{sound, Mapping{Swapped: SwapDates}, "2026-01-05", "5 Jan"},
		{sound, Mapping{Swapped: SwapDates, ForceSwap: true}, "2026-05-01", "were swapped back"},
	} {
		got := c.tries(one.content, one.mapping)
		if !strings.HasPrefix(got.String(), one.first) || !got.assumes(one.assumed) || got.Doubts.SwappedDates != (one.content == swapped) {
			t.Errorf("with %+v: got %s, %q", one.mapping, got, got.assumptions)
		}
	}
}

func TestAMergedAmountCountsAsTheUserSays(t *testing.T) {
	c := newClerk(t)
	book := excelize.NewFile()
	for i, row := range [][]any{{"Date", "Loss (kg)", "Injured"}, {"5/6/26", 90, 1}, {"6/6/26"}, {"7/6/26"}} {
		c.Must(book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	c.Must(book.MergeCell("Sheet1", "B2", "B4"))
	c.Must(book.MergeCell("Sheet1", "C2", "C3"))
	content, err := book.WriteToBuffer()
	c.Must(err)
	for choice, kg := range map[MergeChoice][3]int{"": {90, 90, 90}, InEachRow: {90, 90, 90}, InFirstRow: {90, 0, 0}, SharedOut: {30, 30, 30}} {
		got := c.tries(content.String(), Mapping{Merged: choice})
		want := fmt.Sprintf("2026-06-05|raid||||%d|kg [injured=1]\n2026-06-06|raid||||%d|kg\n2026-06-07|raid||||%d|kg", kg[0], kg[1], kg[2])
		if got.String() != want || !got.Doubts.MergedAmounts || !got.assumes("merged cells") || got.warnsOf("merged") != (choice == "") {
			t.Errorf("%q: got\n%s\nwith %q", choice, got, got.Warnings)
		}
	}
}

func TestTheReleasedReadingOfAFileCanStillBeHad(t *testing.T) {
	for content, want := range map[string]typed.Form{
		"Date,Total Count,Crop Damage\n3/6/26,3,0":                      {Date: "3/6/26", Crop: "0"},
		"Date,Hour,Date of occurrence\n20/6/26,2,3/6/26":                {Date: "20/6/26"},
		"Date,Tusker,Makhna,Unknown\n3/6/26,1,1,3":                      {Date: "3/6/26", Elephants: "2"},
		"Date,Human injury,\n,Male,Female\n3/6/26,1,0":                  {Date: "3/6/26", Elephants: "1"},
		"Date,Type\n3/6/26,Could not be driven back":                    {Date: "3/6/26", Kind: typed.Interception},
		"Date,scientific_name\n3/6/26,Sus scrofa":                       {Date: "3/6/26"},
		"Date,Village,Crop,Remarks\n3/6/26,Nil,Nil,No incident":         {Date: "3/6/26", Crop: "Nil", Note: "No incident"},
		"Date,Banana (nos),Coconut (nos)\n3/6/26,10,3":                  {Date: "3/6/26", Crop: "Coconut", Quantity: "3", Unit: "plants", Note: "Banana (nos): 10"},
		"Date,Animal\n2/6/26,Kattana\n3/6/26,Elephant\n4/6/26,Wild pig": {Date: "3/6/26"},
	} {
		file, err := fileOf(t.Context(), "register", []byte(content))
		if err != nil {
			t.Fatal(err)
		}
		if rows := file.ReadAsReleased(Mapping{All: typed.Sighting}); len(rows) != 1 || rows[0].Form() != want {
			t.Errorf("%q gives %+v", content, rows)
		}
	}
}
