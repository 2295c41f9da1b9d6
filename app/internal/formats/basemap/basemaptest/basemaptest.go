// Package basemaptest writes MBTiles files for tests. It shares no code with
// the reader, and finds the ground by another formula.
package basemaptest

import (
	"bytes"
	"database/sql"
	"image"
	"image/color"
	"image/png"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
	_ "modernc.org/sqlite" // registers the driver
)

// A File is an MBTiles file that is being made. Its methods end the test if they fail.
type File struct {
	Path string
	// Side is a tile's width in pixels.
	Side int
	// Encode writes a tile.
	Encode func(*bytes.Buffer, image.Image) error
	t      testing.TB
}

// New makes a file with no tiles, for PNG tiles of 256 pixels.
func New(t testing.TB) *File {
	f := &File{Path: filepath.Join(t.TempDir(), "map #1 100%.mbtiles"), Side: 256, t: t}
	f.Encode = func(out *bytes.Buffer, tile image.Image) error { return png.Encode(out, tile) }
	return f.Exec(`CREATE TABLE metadata (name TEXT, value TEXT);
		CREATE TABLE tiles (zoom_level INTEGER, tile_column INTEGER, tile_row INTEGER, tile_data BLOB)`)
}

func (f *File) must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

func (f *File) change(do func(*sql.DB)) *File {
	db, err := sql.Open("sqlite", "file:"+escapes.Replace(filepath.ToSlash(f.Path))+"?_pragma=synchronous(OFF)")
	f.must(err)
	do(db)
	f.must(db.Close())
	return f
}

var escapes = strings.NewReplacer("%", "%25", "#", "%23")

// Exec runs statements on the file.
func (f *File) Exec(statements string) *File {
	return f.change(func(db *sql.DB) {
		_, err := db.Exec(statements)
		f.must(err)
	})
}

// Describe adds a row of metadata.
func (f *File) Describe(name, value string) *File {
	return f.change(func(db *sql.DB) {
		_, err := db.Exec(`INSERT INTO metadata VALUES (?, ?)`, name, value)
		f.must(err)
	})
}

// Paint adds the tiles of one zoom that touch some ground.
func (f *File) Paint(zoom int, ground orb.Bound, colourAt func(orb.Point) color.NRGBA) *File {
	const half = math.Pi * orb.EarthRadius
	span := math.Ldexp(2*half, -zoom)
	metres := project.Bound(ground, project.WGS84.ToMercator)
	return f.change(func(db *sql.DB) {
		for column := math.Floor((metres.Left() + half) / span); column*span-half < metres.Right(); column++ {
			for row := math.Floor((metres.Bottom() + half) / span); row*span-half < metres.Top(); row++ {
				tile := image.NewNRGBA(image.Rect(0, 0, f.Side, f.Side))
				for i := range f.Side * f.Side {
					x, y := i%f.Side, i/f.Side
					across := (float64(x) + 0.5) / float64(f.Side)
					up := 1 - (float64(y)+0.5)/float64(f.Side)
					tile.SetNRGBA(x, y, colourAt(project.Mercator.ToWGS84(orb.Point{(column+across)*span - half, (row+up)*span - half})))
				}
				var data bytes.Buffer
				f.must(f.Encode(&data, tile))
				_, err := db.Exec(`INSERT INTO tiles VALUES (?, ?, ?, ?)`, zoom, int(column), int(row), data.Bytes())
				f.must(err)
			}
		}
	})
}

// Plain paints everything in one colour.
func Plain(colour color.NRGBA) func(orb.Point) color.NRGBA {
	return func(orb.Point) color.NRGBA { return colour }
}
