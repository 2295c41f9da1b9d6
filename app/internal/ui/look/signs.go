package look

import "fyne.io/fyne/v2/theme"

// These are the signs of a phone's tabs that Fyne has no icon for.
var (
	Moon      = Shape("moon", "M10 2.500C5.500 3.500 2.500 7.500 2.500 12c0 5.300 4.200 9.500 9.500 9.500 4.500 0 8.500-3 9.500-7.500C14 18.500 5.500 10 10 2.500Z", theme.ColorNameForeground)
	FoldedMap = Shape("map", "M2 5.500 7.700 3v15.500L2 21ZM9.200 3l5.600 2.500V21l-5.600-2.500ZM16.300 5.500 22 3v15.500L16.300 21Z", theme.ColorNameForeground)
)
