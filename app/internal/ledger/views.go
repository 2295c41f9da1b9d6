package ledger

import (
	"database/sql"
	"encoding/hex"
	"errors"
	"fmt"
	"iter"
	"strings"
	"time"

	"herds/storage"
	"herds/storage/record"
)

// Views keeps the versions of each report side by side. Reports are too many
// to hold in a [Book], and one must be found without reading the rest.
type Views struct{}

// Version implements [storage.Views].
func (Views) Version() string { return "2" }

// Reset implements [storage.Views].
func (Views) Reset(tx *storage.Tx) error {
	_, err := tx.SQL().Exec(`DROP TABLE IF EXISTS report_versions;
		CREATE TABLE report_versions (
			report BLOB NOT NULL, version BLOB NOT NULL, range_id BLOB NOT NULL,
			recorded INTEGER NOT NULL, author BLOB NOT NULL, counter INTEGER NOT NULL, body BLOB NOT NULL,
			PRIMARY KEY (report, version)
		) WITHOUT ROWID`)
	return err
}

// Apply implements [storage.Views].
func (Views) Apply(tx *storage.Tx, records []record.Record) error {
	const columns = 7
	values := make([]any, 0, columns*len(records))
	for _, r := range records {
		header := r.Header()
		if header.Kind != (Report{}).kind() {
			continue
		}
		if v, ok := versionOf[Report](r); ok {
			subject, id, author, of := v.Subject, v.ID, v.Author, header.Range // slices of v would keep all of it on the heap
			values = append(values, subject[:], id[:], of[:], v.Recorded.Unix(), author[:], v.Counter, r.Body())
		}
	}
	_, err := storage.InsertRows(tx, "INSERT OR FAIL INTO report_versions VALUES %s", columns, values)
	return err
}

// ReportHistories yields the history of every report, in the order of their IDs.
func (b *Book) ReportHistories(tx *storage.Tx) iter.Seq2[History[Report], error] {
	return b.ReportsStarting(tx, "")
}

// CountReportVersions counts the records of reports. There are no more reports than that.
func (b *Book) CountReportVersions(tx *storage.Tx) (int, error) {
	return tx.Count(b.Range, Report{}.kind())
}

// HistoriesOf yields the histories of the reports with the given IDs, in no promised order.
func (b *Book) HistoriesOf(tx *storage.Tx, ids map[record.ID]bool) iter.Seq2[History[Report], error] {
	return func(yield func(History[Report], error) bool) {
		for id := range ids {
			for history, err := range b.ReportsStarting(tx, id.String()) {
				if !yield(history, err) {
					return
				}
			}
		}
	}
}

// ReportsStarting yields the reports whose IDs start with the given hexadecimal
// digits. Any other text matches none.
func (b *Book) ReportsStarting(tx *storage.Tx, digits string) iter.Seq2[History[Report], error] {
	return func(yield func(History[Report], error) bool) {
		missing := max(hex.EncodedLen(len(record.ID{}))-len(digits), 0)
		lowest, err := hex.DecodeString(digits + strings.Repeat("0", missing))
		highest, _ := hex.DecodeString(digits + strings.Repeat("f", missing))
		if err != nil {
			return
		}
		rows, err := tx.SQL().Query(`SELECT version, recorded, author, counter, body FROM report_versions
			WHERE report BETWEEN ? AND ? AND range_id = ? ORDER BY report`, lowest, highest, b.Range[:])
		if err != nil {
			yield(nil, err)
			return
		}
		defer rows.Close()
		if err := yieldHistories(rows, &detailsReader{tx: tx, of: b.Range}, yield); err != nil {
			yield(nil, err)
		}
	}
}

type storedVersion struct {
	id, author, body  []byte
	recorded, counter int64
}

// fetch reads rows on a goroutine of its own, since that takes as long as
// decoding them does. Its error is set once the channel is closed.
func fetch(rows *sql.Rows, stop <-chan struct{}, err *error) <-chan []storedVersion {
	const largestBatch = 512
	batches := make(chan []storedVersion, 4)
	go func() {
		defer close(batches)
		// Batches start small, since most queries are for one report.
		for size := 4; ; size = min(2*size, largestBatch) {
			var batch []storedVersion
			batch, *err = scanBatch(rows, size)
			if *err != nil || len(batch) == 0 {
				return
			}
			select {
			case batches <- batch:
			case <-stop:
				return
			}
		}
	}()
	return batches
}

func scanBatch(rows *sql.Rows, size int) ([]storedVersion, error) {
	batch := make([]storedVersion, size)
	for i := range batch {
		if !rows.Next() {
			return batch[:i], nil
		}
		v := &batch[i]
		if err := rows.Scan(&v.id, &v.recorded, &v.author, &v.counter, &v.body); err != nil {
			return nil, err
		}
	}
	return batch, nil
}

func yieldHistories(rows *sql.Rows, details *detailsReader, yield func(History[Report], error) bool) error {
	var fetchErr error
	stop := make(chan struct{})
	batches := fetch(rows, stop, &fetchErr)
	defer func() {
		close(stop)
		for range batches { // the rows must not be closed under the goroutine
		}
	}()
	var history History[Report]
	for batch := range batches {
		versions := make([]Version[Report], len(batch))
		for i, stored := range batch {
			v := &versions[i]
			v.Recorded = time.Unix(stored.recorded, 0)
			v.Counter = stored.counter
			copy(v.ID[:], stored.id)
			copy(v.Author[:], stored.author)
			if !v.read(stored.body) {
				return fmt.Errorf("%w: report %s cannot be read", storage.ErrDamaged, v.ID)
			}
			if err := details.fill(v); err != nil {
				return err
			}
			if len(history) > 0 && history[0].Subject == v.Subject {
				history = append(history, *v)
				continue
			}
			if len(history) > 0 && !yield(history.settle(), nil) {
				return nil
			}
			history = versions[i : i+1 : i+1] // most reports have one version, which then needs no copy
		}
	}
	err := errors.Join(fetchErr, rows.Err())
	if err == nil && len(history) > 0 {
		yield(history.settle(), nil)
	}
	return err
}

const rowIsHeld = `SELECT count(*) = 1 FROM report_versions
	WHERE report = ? AND version = ? AND range_id = ? AND recorded = ? AND author = ? AND counter = ? AND body = ?`

// ViewsAgree reports whether the derived table says what the records say.
func ViewsAgree(tx *storage.Tx, of record.Range) (bool, error) {
	find, err := tx.SQL().Prepare(rowIsHeld) //nolint:sqlclosecheck // it misses the defer below, because of the iterator
	if err != nil {
		return false, err
	}
	defer find.Close()
	var versions, rows int
	for r, err := range tx.Records(of, Report{}.kind()) {
		if err != nil {
			return false, err
		}
		if v, ok := versionOf[Report](r); ok {
			var held bool
			err := find.QueryRow(v.Subject[:], v.ID[:], of[:], v.Recorded.Unix(), v.Author[:], v.Counter, r.Body()).Scan(&held)
			if err != nil || !held {
				return false, err
			}
			versions++
		}
	}
	err = tx.SQL().QueryRow("SELECT count(*) FROM report_versions WHERE range_id = ?", of[:]).Scan(&rows)
	return rows == versions, err
}
