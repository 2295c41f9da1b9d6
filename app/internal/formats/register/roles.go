package register

import (
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A Role is what a column holds. Its value is how a flag names it.
type Role string

// The roles. In UTM, a northing is a latitude and an easting a longitude.
const (
	Unused    Role = "none"
	Date           = Role(typed.DateField)
	Time           = Role(typed.TimeField)
	Kind           = Role(typed.KindField)
	Latitude       = Role(typed.LatitudeField)
	Longitude      = Role(typed.LongitudeField)
	Segment        = Role(typed.SegmentField)
	Place          = Role(typed.PlaceField)
	Elephants      = Role(typed.ElephantsField)
	Crop           = Role(typed.CropField)
	Quantity       = Role(typed.QuantityField)
	Unit           = Role(typed.UnitField)
	Note           = Role(typed.NoteField)
	Position  Role = "position"
	Zone      Role = "zone"
	Species   Role = "species"
	Month     Role = "month"
	Year      Role = "year"
	// Minute and AmOrPm complete a time.
	Minute Role = "minute"
	AmOrPm Role = "am-pm"
	// Review holds a survey app's verdict on a row.
	Review Role = "review"
)

// Roles lists them in the order in which they are offered.
func Roles() []Role {
	return []Role{Unused, Date, Time, Kind, Latitude, Longitude, Position, Segment, Place, Elephants, Crop, Quantity, Unit, Note, Species, Zone, Month, Year, Minute, AmOrPm, Review}
}

// Name is how a role is called on screen.
func (r Role) Name() string {
	return map[Role]string{
		Unused: words.T("Not used"), Date: words.T("Date"), Time: words.T("Time"), Kind: words.T("Kind of report"),
		Latitude: words.T("Latitude"), Longitude: words.T("Longitude"), Position: words.T("Latitude, longitude"), Segment: words.T("Segment"),
		Place: words.T("Village or beat"), Elephants: words.T("Elephants"), Crop: words.T("Crop"), Quantity: words.T("Quantity"),
		Unit: words.T("Unit"), Note: words.T("Note"), Species: words.T("Animal"), Zone: words.T("UTM zone"),
		Month: words.T("Month"), Year: words.T("Year"), Minute: words.T("Minute"), AmOrPm: words.T("AM or PM"), Review: words.T("Review"),
	}[r]
}

// RoleNamed takes a role's own name, or any title that plainly means it.
func RoleNamed(name string) (Role, bool) {
	for _, role := range Roles() {
		if typed.Key(name) == typed.Key(string(role)) {
			return role, true
		}
	}
	if meanings := meaningsOf(name); len(meanings) > 0 && meanings[0].rank >= sure {
		return meanings[0].role, true
	}
	return "", false
}
