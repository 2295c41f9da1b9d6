package sim

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"herds/learner/boundary"
)

// Cover is what a piece of land is used for.
type Cover uint8

// The kinds of cover. Farms and settlements together are farmland.
const (
	Open Cover = iota
	Forest
	Farm
	Settlement
	Water
)

func (c Cover) isFarmland() bool { return c == Farm || c == Settlement }

// A Segment is a stretch of edge that one team can guard.
type Segment struct {
	Path   orb.LineString
	Forest boundary.Side
}

// A Landscape is ground with an edge to guard. It never changes, and is safe
// for concurrent use.
type Landscape struct {
	grid
	segments []Segment
	middles  []orb.Point
	index    *boundary.Index
	cover    []Cover
	// elevation is in metres. It is nil for a map that gives none.
	elevation []float32

	toFarmland, toForest []gridDistance
	// zones lists the segments within a guard's reach of a cell, nearest first.
	// zoneOf indexes it; zone 0 is empty.
	zones  [][]int32
	zoneOf []int32
	sight  sight
	// homes are where bulls start. The paper scenario uses the first alone.
	homes []vec
}

// Segments returns the edge. The caller must not change the paths.
func (l *Landscape) Segments() []Segment { return slices.Clone(l.segments) }

// Start is where the bulls of the paper scenario begin each round.
func (l *Landscape) Start() orb.Point { return l.pointOf(l.homes[0]) }

// Fingerprint differs between landscapes on which a game could differ.
func (l *Landscape) Fingerprint() string {
	hash := sha256.New()
	_, _ = fmt.Fprint(hash, l.grid, l.segments, l.homes) // a hash never fails
	_ = binary.Write(hash, binary.LittleEndian, l.cover)
	_ = binary.Write(hash, binary.LittleEndian, l.elevation)
	return hex.EncodeToString(hash.Sum(nil)[:8])
}

// StartingAt returns the landscape with another [Landscape.Start].
func (l *Landscape) StartingAt(p orb.Point) (*Landscape, error) {
	at := l.placeOf(p)
	if !l.contains(at, border) || l.cover[l.cellAt(at)].isFarmland() {
		return nil, fmt.Errorf("bulls cannot start at %v, %v: it is off the map, or in farmland", p.Lat(), p.Lon())
	}
	moved := *l
	moved.homes = append([]vec{at}, l.homes[1:]...)
	return &moved, nil
}

func boundOf(segments []Segment) (orb.Bound, error) {
	if len(segments) == 0 || slices.ContainsFunc(segments, func(s Segment) bool { return len(s.Path) < 2 }) {
		return orb.Bound{}, errors.New("a landscape needs segments, each with a path")
	}
	ground := segments[0].Path.Bound()
	for _, segment := range segments {
		ground = ground.Union(segment.Path.Bound())
	}
	return ground, nil
}

// precompute works out everything that follows from the cover and the segments.
func (l *Landscape) precompute() error {
	var present [Water + 1]bool
	for row := border; row < l.rows-border; row++ {
		for _, cover := range l.cover[row*l.columns+border : (row+1)*l.columns-border] {
			present[cover] = true
		}
	}
	switch {
	case !present[Farm]:
		return errors.New("the map has no farm near the boundary")
	case !present[Forest]:
		return errors.New("the map has no forest near the boundary")
	}
	paths := make([]orb.LineString, len(l.segments))
	for i, segment := range l.segments {
		paths[i] = segment.Path
		l.middles = append(l.middles, boundary.Middle(segment.Path))
	}
	l.index = boundary.NewIndex(paths)
	l.toFarmland = l.distancesTo(func(cell int) bool { return l.cover[cell].isFarmland() }, nil)
	l.toForest = l.distancesTo(func(cell int) bool { return l.cover[cell] == Forest }, nil)
	l.markZones()
	l.sight = sightOver(l)
	l.chooseHomes()
	return nil
}

