package background

import (
	"net/http"
	"slices"
	"strings"
	"syscall"
	"testing"

	"herds/app/internal/device"
	"herds/app/internal/diagnosis"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/preferences"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/sync/member"
)

// A pocket is a phone whose app is closed.
type pocket struct {
	device.Laptop
	notified []string
	routed   int
	panics   bool
}

func (p *pocket) Notify(_, _, text string) error {
	if p.panics {
		panic("the farmer at 9.33200")
	}
	p.notified = append(p.notified, text)
	return nil
}

func (p *pocket) RouteSocket(string, string, syscall.RawConn) error {
	p.routed++
	return nil
}

func (p *pocket) runs(t *testing.T, r *patroltest.Range) (tryAgain bool) {
	t.Cleanup(func() { words.Use(nil) })
	return Job{Folder: r.DeviceFolder(), SystemLanguage: "en-IN", Clock: r.Clock, Device: p}.Run(t.Context())
}

func syncs(t *testing.T, r *patroltest.Range) {
	t.Helper()
	_, err := r.Server.Sync(t.Context())
	r.Must(err)
}

func connected(t *testing.T) (hub *patroltest.Hub, office, phone *patroltest.Range) {
	hub = patroltest.NewHub(t, "")
	office = patroltest.New(t, patroltest.Plan())
	office.Must(office.Server.Connect(t.Context(), hub.Code(), true))
	phone = office.Enrolled(office.Code(member.Field, "North"))
	syncs(t, office)
	syncs(t, phone)
	return hub, office, phone
}

func TestAReportLeavesBesideTheOpenAppOnceTheServerAnswers(t *testing.T) {
	hub, office, phone := connected(t)
	phone.File(typed.Form{Date: "2026-06-01", Segment: "2"})
	var p pocket
	hub.Spoil(func(http.Handler, http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	if !p.runs(t, phone) {
		t.Error("the job does not ask to be tried again")
	}
	hub.Spoil(nil)
	if p.runs(t, phone) {
		t.Error("the job asks to be tried again")
	}
	syncs(t, office)
	state, err := phone.Server.State(t.Context())
	if len(office.Look().Reports) != 1 || state.Unsent != 0 || err != nil || p.routed == 0 {
		t.Errorf("the office has %d reports, %d are unsent, and %d sockets were routed: %v", len(office.Look().Reports), state.Unsent, p.routed, err)
	}
}

func TestWithNothingNewTheJobAsksNoMoreThanTheApp(t *testing.T) {
	hub, _, phone := connected(t)
	start := hub.Requests.Load()
	syncs(t, phone)
	byApp := hub.Requests.Load() - start
	new(pocket).runs(t, phone)
	if byJob := hub.Requests.Load() - start - byApp; byJob != byApp {
		t.Errorf("the job made %d requests, and the app %d", byJob, byApp)
	}
}

func TestEachNewRosterIsToldOnceInTheChosenLanguage(t *testing.T) {
	_, office, phone := connected(t)
	chosen := preferences.Load(phone.DeviceFolder())
	chosen.Language = "hi"
	phone.Must(chosen.Save())
	var p pocket
	for _, day := range []string{"2026-06-01 13:00", "2026-06-02 13:00", "2026-06-11 13:00", "2026-06-12 13:00"} {
		office.CycleAt(day)
		syncs(t, office)
		phone.SetClock(day)
		p.runs(t, phone)
	}
	if len(p.notified) != 2 || slices.ContainsFunc(p.notified, func(text string) bool { return strings.Contains(text, "roster") }) {
		t.Errorf("the guard was told %q", p.notified)
	}
}

func TestAnOfficersPhoneIssuesAndSendsTheRosterThatIsDue(t *testing.T) {
	_, office, phone := connected(t)
	new(pocket).runs(t, office)
	syncs(t, phone)
	if phone.Look().Roster == nil {
		t.Error("the guard has no roster")
	}
}

func TestAPanicIsKeptAndLeavesTheRangeWhole(t *testing.T) {
	_, office, _ := connected(t)
	office.File(typed.Form{Date: "2026-06-01", Segment: "2"})
	(&pocket{panics: true}).runs(t, office)
	text := diagnosis.Facts{Data: office.DeviceFolder()}.Text()
	if !strings.Contains(text, "it crashed") || !strings.Contains(text, "background.(*pocket).Notify job_test.go:") || strings.Contains(text, "farmer") {
		t.Errorf("the diagnosis is:\n%s", text)
	}
	office.Restart()
	if _, err := office.Check(t.Context()); err != nil || len(office.Look().Reports) != 1 {
		t.Errorf("the range has %d reports: %v", len(office.Look().Reports), err)
	}
}

func TestTheJobMakesNoRangeWhereThereIsNone(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	job := Job{Folder: folders.Device(t.TempDir()), Clock: r.Clock, Device: new(pocket)}
	if job.Run(t.Context()) || patrol.IsIn(job.Folder.OwnRange()) {
		t.Error("the job asks to be tried again, or has made a range")
	}
}
