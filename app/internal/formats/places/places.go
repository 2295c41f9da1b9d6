// Package places reads villages, or other places with names, from a map file or
// a table. Its errors are written for the user.
package places

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"herds/app/internal/earth"
	"herds/app/internal/files"
	"herds/app/internal/formats/gis"
	"herds/app/internal/typed"
)

// A List is the places in a file.
type List struct {
	Places []earth.Place
	// Warnings tell of whatever was left out, and of a choice between columns of names.
	Warnings []string
}

// Read takes any file that [gis.Read] does, or a spreadsheet with columns for
// name and position. It fails if the file gives no place.
func Read(ctx context.Context, path string) (List, error) {
	content, err := files.Read(path)
	if err != nil {
		return List{}, err
	}
	if isTable(path, content) {
		list, err := readTable(ctx, content)
		return list, files.WithFileName(path, err)
	}
	features, err := gis.ReadAsWritten(path)
	if err != nil {
		return List{}, err
	}
	list, err := ofFeatures(features)
	return list, files.WithFileName(path, err)
}

// isTable reports whether a file is a spreadsheet and not a map. It needs the name as well as
// the content: a workbook is a zip file like a KMZ, and a damaged map or a part of a shapefile
// looks like plain text.
func isTable(path string, content []byte) bool {
	ending := strings.ToLower(filepath.Ext(path))
	if files.FormatOf(content) == files.Plain {
		return !slices.Contains([]string{".shp", ".shx", ".dbf", ".prj", ".cpg", ".geojson", ".json", ".kml", ".gpx"}, ending)
	}
	return strings.HasPrefix(ending, ".xls") || ending == ".ods" || ending == ".csv"
}

// isName reports whether a text is a real name, and not a filler such as NA or a dash.
func isName(text string) bool {
	return typed.Key(typed.Given(text)) != ""
}
