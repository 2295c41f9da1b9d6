package chaos

import (
	"os"
	"path/filepath"
	"slices"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/sync/server"
)

// A backup is a file that a device or a server has confirmed. Either of or host is nil.
type backup struct {
	path string
	of   *device
	host *host
	// held has all that was sound each time that a backup to this file was confirmed.
	held holdings
	// destroyed is what damage had hit by then. A store that is restored from the file is told of it.
	destroyed holdings
}

// backupFile is a new file or, as often, one that a backup of the same host was written to before.
// All devices share their files, as they might a USB stick.
func (w *world) backupFile(h *host) *backup {
	earlier := w.backupsOf(h)
	if len(earlier) > 0 && w.oneIn(2) {
		return pick(w, earlier)
	}
	return &backup{path: w.newPath("backup"), host: h, held: newHoldings(), destroyed: newHoldings()}
}

// backupsOf lists a host's backups or, for nil, those of the devices.
func (w *world) backupsOf(h *host) []*backup {
	return slices.DeleteFunc(slices.Clone(w.backups), func(b *backup) bool { return b.host != h })
}

func (w *world) confirm(b *backup, held, destroyed holdings) {
	w.note("  to %s", filepath.Base(b.path))
	b.held.add(held)
	b.destroyed.add(destroyed)
	if !slices.Contains(w.backups, b) {
		w.backups = append(w.backups, b)
	}
}

func (w *world) backUpDevice(d *device) error {
	b, held := w.backupFile(nil), d.read()
	if err := d.Backup(w.ctx, b.path); err != nil {
		return err
	}
	b.of = d
	w.confirm(b, held, d.destroyed)
	return nil
}

func (w *world) backUpHost(*device) error {
	h := pick(w, w.liveHosts())
	h.start()
	b, held := w.backupFile(h), h.read()
	if err := h.Backup(w.ctx, b.path); err != nil {
		return err
	}
	w.confirm(b, held, h.destroyed)
	return nil
}

// restoreInto brings a backup into a folder that is not in use, and reports whether that worked.
func (w *world) restoreInto(b *backup, target disk) bool {
	folder := filepath.Dir(target.database)
	var err error
	if b.host == nil {
		_, err = patrol.Restore(w.ctx, folders.Range(folder), b.path)
	} else {
		_, err = server.Restore(w.ctx, w.serverConfig(folder), b.path)
	}
	if err != nil {
		w.breaks(backupsRestore, "%s: %v", filepath.Base(b.path), err)
		return false
	}
	target.destroyed.add(b.destroyed)
	restored := target.read()
	for _, id := range restored.lacking(b.held) {
		w.breaks(backupsRestore, "%s lacks %s", filepath.Base(b.path), describe(b.held.records[id]))
	}
	for _, a := range w.attachments {
		if b.held.files[a.hash] != nil && restored.files[a.hash] == nil && len(a.erasures) == 0 {
			w.breaks(backupsRestore, "%s lacks %s", filepath.Base(b.path), a)
		}
	}
	return true
}

// restoreDevice restores a backup over a device, which must lose nothing by it. Or else
// the device that made the backup is lost with all that is newer, and a new one takes its place.
func (w *world) restoreDevice(d *device) error {
	backups := w.backupsOf(nil)
	if len(backups) == 0 {
		return nil
	}
	b := pick(w, backups)
	place := slices.Index(w.devices, b.of)
	if place < 0 || w.oneIn(2) {
		w.note("  %s over itself", filepath.Base(b.path))
		d.owed.add(d.read())
		return d.whileClosed(func() error {
			w.restoreInto(b, d.disk)
			return nil
		})
	}
	replacement := w.newDevice()
	w.note("  %s into %s, in place of %s", filepath.Base(b.path), replacement, b.of)
	if w.restoreInto(b, replacement.disk) {
		replacement.open()
		b.of.close()
		w.devices[place] = replacement
		b.of = replacement
	}
	return nil
}

// restoreHost restores a server's backup over its database, or after the loss of its disk.
func (w *world) restoreHost(*device) error {
	h := pick(w, w.liveHosts())
	backups := w.backupsOf(h)
	if len(backups) == 0 {
		return nil
	}
	b := pick(w, backups)
	return h.whileStopped(func() error {
		if w.oneIn(2) {
			w.note("  %s over %s", filepath.Base(b.path), h)
			h.owed.add(h.read())
		} else {
			w.note("  %s on a new disk of %s", filepath.Base(b.path), h)
			h.useFolder(w.newPath("server"))
		}
		w.restoreInto(b, h.disk)
		return nil
	})
}

// clone copies a device's folder, key and all.
func (w *world) clone(d *device) error {
	if len(w.devices) == maxDevices {
		return nil
	}
	twin := w.newDevice()
	twin.now = d.now
	twin.destroyedKeys = slices.Clone(d.destroyedKeys)
	w.note("  as %s", twin)
	w.must(d.whileClosed(func() error { return os.CopyFS(string(twin.folder), os.DirFS(string(d.folder))) }))
	twin.open()
	twin.destroyed.add(d.destroyed)
	w.devices = append(w.devices, twin)
	return nil
}

func (w *world) checkBackups() {
	for _, b := range w.backups {
		database := filepath.Join(w.newPath("restored"), "herds.db")
		if b.host != nil {
			database = server.DatabaseIn(filepath.Dir(database))
		}
		w.restoreInto(b, w.newDisk(database))
	}
}
