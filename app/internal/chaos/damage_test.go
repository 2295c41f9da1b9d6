package chaos

import (
	"bytes"
	"crypto/subtle"
	"errors"
	"maps"
	"os"
	"slices"

	"herds/app/internal/patrol"
	"herds/storage"
	"herds/storage/record"
)

// damage changes a record or an attachment, in the file of a closed database. It changes one
// bit, which the hash may be enough to correct, or else several bytes.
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
	flips := pick(w, [][]byte{{1 << w.rng.IntN(8)}, {0xff, 0x55, 0xaa}})
	return flipBits(d.database, victim, w.rng.IntN(len(victim)), flips)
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

// flipBits changes some content at an offset, wherever the content is in a file. A row may be
// split between pages, so it looks only for a short stretch there, or failing that at either end.
func flipBits(path string, content []byte, at int, flips []byte) error {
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
		target := changed[min(max(at-from, 0), len(changed)-len(flips)):]
		subtle.XORBytes(target, target, flips)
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
	h := pick(w, w.liveHosts())
	w.note("  %s", h)
	return h.whileStopped(h.damage)
}

// losePage blanks one page of a device's database, and has its user repair it. Nothing says
// what the page held, so the device owes only what it then has. That may not include its key,
// which is why the head officer's device is spared. So is one with no record, of which nothing might be left.
func (w *world) losePage(d *device) error {
	if d == w.head() || len(d.read().records) == 0 {
		return nil
	}
	const pageBytes = 4096
	key := d.key()
	d.close()
	file, err := os.ReadFile(d.database)
	w.must(err)
	page := 1 + w.rng.IntN(len(file)/pageBytes-1)
	w.note("  page %d", page)
	clear(file[page*pageBytes:][:pageBytes])
	w.must(os.WriteFile(d.database, file, 0o600))
	d.disk = w.newDisk(d.database)
	if _, err := patrol.Repair(w.ctx, d.folder); err != nil {
		w.breaks(storesMend, "%s cannot be repaired: %v", d, err)
		w.devices = slices.DeleteFunc(w.devices, func(other *device) bool { return other == d })
		return nil
	}
	d.open()
	if d.key() != key {
		d.destroyedKeys = append(d.destroyedKeys, key)
	}
	if _, err := d.Check(w.ctx); err != nil {
		w.breaks(storesMend, "%s was repaired, but: %v", d, err)
	}
	return nil
}
