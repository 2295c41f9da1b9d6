package basemap

import (
	"context"
	"database/sql"
	"image"
	"math"
	"slices"
	"sort"

	"github.com/paulmach/orb"
)

// A mosaic is a picture that is being filled from tiles. Each tile goes beneath
// those before it.
type mosaic struct {
	picture *image.RGBA
	// east and south place each column and row on the Mercator square, from 0 to 1.
	east, south []float64
	// open is the part of the picture that may be painted.
	open image.Rectangle
	// worldWidth is how many of the picture's pixels would go round the earth.
	worldWidth float64
}

func eastOf(lon float64) float64 { return lon/360 + 0.5 }

func southOf(lat float64) float64 {
	return 0.5 - math.Asinh(math.Tan(min(max(lat, -89), 89)*math.Pi/180))/(2*math.Pi)
}

func tileAt(zoom int, east, south float64) tile {
	return tile{zoom, int(math.Ldexp(east, zoom)), int(math.Ldexp(south, zoom))}
}

func newMosaic(picture *image.RGBA, ground, clip orb.Bound) *mosaic {
	size := picture.Rect.Size()
	across := (ground.Right() - ground.Left()) / float64(size.X)
	down := (ground.Top() - ground.Bottom()) / float64(size.Y)
	m := &mosaic{picture: picture, east: make([]float64, size.X), south: make([]float64, size.Y), worldWidth: 360 / across}
	for x := range m.east {
		m.east[x] = eastOf(ground.Left() + (float64(x)+0.5)*across)
	}
	for y := range m.south {
		m.south[y] = southOf(ground.Top() - (float64(y)+0.5)*down)
	}
	m.open = m.pixels(max(eastOf(clip.Left()), 0), max(southOf(clip.Top()), 0), min(eastOf(clip.Right()), 1), min(southOf(clip.Bottom()), 1))
	return m
}

// pixels gives those whose centres lie in a part of the Mercator square.
func (m *mosaic) pixels(left, top, right, bottom float64) image.Rectangle {
	return image.Rectangle{
		Min: image.Pt(sort.SearchFloat64s(m.east, left), sort.SearchFloat64s(m.south, top)),
		Max: image.Pt(sort.SearchFloat64s(m.east, right), sort.SearchFloat64s(m.south, bottom)),
	}
}

func (m *mosaic) areaOf(t tile) image.Rectangle {
	side := math.Ldexp(1, -t.zoom)
	return m.pixels(float64(t.column)*side, float64(t.row)*side, float64(t.column+1)*side, float64(t.row+1)*side).Intersect(m.open)
}

func (m *mosaic) block(zoom int) block {
	return block{tileAt(zoom, m.east[m.open.Min.X], m.south[m.open.Min.Y]), tileAt(zoom, m.east[m.open.Max.X-1], m.south[m.open.Max.Y-1])}
}

func (m *mosaic) isFull(area image.Rectangle) bool {
	return area.Empty() || m.picture.SubImage(area).(*image.RGBA).Opaque()
}

// paint starts with the zoom that suits the picture. Finer tiles then fill its
// gaps, and coarser ones whatever is left.
func (m *Map) paint(ctx context.Context, conn *sql.Conn, onto *mosaic) {
	suited := int(min(max(math.Round(math.Log2(onto.worldWidth/float64(m.side))), 0), maxZoom))
	split, _ := slices.BinarySearch(m.zooms, suited)
	order := slices.Clone(m.zooms)
	slices.Reverse(order[:split])
	painted := map[tile]bool{}
	for _, zoom := range slices.Concat(order[split:], order[:split]) {
		if onto.isFull(onto.open) {
			return
		}
		tiles, err := tilesIn(ctx, conn, onto.block(zoom), maxTilesDrawn+1)
		if err != nil || len(tiles) > maxTilesDrawn {
			continue
		}
		for _, t := range tiles {
			if ctx.Err() != nil || hasParentIn(painted, t) || onto.isFull(onto.areaOf(t)) {
				continue
			}
			if picture := m.cache.picture(ctx, conn, scaledTile{t, max(zoom-suited, 0)}); picture != nil {
				onto.drawTile(t, picture)
				painted[t] = true
			}
		}
	}
}

func hasParentIn(tiles map[tile]bool, t tile) bool {
	for t.zoom > 0 {
		t = tile{t.zoom - 1, t.column / 2, t.row / 2}
		if tiles[t] {
			return true
		}
	}
	return false
}

// A blend is two neighbouring pixels along one side of a tile, and the second's
// share in 256ths.
type blend struct{ first, second, share int }

func blendAt(fraction float64, pixels int) blend {
	at := int(256 * min(max(fraction*float64(pixels)-0.5, 0), float64(pixels-1)))
	return blend{at >> 8, min(at>>8+1, pixels-1), at & 255}
}

func (m *mosaic) drawTile(t tile, source *image.RGBA) {
	area := m.areaOf(t)
	columns := make([]blend, area.Dx())
	for i := range columns {
		columns[i] = blendAt(math.Ldexp(m.east[area.Min.X+i], t.zoom)-float64(t.column), source.Rect.Dx())
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := blendAt(math.Ldexp(m.south[y], t.zoom)-float64(t.row), source.Rect.Dy())
		above := source.Pix[row.first*source.Stride:]
		below := source.Pix[row.second*source.Stride:]
		out := m.picture.Pix[m.picture.PixOffset(area.Min.X, y):]
		for x, column := range columns {
			pixel := out[4*x:][:4]
			gap := 255 - int(pixel[3])
			for i := 0; gap > 0 && i < 4; i++ {
				left, right := 4*column.first+i, 4*column.second+i
				upper := int(above[left])*(256-column.share) + int(above[right])*column.share
				lower := int(below[left])*(256-column.share) + int(below[right])*column.share
				pixel[i] += uint8((upper*(256-row.share) + lower*row.share) >> 16 * gap / 255 & 0xff)
			}
		}
	}
}
