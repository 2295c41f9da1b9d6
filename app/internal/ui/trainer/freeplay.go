package trainer

import (
	"math/rand/v2"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/training"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/sim"
)

// freeChoices are the settings on the free play card.
type freeChoices struct {
	teams int
	// These are indexes into the card's lists.
	adversary, scenario, landscape int
	tactics                        sim.Tactics
}

func (t *trainer) freePlayCard() fyne.CanvasObject {
	const mostTeams, rounds = 12, 9
	var teams []string
	for count := range mostTeams {
		teams = append(teams, words.ID(count+1))
	}
	landscapes := []string{words.T("The lessons' valley"), words.T("A new valley")}
	if len(t.host.OwnEdge) > 0 {
		landscapes = append(landscapes, words.T("My range's own edge"))
	}
	choose := func(label string, options []string, chosen *int) fyne.CanvasObject {
		return parts.Labelled(label, parts.Choice(options, *chosen, func(i int) { *chosen = i }))
	}
	f := &t.free
	choices := parts.Tiles(190,
		parts.Labelled(words.T("Teams"), parts.Choice(teams, f.teams-1, func(i int) { f.teams = i + 1 })),
		choose(words.T("Bulls remember guards"), []string{words.T("Not at all"), words.T("For ten days"), words.T("For months")}, &f.adversary),
		choose(words.T("Each round"), []string{words.T("Starts afresh"), words.T("Carries on, with late reports")}, &f.scenario),
		choose(words.T("Landscape"), landscapes, &f.landscape),
	)
	tick := func(label string, on *bool) fyne.CanvasObject {
		return parts.Tick(label, *on, func(ticked bool) { *on = ticked })
	}
	tactics := parts.Tiles(250,
		tick(words.T("Move teams on sightings"), &f.tactics.Sightings),
		tick(words.T("Keep one team on call"), &f.tactics.OnCall),
		tick(words.T("Know where the crop is ripe"), &f.tactics.Fields),
	)
	play := parts.Button(words.T("Play"), theme.MediaPlayIcon(), func() {
		lesson := training.FreePlay(training.Setup{
			Rules: sim.Rules{Adversary: sim.Adversaries()[f.adversary], Scenario: sim.Scenarios()[f.scenario]}, Teams: f.teams, Rounds: rounds, Policy: t.host.Policy,
			Tactics: f.tactics,
		})
		own := func() (*sim.Landscape, error) { return sim.Around(t.host.OwnEdge, 1) }
		t.begin(lesson, []func() (*sim.Landscape, error){valley(1), valley(2 + rand.Uint64N(1<<32)), own}[f.landscape])
	})
	return parts.Card(parts.Heading(words.T("Free play")), choices, tactics, play)
}
