// Package signature checks many Ed25519 signatures of one key, about three times as
// fast as [crypto/ed25519] does.
//
// It checks each signature by itself, with the very equation that the standard library
// uses, and gains only by looking up multiples of the key in a table. The batch verifiers
// in other libraries accept some signatures that the standard library refuses. Stores
// must agree on every record, or they would never finish a sync with a released device.
package signature

import (
	"bytes"
	"crypto/ed25519"
	"crypto/sha512"
	"slices"
	"sync"

	"filippo.io/edwards25519"
)

// WorthATable is about the number of signatures that repay the making of a [Key].
const WorthATable = 128

// A Key is a public key with its table, which takes 1.3 MB. It is safe for concurrent use.
type Key struct {
	encoded [ed25519.PublicKeySize]byte
	negated *multiples
}

// NewKey fails if the bytes are not a point on the curve.
func NewKey(encoded [ed25519.PublicKeySize]byte) (*Key, error) {
	point, err := new(edwards25519.Point).SetBytes(encoded[:])
	if err != nil {
		return nil, err
	}
	return &Key{encoded: encoded, negated: multiplesOf(point.Negate(point))}, nil
}

// Verify gives the same answer as [ed25519.Verify]. A signature (R, s) of the key A is
// good if s is reduced and sB − kA encodes as R, where B is the curve's generator and k is the
// hash of R, A and the message. Everything here is public, so timing gives nothing away.
func (key *Key) Verify(message, signature []byte) bool {
	if len(signature) != ed25519.SignatureSize {
		return false
	}
	r := signature[:ed25519.SignatureSize/2]
	s, err := edwards25519.NewScalar().SetCanonicalBytes(signature[len(r):])
	if err != nil {
		return false
	}
	hash := sha512.Sum512(slices.Concat(r, key.encoded[:], message))
	k, err := edwards25519.NewScalar().SetUniformBytes(hash[:])
	if err != nil {
		return false
	}
	sum := edwards25519.NewIdentityPoint()
	generatorMultiples().addTo(sum, s)
	key.negated.addTo(sum, k)
	return bytes.Equal(sum.Bytes(), r)
}

// multiples holds, at [place][digit], a point times digit × 256^place. Multiplying the
// point by a scalar then takes one addition for each of the scalar's bytes.
type multiples [32][256]edwards25519.Point

var generatorMultiples = sync.OnceValue(func() *multiples { return multiplesOf(edwards25519.NewGeneratorPoint()) })

func multiplesOf(point *edwards25519.Point) *multiples {
	table := new(multiples)
	step := new(edwards25519.Point).Set(point)
	for place := range table {
		multiple := edwards25519.NewIdentityPoint()
		for digit := range table[place] {
			table[place][digit].Set(multiple)
			multiple.Add(multiple, step)
		}
		step = multiple
	}
	return table
}

// addTo adds the point times a scalar to sum.
func (table *multiples) addTo(sum *edwards25519.Point, scalar *edwards25519.Scalar) {
	// Looking all the terms up first lets the processor wait for them together.
	var terms [len(table)]edwards25519.Point
	for place, digit := range scalar.Bytes() {
		terms[place].Set(&table[place][digit])
	}
	for i := range terms {
		sum.Add(sum, &terms[i])
	}
}
