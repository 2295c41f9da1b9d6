//go:build standin

package standin

import (
	"net/url"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"
)

// A phone is a folder that outlasts its processes, and the app's process if that is running.
type phone struct {
	t        *testing.T
	folder   string
	settings url.Values
	app      *process
	// network is the setting of that name, which the test's server obeys.
	network atomic.Value
}

// The networks. The office's Wi-Fi has no internet, and mobile data is on beside it.
const (
	mobileData = "mobile"
	flightMode = "none"
	officeWifi = "office"
)

// The versions of Android's API that are tried: the oldest that HERDS runs on, and a recent one.
const android6, android13 = "23", "33"

func newPhone(t *testing.T, api string) *phone {
	p := &phone{t: t, folder: t.TempDir(), settings: url.Values{"api": {api}, "gps": {"on"}}}
	p.set("network", mobileData)
	return p
}

// set changes a switch of the phone's, or the world round it.
func (p *phone) set(name, value string) {
	p.settings.Set(name, value)
	p.network.Store(p.settings.Get("network"))
	draft := filepath.Join(p.folder, "new-settings")
	must(p.t, os.WriteFile(draft, []byte(p.settings.Encode()), 0o600))
	must(p.t, os.Rename(draft, filepath.Join(p.folder, "settings")))
}

// stored reads a file that the stand-in wrote. It is nil if there is none.
func (p *phone) stored(name string) url.Values {
	content, err := os.ReadFile(filepath.Join(p.folder, name))
	if err != nil {
		return nil
	}
	return p.parse(string(content))
}

func (p *phone) parse(query string) url.Values {
	values, err := url.ParseQuery(query)
	must(p.t, err)
	return values
}

func (p *phone) dataFolder() string { return filepath.Join(p.folder, "files", "herds") }

// do sends a command to the app's process, and starts that first if need be, as Android does.
func (p *phone) do(words ...string) string {
	p.t.Helper()
	if p.app == nil {
		p.app = startProcess(p.t, p.folder, "")
	}
	return p.app.do(words...)
}

func (p *phone) killApp() {
	p.app.kill()
	p.app = nil
}

// restart switches the phone off and on, which loses the jobs that were not to be kept.
func (p *phone) restart() {
	if p.app != nil {
		p.killApp()
	}
	for _, job := range p.jobs() {
		if job.Get("persisted") != "true" {
			must(p.t, os.Remove(filepath.Join(p.folder, "job-"+job.Get("id"))))
		}
	}
}

// expects waits until something that Task.java tells of is so, or is not.
func (p *phone) expects(what string, want bool) {
	p.t.Helper()
	if !eventually(func() bool { return p.is(what) == want }) {
		p.t.Fatalf("%s is not %v", what, want)
	}
}

func (p *phone) is(what string) bool {
	p.t.Helper()
	state := p.parse(p.do("state"))
	if !state.Has(what) {
		p.t.Fatalf("the phone tells nothing of %q", what)
	}
	return state.Get(what) == "true"
}

func (p *phone) answersPermission(location string) {
	p.t.Helper()
	p.expects("asks-permission", true)
	p.set("location", location)
	p.do("answer-permission")
}

// leavesFor waits until the app has opened another for an action, and returns what it asked.
func (p *phone) leavesFor(action string) (asked url.Values) {
	p.t.Helper()
	if !eventually(func() bool { asked = p.stored("other-app"); return asked != nil }) || asked.Get("action") != action {
		p.t.Fatalf("wanted %s, but another app was asked for %v", action, asked)
	}
	return asked
}

const (
	actionCapture = "android.media.action.IMAGE_CAPTURE"
	actionOpen    = "android.intent.action.OPEN_DOCUMENT"
	actionCreate  = "android.intent.action.CREATE_DOCUMENT"
	actionSend    = "android.intent.action.SEND"
	actionView    = "android.intent.action.VIEW"
)

// handsOver waits for a file to be sent or shown, comes back, and returns the file and what the other app learned of it.
func (p *phone) handsOver(action string) (content []byte, about url.Values) {
	p.t.Helper()
	p.leavesFor(action)
	path := filepath.Join(p.t.TempDir(), "received")
	about = p.parse(p.do("received-file", path))
	content, err := os.ReadFile(path)
	must(p.t, err)
	p.do("return")
	return content, about
}

// tapsInWhatsApp opens a file as WhatsApp does, with no name in its address.
func (p *phone) tapsInWhatsApp(path string) {
	p.t.Helper()
	p.do("open-file", actionView, "content://chat/item/"+filepath.Base(filepath.Dir(path)), "application/octet-stream", path)
}

// The jobs of SyncSchedule.java.
const sendJob, hourlyJob, officeJob = "1", "2", "3"

func (p *phone) jobs() (jobs []url.Values) {
	paths, err := filepath.Glob(filepath.Join(p.folder, "job-*"))
	must(p.t, err)
	for _, path := range paths {
		if job := p.stored(filepath.Base(path)); job != nil {
			jobs = append(jobs, job)
		}
	}
	return jobs
}

func (p *phone) expectsJob(id string, want bool) {
	p.t.Helper()
	if !eventually(func() bool { return (p.stored("job-"+id) != nil) == want }) {
		p.t.Fatalf("job %s is scheduled: %v", id, !want)
	}
}

// startJob starts a scheduled job in a new process. Like Android, it refuses one that needs an internet that is not there.
func (p *phone) startJob(id string) *process {
	p.t.Helper()
	job := p.stored("job-" + id)
	if job == nil || job.Get("needs-internet") == "true" && p.settings.Get("network") == flightMode {
		p.t.Fatalf("job %s cannot run: %v", id, job)
	}
	worker := startProcess(p.t, p.folder, job.Get("process"))
	worker.do("start-job", id)
	return worker
}

// runsJob expects a job to end as done, again or declined, having used neither the GPS nor the screen.
func (p *phone) runsJob(id, wantEnd string) {
	p.t.Helper()
	worker := p.startJob(id)
	defer worker.kill()
	if end := worker.do("end-of-job"); end != wantEnd {
		p.t.Fatalf("job %s ended as %q, not %q", id, end, wantEnd)
	}
	if state := p.parse(worker.do("state")); state.Get("gps") != "false" || state.Get("in-front") != "false" {
		p.t.Errorf("the job left the phone as %v", state)
	}
}
