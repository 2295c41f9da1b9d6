package boundary_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"herds/learner/boundary"
)

const metresPerDegree = 111_195.08

// path turns pairs of metres east and north of a point on the equator into a path.
func path(metres ...float64) (p orb.LineString) {
	for pair := range slices.Chunk(metres, 2) {
		p = append(p, orb.Point{77 + pair[0]/metresPerDegree, pair[1] / metresPerDegree})
	}
	return p
}

func lines(paths ...orb.LineString) (all []boundary.Line) {
	for _, p := range paths {
		all = append(all, boundary.Line{Path: p, Forest: boundary.Right})
	}
	return all
}

func roundedLengths(segments []boundary.Segment) (metres []float64) {
	for _, s := range segments {
		metres = append(metres, math.Round(boundary.Length(s.Path)))
	}
	return metres
}

func wander(rng *rand.Rand, points int) orb.LineString {
	p := orb.LineString{{76 + rng.Float64()/10, 30 + rng.Float64()/10}}
	for len(p) < points {
		last := p[len(p)-1]
		p = append(p, orb.Point{last[0] + rng.NormFloat64()/300, last[1] + rng.NormFloat64()/300})
	}
	return p
}

func TestSegmentsAreEvenOnTheGroundNotInDegrees(t *testing.T) {
	// At 60° north a degree east is half a degree north.
	corner := orb.LineString{{10, 60}, {10.02, 60}, {10.02, 60.01}}
	segments, err := boundary.Cut(lines(corner), 2)
	if err != nil {
		t.Fatal(err)
	}
	if off := boundary.Distance(segments[1].Path[0], corner[1]); off > 0.1 {
		t.Errorf("the cut is %.1f m from the corner", off)
	}
	if got := roundedLengths(segments); !slices.Equal(got, []float64{1112, 1112}) {
		t.Errorf("lengths = %v", got)
	}
}

func TestLinesShareTheCountAndNoSegmentBridgesAGap(t *testing.T) {
	edge := lines(path(0, 0, 3000, 0), path(9000, 0, 9000, 0), path(5000, 0, 5000, 1100), path(7000, 0, 7040, 0))
	want := []float64{500, 500, 500, 500, 500, 500, 550, 550, 40}
	byCount, countErr := boundary.Cut(edge, 9)
	byLength, lengthErr := boundary.CutEvery(edge, 500)
	if err := errors.Join(countErr, lengthErr); err != nil {
		t.Fatal(err)
	}
	for _, segments := range [][]boundary.Segment{byCount, byLength} {
		if got := roundedLengths(segments); !slices.Equal(got, want) || segments[6].Line != 2 {
			t.Errorf("lengths = %v, want %v", got, want)
		}
	}
}

func TestCuttingKeepsEveryMetre(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		p, count := wander(rng, 2+rng.IntN(40)), 1+rng.IntN(60)
		segments, err := boundary.Cut(lines(p), count)
		if err != nil || len(segments) != count {
			t.Fatalf("got %d segments and %v, want %d", len(segments), err, count)
		}
		end := p[0]
		for _, s := range segments {
			if s.Path[0] != end || math.Abs(boundary.Length(s.Path)-boundary.Length(p)/float64(count)) > 0.001 {
				t.Fatalf("segment %v is not the next even piece of %v", s.Path, p)
			}
			end = s.Path[len(s.Path)-1]
		}
	}
}

func TestWhatCannotBeCutSaysWhy(t *testing.T) {
	two := lines(path(0, 0, 1000, 0), path(0, 500, 1000, 500))
	_, empty := boundary.Cut(lines(path(5, 5, 5, 5), nil), 3)
	_, tooFew := boundary.Cut(two, 1)
	_, tooMany := boundary.Cut(two, boundary.MaxSegments+1)
	_, tooShort := boundary.CutEvery(two, 1e-300)
	for i, c := range [][2]error{
		{empty, boundary.ErrNoLength}, {tooFew, boundary.ErrTooFew},
		{tooMany, boundary.ErrTooMany}, {tooShort, boundary.ErrTooMany},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
}

func TestMiddleIsHalfwayAlongThePath(t *testing.T) {
	if off := boundary.Distance(boundary.Middle(path(0, 0, 100, 0, 100, 300)), path(100, 100)[0]); off > 0.01 {
		t.Errorf("the middle is %.2f m off", off)
	}
}

func TestJoinLinksOnlyPiecesThatRunOnFromEachOther(t *testing.T) {
	for name, c := range map[string]struct {
		pieces []boundary.Line
		want   int
	}{
		"out of order": {lines(path(100, 0, 200, 0), path(0, 0, 100, 0), path(200, 0, 300, 0)), 1},
		"a ring":       {lines(path(0, 0, 100, 0, 100, 100), path(100, 100, 0, 100, 0, 0)), 1},
		"a gap":        {lines(path(0, 0, 100, 0), path(102, 0, 200, 0)), 2},
		"head to head": {lines(path(0, 0, 100, 0), path(200, 0, 100, 0)), 2},
		"a fork":       {lines(path(0, 0, 100, 0), path(100, 0, 200, 0), path(100, 0, 100, 100)), 3},
	} {
		joined := boundary.Join(c.pieces)
		var lost float64
		for _, l := range c.pieces {
			lost += boundary.Length(l.Path)
		}
		for _, l := range joined {
			lost -= boundary.Length(l.Path)
		}
		if len(joined) != c.want || math.Abs(lost) > 0.001 {
			t.Errorf("%s: %d lines, %.1f m lost; want %d lines", name, len(joined), lost, c.want)
		}
	}
}

func TestNearestTellsDistanceAndSide(t *testing.T) {
	// Two segments of one line, which runs east and then doubles sharply back.
	index := boundary.NewIndex([]orb.LineString{nil, path(0, 0, 4000, 0), path(4000, 0, 0, 400)})
	for name, c := range map[string]struct {
		east, north float64
		want        boundary.Match
	}{
		"left":                 {1000, 50, boundary.Match{Path: 1, Metres: 50, Offset: 50}},
		"right":                {1500, -70, boundary.Match{Path: 1, Metres: 70, Offset: -70}},
		"outside a sharp bend": {4040, 30, boundary.Match{Path: 1, Metres: 50, Offset: -50}},
		"beyond a loose end":   {-40, -30, boundary.Match{Path: 1, Metres: 50, Offset: -30}},
	} {
		got, _ := index.Nearest(path(c.east, c.north)[0])
		got.Metres, got.Offset = math.Round(got.Metres), math.Round(got.Offset)
		if got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
	if _, ok := boundary.NewIndex(nil).Nearest(orb.Point{}); ok {
		t.Error("an empty index found something")
	}
}

func TestNearestAgreesWithTryingEveryPath(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	paths, singles := make([]orb.LineString, 60), make([]*boundary.Index, 60)
	for i := range paths {
		paths[i] = wander(rng, 4)
		singles[i] = boundary.NewIndex(paths[i : i+1])
	}
	index := boundary.NewIndex(paths)
	for range 500 {
		place := wander(rng, 1)[0]
		got, _ := index.Nearest(place)
		for i, single := range singles {
			if other, _ := single.Nearest(place); other.Metres < got.Metres {
				t.Fatalf("path %d is %.1f m from %v, nearer than %+v", i, other.Metres, place, got)
			}
		}
	}
}
