package register

import (
	"cmp"
	"slices"
	"strings"

	"herds/app/internal/typed"
)

// evidence is what a row shows of its kind, apart from the kind column.
type evidence struct {
	// crops is yes for damage that is flagged or measured, and no if the row says there was none.
	crops answer
	// isFlagged marks that as the answer of a column of yes and no.
	isFlagged bool
	// property is the same for houses and stored grain.
	property answer
	// elephants is yes if any were counted or seen, and no if the row says there were none.
	elephants answer
	// namesCrop marks a crop with no word on whether it was damaged.
	namesCrop, signs, casualties bool
	// countsCasualties marks those that have a column, and are not only named as the row's kind.
	countsCasualties bool
	// saysNil marks a row that calls itself a nil report.
	saysNil bool
}

func (e evidence) damage() bool { return e.crops == yes || e.property == yes }

// tellsOfElephants reports whether the row shows that elephants were about.
func (e evidence) tellsOfElephants() bool {
	return e.damage() || e.elephants == yes || e.signs || e.casualties
}

// A ground is why a row has its kind.
type ground int

const (
	stated ground = iota
	// byDamage is for a row that tells of damage, or of none.
	byDamage
	// overruled is for a raid whose kind column called it something else.
	overruled
	bySigns
	byMapping
	byTitle
	byDefault
	grounds
)

// nilReport is the kind of a row that says that nothing happened.
const nilReport = "nil"

// keeps reports whether a row is a report, and gives it its details and its kind. It counts
// any row that it leaves out.
func (s *scan) keeps(c cells, form *typed.Form) bool {
	a := s.animalIn(c)
	if a != nil && !a.isNone {
		a.Rows++
		if !a.IsElephant {
			s.leaveOutAnimal(a.Name)
			return false
		}
	}
	if c.failedReview() {
		s.skipped++
		return false
	}
	if c.table.app == iNaturalist {
		isWild := s.readINaturalist(c, form)
		if !isWild {
			s.skipped++
			return false
		}
	}
	w := s.wordingIn(c)
	if w != nil {
		w.Rows++
	}
	switch {
	case w != nil && w.otherAnimal:
		s.leaveOutAnimal(w.Text)
		return false
	case w != nil && w.isChosen && w.Kind == Skip:
		s.skipped++
		return false
	case w != nil && c.table.isOwnExport && w.Kind == w.Text && !w.isChosen:
		s.readDetails(c, form)
		c.readDamageFlags(form)
		form.Kind = w.Kind
		return true
	}
	e := s.gatherEvidence(c, form, w)
	e.saysNil = e.saysNil || a != nil && a.isNone
	return s.settleKind(c.table, form, w, e)
}

// gatherEvidence fills in a form's details, and sums up what its row shows.
func (s *scan) gatherEvidence(c cells, form *typed.Form, w *Wording) (e evidence) {
	e.saysNil = s.clearNilPhrases(form)
	isBlank := saysOnlyNil(c, form)
	s.readDetails(c, form)
	e.crops, e.property = c.readDamageFlags(form)
	e.isFlagged = e.crops != unanswered
	if measured := c.measuredDamage(form); measured == yes || e.crops == unanswered {
		e.crops = measured
	}
	e.namesCrop = e.crops != no && typed.Given(form.Crop) != ""
	e.countsCasualties = tellsOfCasualties(form)
	s.weighWords(c, form, w, &e)

	e.property = max(e.property, answerOfCount(form.Houses))
	e.casualties = tellsOfCasualties(form)
	e.signs = answerIn(form.Signs) == yes
	e.elephants = max(answerOfCount(form.Elephants), answerIn(c.first(Seen)))
	e.saysNil = e.saysNil || isBlank && e.elephants != yes
	if e.namesCrop && c.table.has(Crop) && c.table.sources[Crop][0].namesHarm && answerOfCount(form.Quantity) != no {
		e.crops = yes
	}
	if (e.casualties || e.property == yes) && !e.namesCrop && !e.isFlagged && c.isCompensation(form) {
		form.Note = strings.Join(filled([]string{form.Note, strings.TrimSpace(form.Quantity + " " + form.Unit)}), "; ")
		form.Quantity, form.Unit = "", ""
		e.crops = unanswered
	}
	return e
}

