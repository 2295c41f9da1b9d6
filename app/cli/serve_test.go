//go:build unix

package cli

import (
	"bufio"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

func postgres(t *testing.T, database string) []string {
	url := os.Getenv("HERDS_TEST_POSTGRES")
	if url == "" {
		t.Skip("`make test` starts PostgreSQL")
	}
	return []string{"--db", url + database}
}

// serve starts a server, and waits until it listens.
func (f folder) serve(listen string, flags ...string) (server *exec.Cmd, address string) {
	server = f.command(f.t.Context(), "herds", append([]string{"serve", "--listen", listen}, flags...)...)
	logs, err := server.StderrPipe()
	if err != nil || server.Start() != nil {
		f.t.Fatal("the server did not start", err)
	}
	f.t.Cleanup(func() { _ = server.Wait() }) // it is killed as the test ends
	lines := bufio.NewReader(logs)
	line, _ := lines.ReadBytes('\n')
	var serving struct{ Listen string }
	if json.Unmarshal(line, &serving) != nil {
		f.t.Fatalf("the server said %s", line)
	}
	go func() { _, _ = io.Copy(io.Discard, lines) }()
	return server, serving.Listen
}

func (f folder) stop(server *exec.Cmd) {
	if err := server.Process.Signal(syscall.SIGTERM); err != nil || server.Wait() != nil {
		f.t.Fatal("the server did not shut down cleanly", err)
	}
}

func (f folder) code(args ...string) string {
	output, err := f.command(f.t.Context(), "herds", args...).Output()
	if err != nil {
		f.t.Fatalf("%v: %v", args, err)
	}
	return strings.TrimSpace(string(output))
}

func (f folder) invite(role string) folder {
	joined := folder{f.t, f.t.TempDir()}
	joined.must("join", f.code("invite", "--role", role, "--name", role))
	return joined
}

func agree(t *testing.T, reports int, devices ...folder) {
	t.Helper()
	var states []string
	for _, device := range devices {
		var status struct{ Digest string }
		if json.Unmarshal(device.must("status"), &status) != nil || len(device.standing()) != reports {
			t.Errorf("a device has %d reports, want %d", len(device.standing()), reports)
		}
		states = append(states, status.Digest+string(device.must("roster")))
	}
	if len(slices.Compact(states)) != 1 {
		t.Errorf("the devices differ: %q", states)
	}
}

func TestAServerRestoredOrMovedToPostgreSQLLosesNothing(t *testing.T) {
	for _, target := range []string{"SQLite", "PostgreSQL"} {
		t.Run(target, func(t *testing.T) {
			var db []string
			if target == "PostgreSQL" {
				db = postgres(t, "moved")
			}
			hub := folder{t, t.TempDir()}
			laptop := newFolder(t)
			carried := filepath.Join(t.TempDir(), "carried")
			server, address := hub.serve("127.0.0.1:0")
			laptop.must("connect", hub.code("admit"))
			laptop.must("cycle")
			phone := laptop.invite("field")
			offline := laptop.invite("field")
			laptop.must("sync")
			backup := filepath.Join(t.TempDir(), "server.herds-backup")
			hub.must("backup", backup)

			phone.must("report", "--kind", "raid", "--at", "2026-01-01", "--segment", "3")
			phone.must("sync")
			offline.must("report", "--kind", "sighting", "--at", "2026-01-02", "--lat", "9.31", "--lon", "77")
			offline.must("bundle", "write", carried)
			laptop.must("bundle", "read", carried)

			hub.stop(server)
			hub = folder{t, t.TempDir()}
			hub.must(append([]string{"restore", backup}, db...)...)
			hub.serve(address, db...)
			for _, device := range []folder{phone, laptop, phone} {
				device.must("sync")
			}
			phone.must("bundle", "write", carried)
			offline.must("bundle", "read", carried)
			agree(t, 2, laptop, phone, offline)
			hub.must(append([]string{"check"}, db...)...)
		})
	}
}

func TestTwoInstancesShareADatabaseWhenOneIsKilledInMidSync(t *testing.T) {
	db := postgres(t, "instances")
	hub := folder{t, t.TempDir()}
	laptop := newFolder(t)
	doomed, first := hub.serve("127.0.0.1:0", db...)
	_, second := hub.serve("127.0.0.1:0", db...)
	codeOf := func(address string) string {
		return hub.code(append([]string{"admit", "--url", "https://" + address}, db...)...)
	}
	laptop.must("connect", codeOf(first))
	laptop.must("cycle")
	viewer := laptop.invite("viewer")
	laptop.must("sync")
	viewer.must("connect", codeOf(second))
	const rows = 20_000
	laptop.must("import", laptop.register(rows))

	syncing := laptop.command(t.Context(), "herds", "sync")
	if err := syncing.Start(); err != nil {
		t.Fatal(err)
	}
	for checked := (struct{ Records int }{}); checked.Records < 1000; time.Sleep(10 * time.Millisecond) {
		_ = json.Unmarshal(hub.must(append([]string{"check"}, db...)...), &checked) // zero only goes round again
	}
	if doomed.Process.Kill() != nil || syncing.Wait() == nil {
		t.Fatal("the sync was not cut short, so the test shows nothing")
	}
	laptop.must("connect", codeOf(second))
	laptop.must("sync")
	viewer.must("sync")
	agree(t, rows, laptop, viewer)
}

func TestASyncThatIsKilledOrFillsTheDiskFinishesNextTime(t *testing.T) {
	hub := folder{t, t.TempDir()}
	laptop := newFolder(t)
	hub.serve("127.0.0.1:0")
	laptop.must("connect", hub.code("admit"))
	laptop.must("cycle")
	laptop.must("import", laptop.register(4000))
	viewer := laptop.invite("viewer")
	killUntilDone := func(f folder) {
		for output, delay := []byte(nil), 30*time.Millisecond; len(output) == 0 && !t.Failed(); {
			output, delay = f.killAfter(delay, "sync")
		}
	}
	killUntilDone(laptop)
	if output, err := viewer.command(t.Context(), "sh", "-c", "ulimit -f 600; herds sync").CombinedOutput(); err == nil || !strings.Contains(string(output), "the disk is full") {
		t.Errorf("%v: %s", err, output)
	}
	killUntilDone(viewer)
	laptop.must("sync")
	viewer.must("sync")
	agree(t, 4000, laptop, viewer)
}
