package naming

import (
	"math"
	"strings"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
)

const (
	// distanceStep rounds a distance from a place, in metres. A village is no point, so a finer figure would mislead.
	distanceStep = 100
	// shortName is the most characters that a name takes in a text message.
	shortName = 24
)

// Segment is how a segment is called on screen and on paper.
func Segment(s *ledger.Segment) string { return SegmentIn(words.InUse(), s) }

// SegmentIn is [Segment] in a given language. A segment with no name is told by its nearest
// place: "600 m north-east of Thenkara (segment 12)".
func SegmentIn(l *words.Language, s *ledger.Segment) string { return SpotIn(l, s, s.Middle) }

// SpotIn is [SegmentIn] for a position that belongs to the segment, such as that of a report.
func SpotIn(l *words.Language, s *ledger.Segment, at orb.Point) string {
	if s.Name != "" {
		return NumberedIn(l, s.Name, s)
	}
	return NumberedIn(l, PositionIn(l, s.Atlas, at), s)
}

// NumberedIn adds a segment's number to what it is called. With no name, it gives the number alone.
func NumberedIn(l *words.Language, name string, s *ledger.Segment) string {
	if name == "" {
		return l.T("Segment {number}", words.ID(s.Number))
	}
	return l.T("{name} (segment {number})", name, words.ID(s.Number))
}

// ShortSegmentIn is [SegmentIn] for a text message. It gives the number only if there is nothing else to go by.
func ShortSegmentIn(l *words.Language, s *ledger.Segment) string {
	if s.Name != "" {
		return words.Shorten(s.Name, shortName)
	}
	if told := ShortPositionIn(l, s.Atlas, s.Middle); told != "" {
		return told
	}
	return NumberedIn(l, "", s)
}

// PositionIn tells a position by its nearest place: "600 m north-east of Thenkara", or just "Thenkara"
// if it is right there. It is empty if no place lies within [earth.LandmarkReach].
func PositionIn(l *words.Language, atlas *earth.Atlas, at orb.Point) string {
	bearing, found := atlas.Locate(at)
	if !found {
		return ""
	}
	return tellBearing(l, bearing.Metres, CompassIn(l, bearing.Compass), words.OneLine(bearing.From.Name))
}

// ShortPositionIn is [PositionIn] for a text message: "600 m NE of Thenkara".
func ShortPositionIn(l *words.Language, atlas *earth.Atlas, at orb.Point) string {
	bearing, found := atlas.Locate(at)
	if !found {
		return ""
	}
	return tellBearing(l, bearing.Metres, shortCompassIn(l, bearing.Compass), words.Shorten(bearing.From.Name, shortName))
}

func tellBearing(l *words.Language, metres float64, direction, place string) string {
	if metres < distanceStep {
		return place
	}
	return l.T("{distance} {direction} of {place}", l.Distance(math.Round(metres/distanceStep)*distanceStep), direction, place)
}

// CompassIn spells out one of the eight points of the compass, counted clockwise with north as 0.
func CompassIn(l *words.Language, point int) string {
	switch point {
	case 0:
		return l.T("north")
	case 1:
		return l.T("north-east")
	case 2:
		return l.T("east")
	case 3:
		return l.T("south-east")
	case 4:
		return l.T("south")
	case 5:
		return l.T("south-west")
	case 6:
		return l.T("west")
	}
	return l.T("north-west")
}

// shortCompassIn spells the point out if a translation has lost one of the eight short forms.
func shortCompassIn(l *words.Language, point int) string {
	if points := strings.Fields(l.T("N NE E SE S SW W NW")); len(points) == 8 {
		return points[point]
	}
	return CompassIn(l, point)
}
