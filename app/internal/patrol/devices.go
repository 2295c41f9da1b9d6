package patrol

import (
	"cmp"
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
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		invitation, err := invite(w, book, role, name)
		code = invitation.String()
		return err
	})
	if err != nil {
		return "", err
	}
	return code, nil
}

// InviteAgain revokes a device, unless that has been done, and makes the code by which it can come back.
func (r Devices) InviteAgain(ctx context.Context, id string, role member.Role, name string) (code string, err error) {
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		device, err := findDevice(book, id)
		if err == nil && !device.Revoked {
			err = revoke(w, book, device)
		}
		if err != nil {
			return err
		}
		invitation, err := invite(w, book, role, name)
		code = invitation.String()
		return err
	})
	if err != nil {
		return "", err
	}
	return code, nil
}

func invite(w ledger.Writer, book *ledger.Book, role member.Role, name string) (member.Code, error) {
	if !slices.Contains(member.Roles(), role) {
		return member.Code{}, words.Error("{role} is not a role: write officer, field or viewer", words.Quote(string(role)))
	}
	name, err := checkDeviceName(name)
	if err != nil {
		return member.Code{}, err
	}
	if book.Founding.Value.Demo {
		return member.Code{}, errDemo
	}
	secret, err := member.Writer(w).Invite(role, name)
	return member.Code{Purpose: member.ToJoin, Range: book.Range, Secret: secret, Role: role, Address: addressToInvite(book.Roll)}, err
}

func checkDeviceName(name string) (string, error) {
	name, err := typed.TidyName(name)
	if err == nil && name == "" {
		return "", words.Error("the device needs a name, so that you can tell it from the others")
	}
	return name, err
}

// Rename gives a device another name.
func (r Devices) Rename(ctx context.Context, id, name string) error {
	name, err := checkDeviceName(name)
	if err != nil {
		return err
	}
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		device, err := findDevice(book, id)
		if err != nil || device.Name == name {
			return err
		}
		return member.Writer(w).Rename(book.Roll, device.Key, name)
	})
}

// Bequeath lets a field device correct the reports of another, and have their photos and claimants.
func (r Devices) Bequeath(ctx context.Context, fromID, heirID string) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		from, fromErr := findDevice(book, fromID)
		heir, heirErr := findDevice(book, heirID)
		switch {
		case fromErr != nil || heirErr != nil:
			return cmp.Or(fromErr, heirErr)
		case from.Key == heir.Key:
			return words.Error("name two different devices: the old one, and the new")
		case heir.Role != member.Field || !heir.Belongs():
			return words.Error("the new device must be a field device that belongs to the range: an officer's can correct any report already")
		case heir.ActsFor(from.Key):
			return nil
		}
		return member.Writer(w).Bequeath(from.Key, heir.Key)
	})
}

// BequestLimit says what older devices make of an heir's corrections.
func BequestLimit() string {
	return words.T("devices that run an older version set such corrections aside, and go on showing the reports as they were")
}

var errDemo = words.Error("the demo does not sync, so that it can never mix with a real range")

// isCalled reports whether id is the first six or more digits of a key.
func isCalled(key record.Author, id string) bool {
	const shortest = 6
	id = strings.ToLower(strings.TrimSpace(id))
	return len(id) >= shortest && strings.HasPrefix(key.String(), id)
}

// DevicesCalled lists the devices whose IDs start with id, which has at least six digits.
func DevicesCalled(book *ledger.Book, id string) []member.Device {
	return slices.DeleteFunc(book.Roll.Devices(), func(d member.Device) bool { return !isCalled(d.Key, id) })
}

func findDevice(book *ledger.Book, id string) (member.Device, error) {
	found := DevicesCalled(book, id)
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
		return revoke(w, book, device)
	})
}

func revoke(w ledger.Writer, book *ledger.Book, device member.Device) error {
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
