package exchange

import (
	"crypto/sha256"

	"herds/storage"
	"herds/storage/record"
)

// A Part is some of a record that is too large for one message on the link.
type Part struct {
	// Size is that of the whole record.
	Size   int    `cbor:"1,keyasint"`
	Offset int    `cbor:"2,keyasint"`
	Bytes  []byte `cbor:"3,keyasint,omitempty"`
}

// A Mark identifies the start of a record. It needs no ID, which a reply that was cut does not give.
type Mark struct {
	Length int      `cbor:"1,keyasint"`
	Sum    [16]byte `cbor:"2,keyasint"`
}

func markOf(start []byte) Mark {
	if len(start) == 0 {
		return Mark{}
	}
	sum := sha256.Sum256(start)
	return Mark{Length: len(start), Sum: [16]byte(sum[:])}
}

// offsetIn gives how much of a record the mark covers, which is nothing if it is of another.
func (m Mark) offsetIn(signed []byte) int {
	if m.Length <= 0 || m.Length >= len(signed) || markOf(signed[:m.Length]) != m {
		return 0
	}
	return m.Length
}

func partOf(signed []byte, offset, limit int) *Part {
	return &Part{Size: len(signed), Offset: offset, Bytes: signed[offset:min(offset+limit, len(signed))]}
}

// partName names the local value that holds the start of a record on its way to or from a
// device. There is one for each device, which bounds what a member can leave on a server.
func (r *Replica) partName(device record.Author) string {
	return "part " + r.Range.String() + " " + device.String()
}

// takePart keeps a part that begins a record or follows on from what is held. It returns the
// record's bytes once it has them all, and until then the mark of what it has.
func (r *Replica) takePart(tx *storage.Tx, device record.Author, part Part) (whole []byte, begun Mark, err error) {
	held, err := tx.Local(r.partName(device))
	fits := len(part.Bytes) > 0 && part.Size <= record.MaxSize && (part.Offset == 0 || part.Offset == len(held))
	if err != nil || !fits {
		return nil, markOf(held), err
	}
	held = append(held[:part.Offset], part.Bytes...)
	if len(held) >= part.Size {
		return held, Mark{}, tx.SetLocal(r.partName(device), nil)
	}
	return nil, markOf(held), tx.SetLocal(r.partName(device), held)
}
