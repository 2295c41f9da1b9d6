package gis

import (
	"github.com/paulmach/orb"

	"herds/app/internal/files"
)

// A gpxReader makes a feature of each waypoint, route and track.
type gpxReader struct {
	features []Feature
	feature  Feature
	path     orb.LineString
	count    *tally
}

func isGPXFeature(e *files.Element) bool {
	return e.Name == "wpt" || e.Name == "rte" || e.Name == "trk"
}

func (g *gpxReader) start(e *files.Element) error {
	if isGPXFeature(e) {
		g.feature = Feature{}
		g.path = nil
	}
	// Garmin keeps the bends of a route as rpt.
	if e.Name != "wpt" && e.Name != "rtept" && e.Name != "rpt" && e.Name != "trkpt" {
		return nil
	}
	p, err := pointOf(e.Attribute("lon"), e.Attribute("lat"))
	switch {
	case err != nil:
		return errBadCoordinates(e.Name)
	case e.Name == "wpt":
		g.feature.add(p)
	default:
		g.path = append(g.path, p)
	}
	return g.count.add(tally{points: 1})
}

func (g *gpxReader) end(e *files.Element) error {
	switch {
	case len(g.feature.Attributes) > maxAttributes:
		return errTooWide
	case e.Name == "trkseg" || isGPXFeature(e):
		g.feature.add(g.path)
		g.path = nil
		if e.Name != "trkseg" {
			g.features = append(g.features, g.feature)
			g.feature = Feature{}
			return g.count.add(tally{features: 1})
		}
	case e.Parent.Name == "extensions" && isGPXFeature(e.Parent.Parent): // where a GIS puts its attributes
		g.feature.set(e.Name, e.Text())
		return g.count.add(tally{values: 1})
	case !isGPXFeature(e.Parent):
	case e.Name == "name":
		g.feature.Name = tidy(e.Text())
	case e.Name == "desc" || e.Name == "cmt" || e.Name == "type":
		g.feature.set(e.Name, e.Text())
	}
	return nil
}
