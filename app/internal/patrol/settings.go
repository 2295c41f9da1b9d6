package patrol

import (
	"context"
	"slices"

	"herds/app/internal/crops"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/words"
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
	return r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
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

// TeamName is how a team, numbered from 1, is called on screen and on paper.
func TeamName(book *ledger.Book, team int) string { return TeamNameIn(words.InUse(), book, team) }

// TeamNameIn is [TeamName] in a given language.
func TeamNameIn(l *words.Language, book *ledger.Book, team int) string {
	if teams := book.Teams(); team <= len(teams) && teams[team-1] != "" {
		return teams[team-1]
	}
	return l.T("Team {number}", words.ID(team))
}

// NameTeam names a team. An empty name leaves it with its number alone.
func (r *Range) NameTeam(ctx context.Context, team int, name string) error {
	return r.update(ctx, func(w ledger.Writer, book *ledger.Book) (err error) {
		teams := slices.Clone(book.Teams())
		if team < 1 || team > len(teams) {
			return ErrNoTeam(team, len(teams))
		}
		if teams[team-1], err = tidyName(name); err != nil || slices.Equal(teams, book.Teams()) {
			return err
		}
		return ledger.Change(w, book.TeamsHistory, teams)
	})
}

// ErrNoTeam is the refusal of a number that no team has.
func ErrNoTeam(team, teams int) error {
	return words.Error("there is no team {team}: the teams are 1 to {last}", words.ID(team), words.ID(teams))
}

// EditCrops changes the crop table. Every report's estimate follows it.
func (r *Range) EditCrops(ctx context.Context, edit func(crops.Table) crops.Table) error {
	return r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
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
