package look

import "fyne.io/fyne/v2/theme"

// These are the signs of the pages that Fyne has no icon for.
var (
	Sun = Shape("sun", "M12 7a5 5 0 1 0 .01 0ZM11 1h2v4h-2ZM11 19h2v4h-2ZM1 11h4v2H1ZM19 11h4v2h-4Z"+
		"M3.500 4.900 4.900 3.500l2.900 2.900-1.400 1.400ZM16.200 17.600l1.400-1.400 2.900 2.900-1.400 1.400ZM19.100 3.500l1.400 1.400-2.900 2.900-1.400-1.400ZM6.400 16.200l1.400 1.400-2.900 2.900-1.400-1.400Z", theme.ColorNameForeground)
	Moon      = Shape("moon", "M10 2.500C5.500 3.500 2.500 7.500 2.500 12c0 5.300 4.200 9.500 9.500 9.500 4.500 0 8.500-3 9.500-7.500C14 18.500 5.500 10 10 2.500Z", theme.ColorNameForeground)
	Sprout    = Shape("sprout", "M11 22v-8C5 14 2.500 10.500 2.500 6 7.500 6 10.500 8 11.600 11 12.400 5.500 16 3 21.500 3c0 6-3 9.500-8.500 10v9Z", theme.ColorNameForeground)
	FoldedMap = Shape("map", "M2 5.500 7.700 3v15.500L2 21ZM9.200 3l5.600 2.500V21l-5.600-2.500ZM16.300 5.500 22 3v15.500L16.300 21Z", theme.ColorNameForeground)
)
