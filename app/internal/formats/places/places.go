// Package places reads villages, or other places with names, from a map file or
// a table. Its errors are written for the user.
package places

import (
	"context"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"herds/app/internal/earth"
	"herds/app/internal/files"
	"herds/app/internal/formats/gis"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A List is the places in a file.
type List struct {
	Places []earth.Place
	// Warnings tell of whatever was left out.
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
	features, err := gis.Read(path)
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

func ofFeatures(features []gis.Feature) (list List, err error) {
	var leftOut int
	for _, feature := range features {
		positions := positionsOf(feature)
		if len(positions) == 0 || !isName(feature.Name) {
			leftOut++
			continue
		}
		for _, at := range positions {
			list.Places = append(list.Places, earth.Place{Name: feature.Name, At: at})
		}
	}
	if len(list.Places) == 0 {
		return List{}, words.Error("it has no points or polygons with names")
	}
	if leftOut > 0 {
		list.Warnings = []string{words.N(leftOut, "{n} feature was left out: it is a line, or has no name.", "{n} features were left out: they are lines, or have no names.")}
	}
	return list, nil
}

// positionsOf gives a feature's points or, if it has none, the centre of its largest polygon.
func positionsOf(feature gis.Feature) (points []orb.Point) {
	var centre []orb.Point
	var largest float64
	for _, shape := range feature.Shapes {
		switch shape := shape.(type) {
		case orb.Point:
			points = append(points, shape)
		case orb.Polygon:
			if at, area := planar.CentroidArea(shape[0]); math.Abs(area) > largest && shape.Bound().Contains(at) {
				centre = []orb.Point{at}
				largest = math.Abs(area)
			}
		}
	}
	if len(points) == 0 {
		return centre
	}
	return points
}
