package storage

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"errors"
	"iter"
	"maps"
	"math"
	"os"
	"slices"

	"herds/storage/record"
)

// Remains are whatever can be read of a file that may be damaged, or no database at all.
// They must not be used after the function that was given them returns.
type Remains struct {
	ctx context.Context //nolint:containedctx // remains live within one call
	db  *sql.DB
}

// ReadRemains runs read on a private copy of the file at path, which is not written to.
func (s *Store) ReadRemains(ctx context.Context, path string, read func(*Remains) error) error {
	if s.postgres {
		return withRemains(ctx, path, path, read)
	}
	return withRemains(ctx, path, s.path, read)
}

func withRemains(ctx context.Context, path, beside string, read func(*Remains) error) error {
	return withCopy(path, beside, func(copied *Store) error {
		if err := makeReadable(ctx, copied.path); err != nil {
			return err
		}
		if _, err := copied.isBehind(ctx, migrations); errors.Is(err, ErrNewer) {
			return err
		}
		return errors.Join(read(&Remains{ctx, copied.db}), ctx.Err())
	})
}

// makeReadable patches the start of a private copy, so that SQLite will read the rest.
func makeReadable(ctx context.Context, path string) error {
	if err := clearPageCount(path); err != nil {
		return err
	}
	probe, err := connect(path, nil)
	if err != nil {
		return err
	}
	schemaErr := probe.checkSchema(ctx)
	if err := probe.Close(); err != nil || schemaErr == nil {
		return err
	}
	if err := renewFirstPage(ctx, path); err != nil {
		return err
	}
	return clearPageCount(path)
}

// clearPageCount clears the size in a database's header. SQLite then goes by
// the size of the file, and so opens one that has been cut short.
func clearPageCount(path string) error {
	const pageCountOffset = 28
	return overwrite(path, make([]byte, 4), pageCountOffset)
}

// renewFirstPage replaces the page that says where each table starts with that of
// an empty database. Every database is made by the same steps, so its tables start
// in the same places.
func renewFirstPage(ctx context.Context, path string) error {
	const pageSize = 4096
	empty, err := tempBeside(path)
	if err != nil {
		return err
	}
	defer removeDatabase(empty)
	if err := build(ctx, empty, nil, func(*Tx) error { return nil }); err != nil {
		return err
	}
	content, err := os.ReadFile(empty)
	if err != nil {
		return err
	}
	if err := overwrite(path, content[:pageSize], 0); err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	return os.Truncate(path, max(info.Size(), int64(len(content)))) // SQLite refuses a table that starts past the end
}

func overwrite(path string, content []byte, offset int64) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = file.WriteAt(content, offset)
	return errors.Join(err, file.Close())
}

// readRows hands take each row of a query, until one cannot be read or take gives
// false. It reports whether it got to the end.
func (r *Remains) readRows(query string, args []any, take func(*sql.Rows) bool) bool {
	rows, err := r.db.Query(query, args...)
	if err != nil {
		return false
	}
	defer rows.Close()
	for rows.Next() {
		if r.ctx.Err() != nil || !take(rows) {
			return false
		}
	}
	return rows.Err() == nil
}

// walk yields the readable rows of a table that has row numbers. query selects the number,
// and then the columns that fields points to. A scan ends at a bad page, so walk leaps
// ever further until rows can be read again, and from there reads back towards the damage too.
func walk[Row any](r *Remains, query string, fields func(*Row) []any) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		// reached is the highest number that has been read.
		var reached int64
		stopped := false
		take := func(rows *sql.Rows) bool {
			var row Row
			var number int64
			if rows.Scan(append([]any{&number}, fields(&row)...)...) != nil {
				return true
			}
			reached = max(reached, min(number, math.MaxInt64/2))
			stopped = !yield(row)
			return !stopped
		}
		const longestLeap = 1 << 40
		for leap := int64(0); leap < longestLeap && r.ctx.Err() == nil; {
			from := reached
			ended := r.readRows(query+" WHERE rowid > ? ORDER BY rowid", []any{from + leap}, take)
			landed := ended || reached > from
			if landed && leap > 0 && !stopped {
				r.readRows(query+" WHERE rowid > ? AND rowid <= ? ORDER BY rowid DESC", []any{from, from + leap}, take)
			}
			switch {
			case ended || stopped:
				return
			case landed:
				leap = 1
			default:
				leap += 1 + leap/32
			}
		}
	}
}

