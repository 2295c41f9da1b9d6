// Package exchange makes two stores hold the same records of a range.
//
// It keeps no cursors and no "sent" flags, which a restored backup would turn
// into lies: each sync compares what the two sides hold now. Every batch is
// committed by itself, so a link that keeps dying still gets there.
package exchange

import (
	"bytes"
	"compress/flate"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/fxamacker/cbor/v2"

	"herds/storage"
	"herds/storage/record"
)

// A Request asks for one thing. With a Digest, it asks how the two sides differ.
type Request struct {
	// Digest and Stock sum up the asker's records and attachments.
	Digest [32]byte `cbor:"1,keyasint,omitzero"`
	Stock  [32]byte `cbor:"2,keyasint,omitzero"`

	Push  [][]byte    `cbor:"3,keyasint,omitempty"`
	Tail  *Tail       `cbor:"4,keyasint,omitempty"`
	List  *List       `cbor:"5,keyasint,omitempty"`
	Fetch []record.ID `cbor:"6,keyasint,omitempty"`
	// Put stores a piece of an attachment. Get asks for the piece at its offset.
	Put *Piece `cbor:"7,keyasint,omitempty"`
	Get *Piece `cbor:"8,keyasint,omitempty"`

	// Version 0.1 passes over the fields from here on.

	// Paced asks for a comparison that fits a thin link, with Gaps and Lacking in place
	// of Stock. Short also clips the digest of each line.
	Paced bool `cbor:"9,keyasint,omitempty"`
	Short bool `cbor:"10,keyasint,omitempty"`
	// Limit bounds the records, IDs or piece in the reply, in bytes before packing.
	// A record that is larger comes in parts.
	Limit int   `cbor:"11,keyasint,omitempty"`
	Pull  *Pull `cbor:"12,keyasint,omitempty"`
	// Begun marks the start of a large record that the asker has from earlier replies.
	Begun Mark `cbor:"13,keyasint,omitzero"`
	// Part stores part of a large record. With no bytes, it asks how much is held.
	Part    *Part    `cbor:"14,keyasint,omitempty"`
	Split   *Split   `cbor:"15,keyasint,omitempty"`
	Lacking *Lacking `cbor:"16,keyasint,omitempty"`
}

// Gives reports whether the request hands over records, or bytes of an attachment.
func (r Request) Gives() bool { return len(r.Push) > 0 || r.Put != nil || r.Part != nil }

// asksForRecords reports whether the request is for records, or for their IDs.
func (r Request) asksForRecords() bool {
	return r.Tail != nil || r.Fetch != nil || r.Pull != nil || r.List != nil || r.Split != nil
}

// A Pull asks for the wanted records of some stages, the most urgent first.
type Pull struct {
	Wants   []Want `cbor:"1,keyasint"`
	From    Stage  `cbor:"2,keyasint,omitempty"`
	Through Stage  `cbor:"3,keyasint,omitempty"`
}

// A Split asks what the other side has of an author within a span: the IDs if they
// fit the limit, and otherwise a digest for each part of the span.
type Split struct {
	Author record.Author `cbor:"1,keyasint"`
	Span   Span          `cbor:"2,keyasint"`
}

// A Lacking asks for a page of the attachments that the other side does not hold
// whole, in the order of their hashes.
type Lacking struct {
	After storage.Hash `cbor:"1,keyasint,omitzero"`
	// Small leaves out photos, and so asks about claimants.
	Small bool `cbor:"2,keyasint,omitempty"`
	// Anyones takes in the attachments of other devices, which the asker may give but not have.
	Anyones bool `cbor:"3,keyasint,omitempty"`
}

// A Tail asks for an author's records after a counter and an ID.
type Tail struct {
	Author  record.Author `cbor:"1,keyasint"`
	Counter int64         `cbor:"2,keyasint"`
	ID      record.ID     `cbor:"3,keyasint,omitzero"`
	// Held, if set, is all that the asker has of the author. No records are sent
	// unless it is just the start of what the other side has.
	Held *Line `cbor:"4,keyasint,omitempty"`
}

// A List asks for an author's IDs that follow one.
type List struct {
	Author record.Author `cbor:"1,keyasint"`
	After  record.ID     `cbor:"2,keyasint"`
}

// A Piece is part of an attachment.
type Piece struct {
	Hash   storage.Hash `cbor:"1,keyasint"`
	Offset int          `cbor:"2,keyasint"`
	Bytes  []byte       `cbor:"3,keyasint,omitempty"`
}

