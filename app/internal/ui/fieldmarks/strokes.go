package fieldmarks

import "herds/app/internal/ledger"

// A stroke gives some segments, known by their numbers, one state.
type stroke struct {
	state    ledger.FieldState
	segments []int
}

// strokes are those that have not been saved, oldest first.
type strokes []stroke

// marks gives each segment the state of the last stroke that passed it.
func (all strokes) marks() map[int]ledger.FieldState {
	marks := map[int]ledger.FieldState{}
	for _, one := range all {
		for _, number := range one.segments {
			marks[number] = one.state
		}
	}
	return marks
}
