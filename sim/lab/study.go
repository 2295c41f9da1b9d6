// Package lab plays many games, and writes up how the policies compare.
package lab

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"herds/learner"
	"herds/sim"
)

// A Study is every policy against every adversary, at every number of teams
// and truncation, on the same seeds. A game with no guards is always added.
type Study struct {
	Policies    []string
	Adversaries []sim.Adversary
	Teams       []int
	Truncations []int
	// Seeds are numbered from FirstSeed.
	FirstSeed uint64
	Seeds     int
	// Game gives the rest of each game's settings. If it has tactics, each setting is
	// also played without them, and with each alone.
	Game sim.Game
}

// Paper is the study of the HERDS paper, with all the policies and adversaries
// that there are.
func Paper() Study {
	return Study{
		Policies: learner.Names(), Adversaries: sim.Adversaries(), Teams: []int{3, 4, 5, 6, 7, 8}, Truncations: []int{3, 8, 15},
		FirstSeed: 1, Seeds: 24, Game: sim.Game{Rules: sim.Rules{Scenario: sim.Paper}, Rounds: 100},
	}
}

const maxGames = 1_000_000

// An arm is one setting, which is played on every seed.
type arm struct {
	Policy     string        `json:"policy"`
	Adversary  sim.Adversary `json:"adversary"`
	Teams      int           `json:"teams"`
	Truncation int           `json:"truncation"`
	Tactics    sim.Tactics   `json:"tactics,omitzero"`
}

// normalised drops the settings that make no difference to the arm's games.
func (a arm) normalised() arm {
	if !learner.Resamples(a.Policy) {
		a.Truncation = 0
	}
	if a.Policy == sim.None {
		a.Teams = 0
		a.Adversary = sim.MAM
		a.Tactics = sim.Tactics{}
	}
	a.Tactics.PoorCalls = a.Tactics.PoorCalls && a.Tactics.OnCall
	return a
}

var unguarded = arm{Policy: sim.None}.normalised()

// armOf gives a setting with the study's own tactics.
func (s Study) armOf(policy string, adversary sim.Adversary, teams, truncation int) arm {
	return arm{policy, adversary, teams, truncation, s.Game.Tactics}.normalised()
}

// arms lists the settings that differ, each once.
func (s Study) arms() []arm {
	arms, listed := []arm{unguarded}, map[arm]bool{unguarded: true}
	for _, adversary := range s.Adversaries {
		for _, teams := range s.Teams {
			for _, policy := range s.Policies {
				for _, truncation := range s.Truncations {
					if a := s.armOf(policy, adversary, teams, truncation); !listed[a] {
						arms = append(arms, a)
						listed[a] = true
					}
				}
			}
		}
	}
	return arms
}

func (s Study) gameOf(a arm) sim.Game {
	game := s.Game
	game.Policy = a.Policy
	game.Adversary = a.Adversary
	game.Teams = a.Teams
	game.Truncation = a.Truncation
	game.Tactics = a.Tactics
	return game
}

func (s Study) seeds() (seeds []uint64) {
	for seed := s.FirstSeed; len(seeds) < s.Seeds; seed++ {
		seeds = append(seeds, seed)
	}
	return seeds
}

func (s Study) check(land *sim.Landscape) error {
	settings := len(s.Policies) * len(s.Adversaries) * len(s.Teams) * len(s.Truncations) * len(variantsOf(s.Game.Tactics))
	switch {
	case settings == 0 || s.Seeds < 1:
		return errors.New("a study needs at least one policy, adversary, number of teams, truncation and seed")
	case s.Seeds > maxGames/settings:
		return fmt.Errorf("a study has at most %d games", maxGames)
	case slices.Min(s.Truncations) < 1:
		return errors.New("a truncation is 1 or more")
	}
	for _, adversary := range s.Adversaries {
		if err := s.gameOf(arm{Policy: sim.None, Adversary: adversary}).Check(land); err != nil {
			return err
		}
	}
	for _, a := range s.arms() {
		if err := s.gameOf(a).Check(land); err != nil {
			return err
		}
	}
	return nil
}

// Run plays, on all cores, those of the study's games that the folder does not
// hold yet, and writes the tables and plots there. It returns their names.
// progress is called from one goroutine at a time.
func Run(ctx context.Context, land *sim.Landscape, study Study, folder string, progress func(done, total int)) (files []string, err error) {
	if err := study.check(land); err != nil {
		return nil, err
	}
	g := study.Game
	book, err := openLogbook(folder, fmt.Sprintf("landscape %s, scenario %s, rounds %d, slip %v, fade %v, eta %v, history %v, without %q, gamma %v",
		land.Fingerprint(), g.Scenario, g.Rounds, g.Slip, g.Fade, g.Eta, g.History, g.Without, g.Gamma))
	if err != nil {
		return nil, err
	}
	if err := errors.Join(study.play(ctx, land, book, progress), book.close()); err != nil {
		return nil, err
	}
	return writeResults(results{study, land, book.scores}, folder)
}

func (s Study) play(ctx context.Context, land *sim.Landscape, book *logbook, progress func(done, total int)) error {
	var waiting []trial
	arms := s.armsToPlay()
	for _, seed := range s.seeds() {
		for _, a := range arms {
			if _, done := book.scores[trial{a, seed}]; !done {
				waiting = append(waiting, trial{a, seed})
			}
		}
	}
	group, playing := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	var recording sync.Mutex
	var done int
	var current func() *sim.World // one seed's games share a world
	for i, t := range waiting {
		if playing.Err() != nil {
			break
		}
		if i == 0 || t.Seed != waiting[i-1].Seed {
			current = sync.OnceValue(func() *sim.World { return sim.NewWorld(land, t.Seed) })
		}
		world := current
		group.Go(func() error {
			result, err := sim.Play(playing, world(), s.gameOf(t.arm))
			if err != nil {
				return err
			}
			recording.Lock()
			defer recording.Unlock()
			done++
			progress(done, len(waiting))
			return book.add(gameResult{t, result.Measures, result.Estimates})
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}
