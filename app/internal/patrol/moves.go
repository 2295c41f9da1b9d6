package patrol

import (
	"context"
	"slices"

	"github.com/fxamacker/cbor/v2"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
)

// FieldMoves lists the moves in force that no officer made. A team other than 0, or the ID
// of a device, narrows the list.
func (r Rosters) FieldMoves(ctx context.Context, team int, deviceID string) ([]advice.Move, error) {
	book, err := r.Book(ctx)
	if err != nil {
		return nil, err
	}
	roster := advice.RosterInForce(book, r.clock())
	if roster == nil {
		return nil, ErrNoRoster
	}
	if team < 0 || team > len(roster.Posts) {
		return nil, advice.ErrNoTeam(team, len(roster.Posts))
	}
	if deviceID != "" {
		if _, err := findDevice(book, deviceID); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(roster.FieldMoves(), func(m advice.Move) bool {
		return team != 0 && m.Team != team || deviceID != "" && !isCalled(m.By.Key, deviceID)
	}), nil
}

// UndoMoves puts teams back where they stood before some moves. It writes ordinary moves
// of the officer's own, which devices of every version follow. It refuses if one of the
// moves is no longer in force, so that it never undoes what the officer has not seen.
func (r Rosters) UndoMoves(ctx context.Context, moves []advice.Move) error {
	undo := func(w ledger.Writer, book *ledger.Book) error {
		roster := advice.RosterInForce(book, w.Signer.Now)
		inForce := roster.FieldMoves()
		for _, seen := range moves {
			i := slices.IndexFunc(inForce, func(m advice.Move) bool { return m.ID == seen.ID })
			if i < 0 {
				return words.Error("the roster has changed meanwhile, so nothing was undone: look at it again")
			}
			posting := ledger.Posting{Roster: roster.ID, Cycle: advice.PresentCycle(book, w.Signer.Now), Team: seen.Team}
			if before := inForce[i].Before; before != nil {
				posting.Segment = before.ID
			}
			if err := ledger.Change(w, book.Postings(roster.ID, seen.Team), posting); err != nil {
				return err
			}
		}
		return nil
	}
	_, err := r.withReserve(keepNone, func() error { return r.updateAsOfficer(ctx, undo) })
	return err
}

// KeptMoves are the moves that this device's officer has seen and let stand, each with
// whether its device was revoked by then. They are no record: one that confirmed a move
// could outrank the team's next, made while the two devices were apart.
type KeptMoves map[record.ID]bool

const localKeptMoves = "kept moves"

// Covers reports whether a move has been kept. Revoking its device opens the question again.
func (k KeptMoves) Covers(move advice.Move) bool {
	wasRevoked, kept := k[move.ID]
	return kept && (wasRevoked || !move.By.Revoked)
}

func readKeptMoves(tx *storage.Tx) (KeptMoves, error) {
	stored, err := tx.Local(localKeptMoves)
	var kept KeptMoves
	if cbor.Unmarshal(stored, &kept) != nil {
		return nil, err // at worst, the officer is asked again
	}
	return kept, err
}

// KeepMoves lets some moves stand, so that this device no longer tells of them.
func (r Rosters) KeepMoves(ctx context.Context, moves []advice.Move) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		earlier, err := readKeptMoves(w.Tx)
		if err != nil {
			return err
		}
		kept := KeptMoves{}
		for _, move := range advice.RosterInForce(book, w.Signer.Now).FieldMoves() {
			if earlier.Covers(move) || slices.ContainsFunc(moves, func(m advice.Move) bool { return m.ID == move.ID }) {
				kept[move.ID] = move.By.Revoked
			}
		}
		stored, err := cbor.Marshal(kept)
		if err != nil {
			return err
		}
		return w.Tx.SetLocal(localKeptMoves, stored)
	})
}
