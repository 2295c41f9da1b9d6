package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"herds/app/internal/formats/basemap"
	"herds/app/internal/ledger"
	"herds/app/internal/service"
)

// fileUnless lets a command take one file or the flag, but not both.
func fileUnless(flag string) cobra.PositionalArgs {
	return cobra.MatchAll(cobra.MaximumNArgs(1), func(command *cobra.Command, args []string) error {
		if len(args) > 0 && command.Flags().Changed(flag) {
			return errors.New("give a file or --" + flag + ", not both")
		}
		return nil
	})
}

func (p *program) basemapCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "basemap [FILE]",
		Short: "Show a raster MBTiles file under this device's maps",
		Long: "Copies a raster MBTiles file into the range's folder, to show under every map.\n" +
			"It stays on this device: sync and backups leave it out. With no file, tells which map is in use.",
		Example: "  herds basemap konni.mbtiles\n  herds basemap --remove",
		Args: cobra.MatchAll(fileUnless("remove"), func(command *cobra.Command, args []string) error {
			if len(args) == 0 && command.Flags().Changed("credit") {
				return errors.New("give the file that --credit is for")
			}
			return nil
		}),
	}
	remove := command.Flags().Bool("remove", false, "take the base map away")
	credit := command.Flags().String("credit", "", "whose map FILE is, if it does not say so itself")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) (err error) {
		if *remove {
			err = r.BaseMap.Remove()
		} else if len(args) > 0 {
			err = p.installBasemap(ctx, r, basemap.Source{Path: args[0], Credit: *credit})
		}
		if err != nil {
			return err
		}
		return p.printBasemap(r.BaseMap)
	})
	return command
}

func (p *program) installBasemap(ctx context.Context, r *service.Range, source basemap.Source) error {
	book, err := r.Book(ctx)
	if err != nil {
		return err
	}
	warnings, err := r.BaseMap.Install(ctx, source, ledger.Middles(book))
	p.out.warn(warnings...)
	return err
}

func (p *program) printBasemap(installed *service.BaseMap) error {
	base := installed.Refresh()
	if err := installed.Fault(); err != nil {
		return err
	}
	result(p.out, struct {
		Present bool   `json:"present"`
		Name    string `json:"name"`
		Credit  string `json:"credit"`
	}{base != nil, base.Name(), base.Credit()}, func() { p.out.line(base.Summary()) })
	return nil
}

func (p *program) placesCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "places [FILE]",
		Short: "Label the maps with villages or other places",
		Long: "Reads places from a map file (points, or polygons by their centres), or from CSV or .xlsx with\n" +
			"name, latitude and longitude columns. They replace the range's places. With no file, lists those.",
		Example: "  herds places villages.kml\n  herds places\n  herds places --clear",
		Args:    fileUnless("clear"),
	}
	clearAll := command.Flags().Bool("clear", false, "take all the labels away")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		if len(args) > 0 {
			return p.setPlaces(ctx, r, args[0])
		}
		if *clearAll {
			if err := r.Places.Clear(ctx); err != nil {
				return err
			}
		}
		book, err := r.Book(ctx)
		if err != nil {
			return err
		}
		p.printPlaces(book.Places())
		return nil
	})
	return command
}

func (p *program) setPlaces(ctx context.Context, r *service.Range, path string) error {
	placed, warnings, err := r.ImportPlaces(ctx, path)
	p.out.warn(warnings...)
	if err != nil {
		return err
	}
	result(p.out, map[string]int{"kept": placed.Kept, "far": placed.Far}, func() { p.out.line(placed.Summary()) })
	return nil
}

type placeJSON struct {
	Name string  `json:"name"`
	Lat  float64 `json:"lat"`
	Lon  float64 `json:"lon"`
}

func (p *program) printPlaces(gazetteer ledger.Gazetteer) {
	list := make([]placeJSON, len(gazetteer))
	rows := [][]string{{"Latitude", "Longitude", "Name"}}
	for i, place := range gazetteer {
		list[i] = placeJSON{place.Name, place.At.Lat(), place.At.Lon()}
		rows = append(rows, []string{degrees(place.At.Lat()), degrees(place.At.Lon()), place.Name})
	}
	result(p.out, list, func() {
		if len(list) == 0 {
			p.out.line("The range has no places. Add some with `herds places FILE`.")
		} else {
			p.out.table(rows)
		}
	})
}
