package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"herds/app/internal/folders"
	"herds/app/internal/formats/gis"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

func (p *program) demoCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "demo",
		Short: "Make the demo range, and print its roster",
		Long: "Makes a range with an invented edge and a year of invented reports, and prints its roster.\n" +
			"It goes in the folder that you name, or else beside your own range, and never mixes with it.",
		Example: "  herds demo --data /tmp/demo\n  herds incidents --data /tmp/demo",
		Args:    cobra.NoArgs,
		RunE: p.onService(func(ctx context.Context, ranges *service.Service, folder folders.Device, _ []string) error {
			demoFolder := folder.OwnRange()
			if p.chosenFolder() == "" {
				demoFolder = folder.Demo()
				p.out.remark("The demo is kept apart. To use it with other commands, add: --data " + string(demoFolder))
			}
			r, err := ranges.OpenDemo(ctx, demoFolder)
			if err != nil {
				return err
			}
			return p.cycle(ctx, r, patrol.Scheduled)
		}),
	}
}

// edgeFlags say how a boundary file becomes segments.
type edgeFlags struct {
	command      *cobra.Command
	path, forest string
	selection    gis.Selection
	count        int
	metres       float64
}

func addEdgeFlags(command *cobra.Command) *edgeFlags {
	e := &edgeFlags{command: command}
	flags := command.Flags()
	flags.StringVar(&e.path, "boundary", "", "the forest's edge, as a KML, KMZ, GPX or GeoJSON `file`, or a shapefile, zipped or loose")
	addSelectionFlags(command, &e.selection)
	flags.IntVar(&e.count, "segments", 0, "cut the edge into this `number` of segments")
	flags.Float64Var(&e.metres, "segment-length", patrol.DefaultSegmentMetres, "cut the edge into segments of about these `metres`")
	flags.StringVar(&e.forest, "forest", "", "the forest's `side`: left, right, inside or outside (default: right of a line, inside a polygon)")
	command.MarkFlagsMutuallyExclusive("segments", "segment-length")
	return e
}

func (e *edgeFlags) cutting(out *printer) (patrol.Cutting, error) {
	lines, matches, err := gis.ReadEdge(e.path, gis.Forest(e.forest), e.selection)
	out.tellMatches(matches)
	return patrol.Cutting{Lines: lines, Count: given(e.command, "segments", e.count), Metres: e.metres}, err
}

// given is a flag's value if the user gave one.
func given[T comparable](command *cobra.Command, flag string, value T) maybe.Value[T] {
	if command.Flags().Changed(flag) {
		return maybe.Of(value)
	}
	return maybe.Value[T]{}
}

func (p *program) initCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "init --name NAME --boundary FILE --teams K",
		Short: "Set up a range, and print its recovery code",
		Long: "Cuts the boundary into segments, makes the range, and prints its recovery code.\n" +
			"Polygons that share edges give their outer outline. `herds features FILE` shows what there is to select.",
		Example: "  herds init --name Konni --boundary edge.geojson --teams 6 --start 2026-06-01\n" +
			"  herds init --name Khatiya --boundary compartments.zip --select Kheesi --select Mocha --teams 4\n" +
			"  herds init --name Khatiya --boundary compartments.zip --where Compartment=12 --teams 4",
		Args: cobra.NoArgs,
	}
	var plan patrol.Plan
	var start string
	var isAdded bool
	flags := command.Flags()
	flags.StringVar(&plan.Name, "name", "", "the range's `name`")
	flags.IntVar(&plan.Teams, "teams", 0, "the `number` of guard teams")
	flags.StringVar(&start, "start", "", "the `date` of the first cycle's first evening (default: today)")
	flags.IntVar(&plan.CycleDays, "cycle-days", patrol.DefaultCycleDays, "the `days` that a roster lasts")
	flags.StringVar(&plan.Zone, "timezone", patrol.DefaultZone, "the range's time `zone`")
	flags.StringVar(&plan.Policy, "policy", patrol.DefaultPolicy, policyHelp)
	flags.StringVar(&plan.Seed, "seed", "", "a `secret` that makes the draws repeatable (default: a random one)")
	flags.BoolVar(&isAdded, "add", false, "set it up as one more range of this device, in a folder of its own")
	edge := addEdgeFlags(command)
	require(command, "name", "boundary", "teams")
	command.RunE = p.run(func(ctx context.Context, _ []string) (err error) {
		plan.Start, err = typed.Optional(start, typed.Date)
		if err != nil {
			return err
		}
		plan.Cutting, err = edge.cutting(p.out)
		if err != nil {
			return err
		}
		return p.createRange(ctx, plan, isAdded)
	})
	return command
}

func (p *program) createRange(ctx context.Context, plan patrol.Plan, isAdded bool) error {
	named, err := p.folder()
	if err != nil {
		return err
	}
	folder := named.OwnRange()
	if isAdded {
		folder = folder.Device().NextRange()
	}
	cut, err := plan.Cutting.Cut()
	if err != nil {
		return err
	}
	code, err := patrol.Create(ctx, folder, plan, p.now.clock)
	if err != nil {
		return err
	}
	result(p.out, struct {
		Range        string `json:"range"`
		Segments     int    `json:"segments"`
		RecoveryCode string `json:"recovery_code"`
		Folder       string `json:"folder"`
	}{plan.Name, len(cut.Segments), code, folder.Absolute()}, func() {
		p.out.line(fmt.Sprintf("%s is set up in %s: %s, %s.", plan.Name, folder, cut.Summary(), words.N(plan.Teams, "{n} team", "{n} teams")))
		p.out.line("")
		p.out.line("Recovery code: " + code)
		p.out.line("")
		p.out.line("Write the code down and lock it away: it proves who owns the range, and is not shown again.")
		p.out.line("Next, bring in past reports with `herds import FILE`, and issue the first roster with `herds cycle`.")
		p.remindOfFolder(folder)
	})
	return nil
}
