package rangeparts

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/daily"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// SightingTitle says how old a fresh report is, and what it tells of.
func SightingTitle(seen daily.Sighting) string {
	what := cmp.Or(words.Capital(seen.Animals()), naming.Kind(seen.Kind))
	if seen.Kind != ledger.Sighting {
		what = words.Dotted(naming.Kind(seen.Kind), seen.Animals())
	}
	return words.Dotted(words.Capital(seen.AgeText()), what)
}

// SightingSign is an elephant, above an arrow if its heading is known.
func SightingSign(seen daily.Sighting) fyne.CanvasObject {
	elephant := parts.Icon(look.Shape("sighted", look.ElephantPath, look.Sighting), 30)
	arrow := parts.Icon(theme.NewColoredResource(HeadingSign(seen.Heading()), look.Sighting), 16)
	return parts.Middle(parts.Column(0, elephant, parts.If(seen.Heading() != "", arrow)))
}
