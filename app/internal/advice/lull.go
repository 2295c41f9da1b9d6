package advice

import (
	"slices"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/words"
	"herds/learner"
)

// lullDays is how long no report must have come before a roster says so. It is two
// cycles of the usual length, since one quiet cycle is common.
const lullDays = 20

// A Lull is a long time with no report, in which rosters can only be drawn from old ones.
// The zero value is no lull.
type Lull struct {
	// Since is the time of the last report, in the range's zone.
	Since time.Time
}

// Lull tells whether reports have dried up under the roster in force. A report with no
// segment or a doubtful time teaches no policy where to stand now, so it ends no lull.
func (s *Survey) Lull() Lull {
	if s.Roster == nil || s.Roster.Policy == learner.Random {
		return Lull{}
	}
	for _, last := range slices.Backward(s.Reports) {
		if last.On == nil || last.Doubtful {
			continue
		}
		if calendar.DateOf(s.Now.In(s.Calendar.Zone))-calendar.DateOf(last.Time) < lullDays {
			return Lull{}
		}
		return Lull{Since: last.Time}
	}
	return Lull{}
}

// Warning says that the roster is running on old reports. It is empty if there is no lull.
func (lull Lull) Warning() string { return lull.WarningIn(words.InUse()) }

// WarningIn is [Lull.Warning] in any language.
func (lull Lull) WarningIn(l *words.Language) string {
	if lull.Since.IsZero() {
		return ""
	}
	return l.T("No report has come from the edge since {date}, so this roster is running on old reports.", l.Date(lull.Since))
}
