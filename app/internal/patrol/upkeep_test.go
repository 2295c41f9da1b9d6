package patrol_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/reconcile"
	"herds/app/internal/typed"
	"herds/storage/record"
)

// registerOf reads lines of "day village crop kg", in May 2026.
func registerOf(lines ...string) (rows []typed.Row) {
	for i, line := range lines {
		cells := strings.Fields(line)
		form := typed.Form{Date: cells[0] + "/5/2026", PlaceName: cells[1], Crop: cells[2], Quantity: cells[3], Unit: "kg"}
		rows = append(rows, typed.Row{Number: i + 2, Form: form})
	}
	return rows
}

func linesOf(r *patroltest.Range) (lines []string) {
	for _, filed := range r.Look().Reports {
		lines = append(lines, fmt.Sprint(filed.Time.Day(), " ", filed.PlaceName, " ", filed.Crop, " ", filed.Quantity.Or(0)))
	}
	slices.Sort(lines)
	return lines
}

func holdsLines(t *testing.T, r *patroltest.Range, want ...string) {
	t.Helper()
	if got := linesOf(r); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
		t.Errorf("the range holds %q, want %q", got, want)
	}
}

func countsOf(result patrol.Imported) string {
	return fmt.Sprintf("%d added, %d corrected, %d doubted", result.Added, result.Corrected, len(result.Doubts))
}

const (
	rowA = "2 Thenkara banana 20"
	rowB = "5 Kallur paddy 40"
	rowC = "9 Thenkara paddy 15"
	rowD = "12 Mundur ragi 30"
)

func TestAnEditedRowCorrectsItsReportOnlyWhereThatIsClear(t *testing.T) {
	usual := []string{rowA, rowB, rowC, rowD}
	neighbours := append(slices.Clone(usual), "5 Kallur banana 10")
	for _, c := range []struct {
		about         string
		before, after []string
		want          string
	}{
		{"an amount", usual, []string{rowA, "5 Kallur paddy 45", rowC, rowD}, "0 added, 1 corrected, 0 doubted"},
		{"a date", usual, []string{rowA, "15 Kallur paddy 40", rowC, rowD}, "0 added, 1 corrected, 0 doubted"},
		{"the last date", usual, []string{rowA, rowB, rowC, "13 Mundur ragi 30"}, "0 added, 1 corrected, 0 doubted"},
		{"a village", usual, []string{rowA, "5 Kalloor paddy 40", rowC, rowD}, "0 added, 1 corrected, 0 doubted"},
		{"one of two rows", usual[:2], []string{rowA, "5 Kallur paddy 45"}, "0 added, 1 corrected, 0 doubted"},
		{"an edit, sorted anew, and a new row", usual, []string{"20 Mundur ragi 5", rowD, rowC, "5 Kallur paddy 45", rowA}, "1 added, 1 corrected, 0 doubted"},
		{"a second farmer", usual, append(slices.Clone(usual), "5 Kallur paddy 45"), "1 added, 0 corrected, 0 doubted"},
		{"an edit and a second farmer", usual, []string{rowA, "5 Kallur paddy 45", rowC, rowD, "5 Kallur banana 10"}, "1 added, 1 corrected, 0 doubted"},
		{"one of two farmers", neighbours, []string{rowA, rowB, rowC, rowD, "5 Kallur banana 12"}, "0 added, 1 corrected, 0 doubted"},
		{"two like rows have gone", neighbours, []string{rowA, "5 Kallur paddy 45", rowC, rowD}, "1 added, 0 corrected, 1 doubted"},
		{"two rows are as like", usual, []string{rowA, "5 Kallur paddy 45", "5 Kallur paddy 50", rowC, rowD}, "2 added, 0 corrected, 2 doubted"},
		{"a row that says all else", usual, []string{rowA, "5 Kallur banana 10", rowC, rowD}, "1 added, 0 corrected, 1 doubted"},
		{"another register", usual, []string{"5 Kallur paddy 45", "7 Kottamon ragi 3"}, "2 added, 0 corrected, 0 doubted"},
		{"one shared row", usual, []string{rowA, "5 Kallur paddy 45"}, "1 added, 0 corrected, 1 doubted"},
		{"no other row", usual[:1], []string{"2 Thenkara banana 25"}, "1 added, 0 corrected, 1 doubted"},
		{"old rows are cut off", usual, []string{rowB, rowC, rowD, "28 Thenkara banana 20"}, "1 added, 0 corrected, 0 doubted"},
		{"a deleted row, and a like one at the end", usual, []string{rowA, rowC, rowD, "28 Kallur paddy 40"}, "1 added, 0 corrected, 1 doubted"},
		{"a row that cannot be read has not gone", usual, []string{rowA, "5 Kallur paddy -4", rowC, rowD, "5 Kallur paddy 45"}, "1 added, 0 corrected, 1 doubted"},
	} {
		r := patroltest.New(t, patroltest.Plan())
		imported(t, r, registerOf(c.before...))
		options := patrol.ImportOptions{File: "renamed.csv", SkipBad: true}
		result, err := r.Imports.Import(t.Context(), registerOf(c.after...), options)
		r.Must(err)
		equal(t, c.about, countsOf(result), c.want)
		equal(t, c.about+": reports", len(r.Look().Reports), len(c.before)+result.Added)
		equal(t, c.about+": warnings", len(result.Warnings), len(result.Doubts))
		again, err := r.Imports.Import(t.Context(), registerOf(c.after...), options)
		r.Must(err)
		equal(t, c.about+", again", countsOf(again), "0 added, 0 corrected, 0 doubted")
	}
}

