package gis

import (
	"encoding/binary"
	"math"

	"github.com/paulmach/orb"

	"herds/app/internal/files"
	"herds/app/internal/words"
)

var littleEndian = binary.LittleEndian

const shpHead, recordHead = 100, 8

// lengthAt reads a length or an offset, which is kept in 16-bit words.
func lengthAt(data []byte, at int64) int64 { return 2 * int64(binary.BigEndian.Uint32(data[at:])) }

func isWhole(part []byte) bool {
	return len(part) >= shpHead && files.FormatOf(part) == files.Shapefile && lengthAt(part, 24) >= shpHead && lengthAt(part, 24) <= int64(len(part))
}

// readShapes follows the index if there is one: a layer that was edited in place
// keeps its old shapes in the .shp.
func readShapes(shp, shx []byte, count *tally) (features []Feature, err error) {
	if !isWhole(shp) {
		return nil, errPartDamaged(".shp")
	}
	length := lengthAt(shp, 24)
	indexed := isWhole(shx)
	for at, entry := int64(shpHead), int64(shpHead); ; entry += recordHead {
		switch {
		case indexed && entry+recordHead <= lengthAt(shx, 24):
			at = lengthAt(shx, entry)
		case indexed || at == length:
			return features, nil
		}
		if at < shpHead || at+recordHead > length || at+recordHead+lengthAt(shp, at+4) > length {
			return nil, errPartDamaged(".shp")
		}
		record := shp[at+recordHead:][:lengthAt(shp, at+4)]
		feature, err := featureIn(record, count)
		if err != nil {
			return nil, err
		}
		features = append(features, feature)
		at += recordHead + int64(len(record))
	}
}

// featureIn passes over heights and measures, which follow the points.
func featureIn(record []byte, count *tally) (f Feature, err error) {
	const null, point, line, polygon, multiPoint, multiPatch = 0, 1, 3, 5, 8, 31
	const typeAndBox = 36
	if len(record) < 4 {
		return f, errPartDamaged(".shp")
	}
	shape := littleEndian.Uint32(record)
	if shape < 30 { // the types with heights or measures are 10 and 20 higher
		shape %= 10
	}
	var points orb.LineString
	var paths []orb.LineString
	switch {
	case shape == null:
	case shape == multiPatch:
		err = words.Error("it is a shapefile of 3D surfaces: export the layer as polygons or lines")
	case shape == point:
		points, err = pointsIn(record[4:], 1, count)
	case shape == multiPoint && len(record) >= typeAndBox+4:
		points, err = pointsIn(record[typeAndBox+4:], littleEndian.Uint32(record[typeAndBox:]), count)
	case (shape == line || shape == polygon) && len(record) >= typeAndBox+8:
		paths, err = pathsIn(record[typeAndBox:], count)
	default:
		err = errPartDamaged(".shp")
	}
	if err != nil {
		return f, err
	}
	for _, p := range points {
		f.add(p)
	}
	if shape == polygon {
		f.addRings(paths)
	} else {
		for _, path := range paths {
			f.add(path)
		}
	}
	return f, count.add(tally{features: 1})
}

func pointsIn(data []byte, number uint32, count *tally) (orb.LineString, error) {
	if int64(number) > int64(len(data)/16) {
		return nil, errPartDamaged(".shp")
	}
	if err := count.add(tally{points: int(number)}); err != nil {
		return nil, err
	}
	points := make(orb.LineString, number)
	for i := range points {
		const farthest = 1e12 // past any grid, and NaN fails it too
		x := math.Float64frombits(littleEndian.Uint64(data[16*i:]))
		y := math.Float64frombits(littleEndian.Uint64(data[16*i+8:]))
		points[i] = orb.Point{x, y}
		if !(math.Abs(x)+math.Abs(y) < farthest) {
			return nil, errPartDamaged(".shp")
		}
	}
	return points, nil
}

func pathsIn(data []byte, count *tally) (paths []orb.LineString, err error) {
	parts := int64(littleEndian.Uint32(data))
	number := littleEndian.Uint32(data[4:])
	starts := data[8:]
	if 4*parts > int64(len(starts)) || parts > int64(number)+1 {
		return nil, errPartDamaged(".shp")
	}
	points, err := pointsIn(starts[4*parts:], number, count)
	if err != nil {
		return nil, err
	}
	for part := range parts {
		from := littleEndian.Uint32(starts[4*part:])
		to := number
		if part+1 < parts {
			to = littleEndian.Uint32(starts[4*part+4:])
		}
		if from > to || to > number {
			return nil, errPartDamaged(".shp")
		}
		if from < to {
			paths = append(paths, points[from:to:to])
		}
	}
	return paths, nil
}
