package earth

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/paulmach/orb"
)

func scattered(rng *rand.Rand, degrees float64) orb.Point {
	return orb.Point{77 + degrees*rng.Float64(), 9 + degrees*rng.Float64()}
}

func scatteredPlaces(rng *rand.Rand, count int) (places []Place) {
	for i := range count {
		places = append(places, Place{Name: strconv.Itoa(i), At: scattered(rng, 0.5)})
	}
	return places
}

func TestAnAtlasFindsWhatASearchOfEveryPlaceWould(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, count := range []int{0, 1, 20, 500} {
		places := scatteredPlaces(rng, count)
		atlas := NewAtlas(places)
		for range 300 {
			position := scattered(rng, 0.6)
			want, least := "", float64(LandmarkReach)
			for _, place := range places {
				offset := PlaneAt(position).ToMetres(place.At)
				if metres := math.Hypot(offset.X(), offset.Y()); metres < least {
					want = place.Name
					least = metres
				}
			}
			if got, found := atlas.Locate(position); got.From.Name != want || found != (want != "") {
				t.Fatalf("among %d places, %v is by %q and not %q", count, position, want, got.From.Name)
			}
		}
	}
}

// BenchmarkLocate finds the nearest of 10,000 places, the most that a range holds, for 100,000 reports.
func BenchmarkLocate(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 2))
	places := scatteredPlaces(rng, 10_000)
	for b.Loop() {
		atlas := NewAtlas(places)
		for range 100_000 {
			atlas.Locate(scattered(rng, 0.5))
		}
	}
}
