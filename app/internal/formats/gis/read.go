package gis

import (
	"bytes"
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"herds/app/internal/files"
	"herds/app/internal/words"
)

// Read reads KML, KMZ, GPX, GeoJSON, or a shapefile that is zipped or loose.
// A feature with no name of its own is named by one of its attributes.
func Read(path string) ([]Feature, error) {
	features, err := ReadAsWritten(path)
	nameAll(features)
	return features, err
}

// ReadAsWritten is [Read], except that a feature has only the name that the file gives it.
func ReadAsWritten(path string) ([]Feature, error) {
	content, err := files.Read(path)
	if err != nil {
		return nil, err
	}
	var features []Feature
	switch {
	case isPartOfShapefile(path):
		features, err = readLooseShapefile(path)
	case files.FormatOf(content) == files.Zip:
		features, err = readArchive(content)
	default:
		features, err = featuresOf(content, &tally{})
	}
	if errors.Is(err, errNotAMap) {
		err = errUnread(path)
	} else if err == nil {
		err = checkDegrees(features)
	}
	if err != nil {
		return nil, files.WithFileName(path, err)
	}
	return features, nil
}

// otherFormats are those of map programs that no reader takes.
var otherFormats = map[string]string{
	".gpkg": "GeoPackage", ".gdbtable": "Esri geodatabase", ".mdb": "Esri geodatabase", ".gml": "GML", ".fgb": "FlatGeobuf",
	".dxf": "AutoCAD", ".dwg": "AutoCAD", ".tab": "MapInfo", ".mif": "MapInfo", ".gdb": "Garmin GDB", ".osm": "OpenStreetMap",
	".qgs": "QGIS project", ".qgz": "QGIS project", ".aprx": "ArcGIS project",
}

// errUnread names the format of the first file whose ending tells it.
func errUnread(names ...string) error {
	for _, name := range names {
		if format, ok := otherFormats[strings.ToLower(filepath.Ext(name))]; ok {
			return words.Error("its format, {name}, is not one that HERDS reads: export the layer as KML, GeoJSON, GPX or a shapefile", format)
		}
	}
	return errNotAMap
}

var (
	errNotAMap  = words.Error("it is not a map file: export the layer as KML, GeoJSON, GPX or a shapefile")
	errOffice   = words.Error("it is an Excel workbook or another Office file, not a map: export the layer from a GIS as KML, GeoJSON, GPX or a shapefile")
	errOnlyLink = words.Error("it holds only a link or a picture, and no shapes: in Google Earth, choose Save Place As on the layer itself")
	errNested   = words.Error("it holds another archive: unpack it first")
)

// featuresOf reads a format that is whole in one file, and is no archive.
func featuresOf(content []byte, count *tally) ([]Feature, error) {
	switch format := files.FormatOf(bytes.TrimPrefix(content, []byte{recordMark})); format {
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
