package ui

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/report"
)

const aKeptRegister = `date,segment,crop,quantity,unit
2/5/26,2,banana,20,kg
5/5/26,3,paddy,40,kg
5/5/26,3,paddy,60,kg
9/5/26,4,paddy,15,kg
12/5/26,5,ragi,30,kg
14/5/26,6,ragi,35,kg
`

func TestTheWindowShowsCorrectionsAndAsksWhereAMatchIsInDoubt(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	u := launchOn(t, r)
	u.readsRegister(u.hasFile("register.csv", aKeptRegister))
	u.taps("Import 6 reports", "Keep the roster")
	edited := strings.NewReplacer(",20,", ",22,", ",40,", ",45,", ",60,", ",65,").Replace(aKeptRegister)
	u.readsRegister(u.hasFile("register (2).csv", edited))
	u.sees("Is row 3 new, or a correction?", "Reports that the file corrects", "22 kg", "Answer the questions")
	u.doesNotSee("Import 3 reports")
	u.taps("All 2 doubtful rows are new", "Ask again", "It corrects this")
	u.sees("Is row 4 new, or a correction?")
	u.taps("It is a new report")
	if reports := r.Look().Reports; len(reports) != 6 || reports[0].Corrected {
		t.Errorf("something was saved before the user said so: %d reports", len(reports))
	}
	u.taps("Import 3 reports", "Keep the roster")
	u.sees("7 shown of 7 reports", "22 kg", "45 kg", "65 kg")
	u.taps("Import", "Undo", "Keep the roster")
	u.sees("6 shown of 6 reports", "20 kg", "40 kg", "60 kg")
}

func TestTheWindowSaysWhatItAssumedAndAnotherChoiceCorrectsTheReports(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	u := launchOn(t, r)
	path := u.hasFile("register.csv", "Date,Segment,Animal\n3/5/26,2,Elephant\n9/5/26,4,Padayappa\n")
	u.readsRegister(path)
	u.sees("1 raid, 3 May 2026.", "There is no kind column, so all count as raids.")
	u.taps("Padayappa · 1 row")
	u.sees("2 raids, 3 May to 9 May 2026.")
	u.taps("Import 2 reports", "Keep the roster")
	u.readsRegister(path)
	u.choosesFor("Rows that state no kind", "Sighting")
	u.sees("2 sightings", "Before: Raid")
	u.taps("Import 2 reports", "Keep the roster")
	if total := report.Total(r.Look().Reports); total.Sightings != 2 || total.Raids != 0 {
		t.Errorf("got %+v", total)
	}
}

func TestSwappedDatesAndMergedAmountsAreSettledBeforeAnythingIsSaved(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	book := excelize.NewFile()
	rows := [][]string{{"Date", "Loss (kg)"}, {"2026-01-05", "90"}, {"2026-02-05"}, {"2026-03-05"}, {"13/5/26"}, {"14/5/26"}, {"15/5/26"}}
	for i, row := range rows {
		r.Must(book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	r.Must(book.MergeCell("Sheet1", "B2", "B4"))
	content, err := book.WriteToBuffer()
	r.Must(err)
	u := launchOn(t, r)
	u.readsRegister(u.hasFile("register.xlsx", content.String()))
	u.doesNotSee("Import 6 reports")
	u.taps("1 May 2026, swapped back")
	u.doesNotSee("Import 6 reports")
	u.taps("Shared among the rows", "Import 6 reports")
	if saved := r.Look().Reports[0]; saved.When() != "1 May 2026" || saved.Quantity.Or(0) != 30 {
		t.Errorf("the first report is of %s, with %v kg", saved.When(), saved.Quantity.Or(0))
	}
}
