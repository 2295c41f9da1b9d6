package storage

import (
	"crypto/sha256"
	"database/sql"
	"encoding/binary"
	"errors"
	"slices"

	"herds/storage/record"
)

// A summaryLine sums up the records of one author in one range.
type summaryLine struct {
	highest int64
	count   int64
	// digest is the sum of the IDs, modulo 2²⁵⁶, so order does not matter and
	// one more record costs one addition.
	digest [32]byte
}

func (l *summaryLine) add(r record.Record) {
	l.highest = max(l.highest, r.Header().Counter)
	l.count++
	var carry uint
	for i, b := range r.ID() {
		carry += uint(l.digest[i]) + uint(b)
		l.digest[i], carry = byte(carry&0xff), carry>>8
	}
}

type lineKey struct {
	of     record.Range
	author record.Author
}

func lineKeyOf(r record.Record) lineKey { return lineKey{r.Header().Range, r.Author()} }

func (tx *Tx) summaryLine(of record.Range, author record.Author) (line summaryLine, err error) {
	var digest []byte
	err = tx.sql.QueryRow("SELECT highest, count, digest FROM summaries WHERE range_id = ? AND author = ?", of[:], author[:]).
		Scan(&line.highest, &line.count, &digest)
	if errors.Is(err, sql.ErrNoRows) {
		err = nil
	}
	copy(line.digest[:], digest)
	return line, err
}

func (tx *Tx) summarise(added []record.Record) error {
	lines := map[lineKey]summaryLine{}
	for _, r := range added {
		key := lineKeyOf(r)
		line, loaded := lines[key]
		if !loaded {
			var err error
			if line, err = tx.summaryLine(key.of, key.author); err != nil {
				return err
			}
		}
		line.add(r)
		lines[key] = line
	}
	for key, line := range lines {
		_, err := tx.sql.Exec("INSERT OR REPLACE INTO summaries VALUES (?, ?, ?, ?, ?)",
			key.of[:], key.author[:], line.highest, line.count, line.digest[:])
		if err != nil {
			return err
		}
	}
	return nil
}

// A Summary sums up all of a range's records.
type Summary struct {
	Records int
	// Digest is equal in two stores exactly when they hold the same records.
	Digest [sha256.Size]byte
}

// Summary takes time in proportion to the range's authors, not its records.
func (tx *Tx) Summary(of record.Range) (Summary, error) {
	rows, err := tx.sql.Query("SELECT author, count, digest FROM summaries WHERE range_id = ? ORDER BY author", of[:])
	if err != nil {
		return Summary{}, err
	}
	defer rows.Close()
	var records int
	var lines []byte
	for rows.Next() {
		var author, digest []byte
		var count uint32
		if err := rows.Scan(&author, &count, &digest); err != nil {
			return Summary{}, err
		}
		records += int(count)
		lines = binary.BigEndian.AppendUint32(slices.Concat(lines, author, digest), count)
	}
	return Summary{Records: records, Digest: sha256.Sum256(lines)}, rows.Err()
}
