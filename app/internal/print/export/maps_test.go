package export

import (
	"encoding/json"
	"encoding/xml"
	"html"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"herds/app/internal/advice"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
)

type collection[C coordinates, P any] struct {
	Type     string
	Features []struct {
		Geometry   *geometry[C]
		Properties P
	}
}

func collectionOf[C coordinates, P any](t *testing.T, request Request) (c collection[C, P]) {
	t.Helper()
	if err := json.Unmarshal([]byte(contentOf(t, request, "out.geojson")), &c); err != nil || c.Type != "FeatureCollection" || c.Features == nil {
		t.Fatal(c, err)
	}
	return c
}

type readReport struct {
	Note     string
	Quantity *float64
	PlacedBy string `json:"placed_by"`
}

func TestGeoJSONHoldsEveryReportWithTypedValues(t *testing.T) {
	s := season(t).Look()
	features := collectionOf[orb.Point, readReport](t, Request{Survey: s}).Features
	if len(features) != 4 {
		t.Fatal(features)
	}
	if f := features[0]; f.Geometry.Coordinates != (orb.Point{76.999, 9.3123456789}) || *f.Properties.Quantity != 10 || f.Properties.PlacedBy != "position" {
		t.Errorf("with a position: %+v", f)
	}
	if f := features[1]; f.Geometry != nil || f.Properties.Quantity != nil {
		t.Errorf("with no place: %+v", f)
	}
	if f := features[2]; f.Geometry.Coordinates != s.Numbered(4).Middle || f.Properties.PlacedBy != "segment" {
		t.Errorf("with a segment: %+v", f)
	}
	note := strings.Join(awkwardPieces, "")
	if got := collectionOf[orb.Point, readReport](t, Request{Survey: withNotes(s, note)}).Features[0].Properties.Note; got != note {
		t.Errorf("the note is %q", got)
	}
}

func TestSegmentsHaveTheEstimatesOfThePeriodsEnd(t *testing.T) {
	type readSegment struct {
		ID, Raids int
		Estimate  float64
		Kg        float64 `json:"estimated_kg"`
	}
	r := season(t)
	r.File(typed.Form{Date: "2026-06-13", Kind: "interception", Segment: "9"})
	now := r.Look()
	r.SetClock("2026-06-11 13:00")
	then := r.Look()
	if slices.Equal(now.Estimates, then.Estimates) {
		t.Fatal("the second cycle taught nothing")
	}
	for period, want := range map[Period]*advice.Survey{{}: now, {To: night("2026-06-10")}: then, {To: night("2026-06-19")}: then} {
		features := collectionOf[orb.LineString, readSegment](t, Request{Survey: now, Segments: true, Period: period}).Features
		if len(features) != 10 || features[2].Properties.Kg != 120 || (features[8].Properties.Raids == 0) != (period.To == night("2026-06-10")) {
			t.Errorf("%v: %+v", period, features)
		}
		for i, f := range features {
			if f.Properties.ID != i+1 || f.Properties.Estimate != want.Estimates[i] || !f.Geometry.Coordinates.Equal(now.Segments[i].Path) {
				t.Errorf("%v: %+v", period, f)
			}
		}
	}
}

type readMark struct {
	Description string   `xml:"description"`
	When        string   `xml:"TimeStamp>when"`
	Values      []string `xml:"ExtendedData>Data>value"`
}

type readOverlay struct {
	Marks     []readMark `xml:"Document>Placemark"`
	Waypoints []struct {
		Lat  string `xml:"lat,attr"`
		Time string `xml:"time"`
		Desc string `xml:"desc"`
	} `xml:"wpt"`
}

func overlayOf(t *testing.T, s *advice.Survey) (o readOverlay) {
	t.Helper()
	for _, name := range []string{"out.kml", "out.gpx"} {
		if err := xml.Unmarshal([]byte(contentOf(t, Request{Survey: s}, name)), &o); err != nil {
			t.Fatal(name, err)
		}
	}
	return o
}

func TestKMLAndGPXCountWhatTheyCannotHoldAndInventNoTime(t *testing.T) {
	s := season(t).Look()
	for _, name := range []string{"out.kml", "out.gpx"} {
		if _, result := save(t, Request{Survey: s}, name); result.Count != 3 || !slices.Equal(result.Warnings, []string{"1 report has no place, so it was left out"}) {
			t.Errorf("%s: %+v", name, result)
		}
	}
	o := overlayOf(t, s)
	if o.Marks[0].When != "2026-06-02T16:10:00Z" || o.Marks[2].When != "2026-06-12" ||
		o.Waypoints[0].Time != o.Marks[0].When || o.Waypoints[2].Time != "" || o.Waypoints[0].Lat != "9.3123457" {
		t.Errorf("got %+v", o)
	}
}

func TestANoteIsNeverHTMLOrBadXML(t *testing.T) {
	const note, shown = "<img src=x> &lt; $[note] ]]> ആന\x01", "<img src=x> &lt; $[note] ]]> ആന\ufffd"
	o := overlayOf(t, withNotes(season(t).Look(), note))
	description := o.Marks[0].Description
	if strings.ContainsAny(description, "<$") || !strings.HasSuffix(html.UnescapeString(description), shown) {
		t.Errorf("the description is %q", description)
	}
	if !slices.Contains(o.Marks[0].Values, shown) || !strings.HasSuffix(o.Waypoints[0].Desc, shown) {
		t.Errorf("got %+v", o)
	}
}

func TestAMapFileWithNoReportsIsValid(t *testing.T) {
	s := patroltest.New(t, patroltest.Plan()).Look()
	features := collectionOf[orb.Point, readReport](t, Request{Survey: s}).Features
	o := overlayOf(t, s)
	if len(features)+len(o.Marks)+len(o.Waypoints) > 0 {
		t.Error(features, o)
	}
}
