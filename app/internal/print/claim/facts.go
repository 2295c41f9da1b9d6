package claim

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"herds/app/internal/print/paper"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// facts are the report as it was written. They give no estimate in kg, which an office might
// take for an assessment. A count that nobody gave is left out, and so differs from a 0.
func (s Sheet) facts(note string) []paper.Fact {
	l, rep, details := s.Language, s.Report, s.Report.Details()
	// The claimant's lines stay when they are empty, to be filled in by hand.
	claimant := []paper.Fact{
		{Label: l.T("Claimant's name"), Value: s.Claimant.Name},
		{Label: l.T("Phone number"), Value: s.Claimant.Phone},
		{Label: l.T("Address"), Value: s.Claimant.Address},
		{Label: l.T("Claim or survey number"), Value: s.Claimant.Reference},
	}
	event := []paper.Fact{
		{Label: l.T("When"), Value: s.when()},
		{Label: l.T("Where"), Value: rep.WhereIn(l)},
		{Label: l.T("Latitude, longitude"), Value: s.position()},
		{Label: l.T("Nearest named place"), Value: s.nearestPlace()},
		{Label: l.T("Elephants"), Value: rep.AnimalsIn(l)},
		{Label: report.LabelIn(l, typed.CropDamageField), Value: s.crops()},
		{Label: report.LabelIn(l, typed.HousesField), Value: details.Houses.Text(words.Int)},
		{Label: report.LabelIn(l, typed.InjuredField), Value: details.Injured.Text(words.Int)},
		{Label: report.LabelIn(l, typed.KilledField), Value: details.Killed.Text(words.Int)},
		{Label: l.T("Note"), Value: note},
	}
	return append(claimant, slices.DeleteFunc(event, func(fact paper.Fact) bool { return fact.Value == "" })...)
}

// when gives no hour for a report that has only a date.
func (s Sheet) when() string {
	if s.Report.DateOnly {
		return s.Language.Date(s.Report.Time)
	}
	return s.Language.Time(s.Report.Time)
}

// position is empty unless the report has its own: a segment's middle is nobody's field.
func (s Sheet) position() string {
	return s.Report.Position.Text(func(at orb.Point) string { return words.Position(at.Lat(), at.Lon()) })
}

// nearestPlace is for an office that does not know the segments. It is empty unless a place lies
// close to the report's own position, and the line above has not already told of it.
func (s Sheet) nearestPlace() string {
	rep := s.Report
	if !rep.Position.Known() || rep.On == nil || rep.On.Name == "" {
		return ""
	}
	return rep.LandmarkIn(s.Language)
}

func (s Sheet) crops() string {
	var losses []string
	for _, loss := range s.Report.Losses() {
		losses = append(losses, report.LossTextIn(s.Language, loss))
	}
	switch {
	case len(losses) > 0:
		return strings.Join(losses, "; ")
	case s.Report.Details().CropDamage:
		return s.Language.T("Damaged, but not measured")
	}
	return s.Language.T("Not recorded")
}

// caption gives the report's time and place, since a photo keeps none of its own.
func (s Sheet) caption(number int) string {
	const longestPlace = 60
	return words.Dotted(words.ID(number)+". "+s.when(), words.Shorten(s.Report.WhereIn(s.Language), longestPlace), s.position())
}
