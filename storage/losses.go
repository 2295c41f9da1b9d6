package storage

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/fxamacker/cbor/v2"

	"herds/storage/record"
)

// What damage has taken is kept among the local values, so that the schema stays one
// that every version opens. A note's name is "lost RANGE WHAT KEY", and the damaged
// bytes themselves are under "set aside RANGE WHAT KEY".
const (
	lostPrefix     = "lost "
	setAsidePrefix = "set aside "
	localDamage    = "damage found"

	// These are the WHAT. The KEY is an author, a record's ID or an attachment's hash.
	ofAuthor     = "author"
	ofRecord     = "record"
	ofAttachment = "attachment"
)

func lostName(of record.Range, what string, key [32]byte) string {
	return fmt.Sprintf("%s%s %s %x", lostPrefix, of, what, key)
}

func setAsideName(of record.Range, what string, key [32]byte) string {
	return fmt.Sprintf("%s%s %s %x", setAsidePrefix, of, what, key)
}

// parseName takes apart what follows the prefix of such a name.
func parseName(name, prefix string) (of record.Range, what string, key [32]byte, ok bool) {
	parts := strings.Fields(strings.TrimPrefix(name, prefix))
	if len(parts) != 3 {
		return of, "", key, false
	}
	rangeBytes, rangeErr := hex.DecodeString(parts[0])
	keyBytes, keyErr := hex.DecodeString(parts[2])
	return rangeOf(rangeBytes), parts[1], idOf(keyBytes), rangeErr == nil && keyErr == nil
}

// A lossNote says that an attachment was once whole, or that an author once had
// Count records with counters up to Highest.
type lossNote struct {
	Highest  int64 `cbor:"1,keyasint,omitempty"`
	Count    int64 `cbor:"2,keyasint,omitempty"`
	Accepted bool  `cbor:"3,keyasint,omitempty"`
}

// readLossNote is zero if there is none, or if the note is itself damaged.
func readLossNote(tx *Tx, name string) (note lossNote, err error) {
	stored, err := tx.Local(name)
	if err != nil || stored == nil {
		return note, err
	}
	if cbor.Unmarshal(stored, &note) != nil {
		note = lossNote{}
	}
	return note, nil
}

func setLossNote(tx *Tx, name string, note lossNote) error {
	stored, err := cbor.Marshal(note)
	if err != nil {
		return err
	}
	return tx.SetLocal(name, stored)
}

func namesStarting(tx *Tx, prefix string) ([]string, error) {
	return queryColumn(tx, func(name []byte) string { return string(name) }, "SELECT name FROM local WHERE name LIKE $1 ORDER BY name", prefix+"%")
}

// A Loss is what damage has taken from a store, and no good copy has replaced yet:
// some records of one author, or else one attachment.
type Loss struct {
	Range record.Range
	// Author and Records are zero for an attachment.
	Author     record.Author
	Records    int
	Attachment Hash

	name string
}

// Losses lists those of every range, but for any that have been accepted. It is
// quick when there are none.
func (tx *Tx) Losses() (losses []Loss, err error) {
	names, err := namesStarting(tx, lostPrefix)
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		loss, stands, err := lossNamed(tx, name)
		if err != nil {
			return nil, err
		}
		if stands {
			losses = append(losses, loss)
		}
	}
	return losses, nil
}

func lossNamed(tx *Tx, name string) (loss Loss, stands bool, err error) {
	of, what, key, ok := parseName(name, lostPrefix)
	note, err := readLossNote(tx, name)
	if err != nil || !ok || note.Accepted {
		return loss, false, err
	}
	if what == ofAttachment {
		whole, err := tx.HasWhole(of, key)
		return Loss{Range: of, Attachment: key, name: name}, !whole, err
	}
	var held int64
	err = tx.sql.QueryRow("SELECT count(*) FROM records WHERE range_id = $1 AND author = $2 AND counter <= $3", of[:], key[:], note.Highest).Scan(&held)
	return Loss{Range: of, Author: key, Records: int(note.Count - held), name: name}, held < note.Count, err
}

// AcceptLosses stops [Tx.Losses] from listing those that stand now. A peer that has a
// good copy still hands it over.
func (tx *Tx) AcceptLosses() error {
	losses, err := tx.Losses()
	if err != nil {
		return err
	}
	for _, loss := range losses {
		if err := acceptLoss(tx, loss.name); err != nil {
			return err
		}
	}
	return nil
}