func tellsOfCasualties(form *typed.Form) bool {
	return answerOfCount(form.Injured) == yes || answerOfCount(form.Killed) == yes
}

// weighWords adds what the kind column and the note say. A note counts only for plain
// statements, and against no figure or flag.
func (s *scan) weighWords(c cells, form *typed.Form, w *Wording, e *evidence) {
	if w != nil {
		s.takeClaims(w.claims, form, e)
	}
	if c.table.app == eravat {
		s.readEravat(form, e)
		return
	}
	if form.Note == "" || e.crops == yes || w != nil && w.Kind != "" {
		return
	}
	mayTellOfRaid := c.table.titledKind != "" && c.table.titledKind != typed.Raid && c.table.app != iNaturalist && harmWord.MatchString(strings.ToLower(form.Note))
	if !mayTellOfRaid && !mayDeny(form.Note) {
		return
	}
	switch note := s.claimsOf(form.Note); {
	case typed.IsNil(form.Note) && !note.noDamage: // there are no remarks
	case mayTellOfRaid && note.kind() == typed.Raid && e.crops == unanswered:
		e.crops = yes
	case note.damage():
	case note.nothing && !note.signs && !note.sighting:
		e.saysNil = true
	case note.noDamage:
		e.crops = no
		e.namesCrop = false
	}
}

var denialStarts = []string{"no", "nil", "without", "zero", "undamaged", "unseen", "absent", "clear"}

// mayDeny is a quick first test, which spares most notes a full reading.
func mayDeny(text string) bool {
	lower := strings.ToLower(text)
	return !isLatin(text) || slices.ContainsFunc(denialStarts, func(start string) bool { return strings.Contains(lower, start) })
}

func (r *reading) claimsOf(phrase string) claims {
	c, known := r.phrases[phrase]
	if !known {
		c = claimsIn(phrase)
		if len(r.phrases) < mostRemembered {
			r.phrases[phrase] = c
		}
	}
	return c
}

// takeClaims puts in a form the details that a phrase tells of. It takes a harm with no count for one.
func (s *scan) takeClaims(said claims, form *typed.Form, e *evidence) {
	if said.signs {
		form.Signs = typed.Yes
	}
	if said.property {
		e.property = yes
		if said.crops {
			e.crops = yes
		}
	}
	for _, harm := range []struct {
		isSaid bool
		count  *string
	}{{said.house, &form.Houses}, {said.injury, &form.Injured}, {said.death, &form.Killed}} {
		if harm.isSaid && *harm.count == "" {
			*harm.count = "1"
			s.counts.uncounted++
		}
	}
}

// clearNilPhrases empties the cells over which "No incident" is written, and reports whether
// there were any.
func (s *scan) clearNilPhrases(form *typed.Form) (found bool) {
	for _, text := range []*string{&form.Time, &form.Latitude, &form.Segment, &form.PlaceName, &form.Elephants, &form.Crop, &form.Quantity} {
		if len(*text) > len("nil") && (*text)[0] > '9' && mayDeny(*text) && !typed.IsNil(*text) && s.claimsOf(*text).nothing {
			*text = ""
			found = true
		}
	}
	return found
}

// saysOnlyNil reports whether a row has nil in some cell, and neither a place, a time nor a crop.
func saysOnlyNil(c cells, form *typed.Form) bool {
	for _, text := range []string{form.Latitude, form.Segment, form.PlaceName, form.Time, form.Crop} {
		if typed.Given(text) != "" {
			return false
		}
	}
	return slices.ContainsFunc(c.row.Cells, func(cell string) bool { return typed.IsNil(cell) && typed.Key(cell) != "no" })
}

