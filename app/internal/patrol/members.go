package patrol

import (
	"context"
	"crypto/rand"
	"slices"
	"strings"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

// DeviceID is enough of a key to name a device or an invitation.
func DeviceID(key record.Author) string { return key.String()[:12] }

// DeviceName is how a device is called on screen.
func DeviceName(d member.Device) string {
	switch {
	case d.Name != "":
		return d.Name
	case d.Founder:
		return words.T("First device")
	case d.Recovered:
		return words.T("Recovered device")
	}
	return words.T("Unknown device {id}", DeviceID(d.Key))
}

// Invite makes a code by which one device can join.
func (r *Range) Invite(ctx context.Context, role member.Role, name string) (code string, err error) {
	if name, err = tidyName(name); err != nil {
		return "", err
	}
	if !slices.Contains(member.Roles(), role) {
		return "", words.Error("{role} is not a role: write officer, field or viewer", words.Quote(string(role)))
	}
	if name == "" {
		return "", words.Error("the device needs a name, so that you can tell it from the others")
	}
	err = r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
		if book.Founding.Value.Demo {
			return errDemo
		}
		secret, err := member.Writer(w).Invite(role, name)
		code = member.Code{Purpose: member.ToJoin, Range: book.Range, Secret: secret, Role: role, Address: book.Roll.Server.Address}.String()
		return err
	})
	return code, err
}

var errDemo = words.Error("the demo does not sync, so that it can never mix with a real range")

func isCalled(key record.Author, id string) bool {
	const shortest = 6
	id = strings.ToLower(strings.TrimSpace(id))
	return len(id) >= shortest && strings.HasPrefix(key.String(), id)
}

func findDevice(book *ledger.Book, id string) (member.Device, error) {
	found := slices.DeleteFunc(book.Roll.Devices(), func(d member.Device) bool { return !isCalled(d.Key, id) })
	if len(found) != 1 {
		return member.Device{}, words.Error("there is no device {id}: give an ID from the list of devices", words.Quote(id))
	}
	return found[0], nil
}

// Revoke shuts a device out, or cancels an invitation that has not been used.
// What this device holds of the other's records still stands.
func (r *Range) Revoke(ctx context.Context, id string) error {
	return r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
		for _, invitation := range book.Roll.Invitations() {
			if isCalled(invitation.Key, id) && !invitation.Taken {
				return member.Writer(w).Cancel(invitation.Key)
			}
		}
		device, err := findDevice(book, id)
		if err != nil || device.Revoked {
			return err
		}
		link, err := readLink(w.Tx)
		switch {
		case err != nil:
			return err
		case link.Unfinished:
			return words.Error("this device may not hold the range's whole history yet, and a revocation sets aside all that it lacks: finish a sync first")
		case !slices.ContainsFunc(book.Roll.Devices(), func(d member.Device) bool { return d.Key != device.Key && d.Role == member.Officer && d.Belongs() }):
			return words.Error("that is the last officer's device: invite another officer first")
		case device.Key == book.Self.Key:
			return words.Error("a device cannot revoke itself: do it from another officer's")
		case device.Recovered && !book.Self.Recovered:
			return words.Error("that device came in by the recovery code, so only another that did can revoke it")
		}
		if err := member.Writer(w).Revoke(book.Roll, device.Key); err != nil || book.Settings().Issuer != device.Key {
			return err
		}
		return takeOver(w, book)
	})
}

// Accept makes a device's reports count that were set aside, and returns how
// many versions there were. With admit, a waiting device is also let in.
func (r *Range) Accept(ctx context.Context, id string, admit bool) (accepted int, err error) {
	err = r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
		var ids []record.ID
		for history, err := range book.Reports(w.Tx) {
			if err != nil {
				return err
			}
			_, aside := book.Sift(history)
			for _, v := range aside {
				if isCalled(v.Author, id) {
					ids = append(ids, v.ID)
				}
			}
		}
		device, unknown := findDevice(book, id)
		if accepted = len(ids); unknown != nil && (admit || accepted == 0) {
			return unknown
		}
		if admit && device.Waiting {
			if err := member.Writer(w).Admit(device.Key); err != nil {
				return err
			}
		}
		return member.Writer(w).Accept(ids)
	})
	return accepted, err
}

// AcceptChanges is [Range.Accept] for a device's moves, rosters and settings. They
// are apart so that trusting a lost laptop's reports does not mean trusting those.
func (r *Range) AcceptChanges(ctx context.Context, id string) (accepted int, err error) {
	err = r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
		for author, ids := range book.ChangesAside {
			if isCalled(author, id) {
				accepted = len(ids)
				return member.Writer(w).Accept(ids)
			}
		}
		_, err := findDevice(book, id)
		return err
	})
	return accepted, err
}

// TakeOver makes this the device that issues rosters.
func (r *Range) TakeOver(ctx context.Context) error { return r.update(ctx, takeOver) }

// takeOver draws from a new secret, since the old one may be in other hands.
func takeOver(w ledger.Writer, book *ledger.Book) error {
	settings := book.Settings()
	settings.Issuer = book.Self.Key
	if err := w.Tx.SetLocal(localSecret, []byte(rand.Text())); err != nil {
		return err
	}
	return ledger.Change(w, book.SettingsHistory, settings)
}

// Attention lists what sync has brought that an officer should look into.
func (s *Survey) Attention() (notes []string) {
	if s.Self.Revoked {
		notes = append(notes, words.T("this device has been revoked: what it files now waits for an officer to accept it"))
	}
	if !IsOfficer(s.Book) {
		return notes
	}
	if len(s.Aside) > 0 {
		notes = append(notes, words.N(len(s.Aside), "{n} report is set aside until you accept it", "{n} reports are set aside until you accept them"))
	}
	if devices := len(s.ChangesAside); devices > 0 {
		notes = append(notes, words.N(devices, "moves, rosters or settings from {n} device are set aside", "moves, rosters or settings from {n} devices are set aside"))
	}
	if contested := len(slices.DeleteFunc(slices.Concat(s.Incidents, s.Withdrawn), func(i *Incident) bool { return !i.Contested })); contested > 0 {
		notes = append(notes, words.N(contested, "{n} report was corrected in two ways: see its history, and correct it to settle the matter", "{n} reports were corrected in two ways: see their histories, and correct them to settle the matter"))
	}
	for _, line := range s.authors {
		if device := s.Roll.Device(line.Author); line.Count > line.Highest && device.Belongs() {
			notes = append(notes, words.T("{device} was restored from a backup or copied; nothing was lost, but if two copies are in use, revoke it and invite each", DeviceName(device)))
		}
	}
	return notes
}
