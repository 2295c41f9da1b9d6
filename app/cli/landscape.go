//go:build !android

package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/paulmach/orb"
	"github.com/spf13/cobra"

	"herds/app/internal/formats/gis"
	"herds/app/internal/maybe"
	"herds/app/internal/words"
	"herds/sim"
)

// landscapeFlags say where a game is played.
type landscapeFlags struct {
	edge    *edgeFlags
	landUse string
	seed    uint64
	start   []float64
}

func addLandscapeFlags(command *cobra.Command) *landscapeFlags {
	l := &landscapeFlags{edge: addEdgeFlags(command)}
	flags := command.Flags()
	flags.Lookup("segment-length").DefValue = "0"
	flags.Lookup("segments").Usage += " (default 57)"
	flags.StringVar(&l.landUse, "landuse", "", "a map `file` of areas with a landuse attribute; it needs --boundary")
	flags.Uint64Var(&l.seed, "landscape", 1, "the `number` from which a landscape is generated")
	flags.Float64SliceVar(&l.start, "start", nil, "the `latitude,longitude` at which bulls start (default: deep forest near much of the edge)")
	return l
}

func (l *landscapeFlags) landscape(out *printer) (*sim.Landscape, error) {
	land, err := l.build(out)
	if err != nil {
		return nil, err
	}
	if len(l.start) > 0 {
		if len(l.start) != 2 {
			return nil, errors.New("--start takes a latitude and a longitude, with a comma between")
		}
		land, err = land.StartingAt(orb.Point{l.start[1], l.start[0]})
		if err != nil {
			return nil, err
		}
	}
	if metres := land.UnguardableMetres(); metres > 0 {
		out.warn(fmt.Sprintf("about %s of farm edge within the bulls' range lies on no segment; the loss that comes in there is also given apart", words.Distance(metres)))
	}
	return land, nil
}

func (l *landscapeFlags) build(out *printer) (*sim.Landscape, error) {
	changed := l.edge.command.Flags().Changed
	if l.edge.path == "" {
		for _, flag := range []string{"landuse", "select", "where", "feature", "segments", "segment-length", "forest"} {
			if changed(flag) {
				return nil, fmt.Errorf("--%s needs --boundary", flag)
			}
		}
		return sim.Valley(l.seed)
	}
	cutting, err := l.edge.cutting(out)
	if err != nil {
		return nil, err
	}
	if !changed("segments") && !changed("segment-length") {
		const asInThePaper = 57
		cutting.Count = maybe.Of(max(asInThePaper, len(cutting.Lines)))
	}
	cut, err := cutting.Cut()
	if err != nil {
		return nil, err
	}
	segments := make([]sim.Segment, len(cut.Segments))
	for i, segment := range cut.Segments {
		segments[i] = sim.Segment{Path: segment.Path, Forest: cut.Lines[segment.Line].Forest}
	}
	if l.landUse == "" {
		return sim.Around(segments, l.seed)
	}
	areas, unknown, err := gis.ReadLandUse(l.landUse)
	if err != nil {
		return nil, err
	}
	if len(unknown) > 0 {
		out.warn("these land uses are not known, and count as open land: " + words.Shorten(strings.Join(unknown, ", "), 300))
	}
	return sim.FromMap(areas, segments)
}
