package gis

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"herds/app/internal/files"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
)

// Read reads KML, KMZ, GPX, GeoJSON, or a shapefile that is zipped or loose.
func Read(path string) ([]Feature, error) {
	content, err := files.Read(path)
	if err != nil {
		return nil, err
	}
	var features []Feature
	if isPartOfShapefile(path) {
		features, err = readLooseShapefile(path)
	} else {
		features, err = featuresOf(content, true)
	}
	if err == nil {
		nameAll(features)
		err = checkDegrees(features)
	}
	return features, files.About(path, err)
}

var errNotAMap = words.Error("it is not a map file: export the layer as KML, GeoJSON, GPX or a shapefile")

func featuresOf(content []byte, mayUnpack bool) ([]Feature, error) {
	switch format := files.FormatOf(content); {
	case format == files.JSON:
		return readGeoJSON(content)
	case format == files.XML:
		return readXML(content)
	case format == files.Zip && mayUnpack:
		return readArchive(content)
	case format == files.Shapefile:
		return nil, errPartMissing(".prj")
	case format == files.SQLite:
		return nil, words.Error("it is a GeoPackage or another database: export the layer as KML, GeoJSON, GPX or a shapefile")
	case format == files.OldOffice || format == files.LockedWorkbook || format == files.HTML:
		return nil, errNotAMap
	default:
		return nil, cmp.Or(format.Refusal(), errNotAMap)
	}
}

func readXML(content []byte) ([]Feature, error) {
	var k kmlReader
	var g gpxReader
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
		err = words.Error("it holds only a link or a picture, and no shapes: in Google Earth, choose Save Place As on the layer itself")
	}
	return append(k.features, g.features...), err
}

// readArchive reads every layer. Shapefiles come before other files, which are
// then most likely copies of them.
func readArchive(content []byte) (features []Feature, err error) {
	archive, err := files.OpenArchive(content)
	if err != nil {
		return nil, err
	}
	layers := archive.Ending(".shp")
	if len(layers) == 0 {
		layers = archive.Ending(".kml", ".geojson", ".gpx")
	}
	switch {
	case len(layers) > 0:
	case len(archive.Ending(shapefileParts...)) > 0:
		return nil, errPartMissing(".shp")
	case len(archive.Ending(".zip", ".kmz")) > 0:
		return nil, words.Error("it holds another archive: unpack it first")
	default:
		return nil, errNotAMap
	}
	if err := archive.Afford(append(archive.Ending(".dbf"), layers...)...); err != nil {
		return nil, err
	}
	for _, layer := range layers {
		more, err := readLayer(archive, layer)
		if err != nil && len(layers) > 1 {
			err = files.About(layer, err)
		}
		if err != nil {
			return nil, err
		}
		for i := 0; len(layers) > 1 && i < len(more); i++ {
			more[i].set(layerKey, stem(filepath.Base(layer)))
		}
		features = append(features, more...)
	}
	return features, nil
}

// layerKey is the attribute that tells from which of an archive's files a feature came.
const layerKey = "(layer)"

func readLayer(archive *files.Archive, name string) ([]Feature, error) {
	if isPartOfShapefile(name) {
		return readShapefile(func(ending string) ([]byte, error) { return archive.Read(stem(name) + ending) })
	}
	content, err := archive.Read(name)
	if err != nil {
		return nil, err
	}
	return featuresOf(content, false)
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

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
		return words.Error("its coordinates do not fit its projection: export it in WGS 84 (EPSG:4326)")
	case ledger.OnEarth(orb.Point{p[1], p[0]}):
		return words.Error("it has a latitude of {latitude}: latitude and longitude seem to be swapped", words.Exact(p.Lat()))
	}
	return words.Error("its coordinates, such as {x}, {y}, seem to be in metres, not degrees: export it in WGS 84 (EPSG:4326)", words.Exact(p[0]), words.Exact(p[1]))
}
