package chaos

import (
	"errors"
	"slices"

	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/storage/record"
	"herds/sync/member"
)

// officerFor is the device if it takes itself for an officer's, and otherwise the head officer's.
func (w *world) officerFor(d *device) *device {
	if d.book().IsOfficer() {
		return d
	}
	return w.head()
}

func (w *world) invite(d *device) error {
	by := w.officerFor(d)
	role := pick(w, []member.Role{member.Officer, member.Field})
	code, err := by.Devices.Invite(w.ctx, role, "Phone")
	if err != nil || len(w.devices) == maxDevices {
		return err
	}
	joined := w.enrol(code)
	w.note("  %s joins as %s %.6s, invited by %s", joined, role, joined.key(), by)
	w.devices = append(w.devices, joined)
	return nil
}

func (w *world) revoke(d *device) error {
	by, other := w.officerFor(d), pick(w, w.devices)
	if other.key() == w.head().key() {
		return nil
	}
	w.note("  %s revokes %s", by, other)
	return by.Devices.Revoke(w.ctx, other.id())
}

// belongs goes by what the head officer knows.
func (w *world) belongs(d *device) bool { return w.head().book().Roll.Device(d.key()).Belongs() }

// isThiefs reports whether a device has the key of a laptop that was lost.
func (w *world) isThiefs(d *device) bool { return slices.Contains(w.lostKeys, d.key()) }

func (w *world) readmitIfOut(d *device) error {
	if !w.head().book().Roll.Device(d.key()).Revoked || w.isThiefs(d) {
		return nil
	}
	return w.readmit(d)
}

// readmit gives a device a new invitation from the head officer.
func (w *world) readmit(d *device) error {
	role := pick(w, []member.Role{member.Officer, member.Field})
	code, err := w.head().Devices.Invite(w.ctx, role, "Phone again")
	if err != nil {
		return err
	}
	return w.rejoin(d, role, code)
}

// changeRole revokes a device and invites it again, though it may have work that is unsent.
func (w *world) changeRole(d *device) error {
	if d.key() == w.head().key() || w.isThiefs(d) {
		return nil
	}
	role := pick(w, member.Roles())
	code, err := w.head().Devices.InviteAgain(w.ctx, d.id(), role, "Phone again")
	if err != nil {
		return err
	}
	return w.rejoin(d, role, code)
}

func (w *world) rejoin(d *device, role member.Role, code string) error {
	d.owed.add(d.read())
	err := d.join(code)
	w.note("  %s joins again as %s %.6s", d, role, d.key())
	return err
}

// recoverLaptop has the head officer's laptop stolen. A new one comes in by the recovery
// code, from an empty folder or from the stolen one's backup. The thief keeps on working.
func (w *world) recoverLaptop(*device) error {
	stolen := w.head()
	own := w.hostOf(stolen)
	if len(w.devices) == maxDevices || own == nil || own.scrapped {
		return nil
	}
	laptop := w.newDevice()
	backups := slices.DeleteFunc(w.backupsOf(nil), func(b *backup) bool { return b.of != stolen })
	if len(backups) > 0 && !w.restoreInto(pick(w, backups), laptop.disk) {
		return nil
	}
	w.must(laptop.join(w.recoveryCode))
	w.note("  %s replaces %s as %.6s, with %d backups to choose from", laptop, stolen, laptop.key(), len(backups))
	w.lostKeys = append(w.lostKeys, stolen.key())
	if w.isThiefs(laptop) {
		w.breaks(thievesStayOut, "%s has the key of %s", laptop, stolen)
	}
	for id := range laptop.read().records {
		w.founding[id] = true
	}
	w.devices[0] = laptop
	w.devices = append(w.devices, stolen)

	defer w.weather.calm()()
	own.start()
	if err := laptop.Server.Connect(w.ctx, own.admit(), true); err != nil {
		return err
	}
	if err := laptop.sync(w.ctx); err != nil {
		return err
	}
	return laptop.Devices.Revoke(w.ctx, stolen.id())
}

// bequeathDestroyedKeys has the head officer say which phone had each key that damage took, since
// the phone itself can no longer prove it. It reports whether there was any.
func (w *world) bequeathDestroyedKeys() (found bool) {
	for _, d := range w.devices {
		for _, key := range d.destroyedKeys {
			err := w.head().Devices.Bequeath(w.ctx, naming.DeviceID(key), d.id())
			w.note("  %s takes the place of %.6s: %v", d, key, err)
			found = found || err == nil
		}
	}
	return found
}

// acceptAll has the head officer accept the reports that are set aside, and the attachments of every key that is out.
func (w *world) acceptAll() (err error) {
	survey, err := w.head().Survey(w.ctx)
	if err != nil {
		return err
	}
	for _, line := range survey.Authors {
		hasAside := slices.ContainsFunc(survey.Aside, func(r *report.Report) bool { return r.By == line.Author })
		if hasAside || !survey.Roll.Device(line.Author).Belongs() {
			err = errors.Join(err, w.accept(line.Author))
		}
	}
	return err
}

func (w *world) accept(key record.Author) error {
	accepted, err := w.head().Devices.Accept(w.ctx, naming.DeviceID(key), false)
	w.note("  %d records of %.6s are accepted", accepted, key)
	return err
}
