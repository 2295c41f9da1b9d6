package gis

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/files"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
)

// Read reads KML, KMZ, GPX, GeoJSON, or a shapefile that is zipped or loose.
func Read(path string) (features []Feature, err error) {
	if isPartOfShapefile(path) {
		file, failure := files.Open(path)
		if failure != nil {
			return nil, failure
		}
		_ = file.Close() // it was only looked for
		features, err = readLooseShapefile(path)
	} else {
		content, failure := files.Read(path)
		if failure != nil {
			return nil, failure
		}
		if files.FormatOf(content) == files.Zip {
			features, err = readArchive(content)
		} else {
			features, err = featuresOf(content, &tally{})
		}
	}
	if err == nil {
		err = checkDegrees(features)
	}
	if err != nil {
		return nil, files.About(path, err)
	}
	nameAll(features)
	return features, nil
}

var (
	errNotAMap  = words.Error("it is not a map file: export the layer as KML, GeoJSON, GPX or a shapefile")
	errOffice   = words.Error("it is an Excel workbook or another Office file, not a map: export the layer from a GIS as KML, GeoJSON, GPX or a shapefile")
	errOnlyLink = words.Error("it holds only a link or a picture, and no shapes: in Google Earth, choose Save Place As on the layer itself")
	errNested   = words.Error("it holds another archive: unpack it first")
	errMisfit   = words.Error("its coordinates do not fit its projection: export it in WGS 84 (EPSG:4326)")
)

// featuresOf reads a format that is whole in one file, and is no archive.
func featuresOf(content []byte, count *tally) ([]Feature, error) {
	switch format := files.FormatOf(content); format {
	case files.JSON:
		return readGeoJSON(content, count)
	case files.XML:
		return readXML(content, count)
	case files.Zip:
		return nil, errNested
	case files.Shapefile:
		return nil, errPartMissing(".prj")
	case files.SQLite:
		return nil, words.Error("it is a GeoPackage or another database: export the layer as KML, GeoJSON, GPX or a shapefile")
	case files.OldOffice:
		return nil, words.Error("it is an old .xls workbook or another old Office file, not a map: export the layer from a GIS as KML, GeoJSON, GPX or a shapefile")
	case files.LockedWorkbook:
		return nil, errOffice
	case files.HTML:
		return nil, words.Error("it is a web page, not a map: download the layer itself, as KML, GeoJSON, GPX or a shapefile")
	case files.PDF:
		return nil, words.Error("it is a PDF, which is only for printing: ask for the map's layer as KML, GeoJSON, GPX or a shapefile")
	case files.Picture:
		return nil, words.Error("it is a picture, and holds no lines: ask for the map's layer as KML, GeoJSON, GPX or a shapefile")
	default:
		return nil, cmp.Or(format.Refusal(), errNotAMap)
	}
}

func readXML(content []byte, count *tally) ([]Feature, error) {
	k, g := kmlReader{count: count}, gpxReader{count: count}
	var reader files.XMLReader
	err := files.XMLReader{
		Start: func(e *files.Element) error {
			switch {
			case reader.Start != nil:
			case e.Name == "gpx":
				reader = files.XMLReader{Start: g.start, End: g.end}
			case slices.Contains([]string{"kml", "Document", "Folder", "Placemark"}, e.Name):
				reader = files.XMLReader{Start: k.start, End: k.end}
			default:
				return errNotAMap
			}
			return reader.Start(e)
		},
		End: func(e *files.Element) error {
			if reader.End == nil {
				return errNotAMap
			}
			return reader.End(e)
		},
	}.Read(content)
	if err == nil && len(k.features) == 0 && k.links {
		err = errOnlyLink
	}
	return append(k.features, g.features...), err
}

func checkDegrees(features []Feature) error {
	for _, feature := range features {
		points := feature.Paths()
		for _, shape := range feature.Shapes {
			if p, ok := shape.(orb.Point); ok {
				points = append(points, orb.LineString{p})
			}
		}
		for _, path := range points {
			if i := slices.IndexFunc(path, func(p orb.Point) bool { return !ledger.OnEarth(p) }); i >= 0 {
				return errOffEarth(path[i])
			}
		}
	}
	return nil
}

func errOffEarth(p orb.Point) error {
	switch sum := p[0] + p[1]; {
	case math.IsNaN(sum) || math.IsInf(sum, 0):
		return errMisfit
	case ledger.OnEarth(orb.Point{p[1], p[0]}):
		return words.Error("it has a latitude of {latitude}: latitude and longitude seem to be swapped", words.Exact(p.Lat()))
	}
	return words.Error("its coordinates, such as {x}, {y}, seem to be in metres, not degrees: export it in WGS 84 (EPSG:4326)", words.Exact(p[0]), words.Exact(p[1]))
}
