package cli

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/words"
)

type segmentJSON struct {
	ID     int     `json:"id"`
	Name   string  `json:"name"`
	Lat    float64 `json:"lat"`
	Lon    float64 `json:"lon"`
	Metres float64 `json:"length_m"`
	Active bool    `json:"active"`
	Pinned bool    `json:"pinned"`
	Forest string  `json:"forest"`
	// Landmark tells the segment by its nearest place, if one is near.
	Landmark string `json:"landmark,omitempty"`
}

func (p *program) segmentsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "segments",
		Short:   "List the segments; add, name or retire them",
		Example: "  herds segments\n  herds segments name 12 \"Temple gate\"",
		Args:    cobra.NoArgs,
		RunE:    p.listing(p.printSegments),
	}
	command.AddCommand(p.addSegmentsCommand(),
		&cobra.Command{
			Use:     "name SEGMENT NAME",
			Short:   "Name a segment",
			Example: "  herds segments name 12 \"Temple gate\"",
			Args:    numbers(1, 1),
			RunE: p.change("The segment is named.", func(ctx context.Context, r *service.Range, args []string) error {
				return r.Edge.NameSegment(ctx, number(args[0]), args[1])
			}),
		},
		p.switchCommand("segments retire", "Leave a segment out of later rosters; it keeps its history", "The segment is retired.", patrol.Edge.Retire, true),
		p.switchCommand("segments reinstate", "Put a retired segment back in use", "The segment is in use.", patrol.Edge.Retire, false),
	)
	return command
}

// change runs a command whose whole result is one sentence.
func (p *program) change(sentence string, do func(context.Context, *service.Range, []string) error) runner {
	return p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		if err := do(ctx, r, args); err != nil {
			return err
		}
		p.out.done(sentence)
		book, err := r.Book(ctx)
		if err != nil {
			return err
		}
		p.warnIfOutdated(book, advice.RosterInForce(book, r.Now()))
		return nil
	})
}

// switchCommand turns something about one segment on or off. path is the
// command as it is typed after "herds".
func (p *program) switchCommand(path, short, sentence string, set func(patrol.Edge, context.Context, int, bool) error, on bool) *cobra.Command {
	name := strings.TrimPrefix(path, "segments ")
	return &cobra.Command{
		Use:     name + " SEGMENT",
		Short:   short,
		Example: "  herds " + path + " 12",
		Args:    numbers(1, 0),
		RunE: p.change(sentence, func(ctx context.Context, r *service.Range, args []string) error {
			return set(r.Edge, ctx, number(args[0]), on)
		}),
	}
}

func (p *program) printSegments(book *ledger.Book) {
	list := make([]segmentJSON, len(book.Segments))
	rows := [][]string{{"Segment", "Latitude", "Longitude", "Length", "State", "Name"}}
	for i, s := range book.Segments {
		name := s.Name
		state := "in use"
		if name == "" {
			name = naming.NumberedIn(words.InUse(), "", s)
		}
		landmark := naming.PositionIn(words.InUse(), s.Atlas, s.Middle)
		list[i] = segmentJSON{s.Number, name, s.Middle.Lat(), s.Middle.Lon(), math.Round(s.Metres*100) / 100, !s.Retired, s.Pinned, string(s.Forest), landmark}
		if s.Retired {
			state = "retired"
		} else if s.Pinned {
			state = "pinned"
		}
		rows = append(rows, []string{words.ID(s.Number), degrees(s.Middle.Lat()), degrees(s.Middle.Lon()), words.Distance(s.Metres), state, cmp.Or(s.Name, landmark)})
	}
	result(p.out, list, func() {
		p.out.table(rows)
		p.out.line("In use: " + naming.Edge(book.InUse(), book.MetresInUse()) + ".")
	})
}

func degrees(angle float64) string { return fmt.Sprintf("%.5f", angle) }

func (p *program) addSegmentsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "add --boundary FILE",
		Short:   "Add segments along more of the edge",
		Example: "  herds segments add --boundary north.geojson",
		Args:    cobra.NoArgs,
	}
	edge := addEdgeFlags(command)
	require(command, "boundary")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
		cutting, err := edge.cutting(p.out)
		if err != nil {
			return err
		}
		first, last, err := r.Edge.AddSegments(ctx, cutting)
		if err != nil {
			return err
		}
		result(p.out, map[string]int{"first": first, "last": last}, func() { p.out.line(fmt.Sprintf("Added segments %d to %d.", first, last)) })
		return nil
	})
	return command
}
