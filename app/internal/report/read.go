package report

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/crops"
	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

var kindsByName = map[string]ledger.Kind{
	"": ledger.Raid, typed.Raid: ledger.Raid, "cropraid": ledger.Raid, "cropdamage": ledger.Raid,
	typed.Interception: ledger.Interception, "turnedback": ledger.Interception,
	typed.Sighting: ledger.Sighting,
}

// Read checks a form against the range. Its warnings are of things that were
// accepted, but may not be what was meant.
func Read(f typed.Form, book *ledger.Book) (report ledger.Report, warnings []string, err error) {
	return ReadCorrection(f, book, ledger.Report{})
}

// ReadCorrection is [Read] for a form that is to replace a report. A device that knows nothing
// of bulls, cows and calves may have put the total below them. Both then stand as they were
// given, and need not be settled before something else is corrected.
func ReadCorrection(f typed.Form, book *ledger.Book, before ledger.Report) (report ledger.Report, warnings []string, err error) {
	var known bool
	report.Kind, known = kindsByName[typed.Key(f.Kind)]
	if !known {
		return report, nil, typed.InField(ErrKind(f.Kind), typed.KindField)
	}
	if err := cmp.Or(readTime(f, book, &report), readElephants(f, &report), readDamage(f, book, &report)); err != nil {
		return report, nil, err
	}
	if err := readDetails(f.Details, book, &report); err != nil {
		return report, nil, err
	}
	if report.Elephants != before.Elephants || report.Details().Herd() != before.Details().Herd() {
		if err := settleTotal(&report); err != nil {
			return report, nil, err
		}
	}
	report.Note, err = typed.Tidy(f.Note, typed.MaxNote)
	if err != nil {
		return report, nil, typed.InField(err, typed.NoteField)
	}
	warnings, err = ReadPlace(f, book, &report)
	if err != nil {
		return report, nil, err
	}
	for _, loss := range report.Losses() {
		warnings = append(warnings, weighingDoubts(book, loss)...)
	}
	return report, slices.Compact(warnings), nil
}

// ErrKind is the failure to tell what kind of report a text means.
func ErrKind(text string) error {
	return words.Error("{kind} is not a kind of report: write raid, interception or sighting", words.Quote(text))
}

func readTime(f typed.Form, book *ledger.Book, report *ledger.Report) error {
	if typed.IsUnknown(f.Date) {
		return typed.InField(words.Error("the date is missing"), typed.DateField)
	}
	at, dateOnly, err := typed.Moment(f.Date, f.Time, f.Order, book.Calendar.Zone)
	if err != nil {
		if _, _, dateErr := typed.Moment(f.Date, "", f.Order, time.UTC); dateErr != nil {
			return typed.InField(dateErr, typed.DateField)
		}
		return typed.InField(err, typed.TimeField)
	}
	if f.Offset != "" && !dateOnly {
		at, _, err = typed.Moment(f.Date, f.Time, f.Order, cmp.Or(typed.Offset(f.Offset), book.Calendar.Zone))
	}
	report.At = at.Unix()
	report.DateOnly = dateOnly
	return err
}

func readElephants(f typed.Form, report *ledger.Report) (err error) {
	report.Elephants, err = typed.Count(f.Elephants)
	if err != nil {
		err = words.Error("the number of elephants is wrong: {why}", err.Error())
	} else if n := report.Elephants.Or(0); n < 0 || n > ledger.MaxElephants {
		err = words.Error("the number of elephants must be from 0 to {limit}, not {number}", words.Int(ledger.MaxElephants), words.Int(n))
	}
	return typed.InField(err, typed.ElephantsField)
}

func readDamage(f typed.Form, book *ledger.Book, report *ledger.Report) error {
	amount, err := typed.ReadAmount(f.Quantity)
	report.Quantity = amount.Value
	quantity := amount.Value.Or(0)
	switch {
	case err != nil:
		err = words.Error("the quantity is wrong: {why}", err.Error())
	case quantity < 0:
		err = words.Error("the quantity {quantity} is negative", words.Quote(f.Quantity))
	case quantity > ledger.MaxQuantity:
		err = words.Error("the quantity {quantity} is over the limit of {limit}", words.Quote(f.Quantity), words.Int(ledger.MaxQuantity))
	default:
		f.Crop = typed.Given(f.Crop)
		err = takeUnit(&f, book.Scales, amount)
	}
	var cropErr, unitErr error
	report.Crop, cropErr = typed.Tidy(f.Crop, typed.MaxName)
	report.Unit, unitErr = typed.Tidy(f.Unit, typed.MaxName)
	return cmp.Or(typed.InField(err, typed.QuantityField), typed.InField(cropErr, typed.CropField), typed.InField(unitErr, typed.UnitField))
}

// takeUnit settles the unit, which may be written with the quantity: 2 acre, or 20 banana plants.
func takeUnit(f *typed.Form, scales crops.Scales, amount typed.Amount) error {
	_, isUnit := scales.Unit(f.Unit)
	if typed.Given(f.Unit) == "" && (!isUnit || typed.IsUnknown(f.Unit)) { // "no" is also a count of plants
		f.Unit = ""
	}
	if amount.Unit == "" {
		return nil
	}
	if crop, unit, _ := strings.Cut(amount.Unit, " "); unit != "" {
		if named, isCrop := scales.Crop(crop); isCrop {
			if stated, _ := scales.Crop(f.Crop); f.Crop == "" || stated.Name == named.Name {
				f.Crop = cmp.Or(f.Crop, crop)
				amount.Unit = unit
			}
		}
	}
	written, known := scales.Unit(amount.Unit)
	stated, _ := scales.Unit(f.Unit)
	switch {
	case typed.Key(f.Unit) == typed.Key(amount.Unit), f.Unit != "" && known && stated.Name == written.Name:
	case amount.Joined && !known:
		return words.Error("the quantity is wrong: {why}", words.T("{text} is not a number", words.Quote(f.Quantity)))
	case f.Unit != "":
		return words.Error("{first} and {second} disagree", words.Quote(f.Quantity), words.Quote(f.Unit))
	default:
		f.Unit = amount.Unit
	}
	return nil
}

