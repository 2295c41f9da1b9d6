package lab

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"herds/learner"
	"herds/sim"
)

func TestAnIntervalMatchesTheTextbook(t *testing.T) {
	// The deviation is √2.5, and t for 4 degrees of freedom is 2.776.
	if e := estimateOf([]float64{1, 2, 3, 4, 5}); e.mean != 3 || math.Abs(e.margin-1.9632) > 1e-4 {
		t.Errorf("got %+v", e)
	}
}

func TestGamesThatCannotDifferArePlayedOnce(t *testing.T) {
	study := Paper()
	study.Policies = []string{learner.HERDS, learner.Static, sim.None}
	if arms := len(study.arms()); arms != 1+3*6*(3+1) {
		t.Errorf("%d settings", arms)
	}
}

func TestAnInterruptedStudyResumesToTheSameBytesOnAnyNumberOfCores(t *testing.T) {
	land, err := sim.Valley(1)
	if err != nil {
		t.Fatal(err)
	}
	study := Paper()
	study.Policies, study.Adversaries = []string{learner.HERDS, learner.FPLUE}, []sim.Adversary{sim.Lasting}
	study.Teams, study.Truncations, study.Seeds, study.Game.Rounds = []int{3}, []int{8}, 3, 4
	whole, resumed := t.TempDir(), t.TempDir()
	names, err := Run(t.Context(), land, study, whole, func(int, int) {})
	if err != nil {
		t.Fatal(err)
	}

	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	if _, err := Run(ctx, land, study, resumed, func(done, _ int) {
		if done == 5 {
			interrupt()
		}
	}); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	logPath := filepath.Join(resumed, "games.jsonl")
	if info, err := os.Stat(logPath); err != nil || os.Truncate(logPath, info.Size()-10) != nil {
		t.Fatal("the last game's line could not be cut short")
	}
	var normalised int
	if _, err := Run(t.Context(), land, study, resumed, func(_, total int) { normalised = total }); err != nil || normalised != 9-4 {
		t.Fatalf("%d games were played on resuming: %v", normalised, err)
	}
	for _, name := range names {
		want, _ := os.ReadFile(filepath.Join(whole, name))
		if got, _ := os.ReadFile(filepath.Join(resumed, name)); len(want) == 0 || string(got) != string(want) {
			t.Errorf("%s differs", name)
		}
	}

	study.Game.Rounds++
	if _, err := Run(t.Context(), land, study, resumed, func(int, int) {}); err == nil || !strings.Contains(err.Error(), "another folder") {
		t.Errorf("games of another length were mixed in: %v", err)
	}
}
