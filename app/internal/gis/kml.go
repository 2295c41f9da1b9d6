package gis

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"golang.org/x/net/html"

	"herds/app/internal/files"
	"herds/app/internal/words"
)

type kmlReader struct {
	features []Feature
	// links is set by what points elsewhere, and holds no shape.
	links bool

	// folders holds the name of each that is open.
	folders []string
	mark    Feature
	polygon orb.Polygon
	track   orb.LineString
}

func (k *kmlReader) start(e *files.Element) error {
	switch e.Name {
	case "Folder":
		k.folders = append(k.folders, "")
	case "Placemark":
		k.mark = Feature{}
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
	switch e.Name {
	case "Folder":
		k.folders = k.folders[:max(len(k.folders)-1, 0)]
	case "name":
		if name := strings.TrimSpace(e.Text()); e.Parent.Name == "Placemark" {
			k.mark.Name = name
		} else if e.Parent.Name == "Folder" && len(k.folders) > 0 {
			k.folders[len(k.folders)-1] = name
		}
	case "description":
		describe(&k.mark, e.Text())
	case "SimpleData":
		k.mark.set(e.Attribute("name"), e.Text())
	case "value":
		k.mark.set(e.Parent.Attribute("name"), e.Text())
	case "coordinates":
		return k.takeCoordinates(e)
	case "coord":
		x, rest, _ := strings.Cut(strings.Join(strings.Fields(e.Text()), " "), " ")
		y, _, _ := strings.Cut(rest, " ")
		if p, err := pointOf(x, y); err == nil {
			k.track = append(k.track, p)
		} else if x != "" { // an empty one is a moment with no fix
			return errBadCoordinates("Track")
		}
	case "Track":
		k.mark.add(k.track)
	case "Polygon":
		k.mark.add(k.polygon)
	case "Placemark":
		for depth, folder := range k.folders {
			k.mark.set("(folder "+words.ID(depth+1)+")", folder)
		}
		k.features, k.mark = append(k.features, k.mark), Feature{}
	}
	return nil
}

func (k *kmlReader) takeCoordinates(e *files.Element) error {
	path, err := kmlPath(e.Text())
	switch shape, within := e.Parent.Name, e.Parent.Parent.Name; {
	case err != nil:
		return errBadCoordinates(shape)
	case len(path) == 0:
	case shape == "Point":
		k.mark.add(path[0])
	case within == "outerBoundaryIs":
		k.polygon = slices.Insert(k.polygon, 0, orb.Ring(path))
	case within == "innerBoundaryIs":
		k.polygon = append(k.polygon, orb.Ring(path))
	case shape == "LinearRing":
		k.mark.add(orb.Polygon{orb.Ring(path)})
	case shape == "LineString":
		k.mark.add(path)
	}
	return nil
}

// kmlPath forgives spaces beside commas, as Google Earth does.
func kmlPath(text string) (path orb.LineString, err error) {
	text = strings.NewReplacer(" , ", ",", ", ", ",", " ,", ",").Replace(strings.Join(strings.Fields(text), " "))
	for tuple := range strings.FieldsSeq(text) {
		x, rest, _ := strings.Cut(tuple, ",")
		y, height, _ := strings.Cut(rest, ",")
		p, err := pointOf(x, y)
		if err != nil || strings.Contains(strings.TrimSuffix(height, ","), ",") {
			return nil, errNotAMap
		}
		path = append(path, p)
	}
	return path, nil
}

// describe finds attributes in a description: a table of names and values, as
// ArcGIS writes it, or lines such as "Beat: Tala".
func describe(f *Feature, description string) {
	var cells []string
	var text strings.Builder
	var inCell bool
	endCell := func() {
		cell := strings.TrimSpace(text.String())
		if text.Reset(); inCell {
			cells = append(cells, cell)
		} else if at := strings.IndexAny(cell, ":="); at > 0 && !strings.Contains(cell, "\n") {
			f.set(cell[:at], cell[at+1:])
		} else {
			f.set("description", cell)
		}
	}
	tokens, hidden := html.NewTokenizer(strings.NewReader(description)), false
	for token := tokens.Next(); token != html.ErrorToken; token = tokens.Next() {
		if token == html.TextToken {
			if !hidden {
				text.Write(tokens.Text())
			}
			continue
		}
		name, _ := tokens.TagName()
		switch tag := string(name); tag {
		case "script", "style":
			hidden = token == html.StartTagToken
		case "td", "th":
			endCell()
			inCell = token == html.StartTagToken
		case "tr", "table":
			if endCell(); len(cells) == 2 {
				f.set(cells[0], cells[1])
			}
			cells, inCell = nil, false
		case "br", "p", "li", "div":
			if !inCell {
				endCell()
			}
		}
	}
	endCell()
}
