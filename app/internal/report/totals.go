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
func Total(incidents []*Report) (t Totals) {
	for _, incident := range incidents {
		switch incident.Kind {
		case ledger.Raid:
			t.Raids++
			t.Kg += incident.Kg.Or(0)
			if !incident.Kg.Known() {
				t.Unweighed++
			}
		case ledger.Interception:
			t.TurnedBack += incident.TurnedBack()
		case ledger.Sighting:
			t.Sightings++
		}
	}
	return t
}
