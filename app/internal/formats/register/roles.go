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

	Bulls  = Role(typed.BullsField)
	Cows   = Role(typed.CowsField)
	Calves = Role(typed.CalvesField)
	// Unsexed counts the rest of a herd, which adds only to its total.
	Unsexed     Role = "unsexed"
	Signs            = Role(typed.SignsField)
	Heading          = Role(typed.HeadingField)
	KnownAnimal Role = "known-animal"
	Houses           = Role(typed.HousesField)
	Injured          = Role(typed.InjuredField)
	Killed           = Role(typed.KilledField)
	OtherCrops  Role = "other-crops"
	// Seen, CropDamage and OtherDamage hold yes or no. The last is for stored grain and other property.
	Seen        Role = "seen"
	CropDamage  Role = "crop-damage"
	OtherDamage Role = "other-damage"
)

// Roles lists them in the order in which they are offered.
func Roles() []Role {
	return []Role{
		Unused, Date, Time, Kind, Latitude, Longitude, Position, Segment, Place, Elephants, Crop, Quantity, Unit, Note, Species,
		Bulls, Cows, Calves, Unsexed, Seen, Signs, Heading, KnownAnimal, CropDamage, OtherCrops, Houses, OtherDamage, Injured, Killed,
		Zone, Month, Year, Minute, AmOrPm, Review,
	}
}

// field gives the field of a form that a role fills, by which a rejection finds its columns.
func (r Role) field() typed.Field {
	switch r {
	case KnownAnimal:
		return typed.AnimalField
	case OtherCrops:
		return typed.OtherCropsField
	case CropDamage:
		return typed.CropDamageField
	}
	return typed.Field(r)
}

// Name is how a role is called on screen.
func (r Role) Name() string {
	return map[Role]string{
		Unused: words.T("Not used"), Date: words.T("Date"), Time: words.T("Time"), Kind: words.T("Kind of report"),
		Latitude: words.T("Latitude"), Longitude: words.T("Longitude"), Position: words.T("Latitude, longitude"), Segment: words.T("Segment"),
		Place: words.T("Village or beat"), Elephants: words.T("Elephants"), Crop: words.T("Crop"), Quantity: words.T("Quantity"),
		Unit: words.T("Unit"), Note: words.T("Note"), Species: words.T("Animal"), Zone: words.T("UTM zone"),
		Month: words.T("Month"), Year: words.T("Year"), Minute: words.T("Minute"), AmOrPm: words.T("AM or PM"), Review: words.T("Review"),
		Bulls: words.T("Bulls"), Cows: words.T("Cows"), Calves: words.T("Calves"), Unsexed: words.T("Other elephants"),
		Seen: words.T("Seen: yes or no"), Signs: words.T("Signs only"), Heading: words.T("Heading"), KnownAnimal: words.T("Known animal"),
		CropDamage: words.T("Crop damage: yes or no"), OtherCrops: words.T("Other crops"), OtherDamage: words.T("Damage to grain or property"),
		Houses: words.T("Houses damaged"), Injured: words.T("People injured"), Killed: words.T("People killed"),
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
