package service

import (
	"slices"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
)

// DeviceMoves are some of the moves in force, all made by one device. There is at least one.
type DeviceMoves []advice.Move

// MovesToReview lists, by device, the moves that no officer made, and that the officer of
// this device has neither kept nor undone. It is empty on any other device.
func MovesToReview(book *ledger.Book, roster *advice.Roster, kept patrol.KeptMoves) (groups []DeviceMoves) {
	if !book.IsOfficer() {
		return nil
	}
	for _, move := range slices.DeleteFunc(roster.FieldMoves(), kept.Covers) {
		i := slices.IndexFunc(groups, func(group DeviceMoves) bool { return group[0].By.Key == move.By.Key })
		if i < 0 {
			groups = append(groups, DeviceMoves{move})
		} else {
			groups[i] = append(groups[i], move)
		}
	}
	return groups
}

// MovesToReview is [MovesToReview] for the roster in force.
func (v *View) MovesToReview() []DeviceMoves {
	return MovesToReview(v.Book, v.Roster, v.Sync.KeptMoves)
}

// Summary says what the device did.
func (moves DeviceMoves) Summary() string {
	mover := moves[0].Mover()
	offDuty := 0
	for _, move := range moves {
		if move.To == nil {
			offDuty++
		}
	}
	switch offDuty {
	case 0:
		return words.N(len(moves), "{device} moved {n} team", "{device} moved {n} teams", mover)
	case len(moves):
		return words.N(offDuty, "{device} sent {n} team off duty", "{device} sent {n} teams off duty", mover)
	}
	return words.T("{device} moved {teams} teams, and sent {count} of them off duty", mover, words.Int(len(moves)), words.Int(offDuty))
}

// teamsMoved is the notice of [View.MovesToReview].
func teamsMoved(v *View) (texts []string) {
	for _, moves := range v.MovesToReview() {
		texts = append(texts, moves.Summary())
	}
	return texts
}
