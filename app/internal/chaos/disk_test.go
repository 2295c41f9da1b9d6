package chaos

import (
	"bytes"
	"crypto/sha256"
	"database/sql"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"testing/synctest"

	"herds/storage"
	"herds/storage/record"
)

// Holdings are the sound records and the whole attachments in a database.
type holdings struct {
	records map[record.ID][]byte
	files   map[storage.Hash][]byte
}

func newHoldings() holdings {
	return holdings{records: map[record.ID][]byte{}, files: map[storage.Hash][]byte{}}
}

func (h holdings) add(more holdings) {
	maps.Copy(h.records, more.records)
	maps.Copy(h.files, more.files)
}

func (h holdings) count() int { return len(h.records) + len(h.files) }

// lacking lists the records of other that are not among these.
func (h holdings) lacking(other holdings) (ids []record.ID) {
	for id := range other.records {
		if h.records[id] == nil {
			ids = append(ids, id)
		}
	}
	slices.SortFunc(ids, record.ID.Compare)
	return ids
}

// A disk is the database of a device or a server. The simulation reads it with SQL of its
// own, so that what survives is not judged by the code that is under test.
type disk struct {
	world    *world
	database string
	// owed is what the database held before it was damaged or restored over, but for
	// what the damage itself destroyed. Mending may not drop any of it.
	owed holdings
	// destroyed is what damage has hit.
	destroyed holdings
}

func (w *world) newDisk(database string) disk {
	return disk{world: w, database: database, owed: newHoldings(), destroyed: newHoldings()}
}

func (d disk) read() holdings {
	d.world.t.Helper()
	synctest.Wait()
	h, err := readHoldings(d.database)
	d.world.must(err)
	return h
}

// size counts the bytes of the records, and of the attachments, whole or not. It costs far less than reading them.
func (d disk) size() (records, files int) {
	d.world.t.Helper()
	synctest.Wait()
	db, err := openDatabase(d.database)
	d.world.must(err)
	const sums = "SELECT (SELECT coalesce(sum(length(bytes)), 0) FROM records), (SELECT coalesce(sum(length(content)), 0) FROM attachments)"
	err = db.QueryRow(sums).Scan(&records, &files)
	d.world.must(errors.Join(err, db.Close()))
	return records, files
}

func openDatabase(path string) (*sql.DB, error) {
	return sql.Open("sqlite", "file:"+filepath.ToSlash(path)+"?mode=rw")
}

// survivors are what the database holds, or should. It owes nothing that it may have been told to erase.
func (d disk) survivors() holdings {
	for _, a := range d.world.attachments {
		if len(a.erasures) > 0 {
			delete(d.owed.files, a.hash)
		}
	}
	h := d.read()
	h.add(d.owed)
	return h
}

// isMended reports whether the database was damaged, and holds again all that was hit.
func (d disk) isMended() bool {
	if d.destroyed.count() == 0 {
		return false
	}
	held := d.read()
	for hash := range d.destroyed.files {
		if held.files[hash] == nil {
			return false
		}
	}
	return len(held.lacking(d.destroyed)) == 0
}

func readHoldings(database string) (h holdings, err error) {
	h = newHoldings()
	db, err := openDatabase(database)
	if err != nil {
		return h, err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	rows, err := db.Query("SELECT 0, id, bytes FROM records UNION ALL SELECT 1, hash, content FROM attachments")
	if err != nil {
		return h, err
	}
	defer rows.Close()
	for rows.Next() {
		var isFile bool
		var name, content []byte
		if err := rows.Scan(&isFile, &name, &content); err != nil {
			return h, err
		}
		switch hash := sha256.Sum256(content); {
		case !bytes.Equal(hash[:], name):
		case isFile:
			h.files[hash] = content
		default:
			h.records[hash] = content
		}
	}
	return h, rows.Err()
}
