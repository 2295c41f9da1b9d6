package patrol

import (
	"context"
	"slices"

	"herds/app/internal/advice"
	"herds/app/internal/crops"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// Settings changes a range's name, policy, teams and crop table.
type Settings struct{ *core }

// A Change holds new settings. Those that are unknown stay as they are.
type Change struct {
	Name, Policy maybe.Value[string]
	// Teams is their number. Teams are added and removed at the end.
	Teams maybe.Value[int]
	// OnCall is how many of the teams have no post.
	OnCall maybe.Value[int]
}

// Set makes all of a change or none. The roster in force stays as it is.
func (r Settings) Set(ctx context.Context, change Change) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		if err := setTeams(w, book, change); err != nil {
			return err
		}
		settings := book.Settings()
		settings.Name = change.Name.Or(settings.Name)
		settings.Policy = change.Policy.Or(settings.Policy)
		settings, err := checkSettings(settings)
		if err != nil || settings == book.Settings() {
			return err
		}
		return ledger.Change(w, book.SettingsHistory, settings)
	})
}

// setTeams makes the part of a change that concerns the teams and those on call.
func setTeams(w ledger.Writer, book *ledger.Book, change Change) error {
	count := change.Teams.Or(len(book.Teams()))
	_, setsOnCall := change.OnCall.Get()
	if count == len(book.Teams()) && !setsOnCall {
		return nil
	}
	onCall := ledger.OnCall{Teams: change.OnCall.Or(ledger.TeamsOnCall(book))}
	if count != len(book.Teams()) {
		if err := checkTeams(count, book.InUse(), book.Pins()); err != nil {
			return err
		}
		teams := make(ledger.Teams, count)
		copy(teams, book.Teams())
		if err := ledger.Change(w, book.TeamsHistory, teams); err != nil {
			return err
		}
	}
	err := checkOnCall(onCall.Teams, count, book.Pins())
	if err != nil || onCall == book.OnCallHistory.Current().Value {
		return err
	}
	return ledger.Change(w, book.OnCallHistory, onCall)
}

// checkOnCall refuses a number of teams on call that leaves no post, or too few for the pins.
func checkOnCall(onCall, teams, pins int) error {
	switch {
	case onCall == 0:
		return nil
	case onCall < 0:
		return words.Error("the number of teams on call cannot be below 0")
	case onCall >= teams:
		return words.Error("that would leave no team with a post (teams: {teams}, on call: {count}): keep fewer on call", words.Int(teams), words.Int(onCall))
	case pins > teams-onCall:
		return words.Error("that would be more pinned segments ({pins}) than teams with a post ({teams}): unpin one, or keep fewer on call", words.Int(pins), words.Int(teams-onCall))
	}
	return nil
}

// NameTeam names a team. An empty name leaves it with its number alone.
func (r Settings) NameTeam(ctx context.Context, team int, name string) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) (err error) {
		teams := slices.Clone(book.Teams())
		if team < 1 || team > len(teams) {
			return advice.ErrNoTeam(team, len(teams))
		}
		teams[team-1], err = typed.TidyName(name)
		if err != nil || slices.Equal(teams, book.Teams()) {
			return err
		}
		return ledger.Change(w, book.TeamsHistory, teams)
	})
}

// EditCrops changes the crop table. Every report's estimate follows it.
func (r Settings) EditCrops(ctx context.Context, edit func(crops.Table) crops.Table) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		table := edit(book.Crops())
		if err := table.Check(); err != nil {
			return err
		}
		return ledger.Change(w, book.CropsHistory, ledger.CropTable(table))
	})
}
