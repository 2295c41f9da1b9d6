// Package bundle syncs by file. A bundle holds all of a range that its writer
// has, so it needs no reply and no earlier contact, and reading it twice is harmless.
//
// The file is the line "herds bundle 1", the range's 16 bytes, and then an age
// file for the members, the open invitations and the recovery key. Inside is a
// gzipped sequence of CBOR items: batches of records, and then attachments,
// each encrypted again for its author and the officers.
package bundle

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"io"
	"slices"

	"filippo.io/age"
	"filippo.io/age/agessh"
	"github.com/fxamacker/cbor/v2"
	"golang.org/x/crypto/ssh"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/exchange"
	"herds/sync/member"
)

const (
	magicPrefix = "herds bundle "
	magic       = magicPrefix + "1\n"
)

// The reasons for which a file cannot be read. None leaves anything changed.
var (
	ErrNotBundle  = errors.New("the file is not a bundle")
	ErrNewer      = errors.New("the bundle is from a newer version")
	ErrOtherRange = errors.New("the bundle is from another range")
	ErrNotForUs   = errors.New("the bundle was not written for this device")
	ErrDamaged    = errors.New("the bundle is cut short or altered")
)

type item struct {
	Records [][]byte     `cbor:"1,keyasint,omitempty"`
	Hash    storage.Hash `cbor:"2,keyasint,omitzero"`
	Sealed  []byte       `cbor:"3,keyasint,omitempty"`
}

func encryptFor(out io.Writer, keys []record.Author) (io.WriteCloser, error) {
	var recipients []age.Recipient
	for _, key := range keys {
		// A key that is no point on the curve can read nothing, and must not stop the rest.
		public, err := ssh.NewPublicKey(ed25519.PublicKey(key[:]))
		if err != nil || key == (record.Author{}) {
			continue
		}
		recipient, err := agessh.NewEd25519Recipient(public)
		if err != nil {
			continue
		}
		recipients = append(recipients, recipient)
	}
	return age.Encrypt(out, recipients...)
}

// Write writes a bundle, and returns how many records are in it. A device that
// has not yet heard from its range adds the key of its own invitation.
func Write(ctx context.Context, out io.Writer, r *exchange.Replica, alsoFor ...record.Author) (records int, err error) {
	err = r.Store.View(ctx, func(tx *storage.Tx) error {
		roll, err := r.Roll(tx)
		if err != nil {
			return err
		}
		readers := slices.Concat(keysOf(roll, member.Device.Belongs), alsoFor, []record.Author{r.Author()}, roll.RecoveryKeys())
		for _, invitation := range roll.Invitations() {
			if invitation.IsOpen(r.Clock()) {
				readers = append(readers, invitation.Key)
			}
		}
		if _, err := out.Write(slices.Concat([]byte(magic), r.Range[:])); err != nil {
			return err
		}
		sealed, err := encryptFor(out, readers)
		if err != nil {
			return err
		}
		packed := gzip.NewWriter(sealed)
		items := cbor.NewEncoder(packed)
		records, err = writeRecords(items, tx, r.Range)
		if err != nil {
			return err
		}
		return errors.Join(writeAttachments(items, tx, r, roll, alsoFor), packed.Close(), sealed.Close())
	})
	return records, err
}

func keysOf(roll *member.Roll, may func(member.Device) bool) (keys []record.Author) {
	for _, device := range roll.Devices() {
		if may(device) {
			keys = append(keys, device.Key)
		}
	}
	return keys
}

func writeRecords(items *cbor.Encoder, tx *storage.Tx, of record.Range) (count int, err error) {
	const batchBytes = 512 << 10
	var batch item
	var size int
	for r, err := range tx.Records(of) {
		if err != nil {
			return 0, err
		}
		batch.Records = append(batch.Records, r.Bytes())
		size += len(r.Bytes())
		count++
		if size >= batchBytes {
			if err := items.Encode(batch); err != nil {
				return 0, err
			}
			batch = item{}
			size = 0
		}
	}
	return count, items.Encode(batch)
}

func writeAttachments(items *cbor.Encoder, tx *storage.Tx, r *exchange.Replica, roll *member.Roll, alsoFor []record.Author) error {
	attachments, err := r.Attachments(tx, roll)
	if err != nil {
		return err
	}
	for _, a := range slices.DeleteFunc(attachments, func(a exchange.Attachment) bool { return a.Held < a.Size }) {
		content, err := tx.Attachment(r.Range, a.Hash)
		if err != nil {
			return err
		}
		var buffer bytes.Buffer
		sealed, err := encryptFor(&buffer, slices.Concat(keysOf(roll, a.IsFor), alsoFor, []record.Author{r.Author()}, roll.RecoveryKeys()))
		if err != nil {
			return err
		}
		_, err = sealed.Write(content)
		if err := errors.Join(err, sealed.Close(), items.Encode(item{Hash: a.Hash, Sealed: buffer.Bytes()})); err != nil {
			return err
		}
	}
	return nil
}

