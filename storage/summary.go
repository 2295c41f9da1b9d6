package storage

import (
	"crypto/sha256"
	"encoding/binary"

	"herds/storage/record"
)

// A Line sums up the records of one author in one range.
type Line struct {
	Author record.Author
	// Count exceeds Highest if a restored or cloned device has used a counter twice.
	Highest, Count int64
	// Digest is the sum of the IDs, modulo 2²⁵⁶, so order does not matter and
	// one more record costs one addition.
	Digest [32]byte
}

func (l *Line) add(r record.Record) {
	l.Author = r.Author()
	l.Highest = max(l.Highest, r.Header().Counter)
	l.sum(r.ID(), 1)
}

func (l *Line) remove(id record.ID) { l.sum(id, -1) }

// sum adds an ID to the digest or, with a sign of -1, takes it away. Both are
// read as little-endian numbers.
func (l *Line) sum(id record.ID, sign int) {
	l.Count += int64(sign)
	var carry int
	for i, b := range id {
		carry += int(l.Digest[i]) + sign*int(b)
		l.Digest[i] = byte(carry & 0xff)
		carry >>= 8
	}
}

type lineKey struct {
	of     record.Range
	author record.Author
}

func lineKeyOf(r record.Record) lineKey { return lineKey{r.Header().Range, r.Author()} }

// Lines sums up each author of a range, in the order of their keys.
func (tx *Tx) Lines(of record.Range) ([]Line, error) { return queryLines(tx, "ORDER BY author", of[:]) }

// Line sums up one author, who may have no records.
func (tx *Tx) Line(of record.Range, author record.Author) (Line, error) {
	lines, err := queryLines(tx, "AND author = $2", of[:], author[:])
	if len(lines) == 0 {
		return Line{Author: author}, err
	}
	return lines[0], err
}

func queryLines(tx *Tx, more string, args ...any) (lines []Line, err error) {
	rows, err := tx.sql.Query("SELECT author, highest, count, digest FROM summaries WHERE range_id = $1 "+more, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var line Line
		var author, digest []byte
		if err := rows.Scan(&author, &line.Highest, &line.Count, &digest); err != nil {
			return nil, err
		}
		line.Author = record.Author(idOf(author))
		line.Digest = idOf(digest)
		lines = append(lines, line)
	}
	return lines, rows.Err()
}

func summarise(tx *Tx, added []record.Record) error {
	lines := map[lineKey]Line{}
	for _, r := range added {
		key := lineKeyOf(r)
		line, loaded := lines[key]
		if !loaded {
			var err error
			line, err = tx.Line(key.of, key.author)
			if err != nil {
				return err
			}
		}
		line.add(r)
		lines[key] = line
	}
	for key, line := range lines {
		_, err := tx.sql.Exec(`INSERT INTO summaries VALUES ($1, $2, $3, $4, $5) ON CONFLICT (range_id, author)
			DO UPDATE SET highest = excluded.highest, count = excluded.count, digest = excluded.digest`,
			key.of[:], key.author[:], line.Highest, line.Count, line.Digest[:])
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

// SummaryOf sums up the lines that [Tx.Lines] gave.
func SummaryOf(lines []Line) (s Summary) {
	var all []byte
	for _, line := range lines {
		s.Records += int(line.Count)
		all = append(all, line.Author[:]...)
		all = append(all, line.Digest[:]...)
		all = binary.AppendVarint(all, line.Count)
	}
	s.Digest = sha256.Sum256(all)
	return s
}

// Summary takes time in proportion to the range's authors, not its records.
func (tx *Tx) Summary(of record.Range) (Summary, error) {
	lines, err := tx.Lines(of)
	return SummaryOf(lines), err
}
