package basemap

import (
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/paulmach/orb"

	"herds/app/internal/folders"
	"herds/app/internal/formats/basemap/basemaptest"
)

var (
	red, green, blue = color.NRGBA{R: 255, A: 255}, color.NRGBA{G: 255, A: 255}, color.NRGBA{B: 255, A: 255}
	white, nothing   = color.NRGBA{255, 255, 255, 255}, color.NRGBA{}

	konni = orb.Bound{Min: orb.Point{76.95, 9.3}, Max: orb.Point{77.05, 9.4}}
	edge  = []orb.Point{{76.96, 9.35}, {77.04, 9.35}}
)

func installed(t testing.TB, path string) *Map {
	t.Helper()
	folder := t.TempDir()
	if _, err := Install(t.Context(), folders.Range(folder), Source{Path: path}, nil); err != nil {
		t.Fatal(err)
	}
	m, err := Open(folders.Range(folder))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = m.Close() })
	return m
}

func expect(t *testing.T, picture *image.RGBA, x, y int, want color.NRGBA) {
	t.Helper()
	got := picture.RGBAAt(x, y)
	for _, pair := range [][2]uint8{{got.R, want.R}, {got.G, want.G}, {got.B, want.B}, {got.A, want.A}} {
		if max(pair[0], pair[1])-min(pair[0], pair[1]) > 60 {
			t.Errorf("pixel %d, %d is %v, want %v", x, y, got, want)
			return
		}
	}
}

func quarters(centre orb.Point) func(orb.Point) color.NRGBA {
	return func(p orb.Point) color.NRGBA {
		pair := [2]color.NRGBA{blue, white}
		if p.Lat() > centre.Lat() {
			pair = [2]color.NRGBA{red, green}
		}
		if p.Lon() > centre.Lon() {
			return pair[1]
		}
		return pair[0]
	}
}

func asJPEG(out *bytes.Buffer, tile image.Image) error {
	return jpeg.Encode(out, tile, &jpeg.Options{Quality: 100})
}

func TestPlacesLineUp(t *testing.T) {
	const asView = `ALTER TABLE tiles RENAME TO images; CREATE VIEW tiles AS SELECT * FROM images`
	for name, c := range map[string]struct {
		ground     orb.Bound
		zoom, side int
		jpeg, view bool
	}{
		"as drawn":           {ground: konni, zoom: 12, side: 256},
		"finer":              {ground: konni, zoom: 14, side: 256},
		"coarser":            {ground: konni, zoom: 11, side: 256},
		"tiles of 512":       {ground: konni, zoom: 11, side: 512},
		"JPEG":               {ground: konni, zoom: 13, side: 256, jpeg: true},
		"a view":             {ground: konni, zoom: 12, side: 256, view: true},
		"south and west":     {ground: orb.Bound{Min: orb.Point{-60.1, -30.1}, Max: orb.Point{-60, -30}}, zoom: 12, side: 256},
		"Mercator stretched": {ground: orb.Bound{Min: orb.Point{60, 8}, Max: orb.Point{100, 48}}, zoom: 3, side: 256},
	} {
		t.Run(name, func(t *testing.T) {
			file := basemaptest.New(t)
			file.Side = c.side
			if c.jpeg {
				file.Encode = asJPEG
			}
			file.Paint(c.zoom, c.ground, quarters(c.ground.Center()))
			if c.view {
				file.Exec(asView)
			}
			picture := installed(t, file.Path).Render(c.ground, 200, 160)
			for at, want := range map[image.Point]color.NRGBA{{98, 78}: red, {101, 78}: green, {98, 81}: blue, {101, 81}: white, {0, 0}: red, {199, 159}: white} {
				expect(t, picture, at.X, at.Y, want)
			}
		})
	}
}

func TestWebPTilesAreRead(t *testing.T) {
	tile, err := base64.StdEncoding.DecodeString("UklGRiQAAABXRUJQVlA4TBcAAAAv/8A/AAcQ0f/+BwAU6f9/iuh/6n//AQA=") // 256 pixels of blue
	if err != nil {
		t.Fatal(err)
	}
	file := basemaptest.New(t).Exec(fmt.Sprintf(`INSERT INTO tiles VALUES (0, 0, 0, x'%x')`, tile))
	expect(t, installed(t, file.Path).Render(konni, 4, 4), 1, 1, blue)
}

