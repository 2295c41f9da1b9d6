package ledger

import (
	"herds/storage"
	"herds/storage/record"
)

// Casualties count the people that one report says were hurt.
type Casualties struct {
	Injured int `cbor:"1,keyasint,omitempty"`
	Killed  int `cbor:"2,keyasint,omitempty"`
}

// Exceed reports whether more people were killed, or more were hurt in all, than others say.
func (c Casualties) Exceed(others Casualties) bool {
	return c.Killed > others.Killed || c.Injured+c.Killed > others.Injured+others.Killed
}

// OrWorse gives the least casualties that neither of two exceeds.
func (c Casualties) OrWorse(others Casualties) Casualties {
	killed := max(c.Killed, others.Killed)
	return Casualties{Killed: killed, Injured: max(c.Injured+c.Killed, others.Injured+others.Killed) - killed}
}

// An Acknowledgement says that an officer knows of some reports' casualties. It holds the
// counts that were shown, so that a later, graver correction is shown afresh.
type Acknowledgement struct {
	Seen []SeenCasualties `cbor:"1,keyasint"`
}

// SeenCasualties are those of one report.
type SeenCasualties struct {
	Report     record.ID  `cbor:"1,keyasint"`
	Casualties Casualties `cbor:"2,keyasint"`
}

func (Acknowledgement) kind() record.Kind { return "acknowledgement" }
func (a Acknowledgement) valid() bool     { return len(a.Seen) > 0 }

// acknowledgedIn gives the gravest casualties that were acknowledged of each report.
func acknowledgedIn(versions []Version[Acknowledgement]) map[record.ID]Casualties {
	acknowledged := map[record.ID]Casualties{}
	for _, v := range versions {
		for _, seen := range v.Value.Seen {
			acknowledged[seen.Report] = acknowledged[seen.Report].OrWorse(seen.Casualties)
		}
	}
	return acknowledged
}

// MayHaveCasualties is false if no version of any report tells of one. It reads no reports.
func (b *Book) MayHaveCasualties(tx *storage.Tx) (bool, error) {
	for signed, err := range tx.Records(b.Range, Details{}.kind()) {
		if err != nil {
			return false, err
		}
		if v, ok := versionOf[Details](signed); ok && v.Value.Casualties() > 0 {
			return true, nil
		}
	}
	return false, nil
}
