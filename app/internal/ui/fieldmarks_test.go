package ui

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/ui/mapview"
	"herds/sync/member"
)

// middleOf is that of a segment of [patroltest.Plan].
func middleOf(segment int) orb.Point { return orb.Point{77, 9.2975 + 0.005*float64(segment)} }

// dragsOnMap moves a finger in one jump, as a quick hand does.
func (u user) dragsOnMap(from, to orb.Point) {
	view := first[*mapview.Map](u)
	start, end := view.PositionOf(from), view.PositionOf(to)
	view.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: end}, Dragged: fyne.NewDelta(end.X-start.X, end.Y-start.Y)})
	view.DragEnd()
}

// hasFields takes the first letter of each segment's state, and a dot for none.
func hasFields(t *testing.T, r *patroltest.Range, want string) {
	t.Helper()
	var got strings.Builder
	for _, field := range advice.FieldsAt(r.Look().Book, r.Clock()) {
		got.WriteString((string(field.State) + ".")[:1])
	}
	if got.String() != want {
		t.Errorf("the fields are %s, want %s", got.String(), want)
	}
}

func TestFieldsAreMarkedInAFewStrokesAndSavedOnce(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.CycleAt("2026-06-01 13:00")
	r.Must(r.Edge.Retire(t.Context(), 3, true))
	u := launchOn(t, r)
	u.taps("Fields")
	u.fits("no fields")
	u.dragsOnMap(middleOf(1), middleOf(5))
	u.taps("Bare")
	u.dragsOnMap(middleOf(10), middleOf(5))
	u.taps("Growing")
	u.dragsOnMap(middleOf(1), middleOf(10))
	u.taps("Undo")
	u.clicksMapAt(middleOf(8).Lat(), 77)
	u.sees("9 marks are not saved yet.")
	u.fits("fields")
	hasFields(t, r, ".........")
	u.taps("Save")
	hasFields(t, r, "rrrbbbgbb")
	u.sees("Ripe, until 1 Jul 2026")
	u.doesNotSee("not saved")
}

func TestADragThatBeginsOffTheEdgeMovesTheMapAndMarksNothing(t *testing.T) {
	u := launchOn(t, patroltest.New(t, patroltest.Plan()))
	u.taps("Fields")
	view := first[*mapview.Map](u)
	before := view.PositionOf(middleOf(5))
	u.dragsOnMap(orb.Point{76.99, 9.32}, orb.Point{77.005, 9.32})
	u.doesNotSee("not saved")
	if view.PositionOf(middleOf(5)) == before {
		t.Error("the map has not moved")
	}
}

func invitedByBundle(by *patroltest.Range, role member.Role) *patroltest.Range {
	joined := by.Enrolled(by.Code(role, string(role)))
	by.HandTo(joined)
	joined.HandTo(by)
	by.HandTo(joined)
	return joined
}

func TestAGuardMarksFieldsFromTheListAndIsAskedBeforeLeaving(t *testing.T) {
	r := invitedByBundle(patroltest.New(t, patroltest.Plan()), member.Field)
	u := launchPhone(t, r, handsetAt(t, 9.332, 76.999))
	u.taps("More", "Fields", "Growing")
	u.tapsIcon(theme.MoreVerticalIcon())
	u.taps("Mark the whole edge", "Ripe")
	u.dragsOnMap(middleOf(7), middleOf(9))
	u.fits("fields")
	u.taps("List", "Not known", "Segment 2")
	u.fits("list of fields")
	u.goesBack()
	u.sees("10 marks are not saved yet.")
	u.taps("Save")
	hasFields(t, r, "g.ggggrrrg")

	u.taps("Fields", "Bare", "Segment 1")
	u.goesBack()
	u.taps("Discard", "Fields")
	u.doesNotSee("not saved")
	hasFields(t, r, "g.ggggrrrg")
}

func TestTheRosterTellsOfMarksThatAreAboutToLapse(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.Must(r.Edge.MarkFields(t.Context(), map[int]ledger.FieldState{4: ledger.FieldRipe, 5: ledger.FieldRipe, 6: ledger.FieldBare}))
	r.CycleAt("2026-06-27 13:00")
	u := launchOn(t, r)
	u.taps("Roster")
	u.sees("2 field marks lapse within a week.")
	u.taps("Fields")
	u.sees("Lapses soon")
	u.fits("lapsing fields")
	u.dragsOnMap(middleOf(4), middleOf(5))
	u.taps("Save", "Roster")
	u.doesNotSee("within a week")
}

func TestAViewerSeesTheFieldsAndCannotMarkThem(t *testing.T) {
	officer := patroltest.New(t, patroltest.Plan())
	officer.Must(officer.Edge.MarkFields(t.Context(), map[int]ledger.FieldState{2: ledger.FieldBare}))
	u := launchOn(t, invitedByBundle(officer, member.Viewer))
	u.taps("Fields", "Segment 1")
	u.sees("Bare, until 31 Jul 2026", "may only read")
	u.doesNotSee("not saved")
}
