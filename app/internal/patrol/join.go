package patrol

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"errors"
	"slices"
	"time"

	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/sync/member"
)

var errMistyped = words.Error("the code is mistyped or cut short: check it, letter by letter")

func readCode(text string, purposes ...member.Purpose) (member.Code, error) {
	code, err := member.ParseCode(text)
	switch {
	case errors.Is(err, member.ErrNewerCode):
		return code, words.Error("the code was made by a newer version of HERDS: install that version")
	case err != nil:
		return code, errMistyped
	case slices.Contains(purposes, code.Purpose):
		return code, nil
	case code.Purpose == member.ToRecover:
		return code, words.Error("that is a recovery code, which is for recovering a range")
	case code.Purpose == member.ToJoin:
		return code, words.Error("that is an invitation, which is for joining a range")
	}
	return code, words.Error("that is a server's code, which is for connecting a range to it")
}

// An entryCode is an invitation or a recovery code.
type entryCode struct {
	member.Code
	// secrets has an invitation's one, or all of a recovery code's.
	secrets []member.Secret
}

func readEntryCode(text string, purposes ...member.Purpose) (entryCode, error) {
	code, err := readCode(text, purposes...)
	if err != nil || code.Purpose != member.ToRecover {
		return entryCode{code, []member.Secret{code.Secret}}, err
	}
	whole, err := member.ParseRecoveryCode(text)
	if err != nil {
		return entryCode{}, errMistyped
	}
	return entryCode{code, whole.Secrets}, nil
}

func (c entryCode) role() member.Role { return cmp.Or(c.Role, member.Officer) }

// Join enrols this device under a new key, by a code for one of the purposes, with no network.
// It can file reports at once, and gets the range at its first sync. A folder that holds the
// same range keeps all that it has, and may be open meanwhile.
func Join(ctx context.Context, folder folders.Range, text string, clock Clock, purposes ...member.Purpose) error {
	code, err := readEntryCode(text, purposes...)
	if err != nil {
		return err
	}
	_, key, err := ed25519.GenerateKey(nil)
	if err != nil {
		return err
	}
	if err := folder.Make(); err != nil {
		return Explain(err, folder)
	}
	d := identity{of: code.Range, key: key, secret: []byte(rand.Text()), role: code.role()}
	err = storage.Create(ctx, databaseIn(folder), ledger.Views{}, func(tx *storage.Tx) error {
		w := d.writer(tx, clock())
		return errors.Join(d.save(tx), member.Writer(w).ClaimAs(thisProgram, code.Secret), redeem(w, code, true))
	})
	if errors.Is(err, storage.ErrExists) {
		err = rejoin(ctx, folder, code, key, clock)
	}
	return Explain(err, folder)
}

// redeem follows the claim on a code's first secret. It claims any others, and notes the code
// in the link. lacksHistory keeps the device from revoking others until it has caught up.
func redeem(w ledger.Writer, code entryCode, lacksHistory bool) error {
	secrets := slices.Clone(code.Secret[:])
	for _, later := range code.secrets[1:] {
		if err := member.Writer(w).Claim(later); err != nil {
			return err
		}
		secrets = append(secrets, later[:]...)
	}
	return changeLink(w.Tx, func(l *link) {
		l.Secret = secrets
		l.Joined = w.Signer.Now.Unix()
		l.Recovering = code.Purpose == member.ToRecover
		l.Unfinished = l.Unfinished || lacksHistory
		if code.Address.URL != "" {
			l.give(member.Server{Address: code.Address}, 0)
			l.ForAll = false
		}
	})
}

// finishJoining does what had to wait until the range had arrived. A recovered device
// takes over the rosters, since the one that issued them is taken to be lost. finished says
// that a sync has ended or a bundle has been read, after which the device may revoke others.
// It reports whether it wrote a record.
func (r *core) finishJoining(ctx context.Context, finished bool) (wrote bool, err error) {
	err = r.store.Update(ctx, func(tx *storage.Tx) error {
		book, bookErr := r.bookIn(tx)
		l, linkErr := readLink(tx)
		if err := errors.Join(bookErr, linkErr); err != nil || !book.Arrived() {
			return err
		}
		wrote = l.Recovering && book.Settings().Issuer != book.Self.Key
		if wrote {
			if err := takeOver(r.self.writer(tx, r.clock()), book); err != nil {
				return err
			}
		}
		return changeLink(tx, func(l *link) {
			l.Recovering = false
			if finished {
				l.Unfinished = false
			}
			if r.clock().After(time.Unix(l.Joined, 0).AddDate(0, 1, 0)) {
				l.Secret = nil
			}
		})
	})
	return wrote, err
}
