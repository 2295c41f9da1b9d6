package register

import (
	"cmp"
	"slices"
	"strings"

	"herds/app/internal/typed"
)

// A title gives a first guess at its column's role. The steps here correct that guess by the
// column's values, and by the columns beside it.

// judge leaves alone the columns that the user has chosen.
func (t *table) judge(all []*candidate, heading string) {
	open := slices.DeleteFunc(slices.Clone(all), func(c *candidate) bool { return c.isChosen })
	t.app = appOf(t.titles)
	t.findKnownAnimal(open)
	t.findFlags(open)
	if !t.isOwnExport {
		findFlagsBeside(open)
		t.dropRepeats(open)
		t.findPeople(open, heading)
		findHerd(open)
		findSpecies(open, all)
		findCrop(open, all)
		joinAngles(open)
		findPair(open, all)
		t.chooseDate(open, all)
		findHour(open, all)
	}
	t.groupCrops(open)
}

func withRole(columns []*candidate, roles ...Role) []*candidate {
	return slices.DeleteFunc(slices.Clone(columns), func(c *candidate) bool { return !slices.Contains(roles, c.role) })
}

func (c *candidate) key() string { return typed.Key(withoutNumbering(c.written)) }

// lastPart is the key of what follows the groups and headings in a column's title.
func (c *candidate) lastPart() string {
	return typed.Key(strings.Join(partsOf(withoutNumbering(c.written)), ""))
}

// belies reports whether a column's values rule out a meaning, however plain its title is. A
// column with a report's own title is believed, so that a bad value in it is rejected by name.
func (c *candidate) belies(m meaning) bool {
	fails := func(test func(string) bool) bool { return len(c.cells) > 0 && !mostly(c.cells, test) }
	isOwnTitle := c.key() == string(m.role)
	switch m.role {
	case Position:
		return mostly(c.cells, isAngle)
	case Elephants:
		return c.saysYesOrNo()
	case Bulls, Cows, Calves, Unsexed:
		return !isOwnTitle && (c.saysYesOrNo() || len(c.cells) > 0 && !slices.ContainsFunc(c.cells, isHeadCount))
	case Houses, Injured, Killed:
		return !isOwnTitle && fails(func(cell string) bool { return isHeadCount(cell) || answerIn(cell) != unanswered })
	case Seen:
		return !c.saysYesOrNo()
	case Signs:
		return !isOwnTitle && fails(func(cell string) bool { return answerIn(cell) != unanswered || claimsIn(cell).signs })
	case Heading:
		return !isOwnTitle && fails(func(cell string) bool { return parsesWith(typed.Heading)(compassPoint(cell)) })
	case Species:
		return mostly(c.cells, isCropName) && !slices.ContainsFunc(c.cells, isElephant) || c.saysYesOrNo()
	}
	return false
}

func isCropName(cell string) bool {
	_, known := defaultScales.Crop(cell)
	return known
}

// findPeople takes Male, Female and Total for people in a register whose heading is about
// those who were injured or killed.
func (t *table) findPeople(columns []*candidate, heading string) {
	if !mentionsInjury(heading) && !mentionsDeath(heading) && !strings.Contains(typed.Key(heading), "casualt") {
		return
	}
	countsPeopleApart := len(withRole(columns, Injured, Killed)) > 0
	for _, c := range withRole(columns, countedRoles...) {
		saysWhose := mentionsElephants(c.written) || strings.Contains(c.key(), "herd") || c.role == Calves
		if saysWhose || countsPeopleApart || c.role == Elephants && c.rank >= usual {
			continue
		}
		c.role = casualtyIn(heading)
		c.rank = loose
	}
}

var (
	totalTitle   = typed.Pattern(`^(?:` + bareTotal + `)$`)
	herdInitials = map[string]Role{"m": Bulls, "am": Bulls, "f": Cows, "af": Cows, "c": Calves, "j": Unsexed, "sa": Unsexed, "u": Unsexed}
)

