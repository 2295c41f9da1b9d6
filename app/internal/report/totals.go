package report

import (
	"herds/app/internal/ledger"
)

// Totals sum up some reports.
type Totals struct {
	Raids, TurnedBack, Sightings int
	// Kg is the estimated loss in the raids that have a quantity.
	Kg float64
	// Unweighed counts the other raids.
	Unweighed int
}

// Total sums up reports. TurnedBack counts elephants.
func Total(reports []*Report) (t Totals) {
	for _, report := range reports {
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
