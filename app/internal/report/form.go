package report

import (
	"cmp"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// FormOf writes a report so that it reads back the same.
func FormOf(book *ledger.Book, report ledger.Report) typed.Form {
	at := time.Unix(report.At, 0).In(book.Calendar.Zone)
	form := typed.Form{
		Date: at.Format(time.DateOnly), Kind: string(report.Kind),
		Elephants: report.Elephants.Text(words.ID),
		Crop:      report.Crop, Quantity: report.Quantity.Text(words.Exact), Unit: report.Unit, Note: report.Note,
		Details: detailsFormOf(report.Details()),
	}
	if !report.DateOnly {
		form.Time = clockText(at)
	}
	if p, known := report.Position.Get(); known {
		form.Latitude, form.Longitude = words.Exact(p.Lat()), words.Exact(p.Lon())
	}
	segment := book.Segment(report.Segment)
	switch {
	case report.PlaceName != "":
		form.PlaceName = report.PlaceName
	case segment != nil:
		form.Segment = words.ID(segment.Number)
	case report.Number > 0:
		form.Segment = words.ID(report.Number)
	}
	form.Placeless = form.Segment+form.Latitude+form.PlaceName == "" && report.Kind != ledger.Raid
	return form
}

// PlaceOf is where a form puts the report so far: its position, or its segment's middle.
func PlaceOf(f typed.Form, book *ledger.Book) (orb.Point, bool) {
	if at, err := position(f); err == nil && at.Known() && earth.IsPosition(at.Or(orb.Point{})) {
		return at.Get()
	}
	number, _ := typed.Whole(f.Segment) // there is no segment 0
	if segment := cmp.Or(book.Numbered(number), book.Locate(f.PlaceName)); segment != nil {
		return segment.Middle, true
	}
	return orb.Point{}, false
}

// clockText adds seconds if there are any, and the offset in the hour that
// comes twice when clocks go back.
func clockText(t time.Time) string {
	layout := "15:04"
	if t.Second() != 0 {
		layout = time.TimeOnly
	}
	if !time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, t.Location()).Equal(t) {
		layout = time.TimeOnly + "-07:00"
	}
	return t.Format(layout)
}
