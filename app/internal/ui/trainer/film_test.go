package trainer

import (
	"testing"
	"time"

	"herds/sim"
)

func TestAFilmShowsEachEventWhenItHappensAndNightAtNight(t *testing.T) {
	f := &film{speed: 1, round: sim.Round{
		Tracks:    [][]sim.Step{make([]sim.Step, 200)}, // his run ended early
		TurnBacks: []sim.TurnBack{{Tick: 130}, {Tick: 140, Again: true}},
		Raids:     []sim.Raid{{Tick: 400, Kg: 50}},
	}}
	if noon, bulls, _ := f.frame(); noon.Darkness != 0 || bulls != 0 || len(noon.Trails[0]) != 1 {
		t.Errorf("at noon: %+v", noon)
	}
	f.tick = sim.TicksPerDay / 2
	if midnight, bulls, kg := f.frame(); midnight.Darkness != 1 || bulls != 1 || kg != 0 || len(midnight.Events) != 2 {
		t.Errorf("at midnight: %d bulls, %v kg, %+v", bulls, kg, midnight.Events)
	}
	for f.tick < 400 {
		f.advance(time.Second / 30)
	}
	if _, _, kg := f.frame(); kg != 50 {
		t.Errorf("on the second night: %v kg", kg)
	}
}
