package report

import (
	"slices"

	"herds/app/internal/typed"
)

// KnownAnimals lists the names that reports give to elephants, each in its latest
// spelling, the last seen first. The reports must be oldest first.
func KnownAnimals(reports []*Report) (names []string) {
	spellings, keys := map[string]bool{"": true}, map[string]bool{}
	for _, r := range slices.Backward(reports) {
		name := r.Details().Animal
		if spellings[name] {
			continue
		}
		spellings[name] = true
		if key := typed.Key(name); !keys[key] {
			keys[key] = true
			names = append(names, name)
		}
	}
	return names
}