// findHerd settles the titles that count elephants only beside the parts of a herd: Unknown,
// Total and initials. Then it prefers a total to any other count.
func findHerd(columns []*candidate) {
	readInitials(columns)
	if len(withRole(columns, Bulls, Cows, Calves)) == 0 {
		for _, c := range withRole(columns, Unsexed) {
			if !mentionsElephants(c.written) && !strings.Contains(c.key(), "adult") {
				c.role = ""
			}
		}
	}
	parts := withRole(columns, herdRoles...)
	for _, c := range columns {
		isBare := totalTitle.MatchString(c.lastPart()) && !mentionsElephants(c.written) && !strings.Contains(c.key(), "herd")
		adjoinsParts := slices.ContainsFunc(parts, func(part *candidate) bool { return part.index == c.index-1 || part.index == c.index+1 })
		isCounted := c.role == Elephants || c.role == "" && totalTitle.MatchString(c.key()) && mostly(c.cells, isHeadCount)
		switch {
		case !isCounted:
		case isBare && !adjoinsParts:
			c.role = ""
		case isBare, strings.Contains(c.key(), "total") && c.rank >= sure && len(c.cells) > 0:
			c.meaning = meaning{Elephants, max(preferredIf(mentionsElephants(c.written)), general), whole}
		}
	}
}

func preferredIf(holds bool) int {
	if holds {
		return preferred
	}
	return 0
}

// readInitials takes M, F and C for the parts of a herd, if both sexes are there.
func readInitials(columns []*candidate) {
	var initialled []*candidate
	found := map[Role]bool{}
	for _, c := range withRole(columns, "", Elephants) {
		role := herdInitials[c.lastPart()]
		isOfHerd := c.key() == c.lastPart() || mentionsElephants(c.written) && harmIn(c.written) == "" && !mentionsDeath(c.written)
		if role != "" && isOfHerd && (len(c.cells) == 0 || mostly(c.cells, isHeadCount)) {
			initialled = append(initialled, c)
			found[role] = true
		}
	}
	if !found[Bulls] || !found[Cows] {
		return
	}
	for _, c := range initialled {
		c.meaning = meaning{herdInitials[c.lastPart()], loose, summed}
	}
}

// findSpecies takes a column of animals' names for the species, whatever its title.
func findSpecies(open, all []*candidate) {
	if len(withRole(all, Species)) > 0 {
		return
	}
	for _, c := range withRole(open, "") {
		if mostly(c.cells, isSpeciesName) && slices.ContainsFunc(c.cells, isElephant) {
			c.meaning = meaning{Species, loose, whole}
			return
		}
	}
}

// findCrop takes a column of crops' names under a title such as Damage for the crop.
func findCrop(open, all []*candidate) {
	for _, c := range withRole(open, "") {
		if c.namesHarm && mostly(c.cells, isCropName) && len(withRole(all, Crop)) == 0 {
			c.meaning = meaning{Crop, loose, whole}
		}
	}
}

// findKnownAnimal reads "animal" as HERDS writes it, where it holds an elephant's own name.
func (t *table) findKnownAnimal(columns []*candidate) {
	hasDetails := slices.ContainsFunc(t.titles, func(title string) bool {
		return slices.Contains([]Role{Bulls, Signs, Heading}, Role(typed.Key(title)))
	})
	for _, c := range columns {
		isOwn := t.isOwnExport && hasDetails
		if c.key() == string(typed.AnimalField) && (isOwn || (t.isOwnExport || hasDetails) && !slices.ContainsFunc(c.cells, isSpeciesName)) {
			c.meaning = meaning{KnownAnimal, own, whole}
		}
	}
}

