package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"herds/app/internal/crops"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/words"
	"herds/learner"
)

var policyHelp = "the `policy` that chooses posts: " + strings.Join(learner.Names(), ", ")

func (p *program) setCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "set",
		Short:   "Change the range's name, number of teams, teams on call or policy",
		Example: "  herds set --teams 5\n  herds set --on-call 1",
		Args:    cobra.NoArgs,
	}
	name := command.Flags().String("name", "", "the range's `name`")
	teams := command.Flags().Int("teams", 0, "the `number` of guard teams")
	onCall := command.Flags().Int("on-call", 0, "the `number` of teams that have no post and go where they are called, from the next draw")
	policy := command.Flags().String("policy", "", policyHelp)
	command.MarkFlagsOneRequired("name", "teams", "on-call", "policy")
	command.RunE = p.change("Saved.", func(ctx context.Context, r *service.Range, _ []string) error {
		return r.Settings.Set(ctx, patrol.Change{
			Name:   given(command, "name", *name),
			Teams:  given(command, "teams", *teams),
			OnCall: given(command, "on-call", *onCall),
			Policy: given(command, "policy", *policy),
		})
	})
	return command
}

// listing runs a command that prints from the book.
func (p *program) listing(show func(*ledger.Book)) runner {
	return p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
		book, err := r.Book(ctx)
		if err != nil {
			return err
		}
		show(book)
		return nil
	})
}

func (p *program) teamsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "teams",
		Short:   "List the teams, or name one",
		Example: "  herds teams\n  herds teams name 2 \"Night squad\"",
		Args:    cobra.NoArgs,
		RunE: p.listing(func(book *ledger.Book) {
			type teamJSON struct {
				ID   int    `json:"id"`
				Name string `json:"name"`
			}
			list := []teamJSON{}
			rows := [][]string{{"Team", "Name"}}
			for i := range book.Teams() {
				name := naming.Team(book, i+1)
				list = append(list, teamJSON{i + 1, name})
				rows = append(rows, []string{words.ID(i + 1), name})
			}
			result(p.out, list, func() { p.out.table(rows) })
		}),
	}
	command.AddCommand(&cobra.Command{
		Use:     "name TEAM NAME",
		Short:   "Name a team",
		Example: "  herds teams name 2 \"Night squad\"",
		Args:    numbers(1, 1),
		RunE: p.change("The team is named.", func(ctx context.Context, r *service.Range, args []string) error {
			return r.Settings.NameTeam(ctx, number(args[0]), args[1])
		}),
	})
	return command
}

func (p *program) cropsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "crops",
		Short:   "Show or edit the table that turns quantities into kg",
		Example: "  herds crops\n  herds crops set banana --kg-per-plant 15",
		Args:    cobra.NoArgs,
		RunE:    p.listing(func(book *ledger.Book) { p.printCrops(book.Crops()) }),
	}
	command.AddCommand(p.setCropCommand(), p.setUnitCommand())
	return command
}

func (p *program) printCrops(table crops.Table) {
	type cropJSON struct {
		Name        string   `json:"name"`
		Aliases     []string `json:"aliases,omitempty"`
		KgPerAcre   float64  `json:"kg_per_acre"`
		KgPerPlant  float64  `json:"kg_per_plant"`
		RupeesPerKg float64  `json:"rupees_per_kg"`
	}
	type unitJSON struct {
		Name    string        `json:"name"`
		Aliases []string      `json:"aliases,omitempty"`
		Measure crops.Measure `json:"measure"`
		Size    float64       `json:"size"`
	}
	var value struct {
		Crops []cropJSON `json:"crops"`
		Units []unitJSON `json:"units"`
	}
	cropRows := [][]string{{"Crop", "kg an acre", "kg a plant", "Rupees a kg", "Also called"}}
	unitRows := [][]string{{"Unit", "Equals", "Also called"}}
	for _, c := range table.Crops {
		value.Crops = append(value.Crops, cropJSON(c))
		cropRows = append(cropRows, []string{c.Name, words.Exact(c.KgPerAcre), words.Exact(c.KgPerPlant), words.Exact(c.RupeesPerKg), strings.Join(c.Aliases, ", ")})
	}
	for _, u := range table.Units {
		value.Units = append(value.Units, unitJSON(u))
		unitRows = append(unitRows, []string{u.Name, words.Exact(u.Size) + " " + string(u.Measure), strings.Join(u.Aliases, ", ")})
	}
	result(p.out, value, func() {
		p.out.table(cropRows)
		p.out.line("")
		p.out.table(unitRows)
	})
}

func (p *program) editCrops(edit func(table crops.Table, name string) crops.Table) runner {
	return p.change("The crop table is saved.", func(ctx context.Context, r *service.Range, args []string) error {
		return r.Settings.EditCrops(ctx, func(table crops.Table) crops.Table { return edit(table, strings.TrimSpace(args[0])) })
	})
}

func (p *program) setCropCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "set CROP",
		Short:   "Add a crop, or change its figures",
		Example: "  herds crops set banana --kg-per-plant 15",
		Args:    cobra.ExactArgs(1),
	}
	acre := command.Flags().Float64("kg-per-acre", 0, "the yield of an acre, in `kg`")
	plant := command.Flags().Float64("kg-per-plant", 0, "the yield of a plant, in `kg`")
	price := command.Flags().Float64("rupees-per-kg", 0, "the price of a kg, in `rupees`")
	command.MarkFlagsOneRequired("kg-per-acre", "kg-per-plant", "rupees-per-kg")
	command.RunE = p.editCrops(func(table crops.Table, name string) crops.Table {
		crop, known := table.Scales().Crop(name)
		if !known {
			crop.Name = name
		}
		crop.KgPerAcre = given(command, "kg-per-acre", *acre).Or(crop.KgPerAcre)
		crop.KgPerPlant = given(command, "kg-per-plant", *plant).Or(crop.KgPerPlant)
		crop.RupeesPerKg = given(command, "rupees-per-kg", *price).Or(crop.RupeesPerKg)
		return table.WithCrop(crop.Name, crop)
	})
	return command
}

func (p *program) setUnitCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "unit UNIT --size SIZE --of MEASURE",
		Short:   "Add a local unit, or change its size",
		Example: "  herds crops unit bigha --size 0.625 --of acres",
		Args:    cobra.ExactArgs(1),
	}
	size := command.Flags().Float64("size", 0, "the `number` of the measure in one unit")
	measure := command.Flags().String("of", "", "the `measure`: kg, acres, plants or rupees")
	require(command, "size", "of")
	command.RunE = p.editCrops(func(table crops.Table, name string) crops.Table {
		unit, known := table.Scales().Unit(name)
		if !known {
			unit.Name = name
		}
		unit.Size = *size
		unit.Measure = crops.Measure(*measure)
		return table.WithUnit(unit.Name, unit)
	})
	return command
}