// Read takes in all of a bundle or, if it is damaged, none. Besides its own key,
// the replica tries any others given, and those of the invitations that it made.
func Read(ctx context.Context, in io.Reader, r *exchange.Replica, keys ...ed25519.PrivateKey) (taken exchange.Taken, err error) {
	if err := ReadHeading(in, r.Range); err != nil {
		return taken, err
	}
	err = r.Store.Update(ctx, func(tx *storage.Tx) error {
		identities, err := identitiesOf(tx, r, keys)
		if err != nil {
			return err
		}
		opened, err := age.Decrypt(in, identities...)
		if _, unmatched := errors.AsType[*age.NoIdentityMatchError](err); unmatched {
			return ErrNotForUs
		}
		if err != nil {
			return fmt.Errorf("%w: %w", ErrDamaged, err)
		}
		unpacked, err := gzip.NewReader(opened)
		if err != nil {
			return fmt.Errorf("%w: %w", ErrDamaged, err)
		}
		return (&unpacker{Replica: r, tx: tx, identities: identities, taken: &taken}).takeAll(unpacked)
	})
	if err != nil {
		return exchange.Taken{}, err
	}
	_, err = r.Witness(ctx)
	return taken, err
}

// ReadHeading reads a file's first few bytes, and fails as [Read] would unless they
// are those of a bundle of the range. A wrong file can so be refused before it is copied.
func ReadHeading(in io.Reader, of record.Range) error {
	heading := make([]byte, len(magic)+len(of))
	switch _, err := io.ReadFull(in, heading); {
	case !bytes.HasPrefix(heading, []byte(magicPrefix)):
		return ErrNotBundle
	case err != nil:
		return ErrDamaged
	case !bytes.HasPrefix(heading, []byte(magic)):
		return ErrNewer
	case !bytes.HasSuffix(heading, of[:]):
		return ErrOtherRange
	}
	return nil
}

func identitiesOf(tx *storage.Tx, r *exchange.Replica, keys []ed25519.PrivateKey) (identities []age.Identity, err error) {
	roll, err := r.Roll(tx)
	if err != nil {
		return nil, err
	}
	keys = append([]ed25519.PrivateKey{r.SigningKey()}, keys...)
	for _, invitation := range roll.Invitations() {
		if invitation.Inviter == r.Author() {
			keys = append(keys, invitation.Secret(r.SigningKey()).Key())
		}
	}
	for _, key := range keys {
		identity, err := agessh.NewEd25519Identity(key)
		if err != nil {
			return nil, err
		}
		identities = append(identities, identity)
	}
	return identities, nil
}

// An unpacker takes in the items of one bundle, within one transaction.
type unpacker struct {
	*exchange.Replica
	tx         *storage.Tx
	identities []age.Identity
	taken      *exchange.Taken
	// announced is read at the first attachment, when all the records are in.
	announced []exchange.Attachment
}

func (r *unpacker) takeAll(unpacked io.Reader) error {
	limited := &io.LimitedReader{R: unpacked}
	items := cbor.NewDecoder(limited)
	for {
		var next item
		limited.N = 2 * exchange.MaxAttachment
		err := items.Decode(&next)
		if errors.Is(err, io.EOF) && limited.N > 0 {
			return nil
		}
		if err != nil {
			return fmt.Errorf("%w: %w", ErrDamaged, err)
		}
		if err := errors.Join(r.Take(r.tx, next.Records, r.taken), r.takeAttachment(next)); err != nil {
			return err
		}
	}
}

func (r *unpacker) takeAttachment(next item) error {
	if next.Sealed == nil {
		return nil
	}
	if r.announced == nil {
		roll, err := member.Read(r.tx, r.Range)
		if err != nil {
			return err
		}
		r.announced, err = r.Attachments(r.tx, roll)
		if err != nil {
			return err
		}
	}
	i := slices.IndexFunc(r.announced, func(a exchange.Attachment) bool { return a.Hash == next.Hash })
	opened, notOurs := age.Decrypt(bytes.NewReader(next.Sealed), r.identities...)
	if i < 0 || notOurs != nil {
		return nil //nolint:nilerr // it is erased, or meant for others
	}
	content, err := io.ReadAll(opened)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	_, err = r.TakePiece(r.tx, r.announced[i], exchange.Piece{Hash: next.Hash, Bytes: content})
	return err
}
