package exchange

import (
	"time"

	"github.com/fxamacker/cbor/v2"

	"herds/storage"
	"herds/storage/record"
)

// The sizes of a batch or a piece, in bytes before packing.
const (
	// leastBatch is as low as a slow link drives it, and tiniestBatch as low as a proxy may.
	leastBatch   = 2 << 10
	tiniestBatch = 256
	// smallBatch gets through on the thinnest link, after TLS, sign-in and the comparison.
	smallBatch = 4 << 10
	fullBatch  = 2 * batchBytes
	// fullRecords closes a batch too.
	fullRecords = 2 * batchRecords
)

// A pace sizes the messages of one direction of one sync. It goes by how long replies take,
// since a write that returns says only that the kernel has the bytes.
type pace struct {
	began time.Time
	// size is what the link's speed allows, and ceiling what a proxy does.
	size, ceiling int
	carried       int
}

func newPace(size int) pace { return pace{began: time.Now(), size: size, ceiling: fullBatch} }

// limit is the size of the next message. On a link that is known to be cut often, a
// message risks only half of what has got through, until that is enough to trust it.
func (p *pace) limit(cutOften bool) int {
	const trusted = 64 << 10
	limit := min(p.size, p.ceiling)
	if cutOften && p.carried < trusted {
		return min(limit, max(smallBatch, p.carried/2))
	}
	return limit
}

// carry notes a message that got through. The next should take a few seconds, or longer on a
// connection that has lasted. A small message that was quick says nothing of the speed.
func (p *pace) carry(size int, took time.Duration) {
	const shortest, longest = 3 * time.Second, 10 * time.Second
	p.carried += size
	aim := min(max(time.Since(p.began)/4, shortest), longest)
	fits := int(min(float64(size)*aim.Seconds()/max(took, time.Millisecond).Seconds(), fullBatch))
	if took > aim || fits > p.size {
		p.size = max(fits, leastBatch)
	}
}

// shrink notes a message that a proxy found too large, and reports whether a smaller can be tried.
func (p *pace) shrink(size int) bool {
	if size <= tiniestBatch || p.ceiling <= tiniestBatch {
		return false
	}
	p.ceiling = max(min(size, p.ceiling)/2, tiniestBatch)
	return true
}

// A linkMemory is what a sync that failed leaves for the next. It sets only the size of
// messages, never what is sent, so it is safe to lose or to restore.
type linkMemory struct {
	// CutOften says that a message was lost for being too large for its connection.
	CutOften bool `cbor:"1,keyasint,omitempty"`
	// The rest names the end of that message, if it was on its way out: a record's author and
	// counter, or an attachment and an offset. If it turns out to have arrived, then only
	// its reply was lost, and the link is not to blame.
	Author     record.Author `cbor:"2,keyasint,omitzero"`
	Attachment storage.Hash  `cbor:"3,keyasint,omitzero"`
	End        int64         `cbor:"4,keyasint,omitempty"`
}

const localLinkMemory = "thin link"

func readLinkMemory(tx *storage.Tx) (memory linkMemory, err error) {
	stored, err := tx.Local(localLinkMemory)
	if cbor.Unmarshal(stored, &memory) != nil {
		return linkMemory{}, err
	}
	return memory, err
}

func (m linkMemory) save(tx *storage.Tx) error {
	stored, err := cbor.Marshal(m)
	if err != nil {
		return err
	}
	return tx.SetLocal(localLinkMemory, stored)
}
