// Package basemap draws a raster MBTiles file, which each device keeps in the
// range's folder. Its errors are for the user.
package basemap

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"image"
	"io/fs"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/files"
	"herds/app/internal/folders"
	"herds/app/internal/words"
)

// The limits.
const (
	maxTileBytes = 8 << 20
	maxTileSide  = 1024
	maxZoom      = 24
	// maxTilesDrawn bounds the work of one zoom level in one picture.
	maxTilesDrawn = 2048
	cacheBytes    = 48 << 20
	// queryTimeout ends a query that a malformed file would keep running for ever.
	queryTimeout = 20 * time.Second
)

// A Map is a base map. It is safe for concurrent use, and a nil Map is one with
// no tiles.
//
// It holds its file open only while it reads, because Windows lets nobody
// replace or remove an open file.
type Map struct {
	path string
	file fs.FileInfo
	db   *sql.DB
	contents

	drawing sync.Mutex
	cache   *cache
}

func pathIn(folder folders.Range) string { return folder.Join("basemap.mbtiles") }

// Open opens the base map in a range's folder. It returns nil if there is none.
func Open(folder folders.Range) (*Map, error) {
	path := pathIn(folder)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	m, err := openFile(context.Background(), path)
	return m, files.WithFileName(path, err)
}

func openFile(ctx context.Context, path string) (*Map, error) {
	file, err := checkFileType(path)
	if err != nil {
		return nil, err
	}
	db, err := connect(path, readOnly)
	if err != nil {
		return nil, err
	}
	m := &Map{path: path, file: file, db: db, cache: newCache()}
	m.contents, err = readContents(ctx, db)
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return m, nil
}

// Close releases the map, which draws nothing from then on.
func (m *Map) Close() error {
	if m == nil {
		return nil
	}
	return m.db.Close()
}

// Credit is the map's attribution, as one line of plain text. It may be empty.
func (m *Map) Credit() string {
	if m == nil {
		return ""
	}
	return m.credit
}

// Name is what the map calls itself. It may be empty.
func (m *Map) Name() string {
	if m == nil {
		return ""
	}
	return m.name
}

// Ground is a place from which to start looking at the map. It reports false for a nil one.
func (m *Map) Ground() (orb.Bound, bool) {
	if m == nil {
		return orb.Bound{}, false
	}
	return m.ground, true
}

// Summary says in a sentence which map this is.
func (m *Map) Summary() string {
	if m == nil {
		return words.T("This device has no base map.")
	}
	summary := words.T("The base map is {name}, {size} MB.", words.Quote(cmp.Or(m.name, m.file.Name())), words.Int(int(m.file.Size()-1)>>20+1))
	return strings.TrimSpace(summary + " " + m.credit)
}

// IsCurrent reports whether opening a folder would give this map again. A map
// whose file has been replaced draws nothing.
func (m *Map) IsCurrent(folder folders.Range) bool {
	now, err := os.Stat(pathIn(folder))
	if m == nil {
		return err != nil
	}
	return err == nil && m.path == pathIn(folder) && m.isFile(now)
}

func (m *Map) isFile(now fs.FileInfo) bool {
	return os.SameFile(now, m.file) && now.Size() == m.file.Size() && now.ModTime().Equal(m.file.ModTime())
}

// Render draws some ground on a plain grid of latitude and longitude, with north
// up. The picture is transparent where no tile can be read.
func (m *Map) Render(ground orb.Bound, width, height int) *image.RGBA {
	return m.RenderContext(context.Background(), ground, width, height)
}

// RenderContext is [Map.Render], but leaves the picture unfinished once ctx is done.
func (m *Map) RenderContext(ctx context.Context, ground orb.Bound, width, height int) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, max(width, 0), max(height, 0)))
	if m == nil || picture.Rect.Empty() || !(ground.Left() < ground.Right() && ground.Bottom() < ground.Top()) {
		return picture
	}
	m.drawing.Lock()
	defer m.drawing.Unlock()
	ctx, cancel := context.WithTimeout(ctx, queryTimeout)
	defer cancel()
	if now, err := os.Stat(m.path); err != nil || !m.isFile(now) {
		return picture
	}
	if conn, err := m.db.Conn(ctx); err == nil {
		defer func() { _ = conn.Close() }() // it was only read
		m.paint(ctx, conn, newMosaic(picture, ground, m.clip))
	}
	return picture
}
