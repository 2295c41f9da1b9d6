package register

import (
	"cmp"
	"slices"

	"herds/app/internal/typed"
)

// An imported report is known by a fingerprint of its values, so a row that is now read better
// would count twice. What is here keeps the first release's reading, by which that report is
// found. It must never change, even where it is wrong.

// ReadAsReleased gives the rows as the first release read them, or nil if it refused the file.
// A row is the same as one that [File.Read] gives if its sheet and number are.
func (f *File) ReadAsReleased(m Mapping) []typed.PackedRow {
	m = Mapping{Columns: m.Columns, Kinds: m.Kinds, Dates: m.Dates, Zone: m.Zone, Unit: m.Unit, Sheets: m.Sheets}
	found, _ := f.read(m, releasedGuesser(m)) // a refusal has no rows
	return found.Rows
}

func releasedGuesser(m Mapping) *guesser {
	g := newGuesser(m)
	g.asReleased = true
	return g
}

// releasedMeaningsOf never takes the time at which a form was opened for the date.
func releasedMeaningsOf(title string) []meaning {
	meanings := matchRules(title, firstRules)
	if slices.ContainsFunc(meanings, meaning.isLastResort) {
		return onlyTimes(meanings)
	}
	return meanings
}

// misleadingKind matches a text that names a kind only to deny it, such as "no crop damage".
var misleadingKind = typed.Pattern(`^(no|not|nil)(crop|raid|seen|sight|damage|driv|chas)|without|attempt|prevent|fail|false|indirect`)

func releasedKindOf(text string) string {
	key := typed.Key(text)
	switch raid, drive := kindWords[typed.Raid].MatchString(key), kindWords[typed.Interception].MatchString(key); {
	case misleadingKind.MatchString(key), raid && drive:
		return ""
	case raid:
		return typed.Raid
	case drive:
		return typed.Interception
	case kindWords[typed.Sighting].MatchString(key):
		return typed.Sighting
	}
	return ""
}

func (w *Wording) guessAsReleased(cells []string) {
	w.otherAnimal = firstAnimals.namesOther(w.Text)
	for _, cell := range slices.Backward(cells) {
		w.Kind = cmp.Or(w.Kind, releasedKindOf(cell))
	}
}

// keepsAsReleased reports whether a row was a report, and sets its kind.
func (s *scan) keepsAsReleased(c cells, form *typed.Form) bool {
	if animals := c.all(Species); len(animals) > 0 && !slices.ContainsFunc(animals, firstAnimals.isElephant) || c.failedReview() {
		return false
	}
	w := s.wordingIn(c)
	if w == nil {
		return true
	}
	if w.Kind != "" || !w.conflict || typed.Given(form.Crop) == "" {
		form.Kind = cmp.Or(w.Kind, w.Text)
	}
	return w.Kind != Skip
}
