package chaos

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"net/http"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"herds/app/internal/patrol/patroltest"
	"herds/sync/exchange"
)

var (
	firstSeed = flag.Uint64("first", 0, "the first `seed` to run")
	seeds     = flag.Uint64("seeds", 150, "how many seeds to run")
	showSteps = flag.Bool("steps", false, "log every seed's steps")
)

func TestMain(m *testing.M) {
	// No step cuts the power, so waiting for a real disk would show nothing more.
	if memory, err := os.Stat("/dev/shm"); err == nil && memory.IsDir() && os.Getenv("TMPDIR") == "" {
		_ = os.Setenv("TMPDIR", "/dev/shm") // if this fails, the tests are only slower
	}
	// A seed keeps so little that the collector would otherwise run all the time.
	debug.SetGCPercent(1000)
	m.Run()
}

// An outcome is what happened under one seed, and which promises were broken.
type outcome struct {
	steps  []string
	faults []fault
}

// simulate runs a seed. If planted is not nil, it stands before every server from start to end.
func simulate(t *testing.T, seed uint64, planted patroltest.Fault) (result outcome) {
	synctest.Test(t, func(t *testing.T) {
		w := newWorld(t, seed, planted)
		defer func() {
			result = w.outcome
			if *showSteps {
				t.Log("\n" + strings.Join(w.steps, "\n"))
			}
		}()
		w.misbehave()
		w.heal()
	})
	return result
}

func TestSyncHealsWhateverGoesWrong(t *testing.T) {
	for i := range *seeds {
		seed := *firstSeed + i
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			told := map[promise]bool{}
			for _, f := range simulate(t, seed, nil).faults {
				if !told[f.promise] {
					t.Errorf("seed %d breaks the promise that %s: %s", seed, f.promise, f.detail)
				}
				told[f.promise] = true
			}
		})
	}
}

func TestASeedReplaysTheSame(t *testing.T) {
	var previous []string
	for i := range max(*seeds/30, 2) {
		seed := *firstSeed + i
		first, second := simulate(t, seed, nil).steps, simulate(t, seed, nil).steps
		for line := range min(len(first), len(second)) {
			if first[line] != second[line] {
				t.Fatalf("seed %d went\n%s\nand then\n%s", seed, first[line], second[line])
			}
		}
		if len(first) != len(second) || slices.Equal(first, previous) {
			t.Fatalf("seed %d took %d steps and then %d, or went as the seed before did", seed, len(first), len(second))
		}
		previous = first
	}
}

// rewriting is a server that changes each request before it answers.
func rewriting(change func(*exchange.Request)) patroltest.Fault {
	return func(server http.Handler, w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body) // the server refuses what is cut short
		if request, err := exchange.Unpack[exchange.Request](body); err == nil && strings.HasSuffix(r.URL.Path, "/exchange") {
			change(&request)
			body, _ = exchange.Pack(request) // it was packed before
		}
		r.Body = io.NopCloser(bytes.NewReader(body))
		server.ServeHTTP(w, r)
	}
}

func TestTheSimulationCatchesAServerThatDropsWhatItIsGiven(t *testing.T) {
	for broken, drop := range map[promise]func(*exchange.Request){
		recordsMeet:       func(r *exchange.Request) { r.Push = nil },
		attachmentsArrive: func(r *exchange.Request) { r.Put = nil },
	} {
		isBroken := func(f fault) bool { return f.promise == broken }
		caught := false
		for seed := uint64(0); seed < 10 && !caught; seed++ {
			caught = slices.ContainsFunc(simulate(t, seed, rewriting(drop)).faults, isBroken)
		}
		if !caught {
			t.Errorf("no seed broke the promise that %s", broken)
		}
	}
}
