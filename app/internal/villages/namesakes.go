package villages

import (
	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/naming"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// Namesakes tells apart the places that share a name.
type Namesakes struct {
	// bearers holds the positions that go by each [typed.Key] of a name.
	bearers map[string]orb.MultiPoint
	// landmarks are the places whose name is theirs alone.
	landmarks *earth.Atlas
}

// NamesakesIn takes all of a range's places, since a village out of reach reads a warning too.
func NamesakesIn(places []earth.Place) Namesakes {
	bearers, keys := map[string]orb.MultiPoint{}, make([]string, len(places))
	for i, place := range places {
		keys[i] = typed.Key(place.Name)
		bearers[keys[i]] = append(bearers[keys[i]], place.At)
	}
	var landmarks []earth.Place
	for i, place := range places {
		if len(bearers[keys[i]]) == 1 {
			landmarks = append(landmarks, place)
		}
	}
	return Namesakes{bearers, earth.NewAtlas(landmarks)}
}

// NameIn adds to a shared name where the place lies: from a landmark or, if none is near,
// from the middle of its namesakes.
func (n Namesakes) NameIn(l *words.Language, place earth.Place) string {
	name, bearers := words.OneLine(place.Name), n.bearers[typed.Key(place.Name)]
	if len(bearers) < 2 {
		return name
	}
	which := naming.ShortPositionIn(l, n.landmarks, place.At)
	if which == "" {
		middle := earth.Place{At: bearers.Bound().Center()}
		which = naming.CompassIn(l, earth.BearingFrom(middle, place.At).Compass)
	}
	return name + " (" + which + ")"
}
