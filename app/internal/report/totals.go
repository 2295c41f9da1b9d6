package report

import (
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
)

// Totals sum up some reports.
type Totals struct {
	Raids, TurnedBack, Sightings int
	// Kg is the estimated loss in the raids that have a quantity.
	Kg float64
	// Unweighed counts the other raids.
	Unweighed int
	// Houses, Injured and Killed are from reports of every kind.
	Houses, Injured, Killed int
}

// Harm tells of the people killed or injured, and the houses damaged. It is empty if there were none.
func (t Totals) Harm() string {
	harm := ledger.Details{Houses: maybe.Of(t.Houses), Injured: maybe.Of(t.Injured), Killed: maybe.Of(t.Killed)}
	all := Report{Report: ledger.Report{}.WithDetails(harm)}
	return all.Harm()
}

// Total sums up reports. TurnedBack counts elephants.
func Total(reports []*Report) (t Totals) {
	for _, report := range reports {
		if report.HasDetails() {
			details := report.Details()
			t.Houses += details.Houses.Or(0)
			t.Injured += details.Injured.Or(0)
			t.Killed += details.Killed.Or(0)
		}
		switch report.Kind {
		case ledger.Raid:
			t.Raids++
			t.Kg += report.Kg.Or(0)
			if !report.Kg.Known() {
				t.Unweighed++
			}
		case ledger.Interception:
			t.TurnedBack += report.TurnedBack()
		case ledger.Sighting:
			t.Sightings++
		}
	}
	return t
}

// Plus gives the totals of both sets of reports.
func (t Totals) Plus(other Totals) Totals {
	return Totals{
		Raids: t.Raids + other.Raids, TurnedBack: t.TurnedBack + other.TurnedBack, Sightings: t.Sightings + other.Sightings,
		Kg: t.Kg + other.Kg, Unweighed: t.Unweighed + other.Unweighed,
		Houses: t.Houses + other.Houses, Injured: t.Injured + other.Injured, Killed: t.Killed + other.Killed,
	}
}
