// Package record defines the signed, immutable record of which a range is made.
//
// A record's bytes are a CBOR array followed by a 64-byte Ed25519 signature:
//
//	[version, range, author, counter, unix seconds, kind, body]
//
// The signature covers "herds record\n" and then the array. Bytes are stored
// and sent exactly as signed, and never encoded again, so a version that
// cannot read a kind's body can still keep and pass on the record.
package record

import (
	"crypto/ed25519"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/fxamacker/cbor/v2"
)

// MaxSize is the most bytes that a record may have.
const MaxSize = 4 << 20

const (
	formatVersion = 1
	// signingContext keeps a record's signature from being valid for anything
	// else that the device's key signs.
	signingContext = "herds record\n"
)

// The reasons for which bytes are not a record.
var (
	ErrTooLarge  = fmt.Errorf("the record is over %d bytes", MaxSize)
	ErrMalformed = errors.New("the record is malformed")
	ErrSignature = errors.New("the record's signature is wrong")
)

// Kind says how a record's body is read.
type Kind string

// A Header is what every version can read of every record.
type Header struct {
	Range Range
	// Counter numbers an author's records from 1. A cloned or restored device
	// can use a number twice, so only the ID is unique.
	Counter int64
	// Time is what the author's clock claimed, to the second. It may be wrong.
	Time time.Time
	Kind Kind
}

// A Record can only be made by [Sign] or [Decode], and never changes. Callers
// must not write to the slices that it returns.
type Record struct {
	id     ID
	fields envelope
	bytes  []byte
}

type envelope struct {
	_       struct{} `cbor:",toarray"`
	Version int
	Range   Range
	Author  Author
	Counter int64
	Time    int64
	Kind    Kind
	Body    []byte
}

// Sign makes a record.
func Sign(key ed25519.PrivateKey, header Header, body []byte) (Record, error) {
	fields := envelope{
		Version: formatVersion, Range: header.Range, Author: AuthorOf(key),
		Counter: header.Counter, Time: header.Time.Unix(), Kind: header.Kind, Body: body,
	}
	if err := fields.check(); err != nil {
		return Record{}, err
	}
	payload, err := cbor.Marshal(fields)
	if err != nil {
		return Record{}, err
	}
	if len(payload)+ed25519.SignatureSize > MaxSize {
		return Record{}, ErrTooLarge
	}
	signed := slices.Concat(payload, ed25519.Sign(key, inContext(payload)))
	return Record{id: sha256.Sum256(signed), fields: fields, bytes: signed}, nil
}

// Decode reads a record's bytes, and keeps them. It leaves the signature to
// [Record.Verify], which costs twenty times as much.
func Decode(signed []byte) (Record, error) {
	if len(signed) > MaxSize {
		return Record{}, ErrTooLarge
	}
	if len(signed) <= ed25519.SignatureSize {
		return Record{}, fmt.Errorf("%w: it is cut short", ErrMalformed)
	}
	r := Record{id: sha256.Sum256(signed), bytes: signed}
	if err := cbor.Unmarshal(r.payload(), &r.fields); err != nil {
		return Record{}, fmt.Errorf("%w: %w", ErrMalformed, err)
	}
	if err := r.fields.check(); err != nil {
		return Record{}, err
	}
	return r, nil
}

func (e *envelope) check() error {
	switch {
	case e.Version != formatVersion:
		return fmt.Errorf("%w: unknown format version %d", ErrMalformed, e.Version)
	case e.Counter < 1 || e.Counter > math.MaxInt64/2:
		return fmt.Errorf("%w: counter %d", ErrMalformed, e.Counter)
	case e.Kind == "":
		return fmt.Errorf("%w: it has no kind", ErrMalformed)
	}
	return nil
}

// Verify checks that the record's author signed it.
func (r Record) Verify() error {
	return r.verifyBy(func(message, signature []byte) bool {
		return ed25519.Verify(r.fields.Author[:], message, signature)
	})
}

func (r Record) verifyBy(authorSigned func(message, signature []byte) bool) error {
	if len(r.bytes) == 0 {
		return ErrMalformed
	}
	payload := r.payload()
	if authorSigned(inContext(payload), r.bytes[len(payload):]) {
		return nil
	}
	return ErrSignature
}

func (r Record) payload() []byte { return r.bytes[:len(r.bytes)-ed25519.SignatureSize] }

func inContext(payload []byte) []byte { return slices.Concat([]byte(signingContext), payload) }

// ID identifies the record on every device.
func (r Record) ID() ID { return r.id }

// Author is the key of the device that signed the record.
func (r Record) Author() Author { return r.fields.Author }

// Header returns the fields that every record has.
func (r Record) Header() Header {
	return Header{Range: r.fields.Range, Counter: r.fields.Counter, Time: time.Unix(r.fields.Time, 0).UTC(), Kind: r.fields.Kind}
}

// Body is the part that depends on the kind.
func (r Record) Body() []byte { return r.fields.Body }

// Bytes is the record as it is stored and sent.
func (r Record) Bytes() []byte { return r.bytes }
