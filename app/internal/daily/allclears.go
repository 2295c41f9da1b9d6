package daily

import (
	"slices"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/storage/record"
	"herds/sync/member"
)

// An AllClear is a beat's word that it has no elephants. A beat is known by its device.
type AllClear struct {
	By member.Device
	At time.Time
	// Team is the one that the device was with, or 0.
	Team int
	// Segment is where the beat lies, or nil if that is not known.
	Segment *ledger.Segment
	// OutdatedBy is a later report of elephants there, or nil while the all-clear stands.
	OutdatedBy *report.Report
}

// Beat is how the all-clear's beat is called.
func (a AllClear) Beat() string { return naming.Device(a.By) }

// AllClearsAt lists each beat's latest all-clear as things stood at a moment, newest first.
// One that is said in the morning lasts until midnight, and a later one until the next noon.
func AllClearsAt(s *advice.Survey, moment time.Time) (list []AllClear) {
	zone := s.Calendar.Zone
	listed := map[record.Author]bool{}
	for _, said := range slices.Backward(s.AllClears) {
		at := said.Recorded.In(zone)
		if at.After(moment.Add(advice.ClockLeeway)) || listed[said.Author] {
			continue
		}
		if calendar.DateOf(at) < calendar.DateOf(moment.In(zone)) && s.Calendar.EveningOf(at) < s.Calendar.EveningOf(moment) {
			break
		}
		listed[said.Author] = true
		one := AllClear{By: s.Roll.Device(said.Author), At: at, Team: said.Value.Team, Segment: s.Segment(said.Value.Segment)}
		later := s.During(at.Truncate(time.Minute), moment.Add(advice.ClockLeeway)) // a report's time has no seconds
		if i := slices.IndexFunc(later, one.isOutdatedBy); i >= 0 {
			one.OutdatedBy = later[i]
		}
		list = append(list, one)
	}
	return list
}

// isOutdatedBy takes a report to be of the beat if it lies near the beat's segment, or if
// the beat's own phone filed it. An officer's device files for the whole range, so that
// counts only where nothing else is known.
func (a AllClear) isOutdatedBy(r *report.Report) bool {
	if !r.TellsOfElephants() {
		return false
	}
	if r.By == a.By.Key && (a.By.Role != member.Officer || a.Segment == nil) {
		return true
	}
	point, hasPlace := r.Place()
	return hasPlace && a.Segment != nil && advice.MetresFrom(point, a.Segment) <= NearPost
}

// OwnAllClear gives this device's all-clear of today, if it has said one that still stands.
func OwnAllClear(s *advice.Survey) (AllClear, bool) {
	for _, one := range AllClearsAt(s, s.Now) {
		if one.By.Key == s.Self.Key && one.OutdatedBy == nil {
			return one, true
		}
	}
	return AllClear{}, false
}
