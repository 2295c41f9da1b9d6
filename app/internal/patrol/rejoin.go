package patrol

import (
	"context"
	"crypto/ed25519"
	"errors"

	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// rejoin uses a code in a folder that holds its range already. The device always takes the new
// key: a revoked one can never come back, and one from a backup may be in a thief's hands too.
func rejoin(ctx context.Context, folder folders.Range, code entryCode, key ed25519.PrivateKey, clock Clock) (err error) {
	r, err := Open(ctx, folder, clock)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.Close()) }()
	if r.self.of != code.Range {
		return storage.ErrExists
	}
	err = r.withBook(ctx, r.store.Update, func(tx *storage.Tx, book *ledger.Book) error {
		old, err := readIdentity(tx)
		if err != nil {
			return err
		}
		isInvitation := code.Purpose == member.ToJoin
		if isInvitation && !book.Arrived() && book.Roll.HasClaimed(old.author(), record.AuthorOf(code.Secret.Key())) {
			return nil // a second key would be a rival claimant to the first
		}
		if err := code.checkAgainst(book.Roll, old); err != nil {
			return err
		}
		renewed, err := old.withNewKey(tx, key, code.role())
		if err != nil {
			return err
		}
		w := renewed.writer(tx, clock())
		if err := member.Writer(w).ClaimInPlaceOf(old.key, thisProgram, code.Secret); err != nil {
			return err
		}
		return redeem(w, code, isInvitation)
	})
	if err != nil || code.Purpose != member.ToRecover {
		return err
	}
	// The device must be able to issue rosters at once. If settings that are newer than its
	// backup then name another issuer, [core.finishJoining] takes over again.
	return r.withBook(ctx, r.store.Update, func(tx *storage.Tx, book *ledger.Book) error {
		if !book.Arrived() {
			return nil
		}
		return takeOver(r.self.writer(tx, clock()), book)
	})
}

// checkAgainst refuses a code that is known to be of no use, before a key is given up for it.
// A device is not told when it is revoked, so any other invitation is taken.
func (c entryCode) checkAgainst(roll *member.Roll, d identity) error {
	if c.Purpose == member.ToRecover {
		_, isCurrent := member.RecoveryCode{Range: c.Range, Secrets: c.secrets}.Current(roll)
		if !isCurrent && len(roll.RecoveryKeys()) > 0 {
			return errReplacedCode
		}
		return nil
	}
	codeKey := record.AuthorOf(c.Secret.Key())
	for _, key := range d.keys() {
		if roll.HasClaimed(record.AuthorOf(key), codeKey) {
			return words.Error("this device has joined by that invitation already: to come back, it needs a new one")
		}
	}
	for _, invitation := range roll.Invitations() {
		switch {
		case invitation.Key != codeKey:
		case invitation.Inviter == d.author():
			return words.Error("this device made that invitation: give it to the device that is to join")
		case invitation.Taken || invitation.Cancelled:
			return words.Error("that invitation has been used or cancelled: ask an officer for a new one")
		}
	}
	return nil
}

var errReplacedCode = words.Error("that recovery code has been replaced: give the newest one")