func TestGapsAreFilledFromOtherZooms(t *testing.T) {
	spot := func(lon float64) orb.Bound { return orb.Point{lon, 9.35}.Bound().Pad(1e-4) }
	file := basemaptest.New(t).
		Paint(10, spot(77), basemaptest.Plain(red)).Paint(12, spot(77), basemaptest.Plain(green)).
		Paint(14, spot(77), basemaptest.Plain(white)).Paint(14, spot(77.1), basemaptest.Plain(blue)).
		Paint(12, spot(77.2), basemaptest.Plain(white)).Exec(`UPDATE tiles SET tile_data = 'torn' WHERE rowid = (SELECT max(rowid) FROM tiles)`)
	// At this size, zoom 12 suits.
	picture := installed(t, file.Path).Render(orb.Bound{Min: orb.Point{76.9, 9.3}, Max: orb.Point{77.4, 9.4}}, 1500, 300)
	for lon, want := range map[float64]color.NRGBA{77.01: green, 77.1: blue, 77.2: red, 77.39: nothing} {
		expect(t, picture, int((lon-76.9)*3000), 150, want)
	}
}

func TestThePaddingOfJPEGTilesIsLeftOut(t *testing.T) {
	file := basemaptest.New(t).Describe("bounds", "77,9.3,77.05,9.4")
	file.Encode = asJPEG
	picture := installed(t, file.Paint(9, orb.Point{77.02, 9.35}.Bound().Pad(0.1), basemaptest.Plain(red)).Path).Render(konni, 100, 100)
	expect(t, picture, 49, 50, nothing)
	expect(t, picture, 50, 50, red)
}

func TestTheCreditIsPlainText(t *testing.T) {
	file := basemaptest.New(t).Paint(5, konni, basemaptest.Plain(red)).
		Describe("attribution", "<style>a{}</style><a href='x'>&copy; Survey</a>\n &amp; <b>friends</b><br>2026")
	if got := installed(t, file.Path).Credit(); got != "© Survey & friends 2026" {
		t.Errorf("got %q", got)
	}
}

func TestAGivenCreditStaysWithTheCopy(t *testing.T) {
	const maker = "R&D <cell>"
	folder := t.TempDir()
	bare := basemaptest.New(t).Paint(12, konni, basemaptest.Plain(red)).Exec(`DROP TABLE metadata`)
	if _, err := Install(t.Context(), folders.Range(folder), Source{bare.Path, maker}, nil); err != nil {
		t.Fatal(err)
	}
	if got := installed(t, pathIn(folders.Range(folder))).Credit(); got != maker {
		t.Errorf("a copy of the copy has the credit %q", got)
	}
	if got := installed(t, bare.Path).Credit(); got != "" {
		t.Errorf("the user's own file now has the credit %q", got)
	}
}

func FuzzMetadata(f *testing.F) {
	f.Add("76.9, 9.2,77.1,9.4")
	f.Add("<a href='x'>&copy; A</a><br>B<script>c")
	f.Fuzz(func(t *testing.T, text string) {
		if bound, stated := boundsOf(text); stated && (bound.IsEmpty() || !mercator.Pad(1).Contains(bound.Center())) {
			t.Errorf("got the bounds %v", bound)
		}
		if line := textOfHTML(text); utf8.RuneCountInString(line) > 200 || !utf8.ValidString(line) || strings.ContainsFunc(line, unicode.IsControl) {
			t.Errorf("got the text %q", line)
		}
	})
}

func TestAFolderWithNoMapGivesOneThatDrawsNothing(t *testing.T) {
	folder := t.TempDir()
	m, err := Open(folders.Range(folder))
	if m != nil || err != nil || m.Credit() != "" || !m.IsCurrent(folders.Range(folder)) || m.Close() != nil || Remove(folders.Range(folder)) != nil {
		t.Fatalf("got %v, %v", m, err)
	}
	expect(t, m.Render(konni, 2, 2), 0, 0, nothing)
}

