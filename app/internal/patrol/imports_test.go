package patrol_test

import (
	"slices"
	"strings"
	"testing"

	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/sync/member"
)

func imported(t *testing.T, r *patroltest.Range, rows []typed.Row) patrol.Imported {
	result, err := r.Imports.Import(t.Context(), rows, patrol.ImportOptions{File: "register.xlsx"})
	r.Must(err)
	return result
}

func TestAnUndoneImportLeavesOtherReportsAndCanBeReadAgain(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	rows := patroltest.Rows(30)
	phone := r.Enrolled(r.Code(member.Field, "North"))
	holds := func(when string, want int) {
		t.Helper()
		r.HandTo(phone)
		if here, there := len(r.Look().Reports), len(phone.Look().Reports); here != want || there != want {
			t.Fatalf("%s: %d reports here and %d on the phone, want %d", when, here, there, want)
		}
	}
	undo := func(id string, undone bool) {
		_, err := r.Imports.Undo(t.Context(), id, undone)
		r.Must(err)
	}
	r.File(typed.Form{Date: "2026-05-01", Segment: "2"})
	first := imported(t, r, rows[:20])
	_, err := r.Reports.Amend(t.Context(), r.Look().Reports[0].ID.String(), func(f *typed.Form) { f.Note = "corrected" })
	r.Must(err)
	if grown := imported(t, r, rows); grown.Added != 10 || grown.Already != 20 {
		t.Errorf("a register that has grown: %+v", grown)
	}
	holds("after two imports", 31)
	undo("", true)
	holds("with the latest undone", 21)
	undo(first.ID.String()[:8], true)
	holds("with both undone", 1)
	if again := imported(t, r, rows[5:25]); again.Added != 20 {
		t.Errorf("rows that were undone should be new: %+v", again)
	}
	holds("after a third", 21)
	undo(first.ID.String(), false)
	holds("with the first brought back, and no row twice", 26)
	if _, err := phone.Imports.Undo(t.Context(), "", true); err == nil {
		t.Error("a guard's phone should not undo an import")
	}
}

func TestATiedNamePlacesPastAndLaterReports(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	row := func(date, village string) typed.Row {
		return typed.Row{Form: typed.Form{Date: date, PlaceName: village}}
	}
	places := func() (where []string) {
		for _, filed := range r.Look().Reports {
			where = append(where, filed.Where())
		}
		return where
	}
	rows := []typed.Row{row("1/5/26", "Kottamon Para"), row("2/5/26", "KOTTAMONPARA."), row("3/5/26", "Moozhiyar")}
	if untied := imported(t, r, rows).Untied; !slices.Equal(untied, []report.PlaceName{{Name: "Kottamon Para", Reports: 2}, {Name: "Moozhiyar", Reports: 1}}) {
		t.Errorf("untied: %v", untied)
	}
	_, err := r.Places.Tie(t.Context(), "kottamon para", typed.Form{Segment: "4"})
	r.Must(err)
	if later := imported(t, r, append(rows, row("4/5/26", "Kottamon-para"))); later.Added != 1 || len(later.Untied) != 1 {
		t.Errorf("a tie should not make old rows new: %+v", later)
	}
	if want := []string{"Kottamon Para (segment 4)", "KOTTAMONPARA. (segment 4)", "Moozhiyar", "Kottamon-para (segment 4)"}; !slices.Equal(places(), want) {
		t.Errorf("got %q", places())
	}
	if _, err := r.Places.Tie(t.Context(), "Moozhiyar", typed.Form{Latitude: "12", Longitude: "77"}); err == nil {
		t.Error("a place far from the range should be refused")
	}
	r.Must(r.Places.Untie(t.Context(), "Kottamonpara"))
	if untied := r.Look().Untied(); len(untied) != 2 || untied[0].Reports != 3 {
		t.Errorf("after untying: %v", untied)
	}
}

func TestRowsFromTheFutureAreSavedWithAWarning(t *testing.T) {
	rows := []typed.Row{{Number: 2, Form: typed.Form{Date: "1/5/26"}}, {Number: 3, Form: typed.Form{Date: "1/5/29"}}}
	if got := imported(t, patroltest.New(t, patroltest.Plan()), rows); got.Added != 2 || len(got.Warnings) != 1 || !strings.HasPrefix(got.Warnings[0], "row 3: the date lies in the future") {
		t.Errorf("got %+v", got)
	}
}
