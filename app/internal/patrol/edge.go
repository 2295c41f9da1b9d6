package patrol

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/learner/boundary"
	"herds/storage/record"
)

// Edge changes a range's segments.
type Edge struct{ *core }

// AddSegments extends the edge, and returns the new segments' numbers. It
// refuses lines that segments in use already cover.
func (r Edge) AddSegments(ctx context.Context, cutting Cutting) (first, last int, err error) {
	cut, err := cutting.Cut()
	if err != nil {
		return 0, 0, err
	}
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		if len(book.Segments)+len(cut.Segments) > boundary.MaxSegments {
			return errTooManySegments
		}
		for _, segment := range cut.Segments {
			if covering := coveredBy(book, segment.Path); covering != nil {
				return words.Error("part of this boundary is already segment {number}: select only the new lines, or retire the old segments first", words.ID(covering.Number))
			}
		}
		first = ledger.LastNumber(book) + 1
		last = first + len(cut.Segments) - 1
		return cut.write(w, first)
	})
	return first, last, err
}

// coveredBy returns a segment in use along which the whole path runs, or nil.
func coveredBy(book *ledger.Book, path orb.LineString) (covering *ledger.Segment) {
	const tolerance = 5
	for _, p := range append(slices.Clone(path), boundary.Middle(path)) {
		var metres float64
		covering, metres = book.Nearest(p)
		if metres > tolerance || covering.Retired {
			return nil
		}
	}
	return covering
}

// NameSegment names a segment. An empty name leaves it with its number alone.
func (r Edge) NameSegment(ctx context.Context, number int, name string) error {
	return r.changeSegment(ctx, number, func(_ *ledger.Book, state *ledger.State) (err error) {
		state.Name, err = typed.TidyName(name)
		return err
	})
}

// Retire takes a segment out of later draws, or puts it back. It keeps its
// number and its reports, and loses its pin.
func (r Edge) Retire(ctx context.Context, number int, retired bool) error {
	return r.changeSegment(ctx, number, func(book *ledger.Book, state *ledger.State) error {
		if !retired || state.Retired {
			state.Retired = retired
			return nil
		}
		state.Retired = true
		state.Pinned = false
		return checkTeams(len(book.Teams()), book.InUse()-1, 0)
	})
}

// Pin gives a segment a team in every later draw, or stops doing so.
func (r Edge) Pin(ctx context.Context, number int, pinned bool) error {
	return r.changeSegment(ctx, number, func(book *ledger.Book, state *ledger.State) error {
		if !pinned || state.Pinned {
			state.Pinned = pinned
			return nil
		}
		if state.Retired {
			return errRetired(number)
		}
		state.Pinned = true
		if err := checkTeams(len(book.Teams()), book.InUse(), book.Pins()+1); err != nil {
			return err
		}
		return checkOnCall(ledger.TeamsOnCall(book), len(book.Teams()), book.Pins()+1)
	})
}

func errRetired(number int) error {
	return words.Error("segment {number} is retired: put it back in use first", words.ID(number))
}

func (r Edge) changeSegment(ctx context.Context, number int, change func(*ledger.Book, *ledger.State) error) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		segment, err := ledger.FindSegment(book, number)
		if err != nil {
			return err
		}
		state := segment.State
		if err := change(book, &state); err != nil {
			return err
		}
		if state == segment.State {
			return nil
		}
		_, err = ledger.Write(w, segment.With(state))
		return err
	})
}

// FlipLine puts the forest on a line's other side.
func (r Edge) FlipLine(ctx context.Context, id record.ID) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		for _, history := range book.Lines {
			if line := history.Current(); line.Subject == id {
				line.Value.Forest = line.Value.Forest.Opposite()
				return ledger.Change(w, history, line.Value)
			}
		}
		return words.Error("the range has no such line")
	})
}
