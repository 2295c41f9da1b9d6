package patrol

import (
	"context"
	"crypto/rand"
	"slices"
	"strings"

	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

// Devices decides which devices belong to a range.
type Devices struct{ *core }

// Invite makes a code by which one device can join.
func (r Devices) Invite(ctx context.Context, role member.Role, name string) (code string, err error) {
	name, err = typed.TidyName(name)
	if err != nil {
		return "", err
	}
	if !slices.Contains(member.Roles(), role) {
		return "", words.Error("{role} is not a role: write officer, field or viewer", words.Quote(string(role)))
	}
	if name == "" {
		return "", words.Error("the device needs a name, so that you can tell it from the others")
	}
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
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

// isCalled reports whether id is the first six or more digits of a key.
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
func (r Devices) Revoke(ctx context.Context, id string) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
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
		if err := member.Writer(w).Revoke(book.Roll, device.Key); err != nil {
			return err
		}
		if book.Settings().Issuer != device.Key {
			return nil
		}
		return takeOver(w, book)
	})
}

// TakeOver makes this the device that issues rosters.
func (r Devices) TakeOver(ctx context.Context) error { return r.updateAsOfficer(ctx, takeOver) }

// takeOver makes this device the issuer. It gives it a new secret for the draws,
// since the old one may be in other hands.
func takeOver(w ledger.Writer, book *ledger.Book) error {
	settings := book.Settings()
	settings.Issuer = book.Self.Key
	if err := w.Tx.SetLocal(localSecret, []byte(rand.Text())); err != nil {
		return err
	}
	return ledger.Change(w, book.SettingsHistory, settings)
}