var (
	segmentPrefix = regexp.MustCompile(`(?i)^(segment|seg|s)?[ .-]*(no|#)?[ .]*(\pN)`)
	// ErrPlaceMissing is the failure of a form that needs a place, and has none.
	ErrPlaceMissing = words.Error("the place is missing: only a raid may have neither a segment nor a position")
)

// ReadPlace is the part of [Read] that gives a report its position and its segment.
func ReadPlace(f typed.Form, book *ledger.Book, report *ledger.Report) (warnings []string, err error) {
	number, err := typed.Optional(typed.Given(f.Segment), func(text string) (int, error) {
		if n, err := typed.Whole(text); err == nil {
			return n, nil
		}
		return typed.Whole(segmentPrefix.ReplaceAllString(text, "$3"))
	})
	if err != nil {
		return nil, typed.InField(words.Error("the segment is wrong: {why}", err.Error()), typed.SegmentField)
	}
	report.Position, err = position(f)
	if err != nil {
		return nil, err
	}
	var segment *ledger.Segment
	p, located := report.Position.Get()
	switch {
	case !book.Arrived() && (located && earth.IsPosition(p) || !located && number.Or(0) > 0):
		report.Number = max(number.Or(0), 0)
		return []string{words.T("this device has not been sent the range yet, so the place could not be checked")}, nil
	case located:
		segment, warnings, err = segmentAt(book, p, number)
		err = typed.InField(err, typed.LatitudeField, typed.LongitudeField)
	case number.Known():
		segment, err = ledger.FindSegment(book, number.Or(0))
		err = typed.InField(err, typed.SegmentField)
	case typed.Key(typed.Given(f.PlaceName)) != "":
		report.PlaceName, err = typed.TidyName(f.PlaceName)
		segment = book.Locate(f.PlaceName)
		err = typed.InField(err, typed.PlaceField)
	case report.Kind != ledger.Raid && !f.Placeless:
		err = typed.InField(ErrPlaceMissing, typed.LatitudeField, typed.LongitudeField, typed.SegmentField, typed.PlaceField)
	}
	if segment != nil {
		report.Segment = segment.ID
	}
	return warnings, err
}

func position(f typed.Form) (none maybe.Value[orb.Point], err error) {
	lat, err := typed.Optional(typed.Given(f.Latitude), typed.Latitude)
	if err != nil {
		return none, typed.InField(words.Error("the position is wrong: {why}", err.Error()), typed.LatitudeField)
	}
	lon, err := typed.Optional(typed.Given(f.Longitude), typed.Longitude)
	switch {
	case err != nil:
		return none, typed.InField(words.Error("the position is wrong: {why}", err.Error()), typed.LongitudeField)
	case lat.Known() != lon.Known():
		return none, typed.InField(words.Error("a position needs both a latitude and a longitude"), typed.LatitudeField, typed.LongitudeField)
	case lat.Known():
		return maybe.Of(orb.Point{lon.Or(0), lat.Or(0)}), nil
	}
	return none, nil
}

// segmentAt prefers a stated segment to the nearest, unless it is far off: a
// guard may know where an elephant came in, but a number may be another range's.
func segmentAt(book *ledger.Book, p orb.Point, stated maybe.Value[int]) (*ledger.Segment, []string, error) {
	nearest, metres := book.Nearest(p)
	if metres > ledger.MaxReach || !earth.IsPosition(p) {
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
	if _, ifSwapped := book.Nearest(swapped); ifSwapped <= ledger.MaxReach && earth.IsPosition(swapped) {
		return words.Error("latitude {lat}, longitude {lon} is far from the range: latitude and longitude seem to be swapped", lat, lon)
	}
	if !earth.IsPosition(p) {
		return words.Error("latitude {lat}, longitude {lon} is not a position in degrees", lat, lon)
	}
	return words.Error("latitude {lat}, longitude {lon} is too far from the range: {distance} from its edge, where the limit is {limit}",
		lat, lon, words.Distance(metres), words.Distance(ledger.MaxReach))
}

func weighingDoubts(book *ledger.Book, loss ledger.Loss) []string {
	if loss.Quantity.Or(0) == 0 {
		return nil
	}
	unit, unitKnown := book.Scales.Unit(loss.Unit)
	_, cropKnown := book.Scales.Crop(loss.Crop)
	switch {
	case loss.Unit == "":
		return []string{words.T("a quantity with no unit is taken as kg")}
	case !unitKnown:
		return []string{words.T("the unit {unit} is not in the crop table, so the raid counts as a typical one until it is added", words.Quote(loss.Unit))}
	case !cropKnown && loss.Crop != "" && unit.Measure != crops.Kg:
		return []string{words.T("the crop {crop} is not in the crop table, so it is weighed as “other” until it is added", words.Quote(loss.Crop))}
	}
	return nil
}
