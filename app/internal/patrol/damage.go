package patrol

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/upkeep"
)

// Damage is what the user should know of damage to a range's store. The zero value is none.
type Damage struct {
	// Lost is what has been set aside and not yet replaced. Own counts those of its
	// records that this device made, which may be nowhere else.
	upkeep.Lost
	Own int
	// Broken says that the file can be mended only by [Repair].
	Broken bool
	// Untold says that damage has been found since [Range.NoteDamageTold].
	Untold bool

	// found is [storage.Tx.DamageFound].
	found int
}

const localDamageTold = "damage told"

// Damage is quick: it reports what has been found, and looks for nothing.
func (r *core) Damage(ctx context.Context) (damage Damage, err error) {
	err = r.store.View(ctx, func(tx *storage.Tx) (err error) {
		damage, err = readDamage(tx, r.self.author())
		return err
	})
	if r.care.broken.Load() || errors.Is(err, storage.ErrDamaged) {
		return Damage{Broken: true}, nil
	}
	return damage, Explain(err, r.folder)
}

func readDamage(tx *storage.Tx, self record.Author) (Damage, error) {
	found, foundErr := tx.DamageFound()
	told, toldErr := tx.Local(localDamageTold)
	losses, lossesErr := tx.Losses()
	damage := Damage{Lost: upkeep.Count(losses), Untold: found > 0 && string(told) != strconv.Itoa(found), found: found}
	for _, loss := range losses {
		if loss.Author == self {
			damage.Own += loss.Records
		}
	}
	return damage, errors.Join(foundErr, toldErr, lossesErr)
}

// NoteDamageTold notes that the user knows of the damage found so far. Losses are told of until they are made good.
func (r *Range) NoteDamageTold(ctx context.Context) error {
	return Explain(r.store.Update(ctx, noteDamageTold), r.folder)
}

func noteDamageTold(tx *storage.Tx) error {
	found, err := tx.DamageFound()
	if err != nil {
		return err
	}
	return tx.SetLocal(localDamageTold, []byte(strconv.Itoa(found)))
}

// HasLosses reports whether anything that was set aside is still awaited.
func (d Damage) HasLosses() bool { return d.Lost != upkeep.Lost{} }

// NeedsRepair reports whether there is anything for [Repair] to do.
func (d Damage) NeedsRepair() bool { return d.Broken || d.HasLosses() }

// Warning tells the user of the damage. It is empty if there is nothing to tell.
func (d Damage) Warning() string {
	switch {
	case d.Broken:
		return words.T("this device's database is damaged: repairing it keeps all that can be read")
	case d.HasLosses():
		return words.T("damaged data was set aside: {what}. Sync or read a bundle to get good copies. If there are none, repair", d.listLosses())
	case d.Untold:
		return words.T("damaged data was found on this device and has been mended: nothing was lost")
	}
	return ""
}

func (d Damage) listLosses() string {
	var list []string
	if d.Own > 0 {
		list = append(list, words.N(d.Own, "{n} record made on this device", "{n} records made on this device"))
	}
	if others := d.Records - d.Own; others > 0 {
		list = append(list, words.N(others, "{n} record from another device", "{n} records from other devices"))
	}
	if d.Attachments > 0 {
		list = append(list, words.N(d.Attachments, "{n} photo or claimant", "{n} photos or claimants"))
	}
	return strings.Join(list, ", ")
}
