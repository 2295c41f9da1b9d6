package patrol

import (
	"context"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/storage"
)

// Places are the names on a range's maps, and where the names in its registers lie.
type Places struct{ *core }

// A range's places are one record. These limits keep it within the size of one,
// even if every character takes four bytes.
const (
	maxPlaces    = 10_000
	maxPlaceName = 80
)

// Placed is the outcome of [Places.Replace].
type Placed struct {
	Kept int
	// Far counts the places that lie out of the edge's reach, and were left out.
	Far int
	// Namesakes tells of the names that several places share. It may be empty.
	Namesakes string
}

// Summary tells the outcome in a sentence or two.
func (p Placed) Summary() string {
	summary := words.N(p.Kept, "The maps now show {n} place.", "The maps now show {n} places.")
	if p.Far > 0 {
		summary += " " + words.N(p.Far, "{n} more lies over {distance} from the edge.", "{n} more lie over {distance} from the edge.", words.Distance(ledger.MaxReach))
	}
	return strings.TrimSpace(summary + " " + p.Namesakes)
}

// Replace replaces the places that maps show as labels, with those of the
// given ones that are within reach of the edge.
func (r Places) Replace(ctx context.Context, places []earth.Place) (placed Placed, err error) {
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		near, far, err := withinReach(ctx, book, places)
		placed = Placed{Kept: len(near), Far: far}
		switch {
		case err != nil:
			return err
		case len(near) == 0:
			return errNoPlaceNear(book, places)
		case len(near) > maxPlaces:
			return words.Error("{count} places lie near the edge, and a range keeps at most {limit}", words.Int(len(near)), words.Int(maxPlaces))
		case slices.Equal(near, book.Places()):
			return nil
		}
		return ledger.Change(w, book.GazetteerHistory, near)
	})
	if err != nil {
		return placed, err
	}
	err = r.view(ctx, func(_ *storage.Tx, book *ledger.Book) error {
		placed.Namesakes = report.NamesakesWarning(book)
		return nil
	})
	return placed, err
}

// Clear takes the labels off the maps.
func (r Places) Clear(ctx context.Context) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		if len(book.Places()) == 0 {
			return nil
		}
		return ledger.Change(w, book.GazetteerHistory, ledger.Gazetteer{})
	})
}

// withinReach returns the places near the edge, with their names tidied and repeats
// dropped, and counts the others.
func withinReach(ctx context.Context, book *ledger.Book, places []earth.Place) (near ledger.Gazetteer, far int, err error) {
	seen := map[earth.Place]bool{}
	for _, place := range places {
		if ctx.Err() != nil {
			return nil, 0, ctx.Err()
		}
		if !isWithinReach(book, place.At) {
			far++
			continue
		}
		name := strings.ToValidUTF8(place.Name, "\uFFFD")
		name = strings.Join(strings.Fields(name), " ")
		place.Name = words.Shorten(name, maxPlaceName)
		if typed.Key(place.Name) != "" && !seen[place] {
			near = append(near, place)
			seen[place] = true
		}
	}
	return near, far, nil
}

func isWithinReach(book *ledger.Book, p orb.Point) bool {
	if !earth.IsPosition(p) {
		return false
	}
	_, metres := book.Nearest(p)
	return metres <= ledger.MaxReach
}

func errNoPlaceNear(book *ledger.Book, places []earth.Place) error {
	const tried = 1000
	nearIfSwapped := func(p earth.Place) bool { return isWithinReach(book, orb.Point{p.At[1], p.At[0]}) }
	if slices.ContainsFunc(places[:min(len(places), tried)], nearIfSwapped) {
		return words.Error("no place lies within {distance} of the edge: latitude and longitude seem to be swapped", words.Distance(ledger.MaxReach))
	}
	return words.Error("no place lies within {distance} of the edge", words.Distance(ledger.MaxReach))
}