// A Line is a [storage.Line] as it travels.
type Line struct {
	Author  record.Author `cbor:"1,keyasint"`
	Highest int64         `cbor:"2,keyasint"`
	Count   int64         `cbor:"3,keyasint"`
	Digest  [32]byte      `cbor:"4,keyasint"`
}

// short clips the digest, since deflate then drops the zeros.
func (l Line) short() Line {
	const kept = 8
	clear(l.Digest[kept:])
	return l
}

// A Reply answers a [Request].
type Reply struct {
	// Digest sums up the records that the asker may see, as they are now.
	Digest [32]byte `cbor:"1,keyasint"`
	// UploadOnly says that the asker may see none but its own.
	UploadOnly bool `cbor:"2,keyasint,omitempty"`
	// Lines are sent if the digests differ.
	Lines []Line `cbor:"3,keyasint,omitempty"`
	// Stock is sent if the stocks differ: each attachment that the asker may
	// have, with the bytes held as its offset.
	Stock []Piece `cbor:"4,keyasint,omitempty"`

	Added   int      `cbor:"5,keyasint,omitempty"`
	Refused []string `cbor:"6,keyasint,omitempty"`

	Records [][]byte    `cbor:"7,keyasint,omitempty"`
	IDs     []record.ID `cbor:"8,keyasint,omitempty"`
	// Diverged answers a tail whose Held is not a prefix.
	Diverged bool   `cbor:"9,keyasint,omitempty"`
	Piece    *Piece `cbor:"10,keyasint,omitempty"`

	// Paced answers a paced comparison, and so says that all of [Request] is understood.
	Paced bool `cbor:"11,keyasint,omitempty"`
	// Gaps are the counters that are missing below the highest of each of the Lines.
	Gaps []Want `cbor:"12,keyasint,omitempty"`
	// Next is the first stage of a pull of which records may be left.
	Next Stage `cbor:"13,keyasint,omitempty"`
	// Part follows Records, or takes their place.
	Part *Part `cbor:"14,keyasint,omitempty"`
	// Begun answers a part with what is now held of the record.
	Begun Mark       `cbor:"15,keyasint,omitzero"`
	Sums  [][16]byte `cbor:"16,keyasint,omitempty"`
	// StockDiffers comes with the first page of Lacking, which gives the bytes held as
	// each offset. More says that another page follows.
	StockDiffers bool    `cbor:"17,keyasint,omitempty"`
	Lacking      []Piece `cbor:"18,keyasint,omitempty"`
	More         bool    `cbor:"19,keyasint,omitempty"`
}

// A batch for a request with no limit is closed at either of the first two.
const (
	batchRecords = 1000
	batchBytes   = 256 << 10
	listLength   = 4000
	pieceBytes   = 64 << 10
	// MaxMessage bounds a message, packed or unpacked.
	MaxMessage = record.MaxSize + 2*batchBytes
)

// ErrMalformed marks bytes that are no message.
var ErrMalformed = errors.New("the message is malformed")

var compressors = sync.Pool{New: func() any {
	compressor, _ := flate.NewWriter(nil, flate.BestSpeed) // the level is valid
	return compressor
}}

// Pack gives a message as deflated CBOR.
func Pack[Message any](message Message) ([]byte, error) {
	var packed bytes.Buffer
	compressor := compressors.Get().(*flate.Writer)
	defer compressors.Put(compressor)
	compressor.Reset(&packed)
	err := errors.Join(cbor.NewEncoder(compressor).Encode(message), compressor.Close())
	return packed.Bytes(), err
}

// A decompressor is what [flate.NewReader] gives. Each holds about 50 KB, so they are reused.
type decompressor interface {
	io.Reader
	flate.Resetter
}

var decompressors = sync.Pool{New: func() any { return flate.NewReader(bytes.NewReader(nil)) }}

// inflate gives at most [MaxMessage] bytes. With an error, it gives those that came before it.
func inflate(packed []byte) ([]byte, error) {
	reader := decompressors.Get().(decompressor)
	defer decompressors.Put(reader)
	if err := reader.Reset(bytes.NewReader(packed), nil); err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(reader, MaxMessage))
}

// Unpack reads a message, and refuses one that unpacks to over [MaxMessage].
func Unpack[Message any](packed []byte) (message Message, err error) {
	content, err := inflate(packed)
	if err == nil {
		err = cbor.Unmarshal(content, &message)
	}
	if err != nil {
		err = fmt.Errorf("%w: %w", ErrMalformed, err)
	}
	return message, err
}
