//go:build standin

package standin

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"herds/app/internal/patrol"
)

func (p *phone) reportsOffline() {
	p.t.Helper()
	p.set("network", flightMode)
	p.taps("Report", "Turned back")
	p.sees("Saved", "Only on this device")
	p.expectsJob(sendJob, true)
}

func TestTheOfficesWifiIsReachedWithMobileDataOn(t *testing.T) {
	p, o := onDuty(t, android6)
	p.reportsOffline()
	p.killApp()
	p.runsJob(officeJob, "declined")

	p.set("network", officeWifi)
	p.runsJob(officeJob, "done")
	o.onlyReport()

	p.do("launch")
	p.taps("Report", "Sighting", "Save")
	p.sees("Reached the server")
	p.expectsJob(sendJob, false)
}

func TestAJobWithNothingNewAsksNoMoreThanTheAppAndTellsOfARosterOnce(t *testing.T) {
	p, o := onDuty(t, android6)
	p.taps("More")
	p.sees("Everything from this device has reached the server")
	p.killApp()
	requestsOf := func(work func()) int64 {
		before := o.phoneRequests.Load()
		work()
		return o.phoneRequests.Load() - before
	}
	p.runsJob(hourlyJob, "done")
	if requests := requestsOf(func() { p.runsJob(hourlyJob, "done") }); requests != 1 || p.stored("notification") != nil {
		t.Errorf("with nothing new the job made %d requests, and told of %v", requests, p.stored("notification"))
	}

	o.reissues()
	p.runsJob(hourlyJob, "done")
	must(t, os.Remove(filepath.Join(p.folder, "notification")))
	p.runsJob(hourlyJob, "done")
	p.do("launch")
	p.taps("More")
	p.doesNotSee("A new roster is out")
	if told := p.stored("notification"); told != nil {
		t.Errorf("the roster was told of twice: %v", told)
	}
}

func TestAJobThatHangsIsStoppedOrKilledCostsNoReport(t *testing.T) {
	p, o := onDuty(t, android13)
	p.reportsOffline()
	p.taps("Done")
	stalled := make(chan struct{}, 100)
	o.stall.Store(&stalled)
	p.killApp()
	p.set("network", mobileData)

	// The app starts, and saves, while the job is in the middle of its sync.
	worker := p.startJob(sendJob)
	<-stalled
	p.do("launch")
	p.taps("Report", "Sighting", "Save")
	p.sees("Saved")
	worker.do("stop-job")
	if end := worker.do("end-of-job"); end != "again" {
		t.Errorf("the stopped job ended as %q", end)
	}
	if !eventually(func() bool {
		last, _ := os.ReadFile(filepath.Join(p.dataFolder(), "diagnosis", "last-job.txt"))
		return strings.Contains(string(last), "context canceled")
	}) {
		t.Error("Go went on syncing after Android had stopped the job")
	}
	worker.kill()

	p.killApp()
	for len(stalled) > 0 {
		<-stalled
	}
	worker = p.startJob(sendJob)
	<-stalled
	worker.kill()

	o.stall.Store(nil)
	p.runsJob(sendJob, "done")
	if reports := o.reports(); len(reports) != 2 {
		t.Errorf("the office has %d reports", len(reports))
	}
}

func TestTheAppWorksOnAPhoneThatRefusesItsJobs(t *testing.T) {
	p := newPhone(t, android13)
	o := newOffice(t, p)
	p.set("jobs", "refused")
	p.set("location", "precise")
	p.set("clipboard", o.invites())
	p.do("launch")
	p.taps("Join a range", "Paste", "Join", "Team 1", "Report", "Turned back")
	p.sees("Reached the server")
	o.onlyReport()

	p.set("jobs", "")
	p.taps("More")
	p.expectsJob(hourlyJob, true)
}

func TestATeamsPhoneFetchesOftenAndKeepsNotificationsOfDifferentSubjects(t *testing.T) {
	p, o := onDuty(t, android6)
	const quarterOfAnHour = "900000" // milliseconds
	if !eventually(func() bool { return p.stored("job-"+hourlyJob).Get("period") == quarterOfAnHour }) {
		t.Errorf("the job that fetches is %v", p.stored("job-"+hourlyJob))
	}
	p.killApp()
	o.reissues()
	p.runsJob(hourlyJob, "done")
	o.Must(o.Rosters.Move(t.Context(), 1, patrol.OffDuty))
	o.syncs()
	p.runsJob(hourlyJob, "done")
	if showing := p.stored("shade"); len(showing) != 2 {
		t.Errorf("after a new roster and a change of post the phone shows %v", showing)
	}
}
