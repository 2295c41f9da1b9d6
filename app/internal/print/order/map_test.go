package order

import (
	"bytes"
	"database/sql"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/folders"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/words"
)

// withBaseMap gives an order a map of one tile, which is all blue, at the north-west corner of a zoom level.
func withBaseMap(t *testing.T, o Order, zoom int) Order {
	picture := image.NewRGBA(image.Rect(0, 0, 256, 256))
	draw.Draw(picture, picture.Rect, image.NewUniform(color.RGBA{B: 255, A: 255}), image.Point{}, draw.Src)
	var tile bytes.Buffer
	o.Folder = folders.Range(t.TempDir())
	db, err := sql.Open("sqlite", filepath.Join(string(o.Folder), "basemap.mbtiles"))
	if err != nil {
		t.Fatal(err)
	}
	encodeErr := png.Encode(&tile, picture)
	_, createErr := db.ExecContext(t.Context(), `CREATE TABLE metadata (name, value); INSERT INTO metadata VALUES ('attribution', '© Map makers');
		CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)`)
	_, insertErr := db.ExecContext(t.Context(), `INSERT INTO tiles VALUES (?, 0, ?, ?)`, zoom, 1<<zoom-1, tile.Bytes())
	if err := errors.Join(encodeErr, createErr, insertErr, db.Close()); err != nil {
		t.Fatal(err)
	}
	return o
}

func TestTheBaseMapShowsWithItsCredit(t *testing.T) {
	o := withBaseMap(t, orderOf(t, 8), 0)
	if pages := pagesOf(t, o); len(pages) != 1 || !strings.Contains(pages[0], "© Map makers") {
		t.Errorf("got %q", pages)
	}
	path, _ := written(t, o, "order.pdf")
	content, err := exec.CommandContext(t.Context(), "pdftoppm", "-png", "-r", "18", path).Output() //nolint:gosec // the test's own file
	if err != nil {
		t.Fatal(err)
	}
	page, err := png.Decode(bytes.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	if red, _, blue, _ := page.At(page.Bounds().Dx()/5, page.Bounds().Dy()/3).RGBA(); red > blue*3/4 {
		t.Errorf("the map has %d of red to %d of blue", red, blue)
	}
}

func TestABaseMapThatCannotBeDrawnIsOnlyWarnedOf(t *testing.T) {
	elsewhere := withBaseMap(t, orderOf(t, 3), 5)
	damaged := withBaseMap(t, elsewhere, 0)
	if err := os.Truncate(filepath.Join(string(damaged.Folder), "basemap.mbtiles"), 600); err != nil {
		t.Fatal(err)
	}
	for cause, o := range map[string]Order{"no tile": elsewhere, "damaged": damaged} {
		warnings, err := o.Write(filepath.Join(t.TempDir(), "order.pdf"))
		if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], cause) {
			t.Errorf("%s: %q, %v", cause, warnings, err)
		}
	}
}

func TestPlacesInSightAreNamed(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	_, err := r.Places.Replace(t.Context(), []earth.Place{
		{Name: "കല്ലേലി", At: orb.Point{76.995, 9.32}}, {Name: "On the edge", At: orb.Point{77, 9.3212}}, {Name: "Far off", At: orb.Point{77.15, 9.32}},
	})
	r.Must(err)
	r.CycleAt("2026-06-01 13:00")
	r.Must(r.Rosters.Move(t.Context(), 1, 2))
	r.Must(r.Rosters.Move(t.Context(), 2, 9))
	s := r.Look()
	page := pagesOf(t, Order{Book: s.Book, Roster: s.Roster, Language: words.InUse()})[0]
	if !strings.Contains(page, "കല്ലേലി") || !strings.Contains(page, "On the edge") || strings.Contains(page, "Far off") {
		t.Errorf("got %q", page)
	}
}
