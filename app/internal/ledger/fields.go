package ledger

import (
	"slices"

	"herds/storage/record"
	"herds/sync/member"
)

// A FieldState says what stands in the fields behind a segment.
type FieldState string

// The states of a field. Records hold these words, so they never change.
const (
	FieldUnknown FieldState = ""
	FieldBare    FieldState = "bare"
	FieldGrowing FieldState = "growing"
	FieldRipe    FieldState = "ripe"
)

// FieldStates lists the states in the order in which a user is offered them.
func FieldStates() []FieldState {
	return []FieldState{FieldBare, FieldGrowing, FieldRipe, FieldUnknown}
}

// FieldMarks give some segments one state. They are never corrected: for each segment
// the newest mark stands, so marks that were made on other segments while apart all count.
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
	// fieldMarks holds, for each segment, the records that have marked it.
	fieldMarks map[record.ID][]*Version[FieldMarks]
}

func readTactics(r *reader) Tactics {
	t := Tactics{
		OnCallHistory: History[OnCall](readAll[OnCall](r)).settle(),
		fieldMarks:    map[record.ID][]*Version[FieldMarks]{},
	}
	marks := History[FieldMarks](readAll[FieldMarks](r, member.Field)).settle()
	for i := range marks {
		for _, segment := range marks[i].Value.Segments {
			t.fieldMarks[segment] = append(t.fieldMarks[segment], &marks[i])
		}
	}
	return t
}
