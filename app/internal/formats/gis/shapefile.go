package gis

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"herds/app/internal/files"
	"herds/app/internal/formats/projection"
	"herds/app/internal/words"
)

var shapefileParts = []string{".shp", ".shx", ".dbf", ".prj", ".cpg"}

// unreadParts are the files of a shapefile that hold nothing we need. A user may still pick
// one of them to mean the whole.
var unreadParts = []string{".sbn", ".sbx", ".qix", ".qmd", ".qpj"}

func isPartOfShapefile(name string) bool {
	ending := strings.ToLower(filepath.Ext(name))
	return slices.Contains(shapefileParts, ending) || slices.Contains(unreadParts, ending)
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
	}, &tally{})
}

// readShapefile takes a function that gives nil for a part that is not there.
// The .shx is only an index, and can be done without.
func readShapefile(part func(ending string) ([]byte, error), count *tally) ([]Feature, error) {
	parts := map[string][]byte{}
	for _, ending := range shapefileParts {
		content, err := part(ending)
		if err == nil && content == nil && ending != ".cpg" && ending != ".shx" {
			err = errPartMissing(ending)
		}
		if err != nil {
			return nil, err
		}
		parts[ending] = content
	}
	prj, _ := files.Text(parts[".prj"]) // Parse refuses what is no text
	system, err := projection.Parse(prj)
	if err != nil {
		return nil, err
	}
	features, err := readShapes(parts[".shp"], parts[".shx"], count)
	if err != nil {
		return nil, err
	}
	if err := projectAll(features, system, projection.IsGrid(prj)); err != nil {
		return nil, err
	}
	return withAttributes(features, parts[".dbf"], string(parts[".cpg"]), count)
}

func errPartDamaged(ending string) error {
	return words.Error("it is a shapefile whose {part} part is cut short, damaged or from another layer: export it again", ending)
}
