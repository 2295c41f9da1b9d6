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

// RegularFont and BoldFont are Noto Sans, with nine Indian scripts merged in by
// fonts/make-fonts. FontLicence must go wherever they do.
var (
	//go:embed fonts/Regular.ttf
	RegularFont []byte
	//go:embed fonts/Bold.ttf
	BoldFont []byte
	//go:embed fonts/OFL.txt
	FontLicence string
)
