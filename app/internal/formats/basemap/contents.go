package basemap

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"io"
	"io/fs"
	"net/url"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"golang.org/x/net/html"
	_ "modernc.org/sqlite" // registers the driver

	"herds/app/internal/files"
	"herds/app/internal/words"
)

// contents is what is known of a file before any of it is drawn.
type contents struct {
	name, credit string
	// zooms are the levels that have tiles, coarsest first.
	zooms []int
	// side is a tile's width in pixels.
	side int
	// clip is the ground outside which the tiles hold only padding.
	clip orb.Bound
	// ground is what the map is of, as far as is known.
	ground orb.Bound
}

// mercator is all the ground that tiles can show.
var mercator = orb.Bound{Min: orb.Point{-180, -85.05112878}, Max: orb.Point{180, 85.05112878}}

var errNotMBTiles = words.Error("it is not an MBTiles file: make one with QGIS or GDAL")

func errDamaged(cause error) error {
	if errors.Is(cause, context.Canceled) {
		return cause
	}
	return words.Error("the file is damaged or was not copied to its end: get it again ({detail})", cause.Error())
}

// checkFileType refuses a file that its size or first bytes rule out.
func checkFileType(path string) (fs.FileInfo, error) {
	file, err := files.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	info, statErr := file.Stat()
	head, readErr := io.ReadAll(io.LimitReader(file, 512))
	if err := errors.Join(statErr, readErr); err != nil {
		return nil, err
	}
	switch format := files.FormatOf(head); {
	case format == files.Empty:
		return nil, format.Refusal()
	case format == files.Zip || format == files.OtherArchive:
		return nil, words.Error("it is an archive: unpack it, and choose the .mbtiles file")
	case format == files.Picture || format == files.PDF:
		return nil, words.Error("it is a picture or a PDF: have it made into an MBTiles file with QGIS or GDAL")
	case format != files.SQLite:
		return nil, errNotMBTiles
	}
	return info, files.CheckSize(file)
}

// An access is how SQLite opens a file.
type access string

const (
	// readOnly also keeps SQLite from leaving journals beside a user's file.
	readOnly  access = "mode=ro&immutable=1"
	readWrite access = "mode=rw"
)

func connect(path string, how access) (*sql.DB, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/"), RawQuery: string(how) + "&_pragma=temp_store(MEMORY)"}
	db, err := sql.Open("sqlite", address.String())
	if err == nil {
		db.SetMaxIdleConns(0)
	}
	return db, err
}

func readContents(ctx context.Context, db *sql.DB) (contents, error) {
	ctx, cancel := context.WithTimeout(ctx, queryTimeout)
	defer cancel()
	conn, err := db.Conn(ctx)
	if err != nil {
		return contents{}, errDamaged(err)
	}
	defer func() { _ = conn.Close() }() // it was only read
	if err := checkLayout(ctx, conn); err != nil {
		return contents{}, err
	}
	c := contents{name: textOfHTML(metadata(ctx, conn, "name")), credit: creditOf(ctx, conn), clip: mercator}
	stated, isStated := boundsOf(metadata(ctx, conn, "bounds"))
	for zoom := range maxZoom + 1 {
		first, err := tilesIn(ctx, conn, everyTile(zoom), 1)
		if err != nil {
			return contents{}, errDamaged(err)
		}
		if len(first) == 0 {
			continue
		}
		data, err := tileData(ctx, conn, first[0])
		if err != nil {
			return contents{}, errDamaged(err)
		}
		if isVector(data) {
			return contents{}, words.Error("it holds vector tiles, and HERDS shows only pictures: export the map as raster MBTiles")
		}
		picture, err := decode(data)
		if err != nil {
			return contents{}, err
		}
		c.zooms = append(c.zooms, zoom)
		c.side = max(c.side, picture.Rect.Dx())
		c.ground = first[0].ground()
		if isStated && stated.Intersects(c.ground) {
			// JPEG has no transparency, so its writers pad the outer tiles with black.
			c.ground = stated
			if bytes.HasPrefix(data, []byte("\xff\xd8")) {
				c.clip = stated
			}
		}
	}
	if len(c.zooms) == 0 {
		return contents{}, words.Error("it holds no tiles")
	}
	return c, nil
}

func checkLayout(ctx context.Context, conn *sql.Conn) error {
	var geoPackage, columns int
	err := conn.QueryRowContext(ctx, `SELECT
		(SELECT count(*) FROM sqlite_master WHERE name = 'gpkg_contents'),
		(SELECT count(*) FROM pragma_table_info('tiles') WHERE lower(name) IN ('zoom_level', 'tile_column', 'tile_row', 'tile_data'))`,
	).Scan(&geoPackage, &columns)
	switch {
	case err != nil:
		return errDamaged(err)
	case geoPackage > 0:
		return words.Error("it is a GeoPackage: export the map as raster MBTiles")
	case columns < 4:
		return errNotMBTiles
	}
	return nil
}

// isVector knows a vector tile by gzip's mark, zlib's, or the tag of its first layer.
func isVector(data []byte) bool {
	return bytes.HasPrefix(data, []byte("\x1f\x8b")) || bytes.HasPrefix(data, []byte("\x78\x9c")) || bytes.HasPrefix(data, []byte("\x1a"))
}

// metadata is empty for what a file leaves out; some have no such table at all.
func metadata(ctx context.Context, conn *sql.Conn, name string) string {
	var value string
	if conn.QueryRowContext(ctx, `SELECT substr(value, 1, 10000) FROM metadata WHERE name = ?`, name).Scan(&value) != nil {
		return ""
	}
	return value
}

// creditOf joins the file's own credit and the one given with it.
func creditOf(ctx context.Context, conn *sql.Conn) string {
	var given string
	_ = conn.QueryRowContext(ctx, `SELECT substr(credit, 1, 10000) FROM herds_credit`).Scan(&given) // most files have none
	credits := []string{textOfHTML(metadata(ctx, conn, "attribution")), textOfHTML(html.EscapeString(given))}
	return strings.Join(slices.DeleteFunc(slices.Compact(credits), func(credit string) bool { return credit == "" }), " · ")
}

// boundsOf reads a file's stated bounds. It reports false if they are invalid or span the
// whole world, which writers state when they do not know.
func boundsOf(text string) (orb.Bound, bool) {
	var sides []float64
	for part := range strings.SplitSeq(text, ",") {
		side, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil {
			return orb.Bound{}, false
		}
		sides = append(sides, side)
	}
	if len(sides) != 4 {
		return orb.Bound{}, false
	}
	bound := orb.Bound{Min: orb.Point{sides[0], sides[1]}, Max: orb.Point{sides[2], sides[3]}}
	return bound, sides[0] < sides[2] && sides[1] < sides[3] && mercator.Pad(1).Contains(bound.Min) && mercator.Pad(1).Contains(bound.Max) && sides[2]-sides[0] < 359
}

// textOfHTML gives the words of a piece of HTML.
func textOfHTML(markup string) string {
	const longest = 200
	var text strings.Builder
	tokens := html.NewTokenizer(strings.NewReader(markup))
	hidden := false
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		switch token := tokens.Token(); {
		case kind == html.TextToken && !hidden:
			text.WriteString(token.Data)
		case token.Data == "script" || token.Data == "style":
			hidden = kind == html.StartTagToken
		case token.Data == "br" || token.Data == "p" || token.Data == "div":
			text.WriteByte(' ')
		}
	}
	return words.Shorten(strings.Join(strings.Fields(text.String()), " "), longest)
}
