// Package learner chooses which K of a boundary's N segments to guard, and
// learns from what each cycle brings.
//
// Over any policy, an [Edge] plans each day: evening moves on fresh sightings,
// and where teams on call wait. [Request.Fields] weights a roster by the crops.
//
// The package is pure: it reads no clock and does no I/O, and all its chance
// comes from the generator handed to [Policy.Draw]. The same outcomes and the
// same generator always give the same roster. Segments are indexes from 0.
package learner

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/paulmach/orb"
)

// A Policy posts teams and learns. It is not safe for concurrent use.
type Policy interface {
	// Draw picks the next cycle's posts. It changes nothing that was learned,
	// so a roster can be drawn again.
	Draw(rng *rand.Rand, request Request) (Roster, error)
	// Observe learns from one finished cycle. Call it once a cycle, in order.
	Observe(outcome Outcome)
	// Estimates returns a copy of the score by which segments are ranked.
	Estimates() []float64
}

// Config sizes a policy.
type Config struct {
	// Segments is N.
	Segments int
	// Eta is the rate of the exponential perturbation; zero means 0.5.
	Eta float64
	// Truncation is M, the cap on geometric resampling; zero means 8.
	Truncation int
	// Middles holds each segment's halfway point. If it is nil, the segments are
	// taken to lie in a row, 500 m apart.
	Middles []orb.Point
	// Without leaves one ingredient out of herds-plus, to measure its worth.
	Without Ingredient
	// Gamma is the fixed chance with which fpl-ue explores; zero means 0.25.
	Gamma float64
}

const (
	defaultEta        = 0.5
	defaultTruncation = 8
	defaultGamma      = 0.25
)

// The names that [New] knows.
const (
	HERDSPlus     = "herds-plus"
	HERDS         = "herds"
	FPLUE         = "fpl-ue"
	FPLUEAdaptive = "fpl-ue-a"
	Static        = "static"
	Hotspot       = "hotspot"
	LastRaids     = "last-raids"
	Random        = "random"
)

var policies = []struct {
	name  string
	build func(Config) Policy
}{
	{HERDSPlus, newPlus},
	{HERDS, newHERDS},
	{FPLUE, newFPLUE},
	{FPLUEAdaptive, newAdaptiveFPLUE},
	{Static, newStatic},
	{Hotspot, newHotspot},
	{LastRaids, newLastRaids},
	{Random, newRandom},
}

// Names lists the policies.
func Names() []string {
	names := make([]string, len(policies))
	for i, p := range policies {
		names[i] = p.name
	}
	return names
}

// Resamples reports whether the named policy depends on [Config.Truncation].
func Resamples(name string) bool { return name == HERDS || name == FPLUE || name == FPLUEAdaptive }

// New returns the named policy, knowing nothing yet.
func New(name string, config Config) (Policy, error) {
	switch {
	case config.Segments < 1:
		return nil, errors.New("a policy needs at least one segment")
	case config.Eta < 0 || math.IsNaN(config.Eta) || math.IsInf(config.Eta, 0):
		return nil, fmt.Errorf("eta must be a positive number, not %v", config.Eta)
	case config.Middles != nil && len(config.Middles) != config.Segments:
		return nil, fmt.Errorf("%d middles were given for %d segments", len(config.Middles), config.Segments)
	case config.Without != "" && !slices.Contains(Ingredients(), config.Without):
		return nil, fmt.Errorf("unknown ingredient %q: choose from %v", config.Without, Ingredients())
	case !(config.Gamma >= 0 && config.Gamma <= 1):
		return nil, fmt.Errorf("fpl-ue's gamma is a chance, so it is at most 1 and not negative, unlike %v", config.Gamma)
	case config.Truncation < 0:
		return nil, fmt.Errorf("the truncation must be positive, not %d", config.Truncation)
	}
	if config.Eta == 0 {
		config.Eta = defaultEta
	}
	if config.Truncation == 0 {
		config.Truncation = defaultTruncation
	}
	if config.Gamma == 0 {
		config.Gamma = defaultGamma
	}
	for _, p := range policies {
		if p.name == name {
			return p.build(config), nil
		}
	}
	return nil, fmt.Errorf("unknown policy %q: choose from %s", name, strings.Join(Names(), ", "))
}
