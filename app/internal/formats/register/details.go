package register

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// readDetails fills in the herd, the harm done and the rest of a full report. A value that
// cannot be read is passed on as it is, so that checking the form rejects the row by name.
func (s *scan) readDetails(c cells, form *typed.Form) {
	s.readHerd(c, form)
	form.Houses = s.harmCount(c, Houses)
	form.Injured = s.harmCount(c, Injured)
	form.Killed = s.harmCount(c, Killed)
	form.Heading = compassPoint(c.first(Heading))
	form.Animal = c.freeText(c.first(KnownAnimal))
	for _, text := range c.all(Signs) {
		if s.claimsOf(text).signs || answerIn(text) == yes {
			form.Signs = typed.Yes
		} else if answerIn(text) == unanswered {
			form.Signs = cmp.Or(form.Signs, text)
		}
	}
}

func isHeadCount(cell string) bool { return parsesWith(typed.ReadTally)(cell) }

// A sum adds up counts. Its zero value is that of none.
type sum struct {
	typed.Tally
	// unreadable is the first text that was no count, or a negative one.
	unreadable string
}

func (s *sum) add(text string) {
	tally, err := typed.ReadTally(text)
	if err != nil || tally.Least < 0 {
		s.unreadable = cmp.Or(s.unreadable, text)
		return
	}
	s.Tally = typed.Tally{Least: s.Least + tally.Least, Most: s.Most + tally.Most, Known: s.Known || tally.Known}
}

func (s *sum) text() string {
	if s.unreadable != "" || !s.Known {
		return s.unreadable
	}
	return words.ID(s.Least)
}

// readHerd reads the total and the parts. The total is the parts' sum if the row gives none.
// Of a span it is the least that the parts allow.
func (s *scan) readHerd(c cells, form *typed.Form) {
	var total, herd sum
	total.add(form.Elephants)
	var unsexed string
	for _, part := range []struct {
		role Role
		text *string
	}{{Bulls, &form.Bulls}, {Cows, &form.Cows}, {Calves, &form.Calves}, {Unsexed, &unsexed}} {
		var counted sum
		for _, text := range c.all(part.role) {
			counted.add(text)
			herd.add(text)
		}
		*part.text = counted.text()
	}
	switch {
	case total.unreadable != "":
	case herd.unreadable != "" && herd.unreadable == unsexed:
		total.unreadable = unsexed
	case !total.Known:
		total.Tally = herd.Tally
	case herd.Least > total.Least && herd.Least <= total.Most:
		total.Least = herd.Least
	}
	if total.Most > total.Least {
		s.counts.spans++
	}
	form.Elephants = total.text()
}

// harmCount reads houses or people. Columns for shares, such as men and women, are added up.
// A total or a flag beside them counts if it says more.
func (s *scan) harmCount(c cells, role Role) string {
	var shares, most sum
	var isFlagged bool
	for _, column := range c.table.sources[role] {
		text := c.row.Cell(column.index)
		if answerIn(text) == no {
			text = "0"
		}
		var one sum
		switch {
		case answerIn(text) == yes && !isCount(text):
			isFlagged = true
		case column.piece == summed || column.rank == byUser:
			shares.add(text)
		default:
			one.add(text)
		}
		if one.unreadable != "" || most.unreadable == "" && one.Known && one.Least >= most.Least {
			most = one
		}
	}
	switch {
	case shares.unreadable+most.unreadable != "":
		return cmp.Or(shares.unreadable, most.unreadable)
	case isFlagged && shares.Least+most.Least == 0:
		s.counts.uncounted++
		return "1"
	case shares.Known && shares.Least >= most.Least:
		return shares.text()
	}
	return most.text()
}

// answerOfCount tells whether a count says some or none. What cannot be read says some, so
// that its row is rejected and not left out.
func answerOfCount(text string) answer {
	switch {
	case typed.IsUnknown(text):
		return unanswered
	case meansNoDamage(text):
		return no
	}
	return yes
}

// compassPoint turns a bearing in degrees into the nearest point. It gives any other text back.
func compassPoint(text string) string {
	const circle = 360
	degrees, err := strconv.ParseFloat(strings.TrimRight(text, "°º "), 64)
	if err != nil || !(degrees >= 0 && degrees <= circle) {
		return text
	}
	points := typed.Headings()
	return points[int(math.Round(degrees/circle*float64(len(points))))%len(points)]
}

// readDamageFlags reads whether crops and other property were damaged. What a form has no
// field for goes in its note.
func (c cells) readDamageFlags(form *typed.Form) (crops, property answer) {
	if said := cmp.Or(answerIn(form.Crop), denialIn(form.Crop)); said != unanswered && !c.table.isOwnExport {
		form.Crop = ""
		crops = said
	}
	var ticked []string
	for _, s := range c.table.sources[CropDamage] {
		text := c.row.Cell(s.index)
		said := answerIn(text)
		switch {
		case said == unanswered && !typed.IsUnknown(text):
			said = answerOfDescription(text)
			form.Note = withRemark(form.Note, s.title+": "+text)
		case text == "" && s.isTicked:
			said = no
		case said == yes && s.crop != "":
			ticked = append(ticked, s.crop)
		}
		crops = max(crops, said)
	}
	if len(ticked) > 0 && form.Crop == "" {
		form.Crop = strings.Join(ticked, ", ")
	}
	form.CropDamage = typed.YesIf(crops == yes)
	for _, s := range c.table.sources[OtherDamage] {
		text := c.row.Cell(s.index)
		said := cmp.Or(answerIn(text), answerOfDescription(text))
		if said == yes {
			form.Note = withRemark(form.Note, s.title+": "+text)
		}
		property = max(property, said)
	}
	return crops, property
}

// denialIn gives no for a text such as "Not damaged", and otherwise no answer.
func denialIn(text string) answer {
	if mayDeny(text) && noDamagePhrase.MatchString(typed.Key(text)) {
		return no
	}
	return unanswered
}

// answerOfDescription takes a description of damage, such as "Wall broken", for yes. Any
// other denial than a plain one leaves the question open.
func answerOfDescription(text string) answer {
	if mayDeny(text) && hasDenial(text) {
		return denialIn(text)
	}
	return answerOfCount(text)
}

func withRemark(note, remark string) string {
	return strings.Join(filled([]string{note, remark}), "; ")
}

// measuredDamage tells whether a row's quantities show damage to crops. A quantity of none
// beside a crop's name shows neither: that is a raid that took nothing worth weighing.
func (c cells) measuredDamage(form *typed.Form) answer {
	measured := answerOfCount(form.Quantity)
	if measured == yes && form.Quantity[0] == '0' {
		if amount, err := typed.ReadAmount(form.Quantity); err == nil && amount.Value.Or(0) == 0 {
			measured = no
		}
	}
	switch {
	case measured == yes, c.sharesAmount, form.OtherCrops != "":
		return yes
	case measured == no && (typed.Given(form.Crop) != "" || c.isCompensation(form)):
		return unanswered
	}
	return measured
}

// isCompensation reports whether a row's only quantity is money that was paid or claimed,
// which may have been for anything.
func (c cells) isCompensation(form *typed.Form) bool {
	if form.Unit != typed.Rupees {
		return false
	}
	for _, s := range c.table.sources[Quantity] {
		if !typed.IsUnknown(c.row.Cell(s.index)) && !moneyTitle.MatchString(typed.Key(s.title)) {
			return false
		}
	}
	return true
}