// fromBothEnds reads a small table that has no row numbers, up to a bad page from each
// side. It reports whether there was none.
func (r *Remains) fromBothEnds(forwards, backwards string, take func(*sql.Rows) bool) bool {
	if r.readRows(forwards, nil, take) {
		return true
	}
	r.readRows(backwards, nil, take)
	return false
}

// recordRows yields the rows of records, each with its fault if it has one.
func (r *Remains) recordRows() iter.Seq[recordRow] {
	rows := walk(r, "SELECT rowid, range_id, id, author, CAST(counter AS INTEGER), kind, bytes FROM records", func(row *recordRow) []any {
		return []any{&row.of, &row.id, &row.author, &row.counter, &row.kind, &row.signed}
	})
	return func(yield func(recordRow) bool) {
		for row := range rows {
			row.fault = row.judge()
			if !yield(row) {
				return
			}
		}
	}
}

type attachmentRow struct{ of, hash, content []byte }

func (r *Remains) attachmentRows() iter.Seq[attachmentRow] {
	return walk(r, "SELECT rowid, range_id, hash, content FROM attachments", func(row *attachmentRow) []any {
		return []any{&row.of, &row.hash, &row.content}
	})
}

// Locals returns the local values that can be read. Nothing vouches for them.
func (r *Remains) Locals() map[string][]byte {
	locals := map[string][]byte{}
	const query = "SELECT name, value FROM local ORDER BY name"
	r.fromBothEnds(query, query+" DESC", func(rows *sql.Rows) bool {
		var name string
		var value []byte
		if rows.Scan(&name, &value) == nil {
			locals[name] = value
		}
		return true
	})
	return locals
}

// savedLines returns the summaries that can be read, and whether those are all.
func (r *Remains) savedLines() (lines map[lineKey]Line, all bool) {
	lines = map[lineKey]Line{}
	all = r.fromBothEnds(selectSummaries, selectSummaries+" ORDER BY range_id DESC, author DESC", func(rows *sql.Rows) bool {
		key, line, err := scanLine(rows)
		if err == nil {
			lines[key] = line
		}
		return true
	})
	return lines, all
}

// RecordsBeyond hands take each sound record that a store lacks. It returns every range
// of which there is a sound record here, lacked or not.
func (r *Remains) RecordsBeyond(tx *Tx, take func(record.Record) error) ([]record.Range, error) {
	ids, err := queryColumn(tx, idOf, "SELECT id FROM records")
	if err != nil {
		return nil, err
	}
	slices.SortFunc(ids, record.ID.Compare)
	ranges := map[record.Range]bool{}
	for row := range r.recordRows() {
		if !row.isSound() {
			continue
		}
		ranges[row.record.Header().Range] = true
		_, held := slices.BinarySearchFunc(ids, row.record.ID(), record.ID.Compare)
		if held || row.record.Verify() != nil {
			continue
		}
		if err := take(row.record); err != nil {
			return nil, err
		}
	}
	return slices.Collect(maps.Keys(ranges)), nil
}

// AttachmentsBeyond hands take each attachment that is whole here, and not in a store.
func (r *Remains) AttachmentsBeyond(tx *Tx, take func(of record.Range, hash Hash, content []byte) error) error {
	for row := range r.attachmentRows() {
		of, hash := rangeOf(row.of), Hash(idOf(row.hash))
		if sha256.Sum256(row.content) != hash {
			continue
		}
		held, err := tx.HasWhole(of, hash)
		if err == nil && !held {
			err = take(of, hash, row.content)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
