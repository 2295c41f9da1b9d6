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

func readCode(text string, purposes ...member.Purpose) (member.Code, error) {
	code, err := member.ParseCode(text)
	switch {
	case errors.Is(err, member.ErrNewerCode):
		return code, words.Error("the code was made by a newer version of HERDS: install that version")
	case err != nil:
		return code, words.Error("the code is mistyped or cut short: check it, letter by letter")
	case slices.Contains(purposes, code.Purpose):
		return code, nil
	case code.Purpose == member.ToRecover:
		return code, words.Error("that is a recovery code, which is for recovering a range")
	case code.Purpose == member.ToJoin:
		return code, words.Error("that is an invitation, which is for joining a range")
	}
	return code, words.Error("that is a server's code, which is for connecting a range to it")
}

// Join enrols this device by a code for one of the purposes, with no network.
// It can file reports at once, and gets the range at its first sync. A folder
// that holds the same range keeps all that it has.
func Join(ctx context.Context, folder folders.Range, text string, clock Clock, purposes ...member.Purpose) error {
	code, err := readCode(text, purposes...)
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
	d := identity{of: code.Range, key: key, secret: []byte(rand.Text()), role: cmp.Or(code.Role, member.Officer)}
	err = storage.Create(ctx, databaseIn(folder), ledger.Views{}, func(tx *storage.Tx) error {
		return errors.Join(d.save(tx), redeem(d.writer(tx, clock()), code, true))
	})
	if errors.Is(err, storage.ErrExists) {
		err = rejoin(ctx, folder, code, clock)
	}
	return Explain(err, folder)
}

// redeem writes the record by which this device uses a code, and notes the code in the
// link. fresh says that the folder is new, and so lacks the range's history.
func redeem(w ledger.Writer, code member.Code, fresh bool) error {
	if err := member.Writer(w).Claim(code.Secret); err != nil {
		return err
	}
	return changeLink(w.Tx, func(l *link) {
		l.Secret = code.Secret[:]
		l.Joined = w.Signer.Now.Unix()
		l.Recovering = code.Purpose == member.ToRecover
		l.Token = ""
		if fresh {
			l.Unfinished = true
		}
		if code.Address.URL != "" {
			l.Address = code.Address
		}
	})
}

func rejoin(ctx context.Context, folder folders.Range, code member.Code, clock Clock) (err error) {
	r, err := Open(ctx, folder, clock)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.Close()) }()
	if r.self.of != code.Range {
		return storage.ErrExists
	}
	err = r.store.Update(ctx, func(tx *storage.Tx) error {
		book, err := r.bookIn(tx)
		if err != nil {
			return err
		}
		if code.Purpose == member.ToJoin && book.Arrived() {
			return words.Error("this folder has joined the range already: a new invitation needs an empty folder")
		}
		return redeem(r.self.writer(tx, clock()), code, false)
	})
	if err == nil {
		_, err = r.finishJoining(ctx, false)
	}
	return err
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
		wrote = l.Recovering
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
