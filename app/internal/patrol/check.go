package patrol

import (
	"context"
	"errors"

	"herds/app/internal/words"
	"herds/storage"
	"herds/sync/upkeep"
)

// Checked is the result of a check that found the records sound.
type Checked struct {
	Records int
	// Rebuilt says that a derived table was wrong, and has been made anew.
	Rebuilt bool
}

// Check verifies the database, every signature and every attachment, and sets aside what
// is damaged. It fails with [storage.ErrDamaged] if it finds any such damage, and for as
// long as something that was set aside has not been replaced.
func (r *Range) Check(ctx context.Context) (checked Checked, err error) {
	checked.Records, err = upkeep.Check(ctx, r.store)
	found := errors.Is(err, storage.ErrDamaged)
	if found {
		_, err = r.mend(ctx, storage.Signatures)
	} else if err == nil {
		checked.Rebuilt, err = r.mendDerived(ctx)
	}
	if err != nil {
		return checked, Explain(err, r.folder)
	}
	damage, err := r.Damage(ctx)
	if err == nil && (found || damage.NeedsRepair()) {
		err = DamageError{damage}
	}
	return checked, err
}

// A DamageError is the failure of a check. It reads as its warning.
type DamageError struct{ Damage }

func (e DamageError) Error() string { return e.Warning() }
func (DamageError) Unwrap() error   { return storage.ErrDamaged }

// Summary tells the user the result.
func (c Checked) Summary() string {
	summary := words.N(c.Records, "The database is sound, and its {n} record is correctly signed.", "The database is sound, and its {n} records are correctly signed.")
	if c.Rebuilt {
		summary += " " + words.T("The list of reports was wrong, and has been rebuilt from the records.")
	}
	return summary
}
