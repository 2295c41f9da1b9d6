package basemap

import (
	"bytes"
	"context"
	"database/sql"
	"image"
	"image/draw"
	_ "image/jpeg" // registers the format
	_ "image/png"  // registers the format
	"math"

	"github.com/hashicorp/golang-lru/v2/simplelru"
	"github.com/paulmach/orb"
	_ "golang.org/x/image/webp" // registers the format

	"herds/app/internal/words"
)

// A tile is the address of one square of the map. Its rows count from the north, while an
// MBTiles file counts them from the south.
type tile struct{ zoom, column, row int }

func flip(zoom, row int) int { return 1<<zoom - 1 - row }

func (t tile) ground() orb.Bound {
	corner := func(column, row int) orb.Point {
		east := math.Ldexp(float64(column), -t.zoom)
		south := math.Ldexp(float64(row), -t.zoom)
		return orb.Point{360*east - 180, math.Atan(math.Sinh(math.Pi*(1-2*south))) * 180 / math.Pi}
	}
	return orb.Bound{Min: corner(t.column, t.row+1), Max: corner(t.column+1, t.row)}
}

// A block is the tiles from one corner to another, at one zoom.
type block struct{ first, last tile }

func everyTile(zoom int) block { return block{tile{zoom, 0, 0}, tile{zoom, 1<<zoom - 1, 1<<zoom - 1}} }

// tilesIn lists up to limit of the tiles that the file has in a block.
func tilesIn(ctx context.Context, conn *sql.Conn, b block, limit int) (found []tile, err error) {
	zoom := b.first.zoom
	rows, err := conn.QueryContext(ctx, `SELECT tile_column, tile_row FROM tiles
		WHERE zoom_level = ? AND tile_column BETWEEN ? AND ? AND tile_row BETWEEN ? AND ? LIMIT ?`,
		zoom, b.first.column, b.last.column, flip(zoom, b.last.row), flip(zoom, b.first.row), limit)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var column, row int
		if err := rows.Scan(&column, &row); err != nil {
			return nil, err
		}
		found = append(found, tile{zoom, column, flip(zoom, row)})
	}
	return found, rows.Err()
}

// tileData reads a tile's bytes. It gives none for a tile over the size limit, so that such a
// tile is never loaded.
func tileData(ctx context.Context, conn *sql.Conn, t tile) (data []byte, err error) {
	err = conn.QueryRowContext(ctx, `SELECT CASE WHEN length(tile_data) <= ? THEN tile_data END FROM tiles
		WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?`, maxTileBytes, t.zoom, t.column, flip(t.zoom, t.row)).Scan(&data)
	return data, err
}

func decode(data []byte) (*image.RGBA, error) {
	size, _, err := image.DecodeConfig(bytes.NewReader(data))
	switch {
	case err != nil || min(size.Width, size.Height) < 1:
		return nil, words.Error("its tiles are not PNG, JPEG or WebP pictures of up to {limit} MB", words.Int(maxTileBytes>>20))
	case max(size.Width, size.Height) > maxTileSide:
		return nil, words.Error("its tiles are {size} pixels across: export it with tiles of 256 or 512", words.Int(max(size.Width, size.Height)))
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, errDamaged(err)
	}
	picture := image.NewRGBA(image.Rectangle{Max: decoded.Bounds().Size()})
	draw.Draw(picture, picture.Rect, decoded, decoded.Bounds().Min, draw.Src)
	return picture, nil
}

// halved averages each square of four pixels, so that fine lines fade and do not break up.
func halved(picture *image.RGBA) *image.RGBA {
	size := picture.Rect.Size().Div(2)
	if size.X < 1 || size.Y < 1 {
		return picture
	}
	half := image.NewRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		above := picture.Pix[2*y*picture.Stride:]
		below := picture.Pix[(2*y+1)*picture.Stride:]
		out := half.Pix[y*half.Stride:]
		for i := range 4 * size.X {
			at := 2*i - i%4
			out[i] = uint8((int(above[at]) + int(above[at+4]) + int(below[at]) + int(below[at+4]) + 2) >> 2 & 0xff)
		}
	}
	return half
}

// A scaledTile is a tile at the size that a picture needs.
type scaledTile struct {
	tile
	halvings int
}

// A cache keeps the tiles that were drawn last, up to [cacheBytes]. It holds nil for a tile
// that is not a picture.
type cache struct {
	tiles *simplelru.LRU[scaledTile, *image.RGBA]
	bytes int
}

func newCache() *cache {
	c := &cache{}
	c.tiles, _ = simplelru.NewLRU(4*maxTilesDrawn, func(_ scaledTile, picture *image.RGBA) { c.bytes -= sizeInBytes(picture) }) // fails only for a size under 1
	return c
}

func sizeInBytes(picture *image.RGBA) int {
	if picture == nil {
		return 0
	}
	return len(picture.Pix)
}

// picture is nil for a tile that cannot be read, whose ground another zoom may fill.
func (c *cache) picture(ctx context.Context, conn *sql.Conn, wanted scaledTile) *image.RGBA {
	if picture, found := c.tiles.Get(wanted); found {
		return picture
	}
	data, err := tileData(ctx, conn, wanted.tile)
	if err != nil {
		return nil
	}
	picture, err := decode(data)
	if err == nil {
		for range wanted.halvings {
			picture = halved(picture)
		}
	}
	c.tiles.Add(wanted, picture)
	c.bytes += sizeInBytes(picture)
	for c.bytes > cacheBytes {
		c.tiles.RemoveOldest()
	}
	return picture
}