var (
	eventDateTitle = typed.Pattern(`^` + happenedDay + `(?:on|at|` + dateWord + `(?:and)?` + timeWord + `?)$|^` + dateWord + `(?:and)?` + timeWord + `?(?:of|when)?(?:it)?` + happenedDay + `$`)
	eventTimeTitle = typed.Pattern(`^` + event + timeWord + `$|^` + timeWord + `of` + event + `$`)
	// clericalTitle matches the date of an office's work on a report.
	clericalTitle = typed.Pattern(`report|entry|entered|regist|receiv|record|filed|filing|submi|upload|sync|creat|timestamp|inspect|visit|assess|verif|approv|paid|claim|complaint|दर्ज|आवेदन|सूचना`)
)

func (c *candidate) holdsDates() bool {
	return mostly(c.cells, isWrittenDate) && !misleadingTitle.MatchString(typed.Key(c.title))
}

// chooseDate prefers the date of the event to a plain date, that to the date of the entry,
// and any of them to the time at which an app's form was opened.
func (t *table) chooseDate(open, all []*candidate) {
	dates := withRole(all, Date)
	if len(dates) == 0 || slices.ContainsFunc(dates, func(c *candidate) bool { return c.isChosen }) {
		return
	}
	byTitle := slices.MaxFunc(dates, func(a, b *candidate) int { return cmp.Compare(a.rank, b.rank) })
	spare := byTitle.source
	better := t.betterDates(open, byTitle)
	if len(better) == 0 || slices.Contains(better, byTitle) {
		return
	}
	for _, c := range dates {
		if !slices.Contains(better, c) {
			c.role = ""
		}
	}
	for _, c := range better {
		c.meaning = meaning{Date, cmp.Or(c.rank, loose), whole}
	}
	if !spare.isLastResort() {
		t.spareDate = &spare
	}
	for _, c := range withRole(open, Time) {
		if eventTimeTitle.MatchString(c.lastPart()) {
			c.rank = preferred
		}
	}
}

// betterDates lists the columns that tell when the event was better than the best-titled one does.
func (t *table) betterDates(columns []*candidate, byTitle *candidate) []*candidate {
	var ofEvent, others []*candidate
	for _, c := range withRole(columns, Date, "") {
		switch {
		case t.app == iNaturalist && c.written == "time_observed_at":
			c.rank = usual
			return []*candidate{c}
		case !mostly(c.cells, typed.IsDate) || c.role == "" && !c.holdsDates() || c.isLastResort():
		case eventDateTitle.MatchString(c.lastPart()):
			ofEvent = append(ofEvent, c)
		case !clericalTitle.MatchString(c.key()):
			others = append(others, c)
		}
	}
	if len(ofEvent) > 0 {
		return ofEvent
	}
	if len(others) == 1 && (byTitle.isLastResort() || clericalTitle.MatchString(byTitle.key())) {
		return others
	}
	return nil
}

var hourTitle = typed.Pattern(`^` + event + `?(?:hour|hr|hh|hrs|hours|time)(?:of(?:theday|day|` + event + `))?(?:24h?|023)?$|^(?:घंटा|बजे|മണി|ಗಂಟೆ|மணி)$`)

// findHour takes a column of whole hours for the time, if nothing else gives one. Under
// "Hours", small numbers are more likely to be how long it lasted.
func findHour(open, all []*candidate) {
	hasTime := slices.ContainsFunc(withRole(all, Time), func(c *candidate) bool { return c.isChosen || len(c.cells) > 0 })
	for _, c := range withRole(all, Date) {
		hasTime = hasTime || !c.isLastResort() && slices.ContainsFunc(c.cells, isTimedDate)
	}
	for _, c := range withRole(open, "") {
		if hasTime || !hourTitle.MatchString(c.lastPart()) || !mostly(c.cells, parsesWith(typed.ReadClock)) {
			continue
		}
		if !strings.HasSuffix(c.lastPart(), "s") || mostly(c.cells, militaryTime.MatchString) {
			c.meaning = meaning{Time, preferred, whole}
			return
		}
	}
}

func isTimedDate(cell string) bool {
	_, attached, _ := typed.SplitDate(cell, typed.DayFirst) // a bad date has none
	clock, err := typed.ReadClock(attached)
	return err == nil && clock.Since != 0
}
