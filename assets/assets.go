// Package assets holds the files that are built into the program.
package assets

import "embed"

// Icon is the app's icon, as a PNG drawn from icon.svg.
//
//go:embed icon.png
var Icon []byte

// Translations holds a catalogue for each language, as translations/TAG.json.
//
//go:embed translations/*.json
var Translations embed.FS
