package paper

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
)

const (
	mostPanels = 6
	panelGap   = 6
	// panelBorder leaves room for a team's badge between the edge and the panel's side.
	panelBorder = 30
	// leastPanelWidth and leastPanelHeight leave room for the scale, the arrow and some names.
	leastPanelWidth, leastPanelHeight = 150, 110
	// panelCost is how much closer each further panel must bring the ground, since one map is easier to read than two.
	panelCost = 1.3
	// closeEnough is the scale, in metres to a point, beyond which no further panel is worth having.
	closeEnough = 12
)

// panelsOf fills a box with north-up panels that between them show some pieces of ground. Parts that
// lie far apart get a panel each, and a long thin edge is cut into strips, as in a road atlas.
// The panels end above the foot of the box if the ground needs no more height.
func panelsOf(pieces []orb.Bound, corner Point, height float64) (best []frame) {
	leastCost := math.Inf(1)
	for _, parts := range divisionsOf(pieces) {
		for _, frames := range layoutsOf(parts, corner, height) {
			if cost := costOf(frames); cost < leastCost {
				best = frames
				leastCost = cost
			}
		}
	}
	return best
}

// divisionsOf lists ways to share pieces out among panels: cut after cut, which finds the
// gaps between parts, and in equal shares, which suits an unbroken edge.
func divisionsOf(whole part) [][]part {
	cuts := []part{whole}
	divisions := [][]part{cuts}
	inLine := slices.Clone(whole)
	sortAlongSpread(inLine)
	for count := 2; count <= min(mostPanels, len(whole)); count++ {
		cuts = withLargestCut(cuts)
		shares := slices.Collect(slices.Chunk(inLine, (len(whole)+count-1)/count))
		divisions = append(divisions, cuts, shares)
	}
	return divisions
}

// costOf is low for a few panels at a close scale, and is infinite if several leave one too small to use.
func costOf(frames []frame) float64 {
	furthest := float64(closeEnough)
	for _, f := range frames {
		if len(frames) > 1 && (f.width < leastPanelWidth || f.height < leastPanelHeight) {
			return math.Inf(1)
		}
		furthest = max(furthest, f.metres)
	}
	return furthest * math.Pow(panelCost, float64(len(frames)-1))
}

// layoutsOf lists ways to set parts out: in rows of any length, or in two stacks, which suits
// a tall part beside wide ones. Each keeps the order in which the parts lie on the ground.
func layoutsOf(parts []part, corner Point, height float64) (layouts [][]frame) {
	grounds := make([]orb.Bound, len(parts))
	for i, p := range parts {
		grounds[i] = p.ground()
	}
	sortAlongSpread(grounds)
	for columns := 1; columns <= len(grounds); columns++ {
		layouts = append(layouts, rowsOf(slices.Clone(grounds), columns, corner, height))
	}
	right := Point{corner.X + (textWidth+panelGap)/2, corner.Y}
	for onLeft := 1; onLeft < len(grounds); onLeft++ {
		layouts = append(layouts, append(stackOf(grounds[:onLeft], corner, height), stackOf(grounds[onLeft:], right, height)...))
	}
	return layouts
}

// stackOf shares out a height in a column that is half as wide as the text.
func stackOf(grounds []orb.Bound, corner Point, height float64) (frames []frame) {
	const width = (textWidth - panelGap) / 2
	each := (height+panelGap)/float64(len(grounds)) - panelGap
	for _, ground := range grounds {
		frames = append(frames, frameOf(ground, patch{corner, Point{corner.X + width, corner.Y + each}}, panelBorder))
		corner.Y += each + panelGap
	}
	return frames
}

// rowsOf sorts the grounds within each row.
func rowsOf(grounds []orb.Bound, columns int, corner Point, height float64) (frames []frame) {
	rows := math.Ceil(float64(len(grounds)) / float64(columns))
	tallest := (height - (rows-1)*panelGap) / rows
	for row := range slices.Chunk(grounds, columns) {
		sortAlongSpread(row)
		width := (textWidth+panelGap)/float64(len(row)) - panelGap
		rowHeight := min(heightFor(row, width), tallest)
		for i, ground := range row {
			left := corner.X + float64(i)*(width+panelGap)
			frames = append(frames, frameOf(ground, patch{Point{left, corner.Y}, Point{left + width, corner.Y + rowHeight}}, panelBorder))
		}
		corner.Y += rowHeight + panelGap
	}
	return frames
}

// heightFor is the height at which every ground in a row can take the whole width of its panel.
func heightFor(row []orb.Bound, width float64) float64 {
	const leastUsefulHeight = 170
	height := float64(leastUsefulHeight)
	for _, ground := range row {
		across, up := metresOf(ground)
		height = max(height, up/max(across, 1)*(width-2*panelBorder)+2*panelBorder)
	}
	return height
}

func metresOf(ground orb.Bound) (across, up float64) {
	far := earth.PlaneAt(ground.Min).ToMetres(ground.Max)
	return far.X(), far.Y()
}

// sortAlongSpread puts grounds from west to east, or from north to south if they spread further that way.
func sortAlongSpread(grounds []orb.Bound) {
	across, up := metresOf(part(grounds).ground())
	slices.SortStableFunc(grounds, func(a, b orb.Bound) int {
		if across > up {
			return cmp.Compare(a.Center().Lon(), b.Center().Lon())
		}
		return cmp.Compare(b.Center().Lat(), a.Center().Lat())
	})
}

// A part is the pieces of ground that share a panel. It is never empty.
type part []orb.Bound

func (p part) ground() orb.Bound {
	ground := p[0]
	for _, piece := range p[1:] {
		ground = ground.Union(piece)
	}
	return ground
}

// sizeOf is the square of a ground's diagonal. Unlike an area, it is large for a long thin ground.
func sizeOf(ground orb.Bound) float64 {
	across, up := metresOf(ground)
	return across*across + up*up
}

// withLargestCut cuts the largest part in two. Some part must have more than one piece.
func withLargestCut(parts []part) []part {
	largest := -1
	for i, p := range parts {
		if len(p) > 1 && (largest < 0 || sizeOf(p.ground()) > sizeOf(parts[largest].ground())) {
			largest = i
		}
	}
	first, second := parts[largest].cut()
	return slices.Concat(parts[:largest], []part{first, second}, parts[largest+1:])
}

// cut makes the two halves as small as it can, which puts the cut in a wide gap if there is one.
func (p part) cut() (first, second part) {
	p = slices.Clone(p)
	sortAlongSpread(p)
	after := slices.Clone(p)
	for i := len(p) - 2; i >= 0; i-- {
		after[i] = after[i].Union(after[i+1])
	}
	at, least := 1, math.Inf(1)
	before := p[0]
	for i := 1; i < len(p); i++ {
		if size := sizeOf(before) + sizeOf(after[i]); size < least {
			at = i
			least = size
		}
		before = before.Union(p[i])
	}
	return p[:at], p[at:]
}
