package background

import (
	"strings"
	"testing"

	"herds/app/internal/daily"
	"herds/app/internal/device"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/service"
	"herds/app/internal/typed"
)

// A shade holds a phone's notifications as Android does: the last of each subject.
type shade struct {
	device.Laptop
	showing map[string]string
	// unread are those that have come since the test last looked.
	unread []string
}

func (s *shade) Notify(subject, _, text string) error {
	s.showing[subject] = text
	s.unread = append(s.unread, text)
	return nil
}

// A watch is an officer's laptop and the phone of a team, at 16:00 on 2 June.
type watch struct {
	t             *testing.T
	office, phone *patroltest.Range
	shade         *shade
}

// newWatch has the teams at segments 1, 2 and 3. The first two are pinned there, and the
// phone is with the third.
func newWatch(t *testing.T, onCall int) watch {
	_, office, phone := connected(t)
	if onCall > 0 {
		office.Must(office.Settings.Set(t.Context(), patrol.Change{OnCall: maybe.Of(onCall)}))
	}
	office.CycleAt("2026-06-02 16:00")
	phone.SetClock("2026-06-02 16:00")
	for team := 1; team <= 3; team++ {
		office.Must(office.Rosters.Move(t.Context(), team, team))
	}
	office.Must(office.Edge.Pin(t.Context(), 1, true))
	office.Must(office.Edge.Pin(t.Context(), 2, true))
	phone.Must(phone.SetPreference(t.Context(), "team", "3"))
	w := watch{t, office, phone, &shade{showing: map[string]string{}}}
	w.jobTells("A new roster is out")
	return w
}

// jobTells runs the phone's job twice, and checks that it gives just these notifications.
func (w watch) jobTells(wanted ...string) {
	w.t.Helper()
	syncs(w.t, w.office)
	for range 2 {
		Job{Folder: w.phone.DeviceFolder(), SystemLanguage: "en", Clock: w.phone.Clock, Device: w.shade}.Run(w.t.Context())
	}
	w.wasTold(wanted...)
}

// appTells is jobTells with the app open.
func (w watch) appTells(wanted ...string) {
	w.t.Helper()
	syncs(w.t, w.office)
	syncs(w.t, w.phone)
	ranges := service.New(service.Config{Folder: w.phone.DeviceFolder(), Clock: w.phone.Clock, Device: w.shade})
	r, err := ranges.Open(w.t.Context(), w.phone.Folder())
	w.phone.Must(err)
	w.phone.Must(r.Load(w.t.Context()))
	r.Refresh(w.t.Context())
	r.Refresh(w.t.Context())
	w.phone.Must(ranges.Close())
	w.wasTold(wanted...)
}

func (w watch) wasTold(wanted ...string) {
	w.t.Helper()
	told := w.shade.unread
	w.shade.unread = nil
	if len(told) != len(wanted) {
		w.t.Fatalf("the phone told %q, and should have told %q", told, wanted)
	}
	for i, want := range wanted {
		if !strings.Contains(told[i], want) {
			w.t.Errorf("the phone told %q, and should have told %q", told[i], want)
		}
	}
}

func reportAt(kind, segment string) typed.Form {
	return typed.Form{Kind: kind, Date: "2026-06-02", Time: "15:10", Segment: segment, Elephants: "1"}
}

func (w watch) movesTeam() {
	w.office.File(reportAt("sighting", "9"))
	w.office.Must(w.office.Evenings.Accept(w.t.Context(), daily.TodayOf(w.office.Look()).Advice...))
}

func TestATeamIsToldOnceOfEachChangeOfItsPost(t *testing.T) {
	w := newWatch(t, 0)
	w.movesTeam()
	w.jobTells("Your post for tonight has changed: Segment 9. 1 elephant seen here at 15:10.")
	w.appTells()
	w.office.Must(w.office.Evenings.TakeBack(t.Context(), 3))
	w.appTells("Your post for tonight has changed: Segment 3.")
	w.jobTells()
	w.office.Must(w.office.Rosters.Move(t.Context(), 3, patrol.OffDuty))
	w.jobTells("Off duty")
	w.phone.Must(w.phone.Rosters.Move(t.Context(), 3, 4))
	w.jobTells()
}

func TestTheEndOfAMoveAtNoonIsNoNews(t *testing.T) {
	w := newWatch(t, 0)
	w.movesTeam()
	w.jobTells("Segment 9")
	w.phone.SetClock("2026-06-03 12:30")
	w.appTells()
}

func TestATeamIsToldOfOthersReportsNearItsPost(t *testing.T) {
	w := newWatch(t, 0)
	w.office.File(reportAt("sighting", "10"))
	w.phone.File(reportAt("sighting", "3"))
	w.jobTells()
	w.office.File(reportAt("sighting", "4"))
	w.office.File(reportAt("raid", "4"))
	w.jobTells("Elephants reported near your post at 15:10: Segment 4 · 1 elephant. There is 1 more new report.")
	w.appTells()
}

func TestATeamOnCallIsToldOfARaidAnywhereAndOnlyOnce(t *testing.T) {
	w := newWatch(t, 1)
	w.office.File(reportAt("raid", "10"))
	w.jobTells("Raid at 15:10: Segment 10 · From your waiting place: 3.9 km")
	w.office.File(reportAt("raid", "4"))
	w.appTells("Raid at 15:10: Segment 4")
}

func TestNoNotificationHidesOneOfAnotherSubject(t *testing.T) {
	_, office, phone := connected(t)
	office.SetClock("2026-06-02 16:00")
	phone.SetClock("2026-06-02 16:00")
	officers := watch{t: t, office: phone, phone: office, shade: &shade{showing: map[string]string{}}}
	harm := reportAt("raid", "4")
	harm.Killed = "1"
	phone.File(harm)
	officers.jobTells("A new roster is out", "Segment 4")
	harm.Segment = "7"
	phone.File(harm)
	officers.jobTells("Segment 7")
	if showing := officers.shade.showing; len(showing) != 3 {
		t.Errorf("the phone shows %q", showing)
	}
}
