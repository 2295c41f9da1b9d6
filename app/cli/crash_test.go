//go:build unix

package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

// A folder runs real processes on one range.
type folder struct {
	t    *testing.T
	path string
}

func newFolder(t *testing.T) folder {
	f := folder{t, t.TempDir()}
	f.must("init", "--name", "Konni", "--teams", "3", "--boundary", f.file("edge.geojson", edge))
	return f
}

func (f folder) file(name, content string) string {
	path := filepath.Join(f.path, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		f.t.Fatal(err)
	}
	return path
}

func (f folder) register(rows int) string {
	var content strings.Builder
	content.WriteString("date,note\n")
	for row := range rows {
		fmt.Fprintf(&content, "2026-01-01,imported %d\n", row)
	}
	return f.file("register.csv", content.String())
}

// command is killed when the context ends.
func (f folder) command(ctx context.Context, name string, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, name, args...) //nolint:gosec // the test's own arguments
	command.Env = append(os.Environ(), "HERDS_DATA="+f.path)
	return command
}

func (f folder) must(args ...string) []byte {
	f.t.Helper()
	output, err := f.command(f.t.Context(), "herds", append(args, "--json")...).CombinedOutput()
	if err != nil {
		f.t.Fatalf("%v: %v: %s", args, err, output)
	}
	return output
}

func (f folder) standing() map[string]bool {
	f.t.Helper()
	f.must("check")
	var reports []struct{ ID string }
	if err := json.Unmarshal(f.must("incidents"), &reports); err != nil {
		f.t.Fatal(err)
	}
	ids := map[string]bool{}
	for _, report := range reports {
		ids[report.ID] = true
	}
	return ids
}

// killAfter runs a command, and returns its output and how long to give the
// next: the delay homes in on the moment at which a command finishes.
func (f folder) killAfter(delay time.Duration, args ...string) (output []byte, next time.Duration) {
	ctx, cancel := context.WithTimeout(f.t.Context(), delay)
	defer cancel()
	output, err := f.command(ctx, "herds", append(args, "--json")...).Output()
	if err == nil {
		return output, delay * 4 / 5
	}
	if failure, ok := errors.AsType[*exec.ExitError](err); ok && failure.Exited() {
		f.t.Errorf("%v failed by itself: %s", args, failure.Stderr)
	}
	return output, delay * 5 / 4
}

func TestWritersKilledAtAnyMomentLoseNoConfirmedReport(t *testing.T) {
	f := newFolder(t)
	const writers, tries = 4, 50
	confirmed := make(chan string, writers*tries)
	var group sync.WaitGroup
	for writer := range uint64(writers) {
		group.Go(func() {
			rng := rand.New(rand.NewPCG(writer, 0))
			delay := 20 * time.Millisecond
			for range tries {
				var output []byte
				output, delay = f.killAfter(delay+time.Duration(rng.IntN(1000))*time.Microsecond, "report", "--kind", "raid", "--at", "2026-01-01")
				var saved struct{ ID string }
				if json.Unmarshal(output, &saved) == nil {
					confirmed <- saved.ID
				}
			}
		})
	}
	group.Wait()
	close(confirmed)
	if len(confirmed) == 0 || len(confirmed) == writers*tries {
		t.Fatalf("%d of %d were confirmed, so the test shows nothing", len(confirmed), writers*tries)
	}
	standing := f.standing()
	for id := range confirmed {
		if !standing[id] {
			t.Errorf("report %s was confirmed, and is lost", id)
		}
	}
}

func TestAKilledImportSavesAllOrNothing(t *testing.T) {
	f := newFolder(t)
	const rows = 5000
	register := f.register(rows)
	for delay, saved := 20*time.Millisecond, 0; saved < rows && !t.Failed(); {
		_, delay = f.killAfter(delay, "import", register)
		saved = len(f.standing())
		if saved != 0 && saved != rows {
			t.Fatalf("%d of %d rows were saved", saved, rows)
		}
	}
}

func TestAFullDiskIsNamedAndLosesNothing(t *testing.T) {
	f := newFolder(t)
	f.must("report", "--kind", "raid", "--at", "2026-01-01")
	register := f.register(5000)
	backup := f.file("old.herds-backup", "the old backup")
	// A limit on the size of files fails a write just as a full disk does.
	for _, command := range []string{"ulimit -f 400; herds import " + register, "ulimit -f 0; herds report --kind raid --at 2026-01-02", "ulimit -f 70; herds backup " + backup} {
		output, err := f.command(t.Context(), "sh", "-c", command).CombinedOutput()
		if err == nil || !strings.Contains(string(output), "the disk is full") {
			t.Errorf("%s: %v: %s", command, err, output)
		}
	}
	if old, _ := os.ReadFile(backup); len(f.standing()) != 1 || string(old) != "the old backup" {
		t.Error("a failed write changed something")
	}
	f.must("import", register)
}
