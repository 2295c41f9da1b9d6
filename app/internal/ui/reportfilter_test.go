package ui

import (
	"testing"

	"fyne.io/fyne/v2/widget"

	"herds/app/internal/patrol/patroltest"
)

func TestARangeWithNoReportsCanBeSearched(t *testing.T) {
	u := launchOn(t, patroltest.New(t, patroltest.Plan()))
	u.taps("Reports")
	first[*widget.Entry](u).SetText("banana")
	u.sees("No reports yet")
}
