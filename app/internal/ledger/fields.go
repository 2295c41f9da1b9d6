package ledger

import (
	"cmp"
	"slices"
	"sort"
	"time"

	"herds/learner"
	"herds/storage/record"
	"herds/sync/member"
)

// A FieldState says what stands in the fields behind a segment.
type FieldState string

// The states of a field. Records hold these words, so they never change.
const (
	FieldUnknown FieldState = ""
	FieldBare               = FieldState(learner.Bare)
	FieldGrowing            = FieldState(learner.Growing)
	FieldRipe               = FieldState(learner.Ripe)
)

// FieldStates lists the states in the order in which a user is offered them.
func FieldStates() []FieldState {
	return []FieldState{FieldBare, FieldGrowing, FieldRipe, FieldUnknown}
}

// FieldMarks give some segments one state. Each segment has a history of its own, so
// the marks that two people make on different segments while apart all count.
type FieldMarks struct {
	State    FieldState  `cbor:"1,keyasint,omitempty"`
	Segments []record.ID `cbor:"2,keyasint"`
}

func (FieldMarks) kind() record.Kind { return "field-marks" }

func (m FieldMarks) valid() bool {
	return len(m.Segments) > 0 && slices.Contains(FieldStates(), m.State)
}

// Tactics are what a range has said of its teams on call and of its fields.
type Tactics struct {
	OnCallHistory History[OnCall]
	// fieldMarks holds, for each segment, the records that have marked it, oldest first.
	// They are shared, because one record may mark thousands of segments.
	fieldMarks map[record.ID][]*Version[FieldMarks]
}

// readTactics counts the marks of field devices too, since it is the guards who see the fields.
func readTactics(r *reader) Tactics {
	t := Tactics{
		OnCallHistory: History[OnCall](readAll[OnCall](r)).settle(),
		fieldMarks:    map[record.ID][]*Version[FieldMarks]{},
	}
	marks := readAll[FieldMarks](r, member.Field)
	slices.SortFunc(marks, func(a, b Version[FieldMarks]) int {
		return cmp.Or(a.Recorded.Compare(b.Recorded), a.ID.Compare(b.ID))
	})
	for i := range marks {
		for _, segment := range marks[i].Value.Segments {
			t.fieldMarks[segment] = append(t.fieldMarks[segment], &marks[i])
		}
	}
	return t
}

// FieldMark is the mark that stands for a segment, among those recorded up to a time. It
// is the zero version if there is none. A mark replaces those that its maker could see,
// whatever the clocks say. Of marks that were made while apart, the latest stands.
func (t Tactics) FieldMark(segment record.ID, until time.Time) Version[FieldMarks] {
	marks := t.fieldMarks[segment]
	marks = marks[:sort.Search(len(marks), func(i int) bool { return marks[i].Recorded.After(until) })]
	for _, mark := range slices.Backward(marks) {
		replacesIt := func(other *Version[FieldMarks]) bool { return slices.Contains(other.Replaces, mark.ID) }
		if !slices.ContainsFunc(marks, replacesIt) {
			return *mark
		}
	}
	return Version[FieldMarks]{}
}

// NextFieldMarks is the entry that replaces all that has been said of some segments.
func (t Tactics) NextFieldMarks(marks FieldMarks) Entry[FieldMarks] {
	entry := Entry[FieldMarks]{Value: marks}
	for _, segment := range marks.Segments {
		history := make(History[FieldMarks], 0, len(t.fieldMarks[segment]))
		for _, mark := range t.fieldMarks[segment] {
			history = append(history, *mark)
		}
		for _, head := range history.Heads() {
			entry.Replaces = append(entry.Replaces, head.ID)
		}
	}
	slices.SortFunc(entry.Replaces, record.ID.Compare)
	entry.Replaces = slices.Compact(entry.Replaces)
	return entry
}
