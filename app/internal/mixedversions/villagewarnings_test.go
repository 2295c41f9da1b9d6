//go:build unix

package mixedversions

import (
	"testing"
	"time"
)

func TestAWarningPassesThroughAReleasedDevice(t *testing.T) {
	laptop := newRange(t, released)
	laptop.run("places", laptop.file("villages.csv", []byte("name,lat,lon\nThenkara,9.32,76.995\n")))
	north, south := laptop.invite(today, "field", "North beat"), laptop.invite(today, "field", "South beat")
	byBundle(laptop, north, south)
	id := ask[struct{ ID string }](north, "report", "--kind", "sighting", "--at", time.Now().Format(time.RFC3339), "--segment", "4").ID
	north.run("warn", id, "--sent")
	byBundle(laptop, north, south)
	agree(1, laptop, north, south)
	got := ask[struct {
		Places []struct {
			By string `json:"warned_by"`
		}
	}](south, "warn", id)
	if len(got.Places) != 1 || got.Places[0].By != "North beat" {
		t.Errorf("the other phone shows %+v", got)
	}
}
