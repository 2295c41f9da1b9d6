package register

import (
	"cmp"
	"slices"
	"strings"

	"herds/app/internal/typed"
)

// An app is a program whose export means more than its titles say.
type app int

const (
	anyApp app = iota
	// earthRanger may write each answer twice: under its key, and then under its label.
	earthRanger
	// iNaturalist holds only sightings, and blurs the positions of threatened species.
	iNaturalist
	// eravat describes any damage in its details, and counts 0 elephants where none was seen.
	eravat
)

func appOf(titles []string) app {
	keys := map[string]bool{}
	for _, title := range titles {
		keys[typed.Key(title)] = true
	}
	switch {
	case keys["customfieldsbeginhere"] || keys["reporttypeinternalvalue"]:
		return earthRanger
	case keys["observedon"] && (keys["qualitygrade"] || keys["taxonid"] || keys["timeobservedat"] || keys["userlogin"] || keys["scientificname"]):
		return iNaturalist
	case keys["timestamp"] && keys["beat"] && keys["type"] && keys["elephants"] && keys["details"]:
		return eravat
	}
	return anyApp
}

// dropRepeats leaves out a column that repeats another, so that its figures are not added twice.
func (t *table) dropRepeats(columns []*candidate) {
	for i, c := range columns {
		repeats := func(later *candidate) bool {
			if later.role == c.role && later.key() == c.key() && later.written != c.written {
				return slices.EqualFunc(c.cells, later.cells, strings.EqualFold)
			}
			isKeyAndLabel := t.app == earthRanger && c.written == strings.ToLower(c.written) && later.written != strings.ToLower(later.written)
			return isKeyAndLabel && later.index == c.index+1 && later.role != "" && (later.role == c.role || slices.Equal(c.cells, later.cells))
		}
		isLabelled := t.app == earthRanger && c.piece == summed && c.written == strings.ToLower(c.written) &&
			slices.ContainsFunc(columns, func(other *candidate) bool {
				return other.role == c.role && other.written != strings.ToLower(other.written)
			})
		if c.role != "" && (isLabelled || slices.ContainsFunc(columns[i+1:], repeats)) {
			c.role = ""
			t.consulted[c.index] = true // its values are read from the other column
		}
	}
}

// titled reads the cell under a title that an app is known to write.
func (c cells) titled(title string) string {
	index := slices.Index(c.table.titles, title)
	text := c.row.Cell(index)
	if text != "" {
		c.table.consulted[index] = true
	}
	return text
}

// readINaturalist takes the true position, which only its observer's export has, and counts
// the rows that have just a blurred one. It reports false for an animal in captivity.
func (s *scan) readINaturalist(c cells, form *typed.Form) (isWild bool) {
	if answerIn(c.titled("captive_cultivated")) == yes {
		return false
	}
	latitude, longitude := c.titled("private_latitude"), c.titled("private_longitude")
	if latitude == "" && answerIn(c.titled("coordinates_obscured")) == yes {
		s.counts.blurred++
	}
	form.Latitude = cmp.Or(latitude, form.Latitude)
	form.Longitude = cmp.Or(longitude, form.Longitude)
	return true
}

var fixtures = typed.Pattern(`fenc|solar|establishment`)

// readEravat reads the details, which list what was harmed.
func (s *scan) readEravat(form *typed.Form, e *evidence) {
	if form.Elephants == "0" {
		form.Elephants = ""
	}
	details := s.claimsOf(form.Note)
	s.takeClaims(details, form, e)
	switch {
	case details.crops || namesCrop(form.Note) && !details.isDoubtful && !details.property:
		e.crops = yes
	case details.noDamage, details.injury, details.death, mentionsLivestock(form.Note), fixtures.MatchString(typed.Key(form.Note)):
		e.crops = no
	}
}

// dateFromStamp completes the time that a form asks for with the day on which it was opened.
// A time much later than the opening was on the evening before.
func dateFromStamp(form *typed.Form) {
	const leeway = 3600
	day, attached, err := typed.SplitDate(form.Date, typed.DayFirst)
	if err != nil {
		return
	}
	opened, _ := typed.ReadClock(attached) // with none, the day stands
	stated, _ := typed.ReadClock(form.Time)
	if !stated.Known || !opened.Known {
		return
	}
	isLocal := form.Offset == "" && !strings.HasSuffix(attached, "z")
	if isLocal && (stated.Since-opened.Since).Seconds() > leeway {
		day--
	}
	form.Date = day.String()
	form.Offset = ""
}
