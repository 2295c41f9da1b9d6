package patrol

import (
	"context"
	"slices"

	"herds/app/internal/advice"
	"herds/app/internal/crops"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/typed"
	"herds/storage"
)

// A Change holds new settings. Those that are unknown stay as they are.
type Change struct {
	Name, Policy maybe.Value[string]
	// Teams is their number. Teams are added and removed at the end.
	Teams maybe.Value[int]
}

// Set makes all of a change or none. The roster in force stays as it is.
func (r *Range) Set(ctx context.Context, change Change) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		if count := change.Teams.Or(len(book.Teams())); count != len(book.Teams()) {
			if err := checkTeams(count, book.InUse(), book.Pins()); err != nil {
				return err
			}
			teams := make(ledger.Teams, count)
			copy(teams, book.Teams())
			if err := ledger.Change(w, book.TeamsHistory, teams); err != nil {
				return err
			}
		}
		settings := book.Settings()
		settings.Name, settings.Policy = change.Name.Or(settings.Name), change.Policy.Or(settings.Policy)
		settings, err := checkSettings(settings)
		if err != nil || settings == book.Settings() {
			return err
		}
		return ledger.Change(w, book.SettingsHistory, settings)
	})
}

// NameTeam names a team. An empty name leaves it with its number alone.
func (r *Range) NameTeam(ctx context.Context, team int, name string) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) (err error) {
		teams := slices.Clone(book.Teams())
		if team < 1 || team > len(teams) {
			return advice.ErrNoTeam(team, len(teams))
		}
		if teams[team-1], err = typed.TidyName(name); err != nil || slices.Equal(teams, book.Teams()) {
			return err
		}
		return ledger.Change(w, book.TeamsHistory, teams)
	})
}

// EditCrops changes the crop table. Every report's estimate follows it.
func (r *Range) EditCrops(ctx context.Context, edit func(crops.Table) crops.Table) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		table := edit(book.Crops())
		if err := table.Check(); err != nil {
			return err
		}
		return ledger.Change(w, book.CropsHistory, ledger.CropTable(table))
	})
}

// Preference returns a setting of this device alone, or "" if it is unset.
func (r *Range) Preference(ctx context.Context, name string) (value string, err error) {
	err = r.view(ctx, func(tx *storage.Tx, _ *ledger.Book) error {
		stored, err := tx.Local(preferencePrefix + name)
		value = string(stored)
		return err
	})
	return value, err
}

// SetPreference stores a setting of this device alone.
func (r *Range) SetPreference(ctx context.Context, name, value string) error {
	return explain(r.store.Update(ctx, func(tx *storage.Tx) error {
		return tx.SetLocal(preferencePrefix+name, []byte(value))
	}), r.folder)
}

const preferencePrefix = "preference: "
