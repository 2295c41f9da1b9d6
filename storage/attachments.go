package storage

import (
	"context"
	"database/sql"
	"errors"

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

// copyAttachments takes from another store whatever it holds more of.
func (tx *Tx) copyAttachments(source *Tx, of record.Range) error {
	theirs, theirErr := source.Attachments(of)
	ours, ourErr := tx.Attachments(of)
	if err := errors.Join(theirErr, ourErr); err != nil {
		return err
	}
	for hash, size := range theirs {
		if size <= ours[hash] {
			continue
		}
		content, err := source.Attachment(of, hash)
		if err == nil {
			err = tx.SetAttachment(of, hash, content)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Scrub empties SQLite's log, which may still hold what was erased.
func (s *Store) Scrub(ctx context.Context) error {
	if s.postgres {
		return nil
	}
	_, err := s.db.ExecContext(ctx, "PRAGMA wal_checkpoint(TRUNCATE)")
	return classify(err)
}
