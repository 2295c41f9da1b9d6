package basemap

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/files"
	"herds/app/internal/folders"
	"herds/app/internal/words"
)

// A Source is an MBTiles file that a user has chosen.
type Source struct {
	Path string
	// Credit is shown after the file's own, which GDAL does not write. It may be empty.
	Credit string
}

// Install copies an MBTiles file into a range's folder as its base map. If it
// fails, the old base map stays. edge holds places along the range's edge: a
// map that shows none of them is refused, and one that misses some gets a warning.
func Install(ctx context.Context, folder folders.Range, source Source, edge []orb.Point) (warnings []string, err error) {
	warnings, err = checkSource(ctx, source.Path, edge)
	if err != nil {
		return nil, files.WithFileName(source.Path, err)
	}
	if err := replace(ctx, pathIn(folder), source); err != nil {
		if errors.Is(err, context.Canceled) {
			return nil, err
		}
		return nil, files.ErrNotWritten(pathIn(folder), err)
	}
	return warnings, nil
}

// Remove takes the base map out of a range's folder, if it has one.
func Remove(folder folders.Range) error {
	err := retryWhileInUse(func() error { return os.Remove(pathIn(folder)) })
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return files.Explain(err)
}

func checkSource(ctx context.Context, path string, edge []orb.Point) (warnings []string, err error) {
	if log, err := os.Stat(path + "-wal"); err == nil && log.Size() > 0 {
		return nil, words.Error("another program is still writing it: close that program first")
	}
	m, err := openFile(ctx, path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = m.Close() }() // it was only read
	var verdict string
	if err := m.db.QueryRowContext(ctx, `PRAGMA quick_check(1)`).Scan(&verdict); err != nil || verdict != "ok" {
		return nil, errDamaged(cmp.Or(ctx.Err(), err, words.Error("some of its pages are wrong")))
	}
	if len(edge) == 0 {
		return nil, nil
	}
	share := m.shareShown(ctx, edge)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case share == 0:
		return nil, words.Error("it does not cover this range, which lies at {position}", words.Position(edge[0].Lat(), edge[0].Lon()))
	case share < 1:
		warnings = append(warnings, words.T("The base map covers only about {share}% of the edge.", words.Int(int(100*share))))
	}
	if m.isTooFineFor(ctx, orb.MultiPoint(edge).Bound()) {
		warnings = append(warnings, words.T("The base map shows only when you zoom in. Export it with lower zoom levels too."))
	}
	return warnings, nil
}

// shareShown estimates the share of some positions that the map has tiles for, from an even
// sample.
func (m *Map) shareShown(ctx context.Context, positions []orb.Point) float64 {
	const samples, speck = 60, 1e-7
	var tried, shown float64
	for i := 0; i < len(positions); i += len(positions)/samples + 1 {
		tried++
		if m.RenderContext(ctx, positions[i].Bound().Pad(speck), 1, 1).Pix[3] > 0 {
			shown++
		}
	}
	return shown / tried
}

// isTooFineFor reports whether even the coarsest zoom needs more tiles to show some ground
// than one picture may draw.
func (m *Map) isTooFineFor(ctx context.Context, ground orb.Bound) bool {
	conn, err := m.db.Conn(ctx)
	if err != nil {
		return false
	}
	defer func() { _ = conn.Close() }() // it was only read
	northWest := tileAt(m.zooms[0], eastOf(ground.Left()), southOf(ground.Top()))
	southEast := tileAt(m.zooms[0], eastOf(ground.Right()), southOf(ground.Bottom()))
	tiles, err := tilesIn(ctx, conn, block{northWest, southEast}, maxTilesDrawn+1)
	return err == nil && len(tiles) > maxTilesDrawn
}

// leftoverPattern matches the names that [files.WriteReplacement] gives to replacements of the
// base map, and the shorter ones that earlier versions gave.
const leftoverPattern = ".basemap.*.tmp"

// replace copies a source over the base map at path. The index and the credit
// are added to the replacement, so that no reader sees the file without them.
func replace(ctx context.Context, path string, source Source) error {
	removeLeftovers(filepath.Dir(path))
	replacement, err := files.WriteReplacement(path, func(out io.Writer) error { return copyFile(ctx, out, source.Path) })
	if err != nil {
		return err
	}
	defer replacement.Discard()
	if err := addIndexAndCredit(ctx, replacement.Path, source.Credit); err != nil {
		return err
	}
	return retryWhileInUse(replacement.Commit)
}

// removeLeftovers removes what a crash left of earlier copies, which may be very large.
func removeLeftovers(folder string) {
	replacements, _ := fs.Glob(os.DirFS(folder), leftoverPattern) // fails only for a bad pattern
	for _, replacement := range replacements {
		_ = os.Remove(filepath.Join(folder, replacement)) // one that stays is tried again next time
	}
}

func copyFile(ctx context.Context, to io.Writer, source string) error {
	const step = 16 << 20
	from, err := os.Open(source)
	if err != nil {
		return err
	}
	defer func() { _ = from.Close() }() // it was only read
	for err == nil {
		_, err = io.CopyN(to, from, step)
		if errors.Is(err, io.EOF) {
			return nil
		}
		err = cmp.Or(err, ctx.Err())
	}
	return err
}

// addIndex indexes a table of tiles that has no index, since each look-up would otherwise read
// the whole file.
func addIndexAndCredit(ctx context.Context, path, credit string) error {
	db, err := connect(path, readWrite)
	if err != nil {
		return err
	}
	return errors.Join(addIndex(ctx, db), addCredit(ctx, db, credit), db.Close())
}

// addCredit stores the user's credit in a table of our own, since a file's metadata may be a
// view, or missing.
func addCredit(ctx context.Context, db *sql.DB, credit string) error {
	if strings.TrimSpace(credit) == "" {
		return nil
	}
	_, err := db.ExecContext(ctx, `DROP TABLE IF EXISTS herds_credit; CREATE TABLE herds_credit AS SELECT ? AS credit`, credit)
	return err
}

// addIndex mends a table of tiles that has none, where each look-up would read the whole file.
func addIndex(ctx context.Context, db *sql.DB) error {
	var lacking bool
	err := db.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM sqlite_master WHERE type = 'table' AND lower(name) = 'tiles')
		AND NOT EXISTS (SELECT 1 FROM pragma_index_list('tiles'))`).Scan(&lacking)
	if err == nil && lacking {
		_, err = db.ExecContext(ctx, `CREATE INDEX herds_tiles ON tiles (zoom_level, tile_column, tile_row)`)
	}
	return err
}

// retryWhileInUse tries a change for up to five seconds. Windows refuses to replace or remove
// a file while another program is reading it.
func retryWhileInUse(change func() error) error {
	const tries, pause = 50, 100 * time.Millisecond
	err := change()
	for i := 1; i < tries && err != nil && !errors.Is(err, fs.ErrNotExist); i++ {
		time.Sleep(pause)
		err = change()
	}
	return err
}
