package ui

import (
	"strings"
	"testing"

	"herds/app/internal/patrol/patroltest"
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
