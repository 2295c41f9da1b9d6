package gis

import (
	"slices"
	"strings"
	"unicode"

	"github.com/paulmach/orb"

	"herds/app/internal/files"
	"herds/app/internal/words"
)

type kmlReader struct {
	features []Feature
	// links is set by what points elsewhere, and holds no shape.
	links bool
	count *tally

	// folders holds the name of each that is open.
	folders   []string
	placemark Feature
	polygon   orb.Polygon
	track     orb.LineString
}

func (k *kmlReader) start(e *files.Element) error {
	switch e.Name {
	case "Folder":
		k.folders = append(k.folders, "")
	case "Placemark":
		k.placemark = Feature{}
	case "Polygon":
		k.polygon = nil
	case "Track":
		k.track = nil
	case "NetworkLink", "GroundOverlay":
		k.links = true
	}
	return nil
}

func (k *kmlReader) end(e *files.Element) error {
	if len(k.placemark.Attributes) > maxAttributes {
		return errTooWide
	}
	switch e.Name {
	case "Folder":
		k.folders = k.folders[:max(len(k.folders)-1, 0)]
	case "name":
		name := tidy(e.Text())
		if e.Parent.Name == "Placemark" {
			k.placemark.Name = name
		} else if e.Parent.Name == "Folder" && len(k.folders) > 0 {
			k.folders[len(k.folders)-1] = name
		}
	case "description":
		if e.Parent.Name == "Placemark" {
			readDescription(&k.placemark, e.Text())
		}
	case "SimpleData":
		k.placemark.set(e.Attribute("name"), e.Text())
	case "value":
		k.placemark.set(e.Parent.Attribute("name"), e.Text())
	case "coordinates":
		return k.readCoordinates(e)
	case "coord":
		return k.readTrackPoint(e.Text())
	case "Track":
		k.placemark.add(k.track)
	case "Polygon":
		k.placemark.add(k.polygon)
	case "Placemark":
		for depth, folder := range k.folders {
			k.placemark.set("(folder "+words.ID(depth+1)+")", folder)
		}
		values := len(k.placemark.Attributes)
		k.features = append(k.features, k.placemark)
		k.placemark = Feature{}
		return k.count.add(tally{features: 1, values: values})
	}
	return nil
}

func (k *kmlReader) readTrackPoint(text string) error {
	x, rest, _ := strings.Cut(strings.Join(strings.Fields(text), " "), " ")
	y, _, _ := strings.Cut(rest, " ")
	if x == "" { // a moment with no fix
		return nil
	}
	p, err := pointOf(x, y)
	if err != nil {
		return errBadCoordinates("Track")
	}
	k.track = append(k.track, p)
	return k.count.add(tally{points: 1})
}

func (k *kmlReader) readCoordinates(e *files.Element) error {
	path, ok := kmlPath(e.Text())
	if err := k.count.add(tally{points: len(path)}); err != nil {
		return err
	}
	switch shape, within := e.Parent.Name, e.Parent.Parent.Name; {
	case !ok:
		return errBadCoordinates(shape)
	case len(path) == 0:
	case shape == "Point":
		k.placemark.add(path[0])
	case within == "outerBoundaryIs":
		k.polygon = slices.Insert(k.polygon, 0, orb.Ring(path))
	case within == "innerBoundaryIs":
		k.polygon = append(k.polygon, orb.Ring(path))
	case shape == "LinearRing":
		k.placemark.add(orb.Polygon{orb.Ring(path)})
	case shape == "LineString":
		k.placemark.add(path)
	}
	return nil
}

// kmlPath forgives spaces beside commas, as Google Earth does. It stops once it
// is past the limit on points.
func kmlPath(text string) (path orb.LineString, ok bool) {
	text = strings.TrimSpace(text)
	for text != "" && len(path) <= maxPoints {
		var numbers [3]string
		count := 0
		for more := true; more && text != ""; count++ {
			if count == len(numbers) {
				return path, false
			}
			end := strings.IndexFunc(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
			if end < 0 {
				end = len(text)
			}
			numbers[count] = text[:end]
			rest, comma := strings.CutPrefix(strings.TrimSpace(text[end:]), ",")
			text = strings.TrimSpace(rest)
			// A comma and a space after the height end the point.
			more = comma && (count < 2 || text == rest)
		}
		p, err := pointOf(numbers[0], numbers[1])
		if err != nil {
			return path, false
		}
		path = append(path, p)
	}
	return path, true
}
