package typed

import (
	"strings"

	"github.com/paulmach/orb"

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
	Details
	// Order says how Date is read if it could be either way.
	Order Order
	// Offset, such as GMT+2, is the zone of a time that states none. It is the range's if empty.
	Offset string
	// Placeless lets any kind of report do without a place, as a guard with no fix must.
	Placeless bool
}

// SetPosition puts the report at a point, to the metre. Its segment follows from that.
func (f *Form) SetPosition(p orb.Point) {
	f.Latitude, f.Longitude, _ = strings.Cut(words.Position(p.Lat(), p.Lon()), ", ")
	f.Segment = ""
}

// A Row is one line of a register.
type Row struct {
	// Number is the one that a spreadsheet shows.
	Number int
	// From may be nil.
	From *Table
	Form Form
	// Fault, if set, is why the row could not even be split into a form.
	Fault error
}

// A Table is the rows of one sheet under one header.
type Table struct {
	// Sheet is empty if the file has only one.
	Sheet string
	// Titles name the columns from which each field was read.
	Titles map[Field][]string
}

// What [Form.Kind] holds for each kind of report, once a register's own words have been read.
const (
	Raid         = "raid"
	Interception = "interception"
	Sighting     = "sighting"
)

// A Field is one thing that a report says. Its value is the title of a register's own column.
type Field string

// The fields.
const (
	DateField      Field = "date"
	TimeField      Field = "time"
	KindField      Field = "kind"
	LatitudeField  Field = "latitude"
	LongitudeField Field = "longitude"
	SegmentField   Field = "segment"
	PlaceField     Field = "place"
	ElephantsField Field = "elephants"
	CropField      Field = "crop"
	QuantityField  Field = "quantity"
	UnitField      Field = "unit"
	NoteField      Field = "note"
)

// A fieldError tells an import which columns to name.
type fieldError struct {
	error
	fields []Field
}

func (e fieldError) Unwrap() error { return e.error }

// InField marks an error as the fault of some fields. Nil stays nil.
func InField(err error, fields ...Field) error {
	if err == nil {
		return nil
	}
	return fieldError{err, fields}
}
