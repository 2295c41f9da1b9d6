package shell

import (
	"herds/app/internal/preferences"
	"herds/app/internal/ui/look"
)

// Prefer applies a change at once, and keeps it if it can.
func (sh *Shell) Prefer(change func(*preferences.Preferences)) {
	change(&sh.preferences)
	sh.applyLanguage()
	sh.applyTheme()
	sh.redraw()
	sh.Complain(sh.preferences.Save())
}

// Colours are those that the user chose. Until then a phone follows the clock, and a laptop has the
// day's.
func (sh *Shell) Colours() preferences.Colours {
	switch {
	case sh.preferences.Colours != "":
		return sh.preferences.Colours
	case sh.Phone:
		return preferences.ClockColours
	}
	return preferences.DayColours
}

// applyTheme reports whether the theme changed, in which case the widgets must be made anew.
func (sh *Shell) applyTheme() bool {
	const dawn, dusk = 6, 18
	hour := sh.Clock().Hour()
	isNight := hour < dawn || hour >= dusk
	colours := sh.Colours()
	dark := colours == preferences.NightColours || colours == preferences.ClockColours && isNight
	wanted := look.Theme{Phone: sh.Phone, Dark: dark}
	changes := sh.Fyne.Settings().Theme() != wanted
	if changes {
		sh.Fyne.Settings().SetTheme(wanted)
	}
	return changes
}
