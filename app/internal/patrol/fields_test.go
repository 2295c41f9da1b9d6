package patrol_test

import (
	"fmt"
	"strings"
	"testing"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol/patroltest"
	"herds/sync/member"
)

func markFields(t *testing.T, d device, state ledger.FieldState, numbers ...int) error {
	marks := map[int]ledger.FieldState{}
	for _, number := range numbers {
		marks[number] = state
	}
	return d.Edge.MarkFields(t.Context(), marks)
}

// fieldsOn lists the marks that count on a device.
func fieldsOn(d device) string {
	var marks []string
	for _, field := range advice.FieldsAt(d.Look().Book, d.Clock()) {
		if field.State != ledger.FieldUnknown {
			marks = append(marks, fmt.Sprint(field.Segment.Number, " ", field.State))
		}
	}
	return strings.Join(marks, ", ")
}

func TestFieldMarksGiveNoticeAndLapseByTheirState(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.Must(r.Edge.MarkFields(t.Context(), map[int]ledger.FieldState{1: ledger.FieldBare, 2: ledger.FieldGrowing, 3: ledger.FieldRipe}))
	for _, day := range []struct{ clock, marks, reminder string }{
		{"2026-06-23 13:00", "1 bare, 2 growing, 3 ripe", ""},
		{"2026-07-01 12:59", "1 bare, 2 growing, 3 ripe", "1 field mark lapses within a week."},
		{"2026-07-01 13:00", "1 bare, 2 growing", "1 field mark has lapsed, and no longer counts."},
		{"2026-07-16 13:00", "1 bare", "2 field marks have lapsed, and no longer count."},
		{"2026-07-30 13:00", "1 bare", "1 field mark has lapsed, and no longer counts. 1 field mark lapses within a week."},
		{"2026-09-01 13:00", "", ""},
	} {
		r.SetClock(day.clock)
		equal(t, "the marks at "+day.clock, fieldsOn(r), day.marks)
		equal(t, "the reminder at "+day.clock, advice.FieldsAt(r.Look().Book, r.Clock()).Reminder(r.Clock()), day.reminder)
	}
	r.Must(markFields(t, r, ledger.FieldRipe, 3))
	equal(t, "the marks after one is made again", fieldsOn(r), "3 ripe")
}

func TestMarksMadeApartAllCountAndTheLaterWinsASharedSegment(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	phone := joinedByBundle(laptop, member.Field, "North")
	for range 3 { // many corrections must not outweigh a later look at the field
		laptop.Must(markFields(t, laptop, ledger.FieldGrowing, 1, 2, 3))
	}
	phone.SetClock("2026-06-05 13:00")
	laptop.SetClock("2026-06-05 13:00")
	phone.Must(markFields(t, phone, ledger.FieldRipe, 3, 4))
	phone.HandTo(laptop)
	laptop.HandTo(phone)
	equal(t, "the marks on the laptop", fieldsOn(laptop), "1 growing, 2 growing, 3 ripe, 4 ripe")
	equal(t, "the marks on the phone", fieldsOn(phone), fieldsOn(laptop))

	laptop.SetClock("2026-06-05 09:00")
	laptop.Must(markFields(t, laptop, ledger.FieldUnknown, 2, 4))
	laptop.HandTo(phone)
	equal(t, "the marks after a correction by a slow clock", fieldsOn(phone), "1 growing, 3 ripe")
}

func TestAMarkFromAClockFarAheadDoesNotCountOrReturn(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	phone := joinedByBundle(laptop, member.Field, "North")
	phone.SetClock("2027-06-01 13:00")
	phone.Must(markFields(t, phone, ledger.FieldRipe, 1))
	phone.HandTo(laptop)
	equal(t, "the marks", fieldsOn(laptop), "")
	laptop.Must(markFields(t, laptop, ledger.FieldBare, 1))
	equal(t, "the marks after a correction", fieldsOn(laptop), "1 bare")
	laptop.SetClock("2027-06-02 13:00")
	equal(t, "the marks a year on", fieldsOn(laptop), "")
}

func TestBadFieldMarksAreRefusedWhole(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	viewer := joinedByBundle(laptop, member.Viewer, "Division")
	lost := joinedByBundle(laptop, member.Field, "Lost")
	laptop.Must(laptop.Edge.Retire(t.Context(), 5, true))
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(lost)))
	refused(t, markFields(t, laptop, ledger.FieldRipe, 1, 11), "no segment 11")
	refused(t, markFields(t, laptop, ledger.FieldRipe, 1, 5), "segment 5 is retired")
	refused(t, markFields(t, viewer, ledger.FieldRipe, 1), "may only read")

	lost.Must(markFields(t, lost, ledger.FieldRipe, 1))
	lost.HandTo(laptop)
	equal(t, "the marks", fieldsOn(laptop), "")
	copyRecordsOf(t, laptop, lost)
	refused(t, markFields(t, lost, ledger.FieldRipe, 1), "revoked")
}

func TestRipeFieldsDrawThePostOnlyWhileTheirMarksCount(t *testing.T) {
	// Segments 3 and 8 are raided on alternate nights, so that the reports favour neither by much.
	twoSpots := func() device {
		var night int
		return raided(t, 12, func(int) int {
			night++
			return 3 + 5*(night%2)
		})
	}
	for ripe, bare := range map[int][]int{3: {7, 8, 9}, 8: {2, 3, 4}} {
		r := twoSpots()
		r.Must(markFields(t, r, ledger.FieldRipe, ripe))
		r.Must(markFields(t, r, ledger.FieldBare, bare...))
		post := r.CycleAt("2026-06-01 13:00").Posts[0]
		if post.Drawn.Number != ripe || !strings.Contains(post.Why(), "ripe") {
			t.Errorf("with ripe fields at %d the post is %d: %s", ripe, post.Drawn.Number, post.Why())
		}

		plain := twoSpots()
		plain.CycleAt("2026-06-01 13:00")
		for _, d := range []device{r, plain} {
			d.Must(d.Rosters.Move(t.Context(), 1, 1))
		}
		later, want := r.CycleAt("2026-08-10 13:00").Posts[0], plain.CycleAt("2026-08-10 13:00").Posts[0]
		equal(t, "the post once the marks have lapsed", later.Where()+later.Why(), want.Where()+want.Why())
	}
}

func TestAnEdgeThatIsRipeThroughoutDrawsThePlainRoster(t *testing.T) {
	plain, marked := patroltest.Filled(t, 60), patroltest.Filled(t, 60)
	marks := map[int]ledger.FieldState{}
	for _, segment := range marked.Look().Segments {
		marks[segment.Number] = ledger.FieldRipe
	}
	marked.Must(marked.Edge.MarkFields(t.Context(), marks))
	want := plain.CycleAt("2026-06-01 13:00").Posts
	for i, post := range marked.CycleAt("2026-06-01 13:00").Posts {
		equal(t, "a post", post.Where()+post.Why(), want[i].Where()+want[i].Why())
	}
}

// BenchmarkFieldMarks reads ten years of monthly marks on every segment.
func BenchmarkFieldMarks(b *testing.B) {
	r := patroltest.Filled(b, 0)
	for month := range 120 {
		marks := map[int]ledger.FieldState{}
		for number := 1; number <= 57; number++ {
			marks[number] = ledger.FieldStates()[(month+number/20)%3]
		}
		r.Must(r.Edge.MarkFields(b.Context(), marks))
	}
	book := r.Look().Book
	for b.Loop() {
		advice.FieldsAt(book, r.Clock())
	}
}
