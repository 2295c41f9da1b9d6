package gis

import (
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"herds/app/internal/files"
	"herds/app/internal/projection"
	"herds/app/internal/words"
)

var shapefileParts = []string{".shp", ".shx", ".dbf", ".prj", ".cpg"}

func isPartOfShapefile(name string) bool {
	return slices.Contains(shapefileParts, strings.ToLower(filepath.Ext(name)))
}

func errPartMissing(ending string) error {
	return words.Error("it is a shapefile whose {part} part is missing: keep the .shp, .dbf and .prj files together, or zip them", ending)
}

// readLooseShapefile finds the other parts beside whichever one was chosen.
func readLooseShapefile(path string) ([]Feature, error) {
	neighbours, err := os.ReadDir(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	return readShapefile(func(ending string) ([]byte, error) {
		for _, neighbour := range neighbours {
			if strings.EqualFold(neighbour.Name(), stem(filepath.Base(path))+ending) {
				return files.Read(filepath.Join(filepath.Dir(path), neighbour.Name()))
			}
		}
		return nil, nil
	})
}

// readShapefile takes a function that gives nil for a part that is not there.
// The .shx is only an index, and is not needed.
func readShapefile(part func(ending string) ([]byte, error)) ([]Feature, error) {
	parts := map[string][]byte{}
	for _, ending := range []string{".shp", ".dbf", ".prj", ".cpg"} {
		content, err := part(ending)
		if err == nil && content == nil && ending != ".cpg" {
			err = errPartMissing(ending)
		}
		if parts[ending] = content; err != nil {
			return nil, err
		}
	}
	prj, _ := files.Text(parts[".prj"]) // Parse refuses what is no text
	system, err := projection.Parse(prj)
	if err != nil {
		return nil, err
	}
	features, ok := readShapes(parts[".shp"])
	if !ok {
		return nil, errPartDamaged(".shp")
	}
	for i := range features {
		features[i].project(system)
	}
	return withAttributes(features, parts[".dbf"], string(parts[".cpg"]))
}

func errPartDamaged(ending string) error {
	return words.Error("it is a shapefile whose {part} part is cut short, damaged or from another layer: export it again", ending)
}

var little = binary.LittleEndian

func readShapes(shp []byte) (features []Feature, ok bool) {
	const fileHead, recordHead = 100, 8
	if len(shp) < fileHead || files.FormatOf(shp) != files.Shapefile {
		return nil, false
	}
	// Lengths are in 16-bit words.
	length := 2 * int64(binary.BigEndian.Uint32(shp[24:]))
	if length > int64(len(shp)) || length < fileHead {
		return nil, false
	}
	for rest := shp[fileHead:length]; len(rest) > 0; {
		if len(rest) < recordHead {
			return nil, false
		}
		end := recordHead + 2*int64(binary.BigEndian.Uint32(rest[4:]))
		var feature Feature
		if end > int64(len(rest)) || !feature.readShape(rest[recordHead:end]) {
			return nil, false
		}
		features, rest = append(features, feature), rest[end:]
	}
	return features, true
}

// readShape passes over heights and measures, which follow the points.
func (f *Feature) readShape(record []byte) (ok bool) {
	const null, point, line, polygon, multiPoint = 0, 1, 3, 5, 8
	const typeAndBox = 36
	if len(record) < 4 {
		return false
	}
	shape := little.Uint32(record)
	if shape < 30 { // the types with heights or measures are 10 and 20 higher
		shape %= 10
	}
	var points []orb.Point
	switch {
	case shape == null:
		return true
	case shape == point:
		points, ok = pointsIn(record[4:], 1)
	case len(record) < typeAndBox+8:
	case shape == multiPoint:
		points, ok = pointsIn(record[typeAndBox+4:], little.Uint32(record[typeAndBox:]))
	case shape == line || shape == polygon:
		paths, ok := pathsIn(record[typeAndBox:])
		if shape == polygon {
			f.addRings(paths)
			return ok
		}
		for _, path := range paths {
			f.add(path)
		}
		return ok
	}
	for _, p := range points {
		f.add(p)
	}
	return ok
}

func pointsIn(data []byte, count uint32) (orb.LineString, bool) {
	if int64(count) > int64(len(data)/16) {
		return nil, false
	}
	points := make(orb.LineString, count)
	for i := range points {
		points[i] = orb.Point{math.Float64frombits(little.Uint64(data[16*i:])), math.Float64frombits(little.Uint64(data[16*i+8:]))}
	}
	return points, true
}

func pathsIn(data []byte) (paths []orb.LineString, ok bool) {
	parts, count, starts := int64(little.Uint32(data)), little.Uint32(data[4:]), data[8:]
	if 4*parts > int64(len(starts)) {
		return nil, false
	}
	points, ok := pointsIn(starts[4*parts:], count)
	for part := int64(0); ok && part < parts; part++ {
		from, to := little.Uint32(starts[4*part:]), count
		if part+1 < parts {
			to = little.Uint32(starts[4*part+4:])
		}
		if ok = from <= to && to <= count; ok && from < to {
			paths = append(paths, points[from:to:to])
		}
	}
	return paths, ok
}

// addRings sorts rings into polygons. An outline runs clockwise and a hole the
// other way, but a "hole" in nothing is an outline that was wound wrongly.
func (f *Feature) addRings(paths []orb.LineString) {
	var polygons []orb.Polygon
	var bounds []orb.Bound
	var holes []orb.Ring
	for _, path := range paths {
		if ring := orb.Ring(path); ring.Orientation() == orb.CCW {
			holes = append(holes, ring)
		} else {
			polygons, bounds = append(polygons, orb.Polygon{ring}), append(bounds, ring.Bound())
		}
	}
	for _, hole := range holes {
		var round []int
		box := hole.Bound()
		for i, bound := range bounds {
			if bound.Contains(box.Min) && bound.Contains(box.Max) {
				round = append(round, i)
			}
		}
		if len(round) > 1 { // only then is it worth walking the outlines
			round = slices.DeleteFunc(round, func(i int) bool { return !planar.RingContains(polygons[i][0], hole[0]) })
		}
		if len(round) == 0 {
			polygons = append(polygons, orb.Polygon{hole})
		} else {
			polygons[round[0]] = append(polygons[round[0]], hole)
		}
	}
	for _, polygon := range polygons {
		f.add(polygon)
	}
}
