package sim

import (
	"slices"
	"strings"
)

// Tactics are what a range does by the day, over its ten-day roster.
type Tactics struct {
	// Sightings moves teams each evening, on that afternoon's sightings.
	Sightings bool `json:"sightings,omitempty"`
	// OnCall leaves one team without a post, to answer calls for help.
	OnCall bool `json:"on_call,omitempty"`
	// Fields weights each roster by the crop that stands behind the segments.
	Fields bool `json:"fields,omitempty"`
	// PoorCalls makes the team on call miss some raids, and fail in some chases.
	PoorCalls bool `json:"poor_calls,omitempty"`
}

var tacticNames = []string{"sightings", "on-call", "fields"}

// switches holds the tactics in the order of tacticNames.
func (t *Tactics) switches() []*bool { return []*bool{&t.Sightings, &t.OnCall, &t.Fields} }

// ParseTactics turns on the named tactics: sightings, on-call and fields.
// Calls are "prompt" or "poor".
func ParseTactics(names []string, calls string) (Tactics, error) {
	kindsOfCalls := []string{"prompt", "poor"}
	if !slices.Contains(kindsOfCalls, calls) {
		return Tactics{}, errUnknown("kind of calls", calls, kindsOfCalls)
	}
	tactics := Tactics{PoorCalls: calls == "poor"}
	for _, name := range names {
		i := slices.Index(tacticNames, strings.TrimSpace(name))
		if i < 0 {
			return Tactics{}, errUnknown("tactic", name, tacticNames)
		}
		*tactics.switches()[i] = true
	}
	return tactics, nil
}

// Names lists the tactics that are on, as [ParseTactics] takes them.
func (t Tactics) Names() (names []string) {
	for i, on := range t.switches() {
		if *on {
			names = append(names, tacticNames[i])
		}
	}
	return names
}