// settleKind gives a form its kind. It reports false for a nil report.
func (s *scan) settleKind(t *table, form *typed.Form, w *Wording, e evidence) bool {
	var why ground
	if w == nil {
		form.Kind, why = s.unstatedKind(t, e)
	} else {
		form.Kind, why = statedKind(t, w, e)
	}
	if form.Kind == nilReport {
		s.NilRows++
		return false
	}
	s.counts.byGround[why]++
	if w == nil {
		s.Unstated++
	}
	if why == byDamage && form.Kind != typed.Raid {
		s.counts.undamaged++
	}
	if why == byTitle {
		s.counts.byTitle[t.titledKind]++
	}
	// A row that was never asked for its kind is not turned away for lacking a place.
	form.Placeless = form.Kind != typed.Raid && why != stated && why != byMapping
	if form.Kind == typed.Raid {
		weighRaid(form, w, e)
	}
	return true
}

// weighRaid says whether a raid with no quantity took any crops. One that did weighs as much as
// a typical raid, and one on a house or a store weighs nothing.
func weighRaid(form *typed.Form, w *Wording, e evidence) {
	isCalledCropRaid := w != nil && w.claims.crops && typed.Key(w.Text) != typed.Raid
	switch {
	case e.crops == yes, isCalledCropRaid && e.crops != no:
		form.CropDamage = typed.YesIf(e.property == yes || e.casualties)
	case !typed.IsUnknown(form.Quantity), answerOfCount(form.Houses) == yes:
	case e.crops == no, e.property == yes && !e.namesCrop:
		form.Quantity = "0"
	}
}

// statedKind gives the kind of a row whose kind column is filled. If it cannot tell, it gives
// the column's own text, for which the row is rejected.
func statedKind(t *table, w *Wording, e evidence) (string, ground) {
	said := w.claims
	isUnderstood := w.Kind != "" || w.conflict || said != claims{}
	// A register in HERDS's own words may give a quantity for any kind.
	isOwnWord := typed.Key(w.Text) == w.Kind && (w.Kind == typed.Interception || t.sources[Kind][0].rank >= own)
	// "None" under "Type of damage" does not say that no elephant came.
	deniesOnlyDamage := w.Kind == Skip && t.sources[Kind][0].namesHarm && typed.IsNil(w.Text) && !e.saysNil && e.elephants != no
	switch {
	case w.isChosen, isOwnWord && (e.crops != yes || !e.isFlagged):
		return w.Kind, stated
	case said.loss && !said.isDoubtful && e.crops == no && !e.damage():
		return typed.Sighting, byDamage
	case w.Kind == typed.Raid:
		return w.Kind, stated
	case e.damage() && isUnderstood && w.Kind != "":
		return typed.Raid, overruled
	case e.damage() && isUnderstood, e.namesCrop && (w.conflict || w.Kind == Skip && said.unseen):
		return typed.Raid, byDamage
	case w.Kind == Skip && !e.tellsOfElephants() && !deniesOnlyDamage:
		return nilReport, stated
	case w.Kind == Skip && said.unseen && !e.signs:
		return w.Text, stated
	case w.Kind == Skip, w.conflict && e.crops == no, w.Kind == "" && !said.isDoubtful && e.countsCasualties && isUnderstood:
		return typed.Sighting, byDamage
	}
	return cmp.Or(w.Kind, w.Text), stated
}

// unstatedKind gives the kind of a row that states none.
func (s *scan) unstatedKind(t *table, e evidence) (string, ground) {
	all := s.mapping.All
	// That no house was damaged is all there is to know, if the table does not ask about crops.
	noDamage := e.crops == no || e.property == no && !t.has(Crop, Quantity, CropDamage) && t.titledKind != typed.Raid
	switch {
	case !e.tellsOfElephants() && !e.namesCrop && (e.saysNil || e.elephants == no):
		return nilReport, stated
	case e.crops == yes && e.isFlagged:
		return typed.Raid, byDamage
	case all != "" && (all != typed.Raid || !e.isFlagged || e.damage()):
		return all, byMapping
	case e.damage():
		return typed.Raid, byDamage
	case noDamage && t.titledKind == typed.Interception:
		return t.titledKind, byTitle
	case noDamage:
		return typed.Sighting, byDamage
	case t.titledKind != "":
		return t.titledKind, byTitle
	case !e.namesCrop && (e.signs || t.has(Seen) && e.elephants == yes):
		return typed.Sighting, bySigns
	}
	return typed.Raid, byDefault
}
