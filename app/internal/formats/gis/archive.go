package gis

import (
	"errors"
	"path"
	"path/filepath"
	"strings"

	"herds/app/internal/files"
)

// LayerKey is the attribute that tells the layers of an archive apart.
const LayerKey = "(layer)"

// readArchive reads every layer of a zip file or a KMZ.
func readArchive(content []byte) (features []Feature, err error) {
	archive, err := files.OpenArchive(content)
	if err != nil {
		return nil, err
	}
	layers, err := layersOf(archive)
	if err != nil {
		return nil, err
	}
	if err := archive.Afford(append(archive.Ending(".dbf", ".shx"), layers...)...); err != nil {
		return nil, err
	}
	count := &tally{}
	if len(layers) == 1 {
		return readLayer(archive, layers[0], count)
	}
	for _, layer := range layers {
		more, err := readLayer(archive, layer, count)
		if err != nil && !errors.Is(err, errOnlyLink) { // a KMZ's first file may only point to its others
			return nil, files.WithFileName(layer, err)
		}
		for i := range more {
			more[i].set(LayerKey, stem(path.Base(layer)))
		}
		features = append(features, more...)
	}
	return features, nil
}

// layersOf lists an archive's map files of the best format that it has. Those of other formats
// are most likely copies of the same layers.
func layersOf(archive *files.Archive) ([]string, error) {
	for _, ending := range []string{".shp", ".kml", ".geojson", ".gpx", ".json"} {
		if layers := archive.Ending(ending); len(layers) > 0 {
			return layers, nil
		}
	}
	switch {
	case len(archive.Ending(shapefileParts...)) > 0:
		return nil, errPartMissing(".shp")
	case len(archive.Ending(".zip", ".kmz", ".rar", ".7z")) > 0:
		return nil, errNested
	case archive.Has("[Content_Types].xml"):
		return nil, errOffice
	}
	return nil, errUnread(archive.Names...)
}

func readLayer(archive *files.Archive, name string, count *tally) ([]Feature, error) {
	if isPartOfShapefile(name) {
		return readShapefile(func(ending string) ([]byte, error) { return archive.Read(stem(name) + ending) }, count)
	}
	content, err := archive.Read(name)
	if err != nil {
		return nil, err
	}
	return featuresOf(content, count)
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }
