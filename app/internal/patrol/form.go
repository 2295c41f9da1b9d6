package patrol

import (
	"cmp"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A Form is a report as text. Flags, a register's cells and the window's boxes
// all fill one, so all are held to the same rules.
type Form struct {
	Date, Time, Kind             string
	Latitude, Longitude, Segment string
	// PlaceName counts only if there is neither a position nor a segment.
	PlaceName                  string
	Elephants                  string
	Crop, Quantity, Unit, Note string
	// Order says how Date is read if it could be either way.
	Order typed.Order
	// Offset, such as GMT+2, is the zone of a time that states none. It is the range's if empty.
	Offset string
	// Placeless lets any kind of report do without a place, as a guard with no fix must.
	Placeless bool
}

// FormOf writes a report so that it reads back the same.
func FormOf(book *ledger.Book, report ledger.Report) Form {
	at := time.Unix(report.At, 0).In(book.Calendar.Zone)
	form := Form{
		Date: at.Format(time.DateOnly), Kind: string(report.Kind),
		Elephants: report.Elephants.Text(words.ID),
		Crop:      report.Crop, Quantity: report.Quantity.Text(words.Exact), Unit: report.Unit, Note: report.Note,
	}
	if !report.DateOnly {
		form.Time = clockText(at)
	}
	if p, known := report.Position.Get(); known {
		form.Latitude, form.Longitude = words.Exact(p.Lat()), words.Exact(p.Lon())
	}
	if segment := book.Segment(report.Segment); report.PlaceName != "" {
		form.PlaceName = report.PlaceName
	} else if segment != nil {
		form.Segment = words.ID(segment.Number)
	} else if report.Number > 0 {
		form.Segment = words.ID(report.Number)
	}
	form.Placeless = form.Segment+form.Latitude+form.PlaceName == "" && report.Kind != ledger.Raid
	return form
}

// SetPosition puts the report at a point, to the metre. Its segment follows from that.
func (f *Form) SetPosition(p orb.Point) {
	f.Latitude, f.Longitude, _ = strings.Cut(words.Position(p.Lat(), p.Lon()), ", ")
	f.Segment = ""
}

// Place is where the form puts the report so far: its position, or its segment's middle.
func (f Form) Place(book *ledger.Book) (orb.Point, bool) {
	if position, err := f.position(); err == nil && position.Known() && ledger.OnEarth(position.Or(orb.Point{})) {
		return position.Get()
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

// KindName is how a kind of report is called on screen.
func KindName(kind ledger.Kind) string { return KindNameIn(words.InUse(), kind) }

// KindNameIn is [KindName] in a given language.
func KindNameIn(l *words.Language, kind ledger.Kind) string {
	switch kind {
	case ledger.Interception:
		return l.T("Turned back")
	case ledger.Sighting:
		return l.T("Sighting")
	}
	return l.T("Raid")
}
