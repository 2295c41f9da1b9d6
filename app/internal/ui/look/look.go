// Package look is the app's theme: forest green and amber on paper by day, and
// on charcoal by night.
package look

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/assets"
)

// The colours that Fyne has no name for.
const (
	Surface   fyne.ThemeColorName = "surface"
	Sidebar   fyne.ThemeColorName = "sidebar"
	OnSidebar fyne.ThemeColorName = "onSidebar"
	Amber     fyne.ThemeColorName = "amber"
	Notice    fyne.ThemeColorName = "notice"
	Alarm     fyne.ThemeColorName = "alarm"

	Ground     fyne.ThemeColorName = "ground"
	OnPicture  fyne.ThemeColorName = "onPicture"
	OnAmber    fyne.ThemeColorName = "onAmber"
	Forest     fyne.ThemeColorName = "forest"
	Farm       fyne.ThemeColorName = "farm"
	Raid       fyne.ThemeColorName = "raid"
	TurnedBack fyne.ThemeColorName = "turnedBack"
	Sighting   fyne.ThemeColorName = "sighting"
	RiskNone   fyne.ThemeColorName = "riskNone"
	RiskLow    fyne.ThemeColorName = "riskLow"
	RiskMiddle fyne.ThemeColorName = "riskMiddle"
	RiskHigh   fyne.ThemeColorName = "riskHigh"

	BareField    fyne.ThemeColorName = "bareField"
	GrowingField fyne.ThemeColorName = "growingField"
	RipeField    fyne.ThemeColorName = "ripeField"

	// Muted is Fyne's colour for what is disabled, kept dark enough to read.
	Muted = theme.ColorNameDisabled
)

// palette holds each colour by day and by night, as 0xRRGGBBAA.
var palette = map[fyne.ThemeColorName][2]uint32{
	theme.ColorNameBackground:          {0xf5f3ecff, 0x121815ff},
	theme.ColorNameForeground:          {0x1c2822ff, 0xe9eee9ff},
	theme.ColorNamePrimary:             {0x1d5c42ff, 0x6cc79cff},
	theme.ColorNameForegroundOnPrimary: {0xffffffff, 0x0c1f16ff},
	theme.ColorNameHyperlink:           {0x1d5c42ff, 0x6cc79cff},
	theme.ColorNameButton:              {0xe6e6dbff, 0x2e3a34ff},
	theme.ColorNameDisabledButton:      {0xefeee6ff, 0x1f2823ff},
	theme.ColorNamePlaceHolder:         {0x78837cff, 0x8a978fff},
	theme.ColorNameInputBackground:     {0xf6f5efff, 0x151c18ff},
	theme.ColorNameInputBorder:         {0xbcc2b8ff, 0x46554dff},
	theme.ColorNameSeparator:           {0xe0dfd4ff, 0x2e3a34ff},
	theme.ColorNameMenuBackground:      {0xffffffff, 0x232d28ff},
	theme.ColorNameOverlayBackground:   {0xfbfaf6ff, 0x1c2420ff},
	theme.ColorNameSelection:           {0x1d5c422a, 0x6cc79c38},
	theme.ColorNameFocus:               {0x1d5c4230, 0x6cc79c40},
	theme.ColorNameError:               {0xb3261eff, 0xff8f85ff},
	theme.ColorNameWarning:             {0x8a5a00ff, 0xf2b544ff},
	theme.ColorNameScrollBar:           {0x1c282260, 0xe9eee960},

	Muted:     {0x59675fff, 0x9faca4ff},
	Surface:   {0xffffffff, 0x1c2420ff},
	Sidebar:   {0x16402fff, 0x0b110eff},
	OnSidebar: {0xf3f1e6ff, 0xdde5dfff},
	Amber:     {0xf2b544ff, 0xf2b544ff},
	Notice:    {0xfdf0cfff, 0x3d3318ff},
	Alarm:     {0xfbe3e0ff, 0x45211eff},

	OnPicture:  {0xffffffff, 0xffffffff},
	OnAmber:    {0x1c2822ff, 0x1c2822ff},
	Ground:     {0xedece4ff, 0x1a201dff},
	Forest:     {0xb5d4aeff, 0x1d3d2bff},
	Farm:       {0xf7ebc3ff, 0x38321fff},
	Raid:       {0xc5301fff, 0xff7a6bff},
	TurnedBack: {0x1766b5ff, 0x6db6ffff},
	Sighting:   {0x6b4fa0ff, 0xc0a6f5ff},
	RiskNone:   {0x7d8a82ff, 0x7d8a82ff},
	RiskLow:    {0xe3b021ff, 0xe9d16aff},
	RiskMiddle: {0xe0701bff, 0xf2973aff},
	RiskHigh:   {0x92182bff, 0xf2495cff},

	BareField:    {0xcdbfb0ff, 0x574d44ff},
	GrowingField: {0x8fd06bff, 0x2f7034ff},
	RipeField:    {0xf5a930ff, 0x9a6210ff},
}

var sizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameHeadingText:     23,
	theme.SizeNameSubHeadingText:  16,
	theme.SizeNameCaptionText:     12,
	theme.SizeNameInputRadius:     7,
	theme.SizeNameSelectionRadius: 7,
	theme.SizeNameLineSpacing:     1,
	theme.SizeNameInnerPadding:    7,
	Target:                        36,
}

// Target is the least width and height of a button.
const Target fyne.ThemeSizeName = "target"

// phoneSizes make every button, box and menu row 48 dp or more.
var phoneSizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameHeadingText:  20,
	theme.SizeNameInnerPadding: 14,
	Target:                     48,
}

// IsPhone reports whether the theme in use is the phone's.
func IsPhone() bool { return theme.Size(Target) == phoneSizes[Target] }

// A Theme goes by its own switch, not the system's: a guard wants a dark
// screen at night whatever the phone is set to.
type Theme struct{ Dark, Phone bool }

// Color implements [fyne.Theme].
func (t Theme) Color(name fyne.ThemeColorName, _ fyne.ThemeVariant) color.Color {
	pair, own := palette[name]
	rgba := pair[0]
	variant := theme.VariantLight
	if t.Dark {
		rgba = pair[1]
		variant = theme.VariantDark
	}
	if !own {
		return theme.DefaultTheme().Color(name, variant)
	}
	return color.NRGBA{R: uint8(rgba >> 24), G: uint8(rgba >> 16 & 0xff), B: uint8(rgba >> 8 & 0xff), A: uint8(rgba & 0xff)}
}

// Font implements [fyne.Theme].
func (Theme) Font(style fyne.TextStyle) fyne.Resource {
	switch {
	case style.Monospace || style.Symbol:
		return theme.DefaultTheme().Font(style)
	case style.Bold:
		return boldFont
	}
	return regularFont
}

var (
	regularFont = fyne.NewStaticResource("Regular.ttf", assets.RegularFont)
	boldFont    = fyne.NewStaticResource("Bold.ttf", assets.BoldFont)
)

// Icon implements [fyne.Theme].
func (Theme) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

// Size implements [fyne.Theme].
func (t Theme) Size(name fyne.ThemeSizeName) float32 {
	if size, own := phoneSizes[name]; own && t.Phone {
		return size
	}
	if size, own := sizes[name]; own {
		return size
	}
	return theme.DefaultTheme().Size(name)
}

// Colour looks a colour up in the theme in use.
func Colour(name fyne.ThemeColorName) color.NRGBA {
	return color.NRGBAModel.Convert(theme.Color(name)).(color.NRGBA)
}

// Shape makes an icon of an SVG path on a square of 24, in a colour of the theme.
func Shape(name, path string, colour fyne.ThemeColorName) fyne.Resource {
	svg := `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path fill-rule="evenodd" d="` + path + `"/></svg>`
	return theme.NewColoredResource(fyne.NewStaticResource(name+".svg", []byte(svg)), colour)
}
