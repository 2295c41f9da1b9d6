package export

import (
	"encoding/json"
	"io"
	"iter"
	"math"

	"github.com/paulmach/orb"

	"herds/app/internal/maybe"
	"herds/app/internal/naming"
)

type (
	coordinates interface{ orb.Point | orb.LineString }
	properties  interface {
		reportProperties | segmentProperties
	}
)

type geometry[C coordinates] struct {
	Type        string `json:"type"`
	Coordinates C      `json:"coordinates"`
}

// A feature's geometry is nil if it has no place.
type feature[C coordinates, P properties] struct {
	Type       string       `json:"type"`
	Geometry   *geometry[C] `json:"geometry"`
	Properties P            `json:"properties"`
}

// writeFeatures streams a collection, a feature a line.
func writeFeatures[C coordinates, P properties](out io.Writer, features iter.Seq2[*geometry[C], P]) error {
	if _, err := io.WriteString(out, `{"type":"FeatureCollection","features":[`); err != nil {
		return err
	}
	separator := "\n"
	for shape, values := range features {
		encoded, err := json.Marshal(feature[C, P]{"Feature", shape, values})
		if err != nil {
			return err
		}
		if _, err := io.WriteString(out, separator+string(encoded)); err != nil {
			return err
		}
		separator = ",\n"
	}
	_, err := io.WriteString(out, "\n]}\n")
	return err
}

// reportProperties are a row's columns, in their order, which a map would lose.
type reportProperties struct {
	row     *row
	columns []column
}

// MarshalJSON implements [json.Marshaler].
func (p reportProperties) MarshalJSON() ([]byte, error) {
	object := []byte{'{'}
	for _, c := range p.columns {
		object = append(object, `"`+c.title+`":`...)
		switch value := c.of(p.row); {
		case value == "":
			object = append(object, "null"...)
		case c.holds == numbers:
			object = append(object, value...)
		default:
			text, err := json.Marshal(value)
			if err != nil {
				return nil, err
			}
			object = append(object, text...)
		}
		object = append(object, ',')
	}
	object[len(object)-1] = '}'
	return object, nil
}

func (j *job) writeGeoJSON(out io.Writer) error {
	columns := j.mapColumns()
	return writeFeatures(out, func(yield func(*geometry[orb.Point], reportProperties) bool) {
		for r := range j.rows() {
			var point *geometry[orb.Point]
			if at, placed := r.report.Place(); placed {
				point = &geometry[orb.Point]{"Point", at}
			}
			if !yield(point, reportProperties{r, columns}) {
				return
			}
		}
	})
}

// segmentProperties start with the keys of `herds segments`. The counts are of the period.
type segmentProperties struct {
	ID     int     `json:"id"`
	Name   string  `json:"name"`
	Metres float64 `json:"length_m"`
	Active bool    `json:"active"`
	Pinned bool    `json:"pinned"`
	Forest string  `json:"forest"`

	Estimate      float64              `json:"estimate"`
	ExpectedRaids maybe.Value[float64] `json:"expected_raids"`

	Raids      int     `json:"raids"`
	Kg         float64 `json:"estimated_kg"`
	Unweighed  int     `json:"raids_without_kg"`
	TurnedBack int     `json:"turned_back"`
	Sightings  int     `json:"sightings"`
	Houses     int     `json:"houses"`
	Injured    int     `json:"injured"`
	Killed     int     `json:"killed"`

	Landmark string `json:"landmark,omitempty"`
}

func (j *job) writeSegments(out io.Writer) error {
	learned, err := j.learned()
	if err != nil {
		return err
	}
	totals := totalsBySegment(j.reports)
	hasForecasts := learned.HasEvidence()
	return writeFeatures(out, func(yield func(*geometry[orb.LineString], segmentProperties) bool) {
		for _, s := range j.Survey.Segments {
			total := totals[s]
			values := segmentProperties{
				ID: s.Number, Name: s.Name, Metres: math.Round(s.Metres*100) / 100, Active: !s.Retired, Pinned: s.Pinned, Forest: string(s.Forest),
				Estimate: learned.Estimates[s.Index],
				Raids:    total.Raids, Kg: math.Round(total.Kg*1000) / 1000, Unweighed: total.Unweighed, TurnedBack: total.TurnedBack, Sightings: total.Sightings,
				Houses: total.Houses, Injured: total.Injured, Killed: total.Killed,
				Landmark: naming.PositionIn(j.Language, s.Atlas, s.Middle),
			}
			if values.Name == "" {
				values.Name = naming.NumberedIn(j.Language, "", s)
			}
			if hasForecasts {
				values.ExpectedRaids = maybe.Of(learned.Forecasts[s.Index].Raids)
			}
			if !yield(&geometry[orb.LineString]{"LineString", s.Path}, values) {
				return
			}
		}
	})
}
