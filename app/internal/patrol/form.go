package patrol

import (
	"cmp"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/crops"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/learner/boundary"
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
	if segment := book.Segment(report.Segment); segment != nil {
		form.Segment = words.ID(segment.Number)
	} else if report.Number > 0 {
		form.Segment = words.ID(report.Number)
	}
	form.Placeless = form.Segment+form.Latitude == "" && report.Kind != ledger.Raid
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
	if segment := book.Numbered(number); segment != nil {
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
		layout += "-07:00"
	}
	return t.Format(layout)
}

// KindName is how a kind of report is called on screen.
func KindName(kind ledger.Kind) string {
	switch kind {
	case ledger.Interception:
		return words.T("Turned back")
	case ledger.Sighting:
		return words.T("Sighting")
	}
	return words.T("Raid")
}

var kindsByName = map[string]ledger.Kind{
	"": ledger.Raid, "raid": ledger.Raid, "cropraid": ledger.Raid, "cropdamage": ledger.Raid,
	"interception": ledger.Interception, "turnedback": ledger.Interception,
	"sighting": ledger.Sighting,
}

// read checks the form against the range. Its warnings are of things that were
// accepted, but may not be what was meant.
func (f Form) read(book *ledger.Book) (report ledger.Report, warnings []string, err error) {
	var known bool
	if report.Kind, known = kindsByName[typed.Key(f.Kind)]; !known {
		return report, nil, words.Error("{kind} is not a kind of report: write raid, interception or sighting", words.Quote(f.Kind))
	}
	if typed.Key(f.Date) == "" {
		return report, nil, words.Error("the date is missing")
	}
	at, dateOnly, err := typed.Moment(f.Date, f.Time, f.Order, book.Calendar.Zone)
	if err != nil {
		return report, nil, err
	}
	report.At, report.DateOnly = at.Unix(), dateOnly
	if err := f.readFigures(&report); err != nil {
		return report, nil, err
	}
	if warnings, err = f.readPlace(book, &report); err != nil {
		return report, nil, err
	}
	return report, append(warnings, weighingDoubts(book, report)...), nil
}

func (f Form) readFigures(report *ledger.Report) (err error) {
	if report.Elephants, err = typed.Optional(f.Elephants, typed.Whole); err != nil {
		return words.Error("the number of elephants is wrong: {why}", err.Error())
	}
	if n := report.Elephants.Or(0); n < 0 || n > ledger.MaxElephants {
		return words.Error("the number of elephants must be from 0 to {limit}, not {number}", words.Int(ledger.MaxElephants), words.Int(n))
	}
	if report.Quantity, err = typed.Optional(f.Quantity, typed.Number); err != nil {
		return words.Error("the quantity is wrong: {why}", err.Error())
	}
	if quantity := report.Quantity.Or(0); quantity < 0 {
		return words.Error("the quantity {quantity} is negative", words.Quote(f.Quantity))
	} else if quantity > ledger.MaxQuantity {
		return words.Error("the quantity {quantity} is over the limit of {limit}", words.Quote(f.Quantity), words.Int(ledger.MaxQuantity))
	}
	var cropErr, unitErr, noteErr error
	report.Crop, cropErr = tidy(f.Crop, maxName)
	report.Unit, unitErr = tidy(f.Unit, maxName)
	report.Note, noteErr = tidy(f.Note, maxNote)
	return cmp.Or(cropErr, unitErr, noteErr)
}

func (f Form) readPlace(book *ledger.Book, report *ledger.Report) (warnings []string, err error) {
	number, err := typed.Optional(f.Segment, typed.Whole)
	if err != nil {
		return nil, words.Error("the segment is wrong: {why}", err.Error())
	}
	if report.Position, err = f.position(); err != nil {
		return nil, err
	}
	var segment *ledger.Segment
	switch p, located := report.Position.Get(); {
	case !book.Arrived() && (located && ledger.OnEarth(p) || !located && number.Or(0) > 0):
		report.Number = max(number.Or(0), 0)
		return []string{words.T("this device has not been sent the range yet, so the place could not be checked")}, nil
	case located:
		if segment, warnings, err = segmentAt(book, p, number); err != nil {
			return nil, err
		}
	case number.Known():
		if segment, err = Numbered(book, number.Or(0)); err != nil {
			return nil, err
		}
	case report.Kind == ledger.Raid || f.Placeless:
		return nil, nil
	default:
		return nil, words.Error("the place is missing: only a raid may have neither a segment nor a position")
	}
	report.Segment = segment.ID
	return warnings, nil
}

func (f Form) position() (none maybe.Value[orb.Point], err error) {
	lat, latErr := typed.Optional(f.Latitude, typed.Degrees)
	lon, lonErr := typed.Optional(f.Longitude, typed.Degrees)
	switch err := cmp.Or(latErr, lonErr); {
	case err != nil:
		return none, words.Error("the position is wrong: {why}", err.Error())
	case lat.Known() != lon.Known():
		return none, words.Error("a position needs both a latitude and a longitude")
	case !lat.Known():
		return none, nil
	}
	return maybe.Of(orb.Point{lon.Or(0), lat.Or(0)}), nil
}

// segmentAt prefers a stated segment to the nearest, unless it is far off: a
// guard may know where an elephant came in, but a number may be another range's.
func segmentAt(book *ledger.Book, p orb.Point, stated maybe.Value[int]) (*ledger.Segment, []string, error) {
	nearest, metres := book.Nearest(p)
	if metres > ledger.MaxReach || !ledger.OnEarth(p) {
		return nil, nil, errFar(book, p, metres)
	}
	number := stated.Or(nearest.Number)
	if number == nearest.Number {
		return nearest, nil, nil
	}
	const leeway = 1000
	if segment := book.Numbered(number); segment != nil {
		if match, _ := boundary.NewIndex([]orb.LineString{segment.Path}).Nearest(p); match.Metres <= metres+leeway {
			return segment, nil, nil
		}
	}
	return nearest, []string{words.T("the segment given is not near the position, so the nearest segment is used")}, nil
}

func errFar(book *ledger.Book, p orb.Point, metres float64) error {
	lat, lon, swapped := words.Exact(p.Lat()), words.Exact(p.Lon()), orb.Point{p.Lat(), p.Lon()}
	if _, ifSwapped := book.Nearest(swapped); ifSwapped <= ledger.MaxReach && ledger.OnEarth(swapped) {
		return words.Error("latitude {lat}, longitude {lon} is far from the range: latitude and longitude seem to be swapped", lat, lon)
	}
	if !ledger.OnEarth(p) {
		return words.Error("latitude {lat}, longitude {lon} is not a position in degrees", lat, lon)
	}
	return words.Error("latitude {lat}, longitude {lon} is too far from the range: {distance} from its edge, where the limit is {limit}",
		lat, lon, words.Distance(metres), words.Distance(ledger.MaxReach))
}

func weighingDoubts(book *ledger.Book, report ledger.Report) []string {
	if report.Quantity.Or(0) == 0 {
		return nil
	}
	unit, unitKnown := book.Scales.Unit(report.Unit)
	_, cropKnown := book.Scales.Crop(report.Crop)
	switch {
	case report.Unit == "":
		return []string{words.T("a quantity with no unit is taken as kg")}
	case !unitKnown:
		return []string{words.T("the unit {unit} is not in the crop table, so the raid counts as a typical one until it is added", words.Quote(report.Unit))}
	case !cropKnown && report.Crop != "" && unit.Measure != crops.Kg:
		return []string{words.T("the crop {crop} is not in the crop table, so it is weighed as “other” until it is added", words.Quote(report.Crop))}
	}
	return nil
}
