package report

import (
	"cmp"
	"slices"

	"herds/app/internal/ledger"
	"herds/storage/record"
)

// gravestOf gives the casualties of the version that stands or, if it has rivals, the
// gravest of them all. Otherwise a correction made while apart could hide a death.
func gravestOf(history ledger.History[ledger.Report], contested bool) (gravest ledger.Casualties) {
	rivals := history[len(history)-1:]
	if contested {
		rivals = history.Heads()
	}
	for i := range rivals {
		if rival := &rivals[i]; rival.Value.HasDetails() && !rival.Withdrawn {
			details := rival.Value.Details()
			gravest = gravest.OrWorse(ledger.Casualties{Injured: details.Injured.Or(0), Killed: details.Killed.Or(0)})
		}
	}
	return gravest
}

// Unacknowledged lists the reports of a death or an injury that no officer has acknowledged,
// each once: deaths first, and then the newest first. It takes in those that are set aside,
// since a death matters whichever device tells of it.
func (l Lists) Unacknowledged(book *ledger.Book) (waiting []*Report) {
	places := map[record.ID]int{}
	for _, list := range [][]*Report{l.Reports, l.Aside} {
		for _, r := range list {
			if r.Gravest == (ledger.Casualties{}) || !r.Gravest.Exceed(book.Acknowledged[r.ID]) {
				continue
			}
			place, listed := places[r.ID]
			if !listed {
				places[r.ID] = len(waiting)
				waiting = append(waiting, r)
			} else if r.Gravest.Exceed(waiting[place].Gravest) {
				waiting[place] = r
			}
		}
	}
	slices.SortFunc(waiting, func(a, b *Report) int {
		return cmp.Or(cmp.Compare(min(b.Gravest.Killed, 1), min(a.Gravest.Killed, 1)), compare(b, a))
	})
	return waiting
}
