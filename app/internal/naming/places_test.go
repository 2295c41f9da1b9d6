package naming_test

import (
	"testing"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/naming"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

func TestAPositionIsToldByItsNearestPlaceIfOneIsNear(t *testing.T) {
	village := earth.Place{Name: "Thenkara", At: orb.Point{77, 9}}
	atlas := earth.NewAtlas([]earth.Place{village})
	for metres, want := range map[orb.Point][2]string{
		{30, -60}:     {"Thenkara", "Thenkara"},
		{420, 430}:    {"600 m north-east of Thenkara", "600 m NE of Thenkara"},
		{-100, 960}:   {"1 km north of Thenkara", "1 km N of Thenkara"},
		{-10, -2340}:  {"2.3 km south of Thenkara", "2.3 km S of Thenkara"},
		{-4900, 0}:    {"4.9 km west of Thenkara", "4.9 km W of Thenkara"},
		{3600, -3600}: {"", ""},
	} {
		at := earth.PlaneAt(village.At).ToDegrees(metres)
		if got := [2]string{naming.PositionIn(words.InUse(), atlas, at), naming.ShortPositionIn(words.InUse(), atlas, at)}; got != want {
			t.Errorf("%v is %q", metres, got)
		}
	}
}

func TestSegmentsAndReportsFollowAChangeOfPlaces(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(typed.Form{Kind: "raid", Date: "2026-05-30", Latitude: "9.3175", Longitude: "76.996"})
	check := func(segment, filed string) {
		t.Helper()
		s := r.Look()
		if got := [2]string{naming.Segment(s.Numbered(4)), s.Reports[0].Where()}; got != [2]string{segment, filed} {
			t.Errorf("they are told as %q", got)
		}
	}
	replace := func(name string, at orb.Point) {
		_, err := r.Places.Replace(t.Context(), []earth.Place{{Name: name, At: at}})
		r.Must(err)
	}
	check("Segment 4", "Segment 4")
	replace("Thenkara", orb.Point{76.996, 9.3136})
	check("600 m north-east of Thenkara (segment 4)", "400 m north of Thenkara (segment 4)")
	earlier := r.Look()
	replace("Mavadi", orb.Point{76.996, 9.3175})
	check("400 m east of Mavadi (segment 4)", "Mavadi (segment 4)")
	if got := naming.Segment(earlier.Numbered(4)); got != "600 m north-east of Thenkara (segment 4)" {
		t.Errorf("an earlier survey now has %q", got)
	}
	replace("Far off", orb.Point{77.06, 9.3175})
	check("Segment 4", "Segment 4")
	replace("Mavadi", orb.Point{76.996, 9.3175})
	r.Must(r.Edge.NameSegment(t.Context(), 4, "Temple gate"))
	check("Temple gate (segment 4)", "Temple gate (segment 4)")
}
