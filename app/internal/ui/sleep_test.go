package ui

import (
	"testing"
	"time"
	"unsafe"

	"herds/app/internal/calendar"
)

// A sleeper is a clock as Go reads it on a phone: its monotonic part stands still during sleep.
type sleeper struct{ now time.Time }

func sleeperAt(t *testing.T, start time.Time) *sleeper {
	now := time.Now()
	s := &sleeper{now.Add(start.Sub(now))}
	before := s.now
	s.sleep(time.Hour)
	if s.now.Sub(before) != 0 || calendar.Elapsed(before, s.now) != time.Hour {
		t.Fatal("time.Time is no longer laid out as sleep takes it to be")
	}
	s.now = before
	return s
}

func (s *sleeper) clock() time.Time { return s.now }

// sleep must reach into the time, since no function moves its two parts apart.
func (s *sleeper) sleep(span time.Duration) {
	type layout struct {
		_         uint64
		monotonic time.Duration
	}
	s.now = s.now.Add(span)
	(*layout)(unsafe.Pointer(&s.now)).monotonic -= span //nolint:gosec // sleeperAt checks the layout
}

func TestAHalfWrittenRaidKeepsItsPlaceWhileThePhoneSleeps(t *testing.T) {
	for name, pass := range map[string]func(*sleeper){
		"an hour's sleep":    func(s *sleeper) { s.sleep(time.Hour) },
		"the clock set back": func(s *sleeper) { s.now = s.now.Add(-time.Hour) },
	} {
		h := handsetAt(t, 9.332, 76.999)
		u, r := onDuty(t, h)
		phone := sleeperAt(t, r.Clock())
		u.shell.Clock = phone.clock
		u.taps("Report", "Raid")
		u.pause()
		pass(phone)
		h.fix.At[1] = 9.301 // the guard has walked on to segment 1
		u.resume()
		u.frame.kit.GPS.Poll()
		u.taps("Save")
		if segment := onlyReport(t, r).On.Number; segment != 7 {
			t.Errorf("after %s, the raid is on segment %d", name, segment)
		}
	}
}

func TestABetterFixStillMovesARaidThatHasJustBeenBegun(t *testing.T) {
	h := handsetAt(t, 9.332, 76.999)
	u, r := onDuty(t, h)
	u.taps("Report", "Raid")
	r.SetClock("2026-06-01 21:01")
	h.fix.At[1] = 9.337
	u.frame.kit.GPS.Poll()
	u.taps("Save")
	if segment := onlyReport(t, r).On.Number; segment != 8 {
		t.Errorf("the raid is on segment %d", segment)
	}
}

func TestSleepEndsTheGPSsTwoMinutesAndTheGuardAgainstADoubleTap(t *testing.T) {
	h := handsetAt(t, 9.332, 76.999)
	u, r := onDuty(t, h)
	phone := sleeperAt(t, r.Clock())
	u.shell.Clock = phone.clock
	u.taps("Report", "Turned back", "Done")
	phone.now = phone.now.Add(200 * time.Millisecond)
	phone.sleep(time.Hour)
	u.frame.kit.GPS.Poll()
	if h.gpsOn {
		t.Error("the GPS is still on")
	}
	u.taps("Turned back")
	if count := len(r.Look().Reports); count != 2 {
		t.Errorf("%d reports are saved", count)
	}
}
