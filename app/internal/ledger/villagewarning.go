package ledger

import (
	"cmp"
	"slices"

	"herds/app/internal/earth"
	"herds/storage/record"
)

// A VillageWarning says that a person has warned some places of the elephants in a report.
// Its record tells who did so, and when. It is withdrawn if it was recorded by mistake.
type VillageWarning struct {
	Report record.ID `cbor:"1,keyasint"`
	// Places have their positions, since villages share names.
	Places []earth.Place `cbor:"2,keyasint"`
	// Language is the tag of the one that the warning was written in.
	Language string `cbor:"3,keyasint,omitempty"`
}

func (VillageWarning) kind() record.Kind { return "village-warning" }
func (w VillageWarning) valid() bool     { return len(w.Places) > 0 && Gazetteer(w.Places).valid() }

// standingWarnings gives the warnings that have not been withdrawn, oldest first.
func standingWarnings(versions []Version[VillageWarning]) (standing []Version[VillageWarning]) {
	for _, history := range bySubject(versions) {
		if current := history.Current(); !current.Withdrawn {
			standing = append(standing, current)
		}
	}
	slices.SortFunc(standing, func(a, b Version[VillageWarning]) int {
		return cmp.Or(a.Recorded.Compare(b.Recorded), cmp.Compare(a.Counter, b.Counter), a.ID.Compare(b.ID))
	})
	return standing
}
