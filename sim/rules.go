package sim

import (
	"fmt"
	"slices"
	"strings"
)

// An Adversary is how much bulls remember of guards.
type Adversary string

// The adversaries.
const (
	// MAM remembers nothing.
	MAM Adversary = "mam"
	// BRSAM avoids where he met guards, until the round ends.
	BRSAM Adversary = "brsam"
	// Lasting is BRSAM with a memory that fades from round to round.
	Lasting Adversary = "brsam-lasting"
)

// Adversaries lists them all.
func Adversaries() []Adversary { return []Adversary{MAM, BRSAM, Lasting} }

// A Scenario is how one round follows another.
type Scenario string

// The scenarios.
const (
	// Paper starts each round afresh, from one place, in March.
	Paper Scenario = "paper"
	// Season lets bulls carry on through the year, and makes reports unreliable.
	Season Scenario = "season"
)

// Scenarios lists them all.
func Scenarios() []Scenario { return []Scenario{Paper, Season} }

// Rules say how a herd lives.
type Rules struct {
	Adversary Adversary
	Scenario  Scenario
	// Slip is the chance that a guard fails to turn a bull back.
	Slip float64
	// Fade is what a round leaves of a lasting memory; zero means 0.95.
	Fade float64
}

// Check says what is wrong with the rules, if anything is.
func (r Rules) Check() error {
	switch {
	case !slices.Contains(Adversaries(), r.Adversary):
		return errUnknown("adversary", r.Adversary, Adversaries())
	case !slices.Contains(Scenarios(), r.Scenario):
		return errUnknown("scenario", r.Scenario, Scenarios())
	case !(r.Slip >= 0 && r.Slip <= 1):
		return fmt.Errorf("the chance of slipping past a guard lies from 0 to 1, not %v", r.Slip)
	case !(r.Fade >= 0 && r.Fade <= 1):
		return fmt.Errorf("the fade lies from 0 to 1, not %v", r.Fade)
	}
	return nil
}

func errUnknown[Name ~string](what string, name Name, known []Name) error {
	names := make([]string, len(known))
	for i, k := range known {
		names[i] = string(k)
	}
	return fmt.Errorf("unknown %s %q: choose from %s", what, name, strings.Join(names, ", "))
}