func TestARowOfASmallLaterImportIsCorrectedOnlyInItsOwnRegister(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	imported(t, r, registerOf(rowA, rowB))
	imported(t, r, registerOf(rowA, rowB, rowC))
	imported(t, r, registerOf(rowD))
	result := imported(t, r, registerOf(rowA, rowB, "9 Thenkara paddy 18", "12 Mundur ragi 35"))
	equal(t, "counts", countsOf(result), "1 added, 1 corrected, 1 doubted")
	holdsLines(t, r, rowA, rowB, "9 Thenkara paddy 18", rowD, "12 Mundur ragi 35")
}

func TestAnOldCopyUndoesNoCorrectionButARowMayBeEditedBack(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	imported(t, r, registerOf(rowA, rowB))
	imported(t, r, registerOf(rowA, "5 Kallur paddy 45", rowC))
	old := imported(t, r, registerOf(rowA, rowB))
	if old.Already != 2 || len(old.Warnings) != 1 || !strings.HasPrefix(old.Warnings[0], "row 3: a later import") {
		t.Errorf("an old copy: %+v", old)
	}
	holdsLines(t, r, rowA, "5 Kallur paddy 45", rowC)
	imported(t, r, registerOf(rowA, rowB, rowC))
	holdsLines(t, r, rowA, rowB, rowC)
}

func TestAPersonsCorrectionOutlastsAnEditAndAnUndo(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	imported(t, r, registerOf(rowA, rowB, rowC, rowD))
	imported(t, r, registerOf("2 Thenkara banana 21", "5 Kallur paddy 45", rowC, rowD))
	_, err := r.Reports.Amend(t.Context(), r.Look().Reports[1].ID.String(), func(f *typed.Form) { f.Quantity = "50" })
	r.Must(err)
	result := imported(t, r, registerOf("2 Thenkara banana 21", "5 Kallur paddy 47", rowC, rowD))
	if result.Already != 4 || len(result.Warnings) != 1 || !strings.HasPrefix(result.Warnings[0], "row 3: the row has changed") {
		t.Errorf("an edit of a corrected report: %+v", result)
	}
	_, err = r.Imports.Undo(t.Context(), "", true)
	r.Must(err)
	holdsLines(t, r, rowA, "5 Kallur paddy 50", rowC, rowD)
}

func TestAnAnswerSettlesADoubtAndAReportTakesOneRow(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	imported(t, r, registerOf(rowA, rowB, rowC))
	id := r.Look().Reports[1].ID
	rows := registerOf(rowA, "5 Kallur paddy 45", "5 Kallur paddy 50", rowC)
	answers := map[reconcile.RowID]record.ID{{Number: 3}: id, {Number: 4}: id}
	result, err := r.Imports.Import(t.Context(), rows, patrol.ImportOptions{Answers: answers, DryRun: true})
	r.Must(err)
	if len(result.Doubts) != 2 || !result.Doubts[0].IsSettled || result.Doubts[1].IsSettled {
		t.Errorf("two answers that name one report: %+v", result.Doubts)
	}
	answers[reconcile.RowID{Number: 3}] = record.ID{}
	_, err = r.Imports.Import(t.Context(), rows, patrol.ImportOptions{Answers: answers})
	r.Must(err)
	holdsLines(t, r, rowA, "5 Kallur paddy 45", "5 Kallur paddy 50", rowC)
	corrected, err := r.Reports.Revisions(t.Context(), id.String())
	r.Must(err)
	equal(t, "the chosen report", corrected[len(corrected)-1].Report.Quantity.Or(0), 50)
}

func TestDetailsAreImportedCorrectedAndLeftAloneByAFileThatHasNone(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	rows := registerOf(rowA, rowB, rowC)
	injured := func() int { return r.Look().Reports[1].Details().Injured.Or(-1) }
	rows[1].Form.Injured = "1"
	imported(t, r, rows)
	equal(t, "imported", injured(), 1)
	rows[1].Form.Injured = "2"
	equal(t, "an edited detail", countsOf(imported(t, r, rows)), "0 added, 1 corrected, 0 doubted")
	equal(t, "a plain copy", imported(t, r, registerOf(rowA, rowB, rowC)).Already, 3)
	imported(t, r, registerOf(rowA, "5 Kallur paddy 45", rowC))
	holdsLines(t, r, rowA, "5 Kallur paddy 45", rowC)
	equal(t, "after a plain file's correction", injured(), 2)
}

func TestARegisterEditedAtRandomEndsAsTheFileDoesAndIsUndoneStepByStep(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	rng := rand.New(rand.NewPCG(14, 4))
	var lines []string
	var states [][]string
	for round := range 12 {
		if len(lines) > 0 {
			at := rng.IntN(len(lines))
			cells := strings.Fields(lines[at])
			lines[at] = fmt.Sprint(cells[0], " ", cells[1], " ", cells[2], " ", 1000+round)
		}
		for range 3 {
			lines = append(lines, fmt.Sprint(1+rng.IntN(6), " ", []string{"Kallur", "Mundur"}[rng.IntN(2)], " crop", len(lines), " ", 1+len(lines)))
		}
		rng.Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
		imported(t, r, registerOf(lines...))
		holdsLines(t, r, lines...)
		states = append(states, slices.Clone(lines))
	}
	for _, state := range slices.Backward(states) {
		holdsLines(t, r, state...)
		_, err := r.Imports.Undo(t.Context(), "", true)
		r.Must(err)
	}
	holdsLines(t, r)
}
