package exchange

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/fxamacker/cbor/v2"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// MaxAttachment is the most bytes that an attachment may have.
const MaxAttachment = 20 << 20

const (
	attachmentKind record.Kind = "attachment"
	// The salt in front of the content keeps anyone from testing a guess, such as
	// a phone number, against the hash.
	saltSize = 16
)

// An attachmentBody is the body of a record that announces an attachment, or erases it.
type attachmentBody struct {
	Hash   storage.Hash `cbor:"1,keyasint"`
	Size   int          `cbor:"2,keyasint,omitempty"`
	Erased bool         `cbor:"3,keyasint,omitempty"`
}

// An Attachment is a file that travels beside the records. It is handed only
// to its author, the officers and the server.
type Attachment struct {
	Hash   storage.Hash
	Author record.Author
	// Size counts the salt too; Held is how much of that this store has.
	Size, Held int
}

// IsFor reports whether a device may be handed the attachment.
func (a Attachment) IsFor(d member.Device) bool {
	return d.Belongs() && (d.Role == member.Officer || d.ActsFor(a.Author))
}

func (r *Replica) appendAttachmentRecord(tx *storage.Tx, n attachmentBody) error {
	body, err := cbor.Marshal(n)
	if err == nil {
		_, err = tx.Append(r.Writer(tx).Signer, attachmentKind, body)
	}
	return err
}

// Attach stores a file, and returns the hash by which a record can name it.
func (r *Replica) Attach(tx *storage.Tx, content []byte) (storage.Hash, error) {
	if len(content) > MaxAttachment {
		return storage.Hash{}, fmt.Errorf("an attachment has at most %d MB", MaxAttachment>>20)
	}
	salted := append([]byte(rand.Text()[:saltSize]), content...)
	hash := sha256.Sum256(salted)
	return hash, errors.Join(r.appendAttachmentRecord(tx, attachmentBody{Hash: hash, Size: len(salted)}), tx.SetAttachment(r.Range, hash, salted))
}

// Content returns an attachment, and whether all of it is held.
func (r *Replica) Content(tx *storage.Tx, hash storage.Hash) ([]byte, bool, error) {
	salted, err := tx.Attachment(r.Range, hash)
	if err != nil || sha256.Sum256(salted) != hash || len(salted) < saltSize {
		return nil, false, err
	}
	return salted[saltSize:], true, nil
}

// Erase removes an attachment from every store, if the replica is its author
// or an officer. The erasure is a record, so no backup can bring the file back.
func (r *Replica) Erase(tx *storage.Tx, hash storage.Hash) error {
	if err := r.appendAttachmentRecord(tx, attachmentBody{Hash: hash, Erased: true}); err != nil {
		return err
	}
	return r.Purge(tx)
}

// Purge drops the attachments that have been erased.
func (r *Replica) Purge(tx *storage.Tx) error {
	hasAny, err := tx.HasAttachments(r.Range)
	if err != nil || !hasAny {
		return err
	}
	roll, err := member.Read(tx, r.Range)
	if err != nil {
		return err
	}
	_, erased, err := r.listAttachments(tx, roll)
	for _, hash := range erased {
		err = errors.Join(err, tx.EraseAttachment(r.Range, hash))
	}
	return err
}

// Attachments lists those that are announced and not erased, in order.
func (r *Replica) Attachments(tx *storage.Tx, roll *member.Roll) ([]Attachment, error) {
	standing, _, err := r.listAttachments(tx, roll)
	return standing, err
}

