package sim

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"herds/learner/boundary"
)

// Valley generates a farmed valley among forested hills. It opens to the west,
// off the map, so all the edge that a bull can reach lies on its 57 segments.
// Seed 1 gives the bundled landscape.
func Valley(seed uint64) (*Landscape, error) {
	path := valleyEdge(seed)
	cut, err := boundary.Cut([]boundary.Line{{Path: path}}, paperSegments)
	if err != nil {
		return nil, err
	}
	segments := make([]Segment, len(cut))
	for i, piece := range cut {
		segments[i] = Segment{piece.Path, boundary.Right}
	}
	ground := padded(path.Bound(), forestMetres)
	ground.Min[0] = path[0][0] + 2*cellDegrees(path[0]).x
	first, last := path[0], path[len(path)-1]
	return generate(ground, segments, orb.Ring(append(path, orb.Point{last[0] - 1, last[1]}, orb.Point{first[0] - 1, first[1]})), seed)
}

// Around generates forest and farms on the two sides of an edge.
func Around(segments []Segment, seed uint64) (*Landscape, error) {
	edge, err := boundOf(segments)
	if err != nil {
		return nil, err
	}
	return generate(padded(edge, forestMetres), slices.Clone(segments), nil, seed)
}

// forestMetres is the depth of ground that is generated round an edge.
const forestMetres = 3200

// valleyEdge runs anticlockwise from the map's west side and back, round three
// side valleys.
func valleyEdge(seed uint64) (path orb.LineString) {
	mouth := grid{corner: orb.Point{77.05, 9.45}} // the place is invented
	mouth.degrees = cellDegrees(mouth.corner)
	rng := newGenerator(seed, forTerrain)
	type arm struct{ angle, cells, width float64 }
	var arms []arm
	for _, angle := range []float64{-0.75, 0, 0.75} {
		arms = append(arms, arm{angle + rng.between(-0.1, 0.1), rng.between(35, 90), rng.between(0.13, 0.22)})
	}
	const points = 1200
	east, north := rng.Uint64(), rng.Uint64()
	for i := range points + 1 {
		angle, radius := (float64(i)/points-0.5)*math.Pi, 70.0
		for _, a := range arms {
			off := (angle - a.angle) / a.width
			radius += a.cells * math.Exp(-math.Abs(off*off*off))
		}
		at := bearing(angle).times(radius).plus(vec{45 * math.Sqrt(max(math.Cos(angle), 0)), 0})
		// Each warp is too gentle to fold the line over itself.
		for _, wave := range []float64{90, 55, 38, 27, 19, 14, 10, 7, 5} {
			by := vec{noise(east, at.times(1/wave)) * min(at.x/50, 1), noise(north, at.times(1/wave))}
			at = at.plus(by.times(0.27 * wave))
		}
		path = append(path, mouth.pointOf(at))
	}
	return path
}

// generate takes the outline of the farms if it is known, and otherwise goes by
// the sides of the segments.
func generate(ground orb.Bound, segments []Segment, farms orb.Ring, seed uint64) (*Landscape, error) {
	g, err := gridOver(ground)
	if err != nil {
		return nil, err
	}
	l := &Landscape{grid: g, segments: segments, cover: make([]Cover, g.size())}
	rng := newGenerator(seed, forTerrain, 1)
	depths := l.layCover(&rng)
	if farms != nil {
		l.cover = slices.Repeat([]Cover{Forest}, g.size())
		l.fill(Area{Farm, orb.Polygon{farms}}, make([][]float64, g.rows))
	}
	for cell, cover := range l.cover {
		if cover == Farm {
			depths[cell] = -depths[cell]
		}
	}
	l.addTerrain(depths, rng.Uint64())
	villages := l.noiseField(rng.Uint64(), 16, 2)
	glades := l.noiseField(rng.Uint64(), 22, 3)
	for cell, depth := range depths {
		switch cover := &l.cover[cell]; {
		case *cover == Farm && depth < -8 && villages[cell] > 0.62:
			*cover = Settlement
		case *cover == Forest && depth > 25 && glades[cell] > 0.95:
			*cover = Open
		}
	}
	return l, l.precompute()
}

// layCover lays forest and farm on the two sides of the edge, and returns how many
// cells from it each cell is. Past a loose end the farm side is open
// land, which draws no bull round it.
func (l *Landscape) layCover(rng *generator) (depths []float32) {
	type station struct {
		at, toForest vec
		loose        bool
	}
	ends := map[int]int{}
	for _, segment := range l.segments {
		ends[l.cellAt(l.placeOf(segment.Path[0]))]++
		ends[l.cellAt(l.placeOf(segment.Path[len(segment.Path)-1]))]++
	}
	stations, labels := []station{{}}, make([]int32, l.size())
	var count int32
	for _, segment := range l.segments {
		side := map[boundary.Side]vec{boundary.Left: {0, 1}, boundary.Right: {0, -1}}[segment.Forest]
		l.visitPath(segment.Path, func(at, heading vec) {
			cell := l.cellAt(at)
			if labels[cell] == 0 {
				count++
				stations = append(stations, station{at: at, loose: ends[cell] == 1 && l.contains(at, border)})
				labels[cell] = count
			}
			stations[labels[cell]].toForest = stations[labels[cell]].toForest.plus(heading.turned(side))
		})
	}
	depths = make([]float32, l.size())
	east := l.noiseField(rng.Uint64(), 30, 3)
	north := l.noiseField(rng.Uint64(), 30, 3)
	for cell, distance := range l.distancesTo(func(cell int) bool { return labels[cell] != 0 }, labels) {
		l.cover[cell] = Forest
		depths[cell] = float32(distance) / float32(straight)
		// Away from the edge, each cell takes after one nearby, or the borders
		// there would be ruled lines.
		const clearing = 45
		at := l.centre(cell).plus(vec{float64(east[cell]), float64(north[cell])}.times(min(0.45*float64(depths[cell]-1), 25)))
		at = vec{min(max(at.x, 0), float64(l.columns-1)), min(max(at.y, 0), float64(l.rows-1))}
		switch s := stations[labels[l.cellAt(at)]]; {
		case at.minus(s.at).dot(s.toForest) >= 0:
		case !s.loose:
			l.cover[cell] = Farm
		case at.minus(s.at).length() < clearing:
			l.cover[cell] = Open
		}
	}
	return depths
}
