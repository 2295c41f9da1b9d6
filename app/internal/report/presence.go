package report

import "herds/app/internal/ledger"

// TellsOfElephants is false for a sighting of none, which is how some beats say all clear.
func (r *Report) TellsOfElephants() bool {
	return r.Kind != ledger.Sighting || r.Elephants.Or(1) > 0 || r.Details().Signs
}
