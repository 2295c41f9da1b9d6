package lab

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"herds/learner"
	"herds/sim"
)

func TestAStudyWithTacticsGivesTheWorthOfEachAndReusesThePlainGames(t *testing.T) {
	land, err := sim.Valley(1)
	if err != nil {
		t.Fatal(err)
	}
	study, folder := Paper(), t.TempDir()
	study.Policies, study.Adversaries = []string{learner.HERDSPlus}, []sim.Adversary{sim.MAM}
	study.Teams, study.Truncations, study.Seeds, study.Game.Rounds = []int{6}, []int{8}, 2, 3
	var played []int
	for _, tactics := range []sim.Tactics{{Sightings: true, OnCall: true}, {Sightings: true, OnCall: true, PoorCalls: true}} {
		study.Game.Tactics = tactics
		var games int
		if _, err := Run(t.Context(), land, study, folder, func(_, total int) { games = total }); err != nil {
			t.Fatal(err)
		}
		played = append(played, games)
	}
	if want := []int{2 * 5, 2 * 2}; !slices.Equal(played, want) {
		t.Errorf("%v games were played, not %v", played, want)
	}

	content, err := os.ReadFile(filepath.Join(folder, "tactics.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, row := range rows[1:] {
		told := []string{row[slices.Index(rows[0], "tactics")] + "/" + row[slices.Index(rows[0], "calls")]}
		for _, column := range []string{"moves_a_round", "calls_a_round", "loss_saved"} {
			if row[slices.Index(rows[0], column)] != "0.0000" {
				told = append(told, column)
			}
		}
		got = append(got, strings.Join(told, " "))
	}
	want := []string{
		"none/", "sightings/ moves_a_round loss_saved", "on-call/poor calls_a_round loss_saved",
		"sightings+on-call/poor moves_a_round calls_a_round loss_saved",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