// listAttachments sorts the announced attachments into those that stand and those
// that are erased.
//
// Hashes are salted, so two devices announce the same one only if one of them is
// trying to be handed the other's file. Nothing says which, so such an attachment
// is given no author, and only officers can have it.
func (r *Replica) listAttachments(tx *storage.Tx, roll *member.Roll) (standing []Attachment, erased []storage.Hash, err error) {
	self := roll.Device(r.Author())
	announced := map[storage.Hash]Attachment{}
	erasuresByHash := map[storage.Hash][]record.Record{}
	for one, err := range tx.Records(r.Range, attachmentKind) {
		if err != nil {
			return nil, nil, err
		}
		known := roll.Knows(one.Author()) || self.ActsFor(one.Author()) || roll.RoleOf(one.ID(), one.Author()) != ""
		var n attachmentBody
		err := cbor.Unmarshal(one.Body(), &n)
		if err != nil || !known {
			continue
		}
		switch {
		case n.Erased:
			erasuresByHash[n.Hash] = append(erasuresByHash[n.Hash], one)
		case n.Size >= saltSize && n.Size <= MaxAttachment+saltSize:
			a := Attachment{Hash: n.Hash, Author: one.Author(), Size: n.Size}
			if rival, ok := announced[n.Hash]; ok && rival != a {
				a.Author = record.Author{}
				a.Size = max(a.Size, rival.Size)
			}
			announced[n.Hash] = a
		}
	}
	if len(announced) == 0 {
		return nil, nil, nil
	}
	held, err := tx.Attachments(r.Range)
	for _, a := range slices.SortedFunc(maps.Values(announced), func(a, b Attachment) int { return bytes.Compare(a.Hash[:], b.Hash[:]) }) {
		a.Held = held[a.Hash]
		if a.isErasedBy(erasuresByHash[a.Hash], roll) {
			erased = append(erased, a.Hash)
		} else {
			standing = append(standing, a)
		}
	}
	return standing, erased, err
}

// isErasedBy reports whether any of the erasures counts, and is by an officer or the attachment's author.
func (a Attachment) isErasedBy(erasures []record.Record, roll *member.Roll) bool {
	return slices.ContainsFunc(erasures, func(erasure record.Record) bool {
		role := roll.RoleOf(erasure.ID(), erasure.Author())
		return role == member.Officer || role != "" && roll.Device(erasure.Author()).ActsFor(a.Author)
	})
}

// TakePiece adds to an attachment if the piece follows on from what is held, and returns
// how much is held now. A file that fails its hash as it is completed is dropped. One that
// was whole and has since been damaged is set aside, so that the piece can begin it again.
func (r *Replica) TakePiece(tx *storage.Tx, a Attachment, piece Piece) (held int, err error) {
	content, err := tx.Attachment(r.Range, a.Hash)
	if err != nil || sha256.Sum256(content) == a.Hash {
		return len(content), err
	}
	if len(content) >= a.Size {
		if _, err := tx.SetAsideAttachment(r.Range, a.Hash); err != nil {
			return 0, err
		}
		content = nil
	}
	followsOn := piece.Offset >= 0 && piece.Offset <= len(content) && piece.Offset+len(piece.Bytes) > len(content)
	if !followsOn {
		return len(content), nil
	}
	content = append(content[:piece.Offset], piece.Bytes...)
	if len(content) >= a.Size && sha256.Sum256(content) != a.Hash {
		content = nil
	}
	return len(content), tx.SetAttachment(r.Range, a.Hash, content)
}

// pieceOf cuts up to limit bytes from an attachment's content.
func pieceOf(hash storage.Hash, content []byte, offset, limit int) *Piece {
	offset = min(max(offset, 0), len(content))
	return &Piece{hash, offset, content[offset:min(offset+min(limit, pieceBytes), len(content))]}
}

// isSmall tells a claimant from a photo, without reading either.
func (a Attachment) isSmall() bool { return a.Size <= smallBatch }

// stockOf splits attachments into those that a device may have or that it made, and the others.
func stockOf(attachments []Attachment, d member.Device) (stock, others []Attachment) {
	for _, a := range attachments {
		if a.IsFor(d) || d.ActsFor(a.Author) {
			stock = append(stock, a)
		} else {
			others = append(others, a)
		}
	}
	return stock, others
}

// stockDigest tells how much of each attachment a store holds.
func stockDigest(stock []Attachment) (digest [32]byte) {
	for _, a := range stock {
		digest = sha256.Sum256(fmt.Append(slices.Concat(digest[:], a.Hash[:]), a.Held))
	}
	return digest
}
