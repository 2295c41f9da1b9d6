package nearby_test

import (
	"bufio"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"herds/app/internal/nearby"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/service"
	"herds/sync/member"
)

// An office is a laptop whose app is open, and serves on every address.
type office struct {
	*service.Range
	stored *patroltest.Range
	lab    *lab
}

func (l *lab) openOffice() office {
	stored := patroltest.New(l.t, patroltest.Plan())
	ranges := service.New(service.Config{Folder: stored.DeviceFolder(), Clock: stored.Clock, OfficeAddress: ":8443"})
	l.t.Cleanup(func() { must(l.t, ranges.Close()) })
	r, err := ranges.Open(l.t.Context(), stored.Folder())
	must(l.t, err)
	must(l.t, r.Load(l.t.Context()))
	must(l.t, r.SetOffice(l.t.Context(), true))
	return office{r, stored, l}
}

func (o office) syncs() {
	o.lab.t.Helper()
	_, err := o.SyncNow(o.lab.t.Context())
	must(o.lab.t, err)
}

func (o office) invitation() member.Code {
	code, err := member.ParseCode(o.stored.Code(member.Field, "North beat"))
	must(o.lab.t, err)
	o.syncs()
	return code
}

func (o office) holds(reports int) {
	o.lab.t.Helper()
	o.syncs()
	if got := len(o.stored.Look().Reports); got != reports {
		o.lab.t.Errorf("the office has %d reports, want %d", got, reports)
	}
}

// A phone runs commands and the background job in its own namespace.
type phone struct {
	lab    *lab
	folder string
}

func (l *lab) join(code member.Code) phone {
	p := phone{l, l.t.TempDir()}
	p.runs(asCommand, "join", code.String())
	return p
}

func (p phone) tries(role string, args ...string) (output string, err error) {
	command := copyOfSelf(p.lab.t, role, args...)
	command.Env = append(command.Env, "HERDS_DATA="+p.folder)
	return p.lab.runOnPhone(command)
}

func (p phone) runs(role string, args ...string) {
	p.lab.t.Helper()
	if output, err := p.tries(role, args...); err != nil {
		p.lab.t.Fatalf("%s %q: %v: %s", role, args, err, output)
	}
}

func (p phone) reports(day string) {
	p.lab.t.Helper()
	p.runs(asCommand, "report", "--kind", "raid", "--at", day, "--lat", "9.31", "--lon", "77")
}

func expect(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %q, want %q", what, got, want)
	}
}

func TestAPhoneFindsTheOfficeAtEachNewAddressAndSearchesOnlyThen(t *testing.T) {
	inNamespaces(t, func(l *lab) {
		l.laptopIP("address add 172.17.0.1/16 dev docker0")
		l.joinWifi("192.168.1")
		laptop := l.openOffice()
		code := laptop.invitation()
		expect(t, "the invitation's address", code.Address.URL, "https://192.168.1.10:8443")
		guard := l.join(code)
		guard.runs(asCommand, "sync")
		expect(t, "the packets broadcast for a sync that works", l.datagramsFromPhone(), "0")

		l.joinWifi("10.42.0")
		guard.reports("2026-05-29")
		guard.runs(asCommand, "sync") // before the laptop has noticed
		searched := l.datagramsFromPhone()
		guard.runs(asCommand, "sync")
		expect(t, "the packets broadcast by then", l.datagramsFromPhone(), searched)
		laptop.holds(1)
		expect(t, "the address shown", laptop.View().Office.URL, "https://10.42.0.10:8443")
		expect(t, "the next invitation's address", laptop.invitation().Address.URL, "https://10.42.0.10:8443")

		l.joinWifi("192.168.43")
		guard.reports("2026-05-30")
		guard.runs(asJob)
		laptop.holds(2)
	})
}

func TestAnInvitationMadeWithNoNetworkLeadsToTheOffice(t *testing.T) {
	inNamespaces(t, func(l *lab) {
		laptop := l.openOffice()
		if !laptop.View().Office.Offline {
			t.Errorf("the office is shown at %s", laptop.View().Office.URL)
		}
		guard := l.join(laptop.invitation())
		asReleased := laptop.invitation()
		asReleased.Address.URL = "https://127.0.0.1:8443"
		second := l.join(asReleased)

		l.joinWifi("192.168.1")
		guard.reports("2026-05-29")
		guard.runs(asCommand, "sync")
		second.reports("2026-05-30")
		second.runs(asJob)
		laptop.holds(2)
	})
}

func TestAPhoneTellsNothingToAServerThatAnswersWithoutThePin(t *testing.T) {
	inNamespaces(t, func(l *lab) {
		l.joinWifi("192.168.1")
		laptop := l.openOffice()
		code := laptop.invitation()
		guard := l.join(code)
		must(t, laptop.SetOffice(t.Context(), false))
		l.joinWifi("10.42.0")

		var connections, requests atomic.Int64
		other := httptest.NewUnstartedServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { requests.Add(1) }))
		must(t, other.Listener.Close())
		listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", ":8443")
		must(t, err)
		other.Listener = listener
		other.Config.ErrorLog = log.New(io.Discard, "", 0)
		other.Config.ConnState = func(net.Conn, http.ConnState) { connections.Add(1) }
		other.StartTLS()
		defer other.Close()
		stop, err := nearby.Answer(t.Context(), listener.Addr(), code.Address.Pin)
		must(t, err)
		defer func() { must(t, stop()) }()

		output, err := guard.tries(asCommand, "sync")
		if err == nil || !strings.Contains(output, "Windows' firewall") {
			t.Errorf("the sync gave %v: %s", err, output)
		}
		if connections.Load() == 0 || requests.Load() > 0 {
			t.Errorf("the other server saw %d changes of connection, and %d requests", connections.Load(), requests.Load())
		}
	})
}

func TestAServerRunByCommandIsFoundAtItsNewAddress(t *testing.T) {
	inNamespaces(t, func(l *lab) {
		l.joinWifi("192.168.1")
		data := t.TempDir()
		serve := copyOfSelf(t, asCommand, "serve", "--data", data)
		logs, err := serve.StderrPipe()
		must(t, err)
		must(t, serve.Start())
		t.Cleanup(func() { _ = serve.Wait() }) // it is killed as the test ends
		for lines := bufio.NewScanner(logs); !strings.Contains(lines.Text(), `"serving"`); {
			if !lines.Scan() {
				t.Fatal("the server did not start")
			}
		}
		code, err := copyOfSelf(t, asCommand, "admit", "--data", data).Output()
		must(t, err)
		officer := patroltest.New(t, patroltest.Plan())
		must(t, officer.Server.Connect(t.Context(), string(code), true))
		guard := phone{l, t.TempDir()}
		guard.runs(asCommand, "join", officer.Code(member.Field, "North beat"))
		_, err = officer.Server.Sync(t.Context())
		must(t, err)

		l.joinWifi("10.42.0")
		guard.runs(asCommand, "sync")
	})
}
