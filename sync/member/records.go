// Package member says who belongs to a range, and what each may do.
//
// Membership is records like any other, so it works with no server, and a
// restored server learns it again. It never decides what is stored, only what
// counts and who may sign in.
package member

import (
	"crypto/ed25519"
	"crypto/sha256"
	"slices"

	"github.com/fxamacker/cbor/v2"

	"herds/storage"
	"herds/storage/record"
)

// A Role is what a device may do.
type Role string

// The roles. A device that does not belong has the empty one.
const (
	// Officer does everything.
	Officer Role = "officer"
	// Field files reports and postings, and corrects its own.
	Field Role = "field"
	// Viewer only reads.
	Viewer Role = "viewer"
)

// Roles lists them all.
func Roles() []Role { return []Role{Officer, Field, Viewer} }

// Kind is the kind of every membership record.
const Kind record.Kind = "member"

// A deed is the body of a membership record. One of its fields is set.
type deed struct {
	Charter      *charter       `cbor:"1,keyasint,omitempty"`
	Invitation   *invitation    `cbor:"2,keyasint,omitempty"`
	Cancellation *record.Author `cbor:"3,keyasint,omitempty"` // the invitation's key
	Claim        *claim         `cbor:"4,keyasint,omitempty"`
	Witness      *witness       `cbor:"5,keyasint,omitempty"`
	Revocation   *record.Author `cbor:"6,keyasint,omitempty"`
	Acceptance   *acceptance    `cbor:"7,keyasint,omitempty"`
	Server       *Server        `cbor:"8,keyasint,omitempty"`
	Admission    *admission     `cbor:"9,keyasint,omitempty"`
	// The first release passes over the deeds from here on.
	Renaming    *renaming    `cbor:"10,keyasint,omitempty"`
	Inheritance *inheritance `cbor:"11,keyasint,omitempty"`
	Renewal     *renewal     `cbor:"12,keyasint,omitempty"`
}

// A charter makes its author the first officer.
type charter struct {
	RecoveryKey record.Author `cbor:"1,keyasint"`
}

type invitation struct {
	Key     record.Author `cbor:"1,keyasint"`
	Role    Role          `cbor:"2,keyasint"`
	Name    string        `cbor:"3,keyasint"`
	Expires int64         `cbor:"4,keyasint"`
	// Salt lets the inviter, and nobody else, work out the key's secret again.
	Salt []byte `cbor:"5,keyasint"`
}

// A claim shows that its author holds an invitation's key, or the recovery key.
type claim struct {
	Key   record.Author `cbor:"1,keyasint"`
	Proof []byte        `cbor:"2,keyasint"`
	// Former is set if the device was in the range before, under another key.
	Former *formerKey `cbor:"3,keyasint,omitempty"`
}

// claimText is what a code's key signs. It names the range and the device, so that
// nobody who sees the proof can use it.
func claimText(of record.Range, device record.Author) []byte {
	return slices.Concat([]byte("herds claim\n"), of[:], device[:])
}

// A witness is the word of the inviter, or the server, on a claim that reached it.
type witness struct {
	Key    record.Author `cbor:"1,keyasint"`
	Device record.Author `cbor:"2,keyasint"`
	// First says that it came before any other claim, and before the expiry.
	First bool `cbor:"3,keyasint,omitempty"`
}

// An acceptance names records that stand although their author does not belong.
type acceptance struct {
	IDs []record.ID `cbor:"1,keyasint"`
	// Outright lets them count whatever their author's role.
	Outright bool `cbor:"2,keyasint,omitempty"`
	// Revoked names the device if the acceptance is part of a revocation. The two
	// then stand together, so an officer can revoke the device that invited it.
	Revoked record.Author `cbor:"3,keyasint,omitzero"`
}

// An admission lets in a claimant who was second or late.
type admission struct {
	Device record.Author `cbor:"1,keyasint"`
}

// A Server is where a range syncs.
type Server struct {
	Address Address `cbor:"1,keyasint"`
	// Key signs the server's word on claims.
	Key record.Author `cbor:"2,keyasint"`
	// Ticket lets any member register the range again, as after a restore.
	Ticket []byte `cbor:"3,keyasint"`
	// Generation is one more than that of the server before.
	Generation int `cbor:"4,keyasint"`
	// Office says that the record's author runs the server within its app, so that its address may change from day to day.
	Office bool `cbor:"5,keyasint,omitempty"`
}

// An Address reaches a server.
type Address struct {
	URL string `cbor:"1,keyasint"`
	// Pin is the start of the SHA-256 of the certificate's public key. If it is
	// empty, the certificate must be one that the system trusts.
	Pin []byte `cbor:"2,keyasint,omitempty"`
}

// PinOf gives the pin of a certificate's SubjectPublicKeyInfo.
func PinOf(publicKeyInfo []byte) []byte {
	sum := sha256.Sum256(publicKeyInfo)
	return sum[:16]
}

// RangeOf derives a range's identifier from its first two keys, so that nobody
// else can write a charter for it.
func RangeOf(founder, recoveryKey record.Author) record.Range {
	hash := sha256.Sum256(slices.Concat(founder[:], recoveryKey[:]))
	return record.Range(hash[:len(record.Range{})])
}

// A Writer signs one device's membership records within one transaction.
type Writer struct {
	Tx     *storage.Tx
	Signer storage.Signer
}

func (w Writer) author() record.Author { return record.AuthorOf(w.Signer.Key) }

func (w Writer) write(deeds ...deed) error {
	bodies := make([][]byte, len(deeds))
	for i, d := range deeds {
		var err error
		bodies[i], err = cbor.Marshal(d)
		if err != nil {
			return err
		}
	}
	_, err := w.Tx.Append(w.Signer, Kind, bodies...)
	return err
}

// Found writes the charter. The signer's range must be the one that [RangeOf] gives.
func (w Writer) Found(recoveryKey record.Author) error {
	return w.write(deed{Charter: &charter{recoveryKey}})
}

// Claim enrols the signer with the secret of an invitation or recovery code.
func (w Writer) Claim(secret Secret) error { return w.write(deed{Claim: w.newClaim(secret)}) }

func (w Writer) newClaim(secret Secret) *claim {
	key := secret.Key()
	proof := ed25519.Sign(key, claimText(w.Signer.Range, w.author()))
	return &claim{Key: record.AuthorOf(key), Proof: proof}
}