func (l *Landscape) markZones() {
	const radius = guardMetres / cellMetres
	type nearby struct {
		segment int32
		cells   float64
	}
	near := map[int][]nearby{}
	for segment := range int32(len(l.segments)) { //nolint:gosec // segments are thousands at most
		l.visitPath(l.segments[segment].Path, func(at, _ vec) {
			const side = 2*int(radius) + 1
			for n := 0; n < side*side && l.contains(at, side); n++ {
				cell := l.cellAt(at.plus(vec{float64(n%side) - radius, float64(n/side) - radius}))
				cells := l.centre(cell).minus(at).length()
				if cells > radius {
					continue
				}
				if list := near[cell]; len(list) > 0 && list[len(list)-1].segment == segment {
					list[len(list)-1].cells = min(list[len(list)-1].cells, cells)
				} else {
					near[cell] = append(list, nearby{segment, cells})
				}
			}
		})
	}
	l.zones = make([][]int32, 1, len(near)+1)
	l.zoneOf = make([]int32, l.size())
	var zones int32
	for _, cell := range slices.Sorted(maps.Keys(near)) {
		slices.SortStableFunc(near[cell], func(a, b nearby) int { return cmp.Compare(a.cells, b.cells) })
		var zone []int32
		for _, n := range near[cell] {
			zone = append(zone, n.segment)
		}
		zones++
		l.zones = append(l.zones, zone)
		l.zoneOf[cell] = zones
	}
}

// chooseHomes looks for deep forest whose nearest farmland lies behind a segment.
// Each home is the site within range of the most edge, where edge that an earlier
// home reaches counts for little.
func (l *Landscape) chooseHomes() {
	const spacing = 10
	type site struct {
		at  vec
		fit float64
	}
	var sites []site
	for cell, cover := range l.cover {
		// The first forest cell is a site wherever it lies, so that there is always one.
		onLattice := cell%l.columns%spacing == 0 && cell/l.columns%spacing == 0
		if cover != Forest || len(sites) > 0 && !onLattice || !l.contains(l.centre(cell), border) {
			continue
		}
		match, _ := l.index.Nearest(l.pointOf(l.centre(cell)))
		depth := l.toFarmland[cell].metres()
		deepInForest := min(depth/homeNearMetres, 1)
		behindSegment := min(1.1*depth/match.Metres, 1)
		fit := math.Pow(deepInForest*behindSegment, 8) / (1 + match.Metres/homeFarMetres)
		sites = append(sites, site{at: l.centre(cell), fit: fit})
	}
	middles := make([]vec, len(l.segments))
	worth := slices.Repeat([]float64{1}, len(l.segments))
	for i, middle := range l.middles {
		middles[i] = l.placeOf(middle)
	}
	inRange := func(home, middle vec) bool { return home.minus(middle).length()*cellMetres <= homeFarMetres }
	for range homeAreas {
		best, bestScore := vec{}, -1.0
		for _, s := range sites {
			score := 1e-6
			for i, middle := range middles {
				if inRange(s.at, middle) {
					score += worth[i]
				}
			}
			score *= s.fit
			if score > bestScore {
				best = s.at
				bestScore = score
			}
		}
		l.homes = append(l.homes, best)
		for i, middle := range middles {
			if inRange(best, middle) {
				worth[i] /= 8
			}
		}
	}
}

// UnguardableMetres is roughly how much farm edge within the bulls' range lies
// on no segment. No roster can stop a bull who comes in there.
func (l *Landscape) UnguardableMetres() (metres float64) {
	for cell, distance := range l.toFarmland {
		if distance == straight && l.cover[cell] == Forest && l.zoneOf[cell] == 0 && l.contains(l.centre(cell), border) &&
			slices.ContainsFunc(l.homes, func(home vec) bool { return home.minus(l.centre(cell)).length()*cellMetres <= homeRangeMetres }) {
			metres += cellMetres
		}
	}
	return metres
}
