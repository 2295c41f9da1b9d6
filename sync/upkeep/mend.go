// Package upkeep keeps a store sound, on a device or a server: it finds and mends
// damage, and makes backups that are known to restore.
//
// Package storage does the work on records. This one adds the attachments, since only
// a range's records say how long each should be, and which have been erased.
package upkeep

import (
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/exchange"
	"herds/sync/member"
)

// Mend is [storage.Store.Mend], and then sets aside each attachment that is damaged.
// It reports whether it found anything wrong.
func Mend(ctx context.Context, store *storage.Store, depth storage.Depth) (found bool, err error) {
	found, err = store.Mend(ctx, depth)
	if err != nil {
		return found, err
	}
	err = store.View(ctx, checkAttachments)
	if !errors.Is(err, storage.ErrDamaged) {
		return found, err
	}
	return true, store.Update(ctx, mendAttachments)
}

// Check is [storage.Store.Check], and then verifies every attachment. It changes nothing.
func Check(ctx context.Context, store *storage.Store) (records int, err error) {
	records, err = store.Check(ctx)
	if err != nil {
		return records, err
	}
	return records, store.View(ctx, checkAttachments)
}

func checkAttachments(tx *storage.Tx) error {
	faults, err := findFaults(tx)
	if err == nil && len(faults) > 0 {
		err = fmt.Errorf("%w: attachment %x has been altered", storage.ErrDamaged, faults[0].Hash)
	}
	return err
}

// mendAttachments sets aside each attachment that has been altered, and files afresh
// each sound one whose row names it wrongly.
func mendAttachments(tx *storage.Tx) error {
	faults, err := findFaults(tx)
	if err != nil {
		return err
	}
	for _, f := range faults {
		if f.misfiled {
			err = refile(tx, f)
		} else {
			_, err = tx.SetAsideAttachment(f.Range, f.Hash)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// A fault is a damaged attachment. One that is only misfiled belongs in home, under its actual hash.
type fault struct {
	storage.Mismatch
	misfiled bool
	home     record.Range
}

func findFaults(tx *storage.Tx) (faults []fault, err error) {
	mismatches, err := tx.Mismatches()
	if err != nil || len(mismatches) == 0 {
		return nil, err
	}
	sizes, err := announcedSizes(tx)
	if err != nil {
		return nil, err
	}
	for _, m := range mismatches {
		home, misfiled := sizes.rangeWith(m.Actual)
		size, announced := sizes[m.Range][m.Hash]
		if misfiled || announced && m.Size >= size {
			faults = append(faults, fault{m, misfiled, home})
		}
	}
	return faults, nil
}

func refile(tx *storage.Tx, f fault) error {
	content, err := tx.Attachment(f.Range, f.Hash)
	if err != nil || len(content) == 0 {
		return err
	}
	return errors.Join(tx.SetAttachment(f.Range, f.Hash, nil), tx.SetAttachment(f.home, f.Actual, content), tx.NoteDamage())
}

// sizesByRange holds the size of each attachment that is announced and not erased.
type sizesByRange map[record.Range]map[storage.Hash]int

func announcedSizes(tx *storage.Tx) (sizesByRange, error) {
	ranges, err := tx.Ranges()
	if err != nil {
		return nil, err
	}
	sizes := sizesByRange{}
	for _, of := range ranges {
		sizes[of], err = sizesIn(tx, of)
		if err != nil {
			return nil, err
		}
	}
	return sizes, nil
}

// sizesIn includes the attachments of authors whom the roll does not know. A phone is
// such an author until its first sync, and only a replica that is the author lists them.
func sizesIn(tx *storage.Tx, of record.Range) (map[storage.Hash]int, error) {
	roll, rollErr := member.Read(tx, of)
	lines, linesErr := tx.Lines(of)
	if err := errors.Join(rollErr, linesErr); err != nil {
		return nil, err
	}
	viewpoints := []record.Author{{}}
	for _, line := range lines {
		if roll.Device(line.Author).Role == "" {
			viewpoints = append(viewpoints, line.Author)
		}
	}
	sizes := map[storage.Hash]int{}
	for _, author := range viewpoints {
		standing, err := onlooker(of, author).Attachments(tx, roll)
		if err != nil {
			return nil, err
		}
		for _, a := range standing {
			sizes[a.Hash] = max(sizes[a.Hash], a.Size)
		}
	}
	return sizes, nil
}

func (sizes sizesByRange) rangeWith(hash storage.Hash) (record.Range, bool) {
	for of, standing := range sizes {
		if _, ok := standing[hash]; ok {
			return of, true
		}
	}
	return record.Range{}, false
}

// onlooker is a replica that sees a range as an author does. It signs nothing, so the
// private half of its key is blank.
func onlooker(of record.Range, as record.Author) *exchange.Replica {
	return &exchange.Replica{Range: of, Key: append(make(ed25519.PrivateKey, ed25519.SeedSize), as[:]...)}
}

// purge drops the erased attachments of every range, so that a backup or a damaged
// file cannot bring them back.
func purge(tx *storage.Tx) error {
	ranges, err := tx.Ranges()
	for _, of := range ranges {
		err = errors.Join(err, onlooker(of, record.Author{}).Purge(tx))
	}
	return err
}