func TestWhatCannotBeShownIsRefusedAndTheOldMapStays(t *testing.T) {
	good := func() *basemaptest.File { return basemaptest.New(t).Paint(12, konni, quarters(konni.Center())) }
	rewritten := func(ending string, change func([]byte) []byte) string {
		path := good().Path
		content, err := os.ReadFile(path)
		if err = errors.Join(err, os.WriteFile(path+ending, change(content), 0o600)); err != nil {
			t.Fatal(err)
		}
		return path
	}
	huge := basemaptest.New(t)
	huge.Side = 1100
	old := installed(t, good().Path)
	folder := filepath.Dir(old.path)
	for _, c := range [][2]string{
		{"vector tiles", good().Exec(`UPDATE tiles SET tile_data = x'1f8b0800'`).Path},
		{"GeoPackage", good().Exec(`CREATE TABLE gpkg_contents (name TEXT)`).Path},
		{"not an MBTiles file", good().Exec(`DROP TABLE tiles`).Path},
		{"a picture or a PDF", rewritten("", func([]byte) []byte { return []byte("II*\x00 a GeoTIFF") })},
		{"unpack it", rewritten("", func([]byte) []byte { return []byte("PK\x03\x04") })},
		{"no tiles", basemaptest.New(t).Path},
		{"not PNG, JPEG or WebP", good().Exec(`UPDATE tiles SET tile_data = NULL`).Path},
		{"up to 8 MB", good().Exec(`UPDATE tiles SET tile_data = CAST(tile_data || zeroblob(9000000) AS BLOB) WHERE rowid = 1`).Path},
		{"1,100 pixels across", huge.Paint(0, konni, basemaptest.Plain(red)).Path},
		{"damaged", rewritten("", func(content []byte) []byte { return content[:len(content)/2] })},
		{"damaged", good().Exec(`UPDATE tiles SET tile_data = substr(tile_data, 1, 60)`).Path},
		{"is empty", rewritten("", func([]byte) []byte { return nil })},
		{"still writing", rewritten("-wal", func([]byte) []byte { return []byte("log") })},
		{"does not cover this range", basemaptest.New(t).Paint(12, orb.Point{80, 22}.Bound().Pad(0.01), basemaptest.Plain(red)).Path},
		{"there is no file", filepath.Join(folder, "lost.mbtiles")},
	} {
		if _, err := Install(t.Context(), folders.Range(folder), Source{Path: c[1]}, edge); err == nil || !strings.Contains(err.Error(), c[0]) {
			t.Errorf("got %v, want %q", err, c[0])
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Install(cancelled, folders.Range(folder), Source{Path: good().Path}, edge); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
	if left, _ := os.ReadDir(folder); !old.IsCurrent(folders.Range(folder)) || len(left) != 1 {
		t.Errorf("the folder now holds %v", left)
	}
}

func TestAMapThatFallsShortGetsAWarning(t *testing.T) {
	const everyTileAt18 = `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 50)
		INSERT INTO tiles SELECT 18, tile_column + a.i, tile_row + b.i, tile_data FROM tiles, n a, n b WHERE tiles.rowid = 1`
	corner := konni.Min.Bound().Pad(1e-9)
	for want, path := range map[string]string{
		"only about 50% of the edge": basemaptest.New(t).Paint(14, corner, basemaptest.Plain(red)).Path,
		"only when you zoom in":      basemaptest.New(t).Paint(18, corner, basemaptest.Plain(red)).Exec(everyTileAt18).Path,
	} {
		warnings, err := Install(t.Context(), folders.Range(t.TempDir()), Source{Path: path}, []orb.Point{konni.Min, konni.Max})
		if err != nil || !strings.Contains(strings.Join(warnings, " "), want) {
			t.Errorf("got %q, %v; want %q", warnings, err, want)
		}
	}
}

func TestAnOpenMapCanBeReplacedAndRemoved(t *testing.T) {
	old := installed(t, basemaptest.New(t).Paint(5, konni, basemaptest.Plain(red)).Path)
	folder := filepath.Dir(old.path)
	expect(t, old.Render(konni, 2, 2), 0, 0, red)
	if open := old.db.Stats().OpenConnections; open != 0 {
		t.Errorf("%d connections stay open, so Windows could not replace the file", open)
	}
	if _, err := Install(t.Context(), folders.Range(folder), Source{Path: basemaptest.New(t).Paint(5, konni, basemaptest.Plain(blue)).Path}, edge); err != nil || old.IsCurrent(folders.Range(folder)) {
		t.Fatal("the map was not replaced", err)
	}
	expect(t, old.Render(konni, 2, 2), 0, 0, nothing)
	if err := Remove(folders.Range(folder)); err != nil {
		t.Fatal(err)
	}
	if m, err := Open(folders.Range(folder)); m != nil || err != nil {
		t.Errorf("got %v, %v", m, err)
	}
}

func TestTheCacheKeepsToItsSize(t *testing.T) {
	const copies = `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 250)
		INSERT INTO tiles SELECT 12, tile_column + i, tile_row, tile_data FROM tiles, n WHERE tiles.rowid = 1`
	m := installed(t, basemaptest.New(t).Paint(12, konni.Min.Bound().Pad(1e-9), basemaptest.Plain(red)).Exec(copies).Path)
	picture := m.Render(orb.Bound{Min: konni.Min, Max: orb.Point{98.5, 9.3001}}, 60_000, 1)
	if !picture.Opaque() || m.cache.bytes > cacheBytes || m.cache.bytes < cacheBytes/2 {
		t.Errorf("opaque: %v; the cache holds %d bytes", picture.Opaque(), m.cache.bytes)
	}
}

func BenchmarkRender(b *testing.B) {
	m := installed(b, basemaptest.New(b).Paint(14, konni, quarters(konni.Center())).Path)
	for _, state := range []string{"cold", "cached"} {
		b.Run(state, func(b *testing.B) {
			for b.Loop() {
				if state == "cold" {
					m.cache = newCache()
				}
				m.Render(konni, 1000, 1000)
			}
		})
	}
}
