package service

import (
	"context"
	"errors"

	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// These name the preferences that a range keeps on one device.
const (
	teamPreference                = "team"
	officePreference              = "office server"
	seenRosterPreference          = "seen roster"
	announcedRosterPreference     = "announced roster"
	announcedCasualtiesPreference = "announced casualties"
)

func loadChoices(ctx context.Context, r *Range) error {
	team, teamErr := r.Preference(ctx, teamPreference)
	seen, seenErr := r.Preference(ctx, seenRosterPreference)
	if err := errors.Join(teamErr, seenErr); err != nil {
		return err
	}
	r.changeView(func(v *View) {
		v.Team, _ = typed.Whole(team) // none is 0
		v.seenRoster = seen
	})
	return nil
}

// ChooseTeam says which team this device is with. It changes the view at once,
// and [Range.SaveTeam] keeps the choice.
func (r *Range) ChooseTeam(team int) {
	r.changeView(func(v *View) { v.Team = team })
}

// SaveTeam keeps the team in the view for the next start. The phone may go into a pocket at
// once, so it also plans the team's syncs, and notes the post from which changes will be news.
func (r *Range) SaveTeam(ctx context.Context) error {
	err := r.SetPreference(ctx, teamPreference, words.ID(r.View().Team))
	r.RefreshSync(ctx)
	followTeam(ctx, r)
	return err
}
