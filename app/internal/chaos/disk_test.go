package chaos

import (
	"bytes"
	"crypto/sha256"
	"database/sql"
	"errors"
	"maps"
	"os"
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
	// size counts the bytes of both, and those of attachments that have only begun to arrive.
	size, fileBytes int
}

func newHoldings() holdings {
	return holdings{records: map[record.ID][]byte{}, files: map[storage.Hash][]byte{}}
}

func (h holdings) add(more holdings) {
	maps.Copy(h.records, more.records)
	maps.Copy(h.files, more.files)
}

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

// survivors are what the database holds, or should.
func (d disk) survivors() holdings {
	h := d.read()
	h.add(d.owed)
	return h
}

// isMended reports whether the database was damaged, and holds again all that was hit.
func (d disk) isMended() bool {
	if len(d.destroyed.records)+len(d.destroyed.files) == 0 {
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
	db, err := sql.Open("sqlite", "file:"+filepath.ToSlash(database)+"?mode=rw")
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
		h.size += len(content)
		if isFile {
			h.fileBytes += len(content)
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

// damage changes one byte of a record or an attachment, in the file of a closed database.
func (d disk) damage() error {
	w := d.world
	held := d.read()
	d.owed.add(held)
	var victim []byte
	switch {
	case len(held.files) > 0 && w.oneIn(2):
		hash := pick(w, slices.SortedFunc(maps.Keys(held.files), func(a, b storage.Hash) int { return bytes.Compare(a[:], b[:]) }))
		victim = held.files[hash]
		delete(d.owed.files, hash)
		d.destroyed.files[hash] = victim
		w.note("  in attachment %x", hash[:4])
	case len(held.records) > 0:
		id := pick(w, slices.SortedFunc(maps.Keys(held.records), record.ID.Compare))
		if !w.mayDamage(id) {
			return nil
		}
		victim = held.records[id]
		delete(d.owed.records, id)
		d.destroyed.records[id] = victim
		w.note("  in %s", describe(victim))
	default:
		return nil
	}
	return changeByte(d.database, victim, w.rng.IntN(len(victim)), 1<<w.rng.IntN(8))
}

// mayDamage lets each founding record be damaged once. With no copy of one left anywhere,
// there would be no range to check.
func (w *world) mayDamage(id record.ID) bool {
	damaged, isFounding := w.founding[id]
	if isFounding {
		w.founding[id] = true
	}
	return !damaged
}

// changeByte flips bits of one byte of some content, wherever that is in a file. A row may
// be split between pages, so it looks only for a short stretch that ends or starts at the byte.
func changeByte(path string, content []byte, at int, bits byte) error {
	file, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	// A record's first 100 bytes, and no more, are much like those of others by its author.
	const stretch = 128
	for _, from := range []int{at, at + 1 - stretch, 0, len(content) - stretch} {
		from = max(min(from, len(content)-stretch), 0)
		wanted := content[from:min(from+stretch, len(content))]
		changed := bytes.Clone(wanted)
		changed[min(max(at-from, 0), len(wanted)-1)] ^= bits
		if bytes.Count(file, wanted) == 1 {
			return os.WriteFile(path, bytes.Replace(file, wanted, changed, 1), 0o600)
		}
	}
	return errors.New("the bytes were not found once in the file, so nothing was changed")
}

func describe(signed []byte) string {
	r, err := record.Decode(signed)
	if err != nil {
		return err.Error()
	}
	return string(r.Header().Kind) + " record " + r.ID().String()[:8] + " of " + r.Author().String()[:6]
}

func (w *world) damageDevice(d *device) error { return d.whileClosed(d.damage) }

func (w *world) damageHost(*device) error {
	h := pick(w, w.hosts)
	w.note("  %s", h)
	return h.whileStopped(h.damage)
}
