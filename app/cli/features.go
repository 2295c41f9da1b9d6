package cli

import (
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/spf13/cobra"

	"herds/app/internal/files"
	"herds/app/internal/formats/gis"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

type featureJSON struct {
	Name       string            `json:"name"`
	Shape      string            `json:"shape"`
	Metres     float64           `json:"length_m"`
	Attributes map[string]string `json:"attributes"`
	// Number counts from 1 in the whole file, and is what --feature takes.
	Number int `json:"number"`
}

func (p *program) featuresCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "features FILE",
		Short:   "Show what a map file holds, and what --select, --where and --feature can pick",
		Example: "  herds features compartments.zip\n  herds features compartments.zip --select Khatiya",
		Args:    cobra.ExactArgs(1),
	}
	var selection gis.Selection
	addSelectionFlags(command, &selection)
	command.RunE = p.run(func(_ context.Context, args []string) error {
		features, err := gis.Read(args[0])
		if err != nil {
			return err
		}
		picked, err := selection.Pick(features)
		if err != nil {
			return files.WithFileName(args[0], err)
		}
		p.out.tellMatches(picked.Matches)
		list := []featureJSON{}
		for i, feature := range features {
			if picked.Chosen[i] {
				list = append(list, describeFeature(feature, i+1))
			}
		}
		result(p.out, list, func() {
			p.printFeatures(list)
			p.printAttributes(list)
		})
		return nil
	})
	return command
}

func describeFeature(feature gis.Feature, number int) featureJSON {
	described := featureJSON{Name: feature.Name, Shape: "none", Attributes: map[string]string{}, Number: number}
	maps.Copy(described.Attributes, feature.Attributes)
	if len(feature.Shapes) > 0 { // a label's point often comes with a line or polygon
		widest := slices.MaxFunc(feature.Shapes, func(a, b orb.Geometry) int { return a.Dimensions() - b.Dimensions() })
		described.Shape = []string{"point", "line", "polygon"}[widest.Dimensions()]
	}
	for _, path := range feature.Paths() {
		described.Metres += boundary.Length(path)
	}
	described.Metres = math.Round(described.Metres*100) / 100
	return described
}

// printFeatures puts points last, since they make no edge.
func (p *program) printFeatures(list []featureJSON) {
	const listed = 20
	rows := [][]string{{"Name", "Shape", "Length", "Feature"}}
	for _, hasLength := range []bool{true, false} {
		for _, feature := range list {
			if (feature.Metres > 0) == hasLength && len(rows) <= listed {
				rows = append(rows, []string{words.Shorten(feature.Name, 60), feature.Shape, words.Distance(feature.Metres), words.ID(feature.Number)})
			}
		}
	}
	p.out.table(rows)
	if len(list) > listed {
		p.out.line(words.T("These are {shown} of {count} features. Narrow them with --select, or list all with --json.", words.Int(listed), words.Int(len(list))))
	}
}

func (p *program) printAttributes(list []featureJSON) {
	const listed = 50
	values := map[string]map[string]bool{}
	for _, feature := range list {
		for key, value := range feature.Attributes {
			if values[key] == nil {
				values[key] = map[string]bool{}
			}
			values[key][value] = true
		}
	}
	if len(values) == 0 {
		return
	}
	rows := [][]string{{"Attribute", "Values", "Such as"}}
	for _, key := range slices.Sorted(maps.Keys(values)) {
		sorted := slices.Sorted(maps.Keys(values[key]))
		examples := strings.Join(sorted[:min(listed, len(sorted))], ", ")
		rows = append(rows, []string{words.Shorten(key, 30), words.Int(len(sorted)), words.Shorten(examples, 80)})
	}
	p.out.line("")
	p.out.table(rows)
}
