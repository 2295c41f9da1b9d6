package register

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/paulmach/orb"

	"herds/app/internal/formats/projection"
	"herds/app/internal/formats/sheet"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// cells gives access to the cells of one row by the roles of their columns.
type cells struct {
	table *table
	row   sheet.Row
	// disarmed marks text in which an export has put a mark before what looks like a formula.
	disarmed bool
	// sharesAmount marks a row whose damage is counted in the row above, with which it is merged.
	sharesAmount bool
}

// all lists the cells of a role, without those that are empty or say "unknown".
func (c cells) all(role Role) (texts []string) {
	for _, s := range c.table.sources[role] {
		if text := c.row.Cell(s.index); !typed.IsUnknown(text) {
			texts = append(texts, text)
		}
	}
	return texts
}

func (c cells) first(role Role) string {
	for _, s := range c.table.sources[role] {
		if text := c.row.Cell(s.index); text != "" {
			return text
		}
	}
	return ""
}

// consult reads a column that only some rows need. It marks the column as used, so that the
// user is not warned of it.
func (c cells) consult(role Role) string {
	for _, s := range c.table.sources[role] {
		if text := typed.Given(c.row.Cell(s.index)); text != "" {
			c.table.consulted[s.index] = true
			return text
		}
	}
	return ""
}

// freeText takes off the apostrophe that an export puts before text that looks like a formula.
func (c cells) freeText(text string) string {
	if c.disarmed {
		return sheet.Rearm(text)
	}
	return text
}

// one reads a value that several columns may hold. Columns that are pieces of the value are
// joined or summed. Any others must agree.
func (c cells) one(role Role) (string, error) {
	sources := c.table.sources[role]
	if len(sources) < 2 {
		return c.first(role), nil
	}
	texts := c.all(role)
	switch {
	case len(texts) == 0:
		return "", nil
	case sources[0].piece == inTurn && len(texts) == len(sources):
		return strings.Join(texts, " "), nil
	case sources[0].piece == inTurn:
		return "", typed.InField(words.Error("a part of the position is missing"), typed.Field(role))
	case sources[0].piece == summed:
		return sumOf(texts), nil
	}
	if i := slices.IndexFunc(texts, func(text string) bool { return !agree(role, texts[0], text) }); i >= 0 {
		return "", typed.InField(words.Error("{first} and {second} disagree", words.Quote(texts[0]), words.Quote(texts[i])), typed.Field(role))
	}
	return texts[0], nil
}

// sumOf adds up counts. If one cannot be read it returns that text, so that checking the form
// rejects the row.
func sumOf(counts []string) string {
	var sum int
	for _, text := range counts {
		n, err := typed.Count(text)
		if err != nil || n.Or(0) < 0 {
			return text
		}
		sum += n.Or(0)
	}
	return words.ID(sum)
}

func agree(role Role, a, b string) bool {
	if role != Latitude && role != Longitude {
		return strings.EqualFold(a, b)
	}
	const aboutAHundredMetres = 0.001
	first, firstErr := typed.Degrees(a)
	second, secondErr := typed.Degrees(b)
	return typed.IsGrid(a) != typed.IsGrid(b) || a == b || firstErr == nil && secondErr == nil && math.Abs(first-second) < aboutAHundredMetres
}

// form fills in every field but the kind, which the caller decides. zone and unit are used if
// the row states none.
func (c cells) form(date, zone, unit string) (form typed.Form, fault error) {
	form = typed.Form{Date: date, Offset: c.table.offset}
	_, fault = c.one(Date)
	for _, field := range []struct {
		role Role
		text *string
	}{{Time, &form.Time}, {Latitude, &form.Latitude}, {Longitude, &form.Longitude}, {Segment, &form.Segment}, {Elephants, &form.Elephants}, {Unit, &form.Unit}} {
		text, err := c.one(field.role)
		*field.text = text
		fault = cmp.Or(fault, err)
	}
	form.Time = c.wholeTime(form.Time)
	form.Crop = c.joined(Crop, ", ")
	form.Unit = c.freeText(form.Unit)
	form.Note = c.joined(Note, "; ")
	if !c.readCropColumns(&form, unit) {
		c.readQuantity(&form, unit)
	}
	if !c.table.asReleased {
		c.readFurtherCrops(&form, unit)
	}
	placeErr := c.readPlace(&form, zone)
	return form, cmp.Or(fault, typed.InField(placeErr, typed.LatitudeField, typed.LongitudeField))
}

// wholeTime adds the minutes, and AM or PM, from columns of their own.
func (c cells) wholeTime(clock string) string {
	if len(c.table.sources[Minute])+len(c.table.sources[AmOrPm]) == 0 || clock == "" || strings.ContainsFunc(clock, unicode.IsLetter) {
		return clock
	}
	if hour, err := typed.Whole(clock); err == nil && hour <= 24 {
		if minute := c.consult(Minute); minute != "" {
			clock += ":" + minute
		}
	}
	return strings.TrimSpace(clock + " " + c.consult(AmOrPm))
}

func (c cells) joined(role Role, separator string) string {
	if len(c.table.sources[role]) < 2 {
		return c.freeText(c.first(role))
	}
	return c.freeText(strings.Join(slices.Compact(c.all(role)), separator))
}

func (c cells) readPlace(form *typed.Form, zone string) error {
	lat, lon := typed.Given(form.Latitude), typed.Given(form.Longitude)
	var both string
	switch {
	case typed.IsGrid(lon) && lat != "":
		both = ungrouped(lon) + " " + ungrouped(lat)
	case lat != "" && lon == "" && isPosition(lat):
		both = lat
	case lat+lon != "":
		return nil
	default:
		both = typed.Given(c.first(Position))
	}
	if both == "" && typed.Given(form.Segment) == "" {
		form.PlaceName = c.freeText(c.consult(Place))
		if isPosition(form.PlaceName) {
			both = form.PlaceName
			form.PlaceName = ""
		}
	}
	if both == "" {
		return nil
	}
	p, err := c.positionOf(both, zone)
	form.Latitude = words.Exact(p.Lat())
	form.Longitude = words.Exact(p.Lon())
	return err
}

// ungrouped turns 7,19,000 into 719000, and leaves 719000,125 as it is.
func ungrouped(metres string) string {
	if number, err := typed.Number(metres); err == nil {
		return strconv.FormatFloat(number, 'f', 3, 64)
	}
	return metres
}

func (c cells) positionOf(text, zone string) (orb.Point, error) {
	if !typed.IsGrid(text) {
		return typed.Position(text)
	}
	utm, err := typed.Grid(text, cmp.Or(c.consult(Zone), zone))
	if err != nil {
		return orb.Point{}, err
	}
	p := projection.UTM(utm.Zone, utm.South)(utm.At)
	return orb.Point{math.Round(p.Lon()*1e8) / 1e8, math.Round(p.Lat()*1e8) / 1e8}, nil
}
