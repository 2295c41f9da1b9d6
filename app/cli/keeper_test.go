//go:build unix

package cli

import (
	"bufio"
	"encoding/json"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"herds/sync/server"
)

// refuses runs a command that must fail, and name the cause.
func (f folder) refuses(cause string, args ...string) {
	f.t.Helper()
	output, err := f.command(f.t.Context(), "herds", args...).CombinedOutput()
	if err == nil || !strings.Contains(string(output), cause) {
		f.t.Fatalf("%v gave %v and %q, want a failure with %q", args, err, output, cause)
	}
}

func (f folder) hosted() (list []hostedRange) {
	f.t.Helper()
	if err := json.Unmarshal(f.must("hosted"), &list); err != nil {
		f.t.Fatal(err)
	}
	return list
}

func TestAKeeperListsAndRemovesARangeAndWithdrawsACode(t *testing.T) {
	hub := folder{t, t.TempDir()}
	laptop := newFolder(t)
	hub.serve("127.0.0.1:0")
	leaked, used := hub.code("admit"), hub.code("admit")
	hub.must("admit", "--withdraw", leaked)
	laptop.refuses("was withdrawn", "connect", leaked)
	laptop.must("connect", used)
	laptop.must("report", "--kind", "raid", "--at", "2026-01-01", "--segment", "3")
	laptop.must("sync")
	hub.refuses("has been used by range", "admit", "--withdraw", used)
	hub.refuses("mistyped", "admit", "--withdraw", "")

	list := hub.hosted()
	if len(list) != 1 || list[0].Name != "Konni" || list[0].Devices != 1 || list[0].Records == 0 {
		t.Fatalf("the server lists %+v", list)
	}
	hub.refuses("give the whole ID", "hosted", "remove", list[0].ID[:8], "--yes")
	hub.refuses(`would delete the range "Konni"`, "hosted", "remove", list[0].ID)
	laptop.must("sync")
	hub.must("hosted", "remove", list[0].ID, "--yes")
	laptop.refuses("this range was removed from the server", "sync")
	if left := hub.hosted(); len(left) != 0 || len(laptop.standing()) != 1 {
		t.Fatalf("the server lists %+v, and the laptop has %d reports", left, len(laptop.standing()))
	}

	laptop.must("connect", hub.code("admit"))
	laptop.must("sync")
	if back := hub.hosted(); len(back) != 1 || back[0].Records < list[0].Records {
		t.Errorf("the server lists %+v, and had %+v", back, list)
	}
}

func TestAMistypedFolderDoesNotBecomeAServer(t *testing.T) {
	hub := folder{t, filepath.Join(t.TempDir(), "mistyped")}
	hub.refuses("there is no server in", "audit")
	hub.refuses("there is no server in", "hosted")
	hub.refuses("there is no server in", "hosted", "remove", "5f0c", "--yes")
	hub.refuses("there is no server in", "admit", "--withdraw", "0C7M")
	hub.refuses("never been started here", "admit")
	if _, err := os.Stat(hub.path); err == nil {
		t.Error("the folder was made")
	}
}

// The addresses are only described, since no test may listen beyond loopback.
func TestAServerBehindAProxyWarnsUnlessItListensOnLoopback(t *testing.T) {
	for ip, warned := range map[string]bool{"::": true, "0.0.0.0": true, "192.0.2.1": true, "127.0.0.1": false, "::1": false} {
		for _, behindProxy := range []bool{true, false} {
			var logged strings.Builder
			p := &program{server: server.Config{BehindProxy: behindProxy, Log: slog.New(slog.NewTextHandler(&logged, nil))}}
			p.warnOfExposure(&net.TCPAddr{IP: net.ParseIP(ip), Port: 8443}, "https://herds.example")
			if strings.Contains(logged.String(), "more than loopback") != (warned && behindProxy) {
				t.Errorf("on %s, with --behind-proxy=%t, it logged %q", ip, behindProxy, logged.String())
			}
		}
	}
}

// serveCramped starts a server, over plain HTTP, whose files cannot grow past some blocks of 512 bytes.
func (f folder) serveCramped(blocks string) (url string) {
	process := f.command(f.t.Context(), "sh", "-c", "ulimit -f "+blocks+"; exec herds serve --listen 127.0.0.1:0 --behind-proxy")
	logs, err := process.StderrPipe()
	if err != nil || process.Start() != nil {
		f.t.Fatal("the server did not start", err)
	}
	f.t.Cleanup(func() { _ = process.Wait() }) // it is killed as the test ends
	lines := bufio.NewReader(logs)
	line, _ := lines.ReadBytes('\n') // a line that is cut short is not JSON
	var first struct{ Listen string }
	if json.Unmarshal(line, &first) != nil {
		f.t.Fatalf("the server said %s", line)
	}
	go func() { _, _ = io.Copy(io.Discard, lines) }()
	return "http://" + first.Listen
}

func wantHealth(t *testing.T, url string, status int, text string) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, url+"/health", nil)
	if err != nil {
		t.Fatal(err)
	}
	reply, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = reply.Body.Close() }() // it was only read
	if body, err := io.ReadAll(reply.Body); err != nil || reply.StatusCode != status || !strings.Contains(string(body), text) {
		t.Fatalf("/health gave %d %q (%v), want %d %q", reply.StatusCode, body, err, status, text)
	}
}

func TestHealthFailsOnAFullDisk(t *testing.T) {
	wantHealth(t, folder{t, t.TempDir()}.serveCramped("300"), http.StatusServiceUnavailable, "the disk is full")

	hub := folder{t, t.TempDir()}
	url := hub.serveCramped("1000")
	wantHealth(t, url, http.StatusOK, "ok")
	laptop := newFolder(t)
	laptop.must("connect", hub.code("admit"))
	laptop.must("import", laptop.register(2000))
	laptop.refuses("busy or failing", "sync")
	wantHealth(t, url, http.StatusServiceUnavailable, "the disk is full")
}
