package places

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"herds/app/internal/earth"
	"herds/app/internal/typed"
)

// gather gives each village one label, in the middle of its homes, so that the maps do not
// show where each person lives. Villages that only share a name stay apart.
func gather(homes []earth.Place) (villages []earth.Place) {
	const widestMetres = 3000
	var counts []float64
	byName := map[string][]int{}
	for _, home := range homes {
		key := typed.Key(home.Name)
		near := slices.IndexFunc(byName[key], func(i int) bool { return geo.Distance(villages[i].At, home.At) <= widestMetres })
		if near < 0 {
			byName[key] = append(byName[key], len(villages))
			villages = append(villages, home)
			counts = append(counts, 1)
			continue
		}
		i := byName[key][near]
		counts[i]++
		middle := villages[i].At
		villages[i].At = orb.Point{middle[0] + (home.At[0]-middle[0])/counts[i], middle[1] + (home.At[1]-middle[1])/counts[i]}
	}
	return villages
}
