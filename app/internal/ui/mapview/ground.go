package mapview

import (
	"image/color"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/simplify"

	"herds/learner/boundary"
)

// sides tells the forest from the farms, knowing only the edge between them.
type sides struct {
	stretches []Stretch
	index     *boundary.Index
}

// sidesOf thins a very detailed edge, whose index would hold the window up for seconds.
func sidesOf(stretches []Stretch) sides {
	const mostPoints = 20_000
	var points int
	var degrees float64
	for _, stretch := range stretches {
		points += len(stretch.Path)
		degrees += planar.Length(stretch.Path)
	}
	stretches = slices.Clone(stretches)
	paths := make([]orb.LineString, len(stretches))
	for i := range stretches {
		if points > mostPoints {
			stretches[i].Path = simplify.Radial(planar.Distance, degrees/mostPoints).LineString(stretches[i].Path.Clone())
		}
		if !stretches[i].Retired {
			paths[i] = stretches[i].Path
		}
	}
	return sides{stretches, boundary.NewIndex(paths)}
}

// at gives how far a place lies on the forest side, in units, and how sure that
// is. Sureness fades far from the edge and beyond its ends, where nothing is known.
func (s sides) at(v view, place xy) (depth, sureness float64) {
	match, found := s.index.Nearest(v.unproject(place))
	if !found {
		return 0, 0
	}
	depth = match.Offset / v.metres
	if s.stretches[match.Path].Forest == boundary.Right {
		depth = -depth
	}
	fade := match.Metres / max(2600, 60*v.metres)
	return depth, min(1.6*(math.Abs(match.Offset)+1)/(match.Metres+1), 1) / (1 + fade*fade*fade*fade)
}

// sample gives the depth (as x) and the sureness (as y) on a grid. Midway
// between two lines that disagree, it fades the sureness out.
func (s sides) sample(v view, columns, rows int, pitch float64) [][]xy {
	grid := make([][]xy, rows)
	for row := range grid {
		grid[row] = make([]xy, columns)
		for column := range columns {
			node := &grid[row][column]
			node.x, node.y = s.at(v, xy{float64(column), float64(row)}.times(pitch))
		}
	}
	const reach = 2
	for row := range grid {
		for column := range columns {
			var agreement, neighbours float64
			for _, line := range grid[max(row-reach, 0):min(row+reach+1, rows)] {
				for _, node := range line[max(column-reach, 0):min(column+reach+1, columns)] {
					agreement += math.Copysign(1, node.x)
					neighbours++
				}
			}
			if node := &grid[row][column]; math.Abs(node.x) > (reach+1)*pitch {
				node.y *= math.Abs(agreement) / neighbours
			}
		}
	}
	return grid
}

// paint blends between the samples, which is far cheaper than asking for each pixel.
func (s sides) paint(b brush, v view, ink inks) {
	step := int(8 * max(b.scale, 1))
	size := b.picture.Rect.Size()
	grid := s.sample(v, size.X/step+2, size.Y/step+2, float64(step)/b.scale)
	between := func(a, b xy, n int) xy { return a.plus(b.minus(a).times(float64(n) / float64(step))) }
	forest, farm := shades(ink.ground, ink.forest), shades(ink.ground, ink.farm)
	for y := range size.Y {
		above, below := grid[y/step], grid[y/step+1]
		pixels := b.picture.Pix[y*b.picture.Stride:]
		for left := 0; left < size.X; left += step {
			from := between(above[left/step], below[left/step], y%step)
			to := between(above[left/step+1], below[left/step+1], y%step)
			slope := to.minus(from).times(1 / float64(step))
			for x := left; x < min(left+step, size.X); x, from = x+1, from.plus(slope) {
				shade := &farm
				strength := int(min(math.Abs(from.x), 1) * max(from.y, 0) * 255)
				if from.x > 0 {
					shade = &forest
				}
				copy(pixels[4*x:], shade[strength][:])
			}
		}
	}
	s.texture(b, v, ink)
}

func shades(from, to color.NRGBA) (ramp [256][4]uint8) {
	mix := func(a, b uint8, n int) uint8 { return uint8((int(a)*(255-n) + int(b)*n) / 255 & 0xff) }
	for n := range ramp {
		ramp[n] = [4]uint8{mix(from.R, to.R, n), mix(from.G, to.G, n), mix(from.B, to.B, n), 255}
	}
	return ramp
}

// texture scatters trees and fields, on a lattice that moves with the ground.
func (s sides) texture(b brush, v view, ink inks) {
	const pitch = 44
	origin := v.project(orb.Point{})
	for y := math.Mod(origin.y, 2*pitch) - 2*pitch; y < v.size.y+pitch; y += 2 * pitch {
		for x := math.Mod(origin.x, pitch) - pitch; x < v.size.x+pitch; x += pitch {
			for _, at := range []xy{{x, y}, {x + pitch/2, y + pitch}} {
				depth, sureness := s.at(v, at)
				colour := ink.dim
				colour.A = uint8(float64(colour.A) * sureness)
				if depth > 26 {
					b.tree(at, colour)
				} else if depth < -16 {
					b.field(at, colour)
				}
			}
		}
	}
}
