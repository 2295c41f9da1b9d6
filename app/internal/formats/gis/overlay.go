package gis

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/paulmach/orb"
)

// An Overlay is places and paths for a GPS unit or Google Earth.
type Overlay struct {
	Name, Description string
	Spots             []Spot
	Trails            []Trail
}

// A Spot is one place. Its time may be zero.
type Spot struct {
	Name, Description string
	At                orb.Point
	Time              time.Time
	// DateOnly marks a time of which only the date is known.
	DateOnly bool
	// Attributes go into KML, which has a place for them.
	Attributes []Attribute
}

// An Attribute is a named value.
type Attribute struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value"`
}

// A Trail is a named path.
type Trail struct {
	Name string
	Path orb.LineString
}

func writeXML[Root gpxFile | kmlFile](out io.Writer, root Root) error {
	if _, err := io.WriteString(out, xml.Header); err != nil {
		return err
	}
	encoder := xml.NewEncoder(out)
	encoder.Indent("", " ")
	return encoder.Encode(root)
}

func degreesText(degrees float64) string { return fmt.Sprintf("%.7f", degrees) }

// timeText is empty for a date alone, which GPX cannot hold.
func (s Spot) timeText() string {
	if s.Time.IsZero() || s.DateOnly {
		return ""
	}
	return s.Time.UTC().Format(time.RFC3339)
}

// The fields are in the order that the formats' schemas demand.
type (
	gpxFile struct {
		XMLName     xml.Name   `xml:"http://www.topografix.com/GPX/1/1 gpx"`
		Version     string     `xml:"version,attr"`
		Creator     string     `xml:"creator,attr"`
		Name        string     `xml:"metadata>name"`
		Description string     `xml:"metadata>desc,omitempty"`
		Waypoints   []gpxPoint `xml:"wpt"`
		Tracks      []gpxTrack `xml:"trk"`
	}
	gpxPoint struct {
		Lat         string `xml:"lat,attr"`
		Lon         string `xml:"lon,attr"`
		Time        string `xml:"time,omitempty"`
		Name        string `xml:"name,omitempty"`
		Description string `xml:"desc,omitempty"`
	}
	gpxTrack struct {
		Name   string     `xml:"name"`
		Points []gpxPoint `xml:"trkseg>trkpt"`
	}
)

// WriteGPX writes GPX 1.1: a waypoint for each spot, and a track for each trail.
func (o Overlay) WriteGPX(out io.Writer) error {
	file := gpxFile{Version: "1.1", Creator: "HERDS", Name: o.Name, Description: o.Description}
	for _, s := range o.Spots {
		file.Waypoints = append(file.Waypoints, gpxPoint{degreesText(s.At.Lat()), degreesText(s.At.Lon()), s.timeText(), s.Name, s.Description})
	}
	for _, trail := range o.Trails {
		track := gpxTrack{Name: trail.Name}
		for _, p := range trail.Path {
			track.Points = append(track.Points, gpxPoint{Lat: degreesText(p.Lat()), Lon: degreesText(p.Lon())})
		}
		file.Tracks = append(file.Tracks, track)
	}
	return writeXML(out, file)
}

type (
	kmlFile struct {
		XMLName     xml.Name       `xml:"http://www.opengis.net/kml/2.2 kml"`
		Name        string         `xml:"Document>name"`
		Description string         `xml:"Document>description,omitempty"`
		Balloon     kmlBalloon     `xml:"Document>Style"`
		Placemarks  []kmlPlacemark `xml:"Document>Placemark"`
	}
	kmlBalloon struct {
		ID   string `xml:"id,attr"`
		Text string `xml:"BalloonStyle>text"`
	}
	kmlPlacemark struct {
		Name        string    `xml:"name"`
		Description string    `xml:"description,omitempty"`
		When        *string   `xml:"TimeStamp>when"`
		StyleURL    string    `xml:"styleUrl"`
		Style       *kmlStyle `xml:"Style>LineStyle"`
		Data        *kmlData  `xml:"ExtendedData"`
		Point       *string   `xml:"Point>coordinates"`
		Line        *string   `xml:"LineString>coordinates"`
	}
	kmlStyle struct {
		Colour string `xml:"color"`
		Width  int    `xml:"width"`
	}
	kmlData struct {
		Data []Attribute
	}
)

func kmlCoordinates(points ...orb.Point) *string {
	texts := make([]string, len(points))
	for i, p := range points {
		texts[i] = degreesText(p.Lon()) + "," + degreesText(p.Lat())
	}
	return new(strings.Join(texts, " "))
}

// asKMLText keeps a description as text, since a viewer shows it as HTML, and
// puts an attribute's value in the place of $[name].
var asKMLText = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "$[", "&#36;[").Replace

// plainBalloon shows only the description. A viewer's own balloon would show
// the name and the attributes too, as HTML, and those must stay as they are.
var plainBalloon = kmlBalloon{ID: "plain", Text: "$[description]"}

// WriteKML writes KML 2.2.
func (o Overlay) WriteKML(out io.Writer) error {
	file := kmlFile{Name: o.Name, Description: asKMLText(o.Description), Balloon: plainBalloon}
	styleURL := "#" + plainBalloon.ID
	for _, s := range o.Spots {
		placemark := kmlPlacemark{Name: s.Name, Description: asKMLText(s.Description), StyleURL: styleURL, Point: kmlCoordinates(s.At)}
		if s.DateOnly {
			placemark.When = new(s.Time.Format(time.DateOnly))
		} else if !s.Time.IsZero() {
			placemark.When = new(s.timeText())
		}
		if len(s.Attributes) > 0 {
			placemark.Data = &kmlData{s.Attributes}
		}
		file.Placemarks = append(file.Placemarks, placemark)
	}
	for _, trail := range o.Trails {
		file.Placemarks = append(file.Placemarks, kmlPlacemark{Name: trail.Name, StyleURL: styleURL, Style: &kmlStyle{"ff00a5ff", 4}, Line: kmlCoordinates(trail.Path...)})
	}
	return writeXML(out, file)
}
