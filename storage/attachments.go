package storage

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"errors"
	"slices"

	"herds/storage/record"
)

// A Hash names an attachment: it is the SHA-256 of the content.
type Hash [32]byte

// Attachments maps each of a range's attachments to how many of its bytes are held.
func (tx *Tx) Attachments(of record.Range) (map[Hash]int, error) {
	rows, err := tx.sql.Query("SELECT hash, length(content) FROM attachments WHERE range_id = $1", of[:])
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	held := map[Hash]int{}
	for rows.Next() {
		var hash []byte
		var size int
		if err := rows.Scan(&hash, &size); err != nil {
			return nil, err
		}
		held[Hash(idOf(hash))] = size
	}
	return held, rows.Err()
}

// Attachment returns as much of an attachment as is held, which may be nothing.
func (tx *Tx) Attachment(of record.Range, hash Hash) (content []byte, err error) {
	err = tx.sql.QueryRow("SELECT content FROM attachments WHERE range_id = $1 AND hash = $2", of[:], hash[:]).Scan(&content)
	if errors.Is(err, sql.ErrNoRows) {
		err = nil
	}
	return content, err
}

// SetAttachment stores an attachment or the start of one. Empty content erases it.
func (tx *Tx) SetAttachment(of record.Range, hash Hash, content []byte) error {
	_, err := tx.sql.Exec("DELETE FROM attachments WHERE range_id = $1 AND hash = $2", of[:], hash[:])
	if err == nil && len(content) > 0 {
		_, err = tx.sql.Exec("INSERT INTO attachments VALUES ($1, $2, $3)", of[:], hash[:], content)
	}
	return err
}

// EraseAttachment removes an attachment for good, and any damaged copy that was set aside.
func (tx *Tx) EraseAttachment(of record.Range, hash Hash) error {
	_, err := tx.sql.Exec("DELETE FROM local WHERE name IN ($1, $2)", setAsideName(of, ofAttachment, hash), lostName(of, ofAttachment, hash))
	if err != nil {
		return err
	}
	return tx.SetAttachment(of, hash, nil)
}

// HasAttachments reports whether [Tx.EraseAttachment] could find anything to erase in a range.
func (tx *Tx) HasAttachments(of record.Range) (has bool, err error) {
	err = tx.sql.QueryRow("SELECT EXISTS (SELECT 1 FROM attachments WHERE range_id = $1) OR EXISTS (SELECT 1 FROM local WHERE name LIKE $2)",
		of[:], lostPrefix+of.String()+" "+ofAttachment+"%").Scan(&has)
	return has, err
}

// HasWhole reports whether all of an attachment is held, and is sound.
func (tx *Tx) HasWhole(of record.Range, hash Hash) (bool, error) {
	content, err := tx.Attachment(of, hash)
	return err == nil && sha256.Sum256(content) == hash, err
}

// A Mismatch is an attachment that is not what its row says. It is only the start
// of one, or else it is damaged.
type Mismatch struct {
	Range record.Range
	// Hash is what the row says, and Actual the hash of the Size bytes that it holds.
	Hash, Actual Hash
	Size         int
}

// Mismatches reads every attachment of every range. It lists those that fail their
// hash, or are filed under a range of which no record is held.
func (tx *Tx) Mismatches() (mismatches []Mismatch, err error) {
	ranges, err := tx.Ranges()
	if err != nil {
		return nil, err
	}
	rows, err := tx.sql.Query("SELECT range_id, hash, content FROM attachments")
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for tx.ctx.Err() == nil && rows.Next() {
		var of, hash, content sql.RawBytes
		if err := rows.Scan(&of, &hash, &content); err != nil {
			return nil, err
		}
		m := Mismatch{Range: rangeOf(of), Hash: Hash(idOf(hash)), Actual: sha256.Sum256(content), Size: len(content)}
		if m.Hash != m.Actual || !slices.Contains(ranges, m.Range) {
			mismatches = append(mismatches, m)
		}
	}
	return mismatches, errors.Join(rows.Err(), tx.ctx.Err())
}

// copyAttachments takes from another store whatever it has a better copy of.
func copyAttachments(tx *Tx, source *Tx, of record.Range) error {
	theirs, err := source.Attachments(of)
	if err != nil {
		return err
	}
	for hash := range theirs {
		content, err := source.Attachment(of, hash)
		if err == nil {
			_, err = offerAttachment(tx, of, hash, content)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// offerAttachment stores a copy that is better than the one held: a sound one is
// better than any other, and after that a longer one. It reports whether the
// attachment is whole now, and was not before.
func offerAttachment(tx *Tx, of record.Range, hash Hash, content []byte) (completed bool, err error) {
	held, err := tx.Attachment(of, hash)
	if err != nil || sha256.Sum256(held) == hash {
		return false, err
	}
	whole := sha256.Sum256(content) == hash
	if !whole && len(content) <= len(held) {
		return false, nil
	}
	return whole, tx.SetAttachment(of, hash, content)
}

// Scrub empties SQLite's log, which may still hold what was erased.
func (s *Store) Scrub(ctx context.Context) error {
	if s.postgres {
		return nil
	}
	_, err := s.db.ExecContext(ctx, "PRAGMA wal_checkpoint(TRUNCATE)")
	return classify(err)
}
