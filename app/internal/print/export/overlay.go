package export

import (
	"slices"
	"strings"

	"herds/app/internal/formats/gis"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// overlay gives the reports as points for KML or GPX. Every report must have a place.
func (j *job) overlay() gis.Overlay {
	l := j.Language
	columns := j.mapColumns()
	overlay := gis.Overlay{Name: j.title(), Spots: make([]gis.Spot, 0, len(j.reports))}
	if j.Survey.Founding.Value.Demo {
		overlay.Description = l.T("The edge and all reports are invented.")
	}
	for r := range j.rows() {
		rep := r.report
		spot := gis.Spot{
			Name: naming.KindIn(l, rep.Kind) + " " + strings.TrimSpace(r.form.Date+" "+r.form.Time), Description: describe(l, r),
			Time: rep.Time, DateOnly: rep.DateOnly, Attributes: make([]gis.Attribute, 0, len(columns)),
		}
		spot.At, _ = rep.Place()
		for _, c := range columns {
			if value := c.of(r); value != "" {
				spot.Attributes = append(spot.Attributes, gis.Attribute{Name: c.title, Value: value})
			}
		}
		overlay.Spots = append(overlay.Spots, spot)
	}
	return overlay
}

func (j *job) title() string {
	return j.Language.T("Elephant reports: {range}", j.Survey.Settings().Name)
}

// describe sums up a report in one text, since a GPS unit shows no attributes.
func describe(l *words.Language, r *row) string {
	rep := r.report
	return joined(" · ", placeName(l, rep), rep.HarmIn(l), rep.AnimalsIn(l), rep.DamageIn(l), rep.Note,
		joined(", ", r.claimant.Name, r.claimant.Phone, r.claimant.Address, r.claimant.Reference))
}

// placeName is a report's place in a printed list. Unlike a screen, it has room for
// both the village that was written and the segment's own name.
func placeName(l *words.Language, rep *report.Report) string {
	if rep.PlaceName == "" || rep.On == nil {
		return rep.WhereIn(l)
	}
	return joined(", ", rep.PlaceName, naming.NumberedIn(l, rep.On.Name, rep.On))
}

// joined joins the parts that are not empty.
func joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}