// closeMendedLosses ends each loss of records that has been made good, before more damage is set
// aside. A new loss would otherwise be added to it, and count every gap among the counters since.
func closeMendedLosses(tx *Tx) error {
	names, err := namesStarting(tx, lostPrefix)
	if err != nil {
		return err
	}
	for _, name := range names {
		loss, stands, err := lossNamed(tx, name)
		if err == nil && !stands && loss.Author != (record.Author{}) {
			err = acceptLoss(tx, name)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func acceptLoss(tx *Tx, name string) error {
	note, err := readLossNote(tx, name)
	if err != nil {
		return err
	}
	note.Accepted = true
	return setLossNote(tx, name, note)
}

// noteLostRecords compares the summaries that were saved with those of the records that
// are left. A saved line whose digest is still found was only damaged itself.
func noteLostRecords(tx *Tx, saved, left map[lineKey]Line) error {
	digests := map[[32]byte]bool{}
	for _, line := range left {
		digests[line.Digest] = true
	}
	for key, line := range saved {
		if digests[line.Digest] || line.Count <= left[key].Count && line.Highest <= left[key].Highest {
			continue
		}
		name := lostName(key.of, ofAuthor, key.author)
		earlier, err := readLossNote(tx, name)
		if err != nil {
			return err
		}
		note := lossNote{Highest: max(line.Highest, earlier.Highest), Count: line.Count}
		if earlier.Count > 0 && !earlier.Accepted { // what it lacks is still wanted too
			note.Count = max(note.Count, earlier.Count+note.Highest-earlier.Highest)
		}
		if err := setLossNote(tx, name, note); err != nil {
			return err
		}
	}
	return nil
}

// LastCounter is the highest counter that an author is known to have used. It is
// above that of the author's [Line] if damage has taken the newest records.
func (tx *Tx) LastCounter(of record.Range, author record.Author) (int64, error) {
	line, lineErr := tx.Line(of, author)
	note, noteErr := readLossNote(tx, lostName(of, ofAuthor, author))
	return max(line.Highest, note.Highest), errors.Join(lineErr, noteErr)
}

func setAside(tx *Tx, row recordRow) error {
	return tx.SetLocal(setAsideName(rangeOf(row.of), ofRecord, idOf(row.id)), row.signed)
}

// A DamagedCopy is a record or an attachment that has been set aside.
type DamagedCopy struct {
	Range        record.Range
	IsAttachment bool
	// Hash is what the SHA-256 of Bytes should be.
	Hash  [32]byte
	Bytes []byte
}

// DamagedCopies lists all that have been set aside, even if a good copy has come since.
func (tx *Tx) DamagedCopies() (copies []DamagedCopy, err error) {
	stored, err := tx.Locals(setAsidePrefix)
	for name, damaged := range stored {
		if of, what, hash, ok := parseName(name, setAsidePrefix); ok {
			copies = append(copies, DamagedCopy{of, what == ofAttachment, hash, damaged})
		}
	}
	return copies, err
}

// copyLosses takes in what another store knows to be lost of a range, and what it set aside.
func copyLosses(tx *Tx, source *Tx, of record.Range) error {
	locals := map[string][]byte{}
	for _, prefix := range []string{lostPrefix + of.String(), setAsidePrefix + of.String()} {
		stored, err := source.Locals(prefix)
		if err != nil {
			return err
		}
		for rest, value := range stored {
			locals[prefix+rest] = value
		}
	}
	return addLocals(tx, locals)
}

// SetAsideAttachment takes an attachment that should be whole out of use, if it fails
// its hash. It becomes a [Loss], and none of it counts as held, so peers send it
// again. It reports whether it set anything aside.
func (tx *Tx) SetAsideAttachment(of record.Range, hash Hash) (bool, error) {
	if err := tx.Lock(of); err != nil {
		return false, err
	}
	content, err := tx.Attachment(of, hash)
	if err != nil || len(content) == 0 || sha256.Sum256(content) == hash {
		return false, err
	}
	return true, errors.Join(
		tx.SetLocal(setAsideName(of, ofAttachment, hash), content),
		setLossNote(tx, lostName(of, ofAttachment, hash), lossNote{}),
		tx.SetAttachment(of, hash, nil),
		tx.NoteDamage(),
	)
}

// DamageFound counts the times that damage has been found in the store. Whoever
// sees it rise should tell the user, even if all has been put right since.
func (tx *Tx) DamageFound() (int, error) {
	stored, err := tx.Local(localDamage)
	count, _ := strconv.Atoi(string(stored)) // it is unset until the first time
	return count, err
}

// NoteDamage adds one to [Tx.DamageFound].
func (tx *Tx) NoteDamage() error {
	count, err := tx.DamageFound()
	if err != nil {
		return err
	}
	return tx.SetLocal(localDamage, []byte(strconv.Itoa(count+1)))
}
