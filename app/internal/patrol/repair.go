package patrol

import (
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
	"herds/storage/record"
	"herds/sync/member"
	"herds/sync/upkeep"
)

// Repaired says what a repair did.
type Repaired struct {
	// Records counts those that the range holds now.
	Records int
	// Rebuilt says that the database was made anew, and the damaged file kept beside it.
	Rebuilt bool
	// Uncounted says that more may be gone than Gone lists.
	Uncounted bool
	// NewKey says that the device's key could not be read, so the range does not know it any more.
	NewKey bool
	// Gone is what could not be recovered on this device.
	Gone Damage
}

// Repair mends the range in a folder, which must not be open, and needs no backup. What it cannot
// recover is told once, in the result: a sync or a bundle that has it still brings it back.
func Repair(ctx context.Context, folder folders.Range) (repaired Repaired, err error) {
	err = withRange(ctx, folder, func(r *Range) error {
		_, err := r.mend(ctx, storage.Signatures)
		return err
	})
	if errors.Is(err, storage.ErrDamaged) {
		err = repaired.rebuild(ctx, folder, true)
	}
	if err == nil {
		err = withRange(ctx, folder, func(r *Range) error { return repaired.settle(ctx, r) })
	}
	return repaired, Explain(err, folder)
}

// Rebuild is the part of [Repair] that needs nobody's leave: it makes a broken file anew from what
// can be read of it. Losses are still told of, and a range whose key is gone is left as it is.
func Rebuild(ctx context.Context, folder folders.Range) error {
	return Explain(new(Repaired).rebuild(ctx, folder, false), folder)
}

func withRange(ctx context.Context, folder folders.Range, use func(*Range) error) error {
	r, err := Open(ctx, folder, time.Now)
	if err != nil {
		return err
	}
	return errors.Join(use(r), r.Close())
}

func (repaired *Repaired) rebuild(ctx context.Context, folder folders.Range, mayRenewKey bool) error {
	salvaged, err := storage.Rebuild(ctx, databaseIn(folder), ledger.Views{}, nil, func(tx *storage.Tx) error {
		_, err := readIdentity(tx)
		if errors.Is(err, ErrNoDevice) && mayRenewKey {
			repaired.NewKey = true
			err = renewIdentity(tx)
		}
		if err != nil {
			return err
		}
		return errors.Join(dropUnreadableLink(tx), upkeep.Tidy(tx))
	})
	repaired.Rebuilt = err == nil
	repaired.Uncounted = salvaged.Uncounted
	return err
}

// renewIdentity gives a new key to a device that has lost its own, and has one range's records.
func renewIdentity(tx *storage.Tx) error {
	ranges, err := tx.Ranges()
	if err != nil {
		return err
	}
	if len(ranges) != 1 {
		return explained{words.Error("no range can be read from the damaged database, so it was left as it is: restore a backup, or join again in an empty folder"), storage.ErrDamaged}
	}
	_, key, err := ed25519.GenerateKey(nil)
	if err != nil {
		return err
	}
	return identity{of: ranges[0], key: key, secret: []byte(rand.Text()), role: member.Field}.save(tx)
}

func (repaired *Repaired) settle(ctx context.Context, r *Range) error {
	if err := r.recoverHere(ctx); err != nil {
		return err
	}
	return r.store.Update(ctx, func(tx *storage.Tx) error {
		var damageErr, countErr error
		repaired.Gone, damageErr = readDamage(tx, r.self.author())
		repaired.Records, countErr = tx.Count(r.self.of)
		return errors.Join(damageErr, countErr, tx.AcceptLosses(), noteDamageTold(tx))
	})
}

// Summary tells the user the result.
func (repaired *Repaired) Summary() string {
	summary := Checked{Records: repaired.Records}.Summary()
	if repaired.Rebuilt {
		summary += " " + words.T("It was rebuilt, and the damaged file is kept beside it.")
	}
	return summary
}

// Warnings tell of what the repair could not put right.
func (repaired *Repaired) Warnings() (warnings []string) {
	if repaired.Gone.HasLosses() {
		warnings = append(warnings, words.T("could not be recovered: {what}. Whatever another device or a backup holds comes back by sync, bundle or restore; the rest must be filed again",
			repaired.Gone.listLosses()))
	}
	if repaired.Uncounted {
		warnings = append(warnings, words.T("records may be missing that could not be counted: sync, and look over the latest reports"))
	}
	if repaired.NewKey {
		warnings = append(warnings, words.T("this device's key could not be read: restore its backup, or use a new invitation or the recovery code"))
		warnings = append(warnings, words.T("after a new invitation, ask an officer to choose “Take an old phone's place” for it, or its unsent photos and claimants will not arrive"))
	}
	return warnings
}

// mendIdentity puts right a changed byte in the range's ID or the device's key, either of which
// would silently make this another device. Every device signs a record as it enrols,
// so a key that has signed none is in doubt, and the records' authors prove the correction.
func mendIdentity(ctx context.Context, store *storage.Store) error {
	var mended identity
	err := store.View(ctx, func(tx *storage.Tx) (err error) {
		mended, err = correctedIdentity(tx)
		return err
	})
	if errors.Is(err, storage.ErrDamaged) || err == nil && mended.key == nil {
		return nil // such damage is met again, by what can tell of it or mend it
	}
	if err != nil {
		return err
	}
	return store.Update(ctx, func(tx *storage.Tx) error { return errors.Join(mended.save(tx), tx.NoteDamage()) })
}

// correctedIdentity is zero if the stored one needs no correction, or has none.
func correctedIdentity(tx *storage.Tx) (identity, error) {
	d, err := readIdentity(tx)
	if err != nil {
		return identity{}, err
	}
	signed, err := tx.LastCounter(d.of, d.author())
	if err != nil || signed > 0 {
		return identity{}, err
	}
	ranges, err := tx.Ranges()
	if err != nil || len(ranges) != 1 {
		return identity{}, err
	}
	if d.of != ranges[0] {
		d.of = ranges[0]
		return d, nil
	}
	lines, err := tx.Lines(d.of)
	if err != nil {
		return identity{}, err
	}
	seed := upkeep.CorrectByte(d.key.Seed(), func(seed []byte) bool {
		author := record.AuthorOf(ed25519.NewKeyFromSeed(seed))
		return slices.ContainsFunc(lines, func(line storage.Line) bool { return line.Author == author })
	})
	if seed == nil {
		return identity{}, nil
	}
	d.key = ed25519.NewKeyFromSeed(seed)
	return d, nil
}
