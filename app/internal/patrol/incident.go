package patrol

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/crops"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/words"
	"herds/learner/boundary"
	"herds/storage"
	"herds/storage/record"
)

// An Incident is a report as it stands, with what follows from it.
type Incident struct {
	ledger.Report
	ID record.ID
	// By is the device that wrote this version.
	By record.Author
	// counter is this version's place among that device's records.
	counter int64
	// Time is in the range's zone.
	Time  time.Time
	Cycle int
	// On is the report's segment, or nil for a raid with no place.
	On *ledger.Segment
	// Kg is an estimate, through the crop table.
	Kg maybe.Value[float64]
	// Doubtful marks a time that only a wrong clock or a slip would give.
	Doubtful  bool
	Corrected bool
	// Contested marks a report that was changed in two ways on two devices.
	Contested bool
}

// doubt flags a report that lies over a year ahead of this device's clock: one
// filed by a clock that is years ahead looks right by that clock.
func (i *Incident) doubt(now time.Time) {
	i.Doubtful = i.Doubtful || i.Time.After(now.Add(year))
}

func incidentOf(book *ledger.Book, history ledger.History[ledger.Report]) Incident {
	current := history.Current()
	report := current.Value
	incident := Incident{
		Report: report, ID: current.Subject, By: current.Author, counter: current.Counter, On: book.Segment(report.Segment),
		Time:      time.Unix(report.At, 0).In(book.Calendar.Zone),
		Corrected: report != history[0].Value, Contested: contested(history),
	}
	incident.Cycle = book.Calendar.CycleAt(incident.Time)
	if quantity, known := report.Quantity.Get(); known {
		incident.Kg = book.Scales.Kg(quantity, report.Unit, report.Crop)
	}
	const year2000 = 946684800 // a clock that has lost its battery shows an earlier time
	leeway := time.Hour
	if report.DateOnly {
		leeway = 24 * time.Hour
	}
	incident.Doubtful = report.At < year2000 || incident.Time.After(current.Recorded.Add(leeway))
	return incident
}

func contested(history ledger.History[ledger.Report]) bool {
	if len(history) < 2 {
		return false
	}
	current := history.Current()
	return slices.ContainsFunc(history.Heads(), func(v ledger.Version[ledger.Report]) bool {
		return v.Generation > 0 && (v.Value != current.Value || v.Withdrawn != current.Withdrawn)
	})
}

// Place is the report's position or, failing that, its segment's middle.
func (i *Incident) Place() (orb.Point, bool) {
	if i.Position.Known() || i.On == nil {
		return i.Position.Get()
	}
	return i.On.Middle, true
}

// TurnedBack is the number of elephants that the report adds to its segment.
func (i *Incident) TurnedBack() int {
	if i.Kind != ledger.Interception {
		return 0
	}
	return i.Elephants.Or(1)
}

// When gives the report's date, and its time if it has one.
func (i *Incident) When() string {
	if i.DateOnly {
		return words.Date(i.Time)
	}
	return words.Time(i.Time)
}

// Where names the report's segment, and its village if that is all that was given.
func (i *Incident) Where() string {
	switch {
	case i.On == nil:
		return cmp.Or(i.PlaceName, words.T("Place not known"))
	case i.PlaceName != "":
		return words.T("{name} (segment {number})", i.PlaceName, words.ID(i.On.Number))
	}
	return SegmentName(i.On)
}

// Details sums up the elephants and the damage in a phrase, which may be empty.
func (i *Incident) Details() string {
	var parts []string
	if n, known := i.Elephants.Get(); known {
		parts = append(parts, words.N(n, "{n} elephant", "{n} elephants"))
	}
	if damage := strings.Join(strings.Fields(crops.Label(i.Crop)+" "+i.Quantity.Text(words.Exact)+" "+crops.Label(i.Unit)), " "); damage != "" {
		if kg, known := i.Kg.Get(); known && kg != i.Quantity.Or(0) {
			damage = words.T("{damage} (about {kg} kg)", damage, words.Rounded(kg))
		}
		parts = append(parts, damage)
	}
	return words.OneLine(strings.Join(parts, ", "))
}

// Lists hold a range's reports, each list oldest first.
type Lists struct {
	// Incidents are the reports that stand.
	Incidents, Withdrawn []*Incident
	// Aside are reports and corrections from devices that may not make them.
	Aside []*Incident
}

func readIncidents(tx *storage.Tx, book *ledger.Book) (l Lists, err error) {
	for versions, err := range book.Reports(tx) {
		if err != nil {
			return Lists{}, err
		}
		history, aside := book.Sift(versions)
		if len(aside) > 0 {
			incident := incidentOf(book, aside)
			l.Aside = append(l.Aside, &incident)
		}
		if len(history) == 0 {
			continue
		}
		if incident := incidentOf(book, history); history.Current().Withdrawn {
			l.Withdrawn = append(l.Withdrawn, &incident)
		} else {
			l.Incidents = append(l.Incidents, &incident)
		}
	}
	for _, list := range [][]*Incident{l.Incidents, l.Withdrawn, l.Aside} {
		slices.SortFunc(list, compareIncidents)
	}
	return l, nil
}

// compareIncidents goes by content before ID, so that two ranges list one
// register alike.
func compareIncidents(a, b *Incident) int {
	if a.At != b.At {
		return cmp.Compare(a.At, b.At)
	}
	placeA, _ := a.Place()
	placeB, _ := b.Place()
	return cmp.Or(cmp.Compare(a.Kind, b.Kind), slices.Compare(placeA[:], placeB[:]),
		cmp.Compare(a.Elephants.Or(-1), b.Elephants.Or(-1)), cmp.Compare(a.Crop, b.Crop),
		cmp.Compare(a.Quantity.Or(-1), b.Quantity.Or(-1)), cmp.Compare(a.Unit, b.Unit),
		cmp.Compare(a.Note, b.Note), cmp.Compare(a.PlaceName, b.PlaceName), a.ID.Compare(b.ID))
}

// LikelyDuplicates maps each report that may tell of the same event as another
// to that other: they are of one kind, within half an hour and 200 m. The
// incidents must be oldest first.
func LikelyDuplicates(incidents []*Incident) map[*Incident]*Incident {
	const seconds, metres = 30 * 60, 200
	const lookBack = 50 // keeps the work linear when thousands share one time
	twins := map[*Incident]*Incident{}
	for n, later := range incidents {
		here, placed := later.Place()
		for m := n - 1; placed && m >= max(n-lookBack, 0) && later.At-incidents[m].At <= seconds; m-- {
			earlier := incidents[m]
			if there, ok := earlier.Place(); ok && earlier.Kind == later.Kind && boundary.Distance(here, there) <= metres {
				twins[later], twins[earlier] = earlier, later
				break
			}
		}
	}
	return twins
}
