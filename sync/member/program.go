package member

import (
	"github.com/fxamacker/cbor/v2"

	"herds/storage"
	"herds/storage/record"
)

// A Program is what a device says that it runs. It is only for showing: nothing that
// counts, or who may sign in, depends on it.
type Program struct {
	// Edition rises by one with each release that understands more than the one before.
	// The first release, edition 1, says nothing of itself.
	Edition int `cbor:"1,keyasint"`
	// Version is the release's name.
	Version string `cbor:"2,keyasint,omitempty"`
}

// programKind is the kind of a record that only says what its author now runs.
const programKind record.Kind = "program"

// A statement is the part of a record's body that names its author's program. Its key
// is one that no deed uses, so a charter or a claim can carry it.
type statement struct {
	Program *Program `cbor:"23,keyasint,omitempty"`
}

// FoundAs is [Writer.Found], and says in the same record what the signer runs.
func (w Writer) FoundAs(program Program, recoveryKey record.Author) error {
	return w.writeStating(program, deed{Charter: &charter{RecoveryKey: recoveryKey}})
}

// ClaimAs is [Writer.Claim], and says in the same record what the signer runs.
func (w Writer) ClaimAs(program Program, secret Secret) error {
	return w.writeStating(program, deed{Claim: w.newClaim(secret)})
}

func (w Writer) writeStating(program Program, d deed) error {
	body, err := cbor.Marshal(struct {
		deed
		statement
	}{d, statement{&program}})
	if err != nil {
		return err
	}
	_, err = w.Tx.Append(w.Signer, Kind, body)
	return err
}

// StateProgram says what the signer runs now. A device of any role may.
func (w Writer) StateProgram(program Program) error {
	body, err := cbor.Marshal(statement{&program})
	if err != nil {
		return err
	}
	_, err = w.Tx.Append(w.Signer, programKind, body)
	return err
}

// Programs gives what each device of a range last said that it runs. One that has never
// said is left out.
func Programs(tx *storage.Tx, of record.Range) (map[record.Author]Program, error) {
	programs := map[record.Author]Program{}
	newest := map[record.Author]record.Record{}
	for r, err := range tx.Records(of, Kind, programKind) {
		if err != nil {
			return nil, err
		}
		var said statement
		if decoding.Unmarshal(r.Body(), &said) != nil || said.Program == nil {
			continue
		}
		if last, known := newest[r.Author()]; !known || isAfter(r, last) {
			newest[r.Author()] = r
			programs[r.Author()] = *said.Program
		}
	}
	return programs, nil
}

// isAfter orders one author's records, in the same way on every device.
func isAfter(a, b record.Record) bool {
	if a.Header().Counter != b.Header().Counter {
		return a.Header().Counter > b.Header().Counter
	}
	return a.ID().Compare(b.ID()) > 0
}
