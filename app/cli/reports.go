package cli

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

var reportFlags = []struct {
	name, help string
	of         func(*typed.Form) *string
}{
	{"kind", "the `kind`: raid, interception or sighting", func(f *typed.Form) *string { return &f.Kind }},
	{"at", "the `time`, such as 2026-06-30T21:40:00+05:30 or \"30/06/2026 21:40\", or a date alone", func(f *typed.Form) *string { return &f.Date }},
	{"segment", "the segment's `number`", func(f *typed.Form) *string { return &f.Segment }},
	{"lat", "the latitude, in `degrees`", func(f *typed.Form) *string { return &f.Latitude }},
	{"lon", "the longitude, in `degrees`", func(f *typed.Form) *string { return &f.Longitude }},
	{"elephants", "the `number` of elephants", func(f *typed.Form) *string { return &f.Elephants }},
	{"crop", "the `crop` that was damaged", func(f *typed.Form) *string { return &f.Crop }},
	{"quantity", "the `amount` that was damaged", func(f *typed.Form) *string { return &f.Quantity }},
	{"unit", "the quantity's `unit`, such as kg, plants, cent, acre or rupees", func(f *typed.Form) *string { return &f.Unit }},
	{"note", "any other `text`", func(f *typed.Form) *string { return &f.Note }},
	{"bulls", "the `number` of bulls; with no --elephants, the bulls, cows and calves add up to the total", func(f *typed.Form) *string { return &f.Bulls }},
	{"cows", "the `number` of cows", func(f *typed.Form) *string { return &f.Cows }},
	{"calves", "the `number` of calves", func(f *typed.Form) *string { return &f.Calves }},
	{"heading", "the `way` that they went: n, ne, e, se, s, sw, w or nw", func(f *typed.Form) *string { return &f.Heading }},
	{"signs", "only dung, tracks or sound were found; --signs=`no` takes that back", func(f *typed.Form) *string { return &f.Signs }},
	{"animal", "the `name` of an elephant that is known by sight", func(f *typed.Form) *string { return &f.Animal }},
	{"houses", "the `number` of houses damaged", func(f *typed.Form) *string { return &f.Houses }},
	{"injured", "the `number` of people injured", func(f *typed.Form) *string { return &f.Injured }},
	{"killed", "the `number` of people killed", func(f *typed.Form) *string { return &f.Killed }},
	{"other-crops", "the `crops` after the first, such as \"paddy: 0.5 acre; coconut: 3 plants\"", func(f *typed.Form) *string { return (*string)(&f.OtherCrops) }},
	{"crop-damage", "crops were damaged as well as a house or a person, though none is named; --crop-damage=`no` takes that back", func(f *typed.Form) *string { return &f.CropDamage }},
}

// addReportFlags returns a function that writes the flags given into a form.
// A new time replaces both the old date and hour. A new position clears the old
// segment, and a new segment the old position. A total that was the sum of the
// bulls, cows and calves follows them.
func addReportFlags(command *cobra.Command) (fill func(*typed.Form), names []string) {
	var values typed.Form
	flags := command.Flags()
	for _, flag := range reportFlags {
		flags.StringVar(flag.of(&values), flag.name, "", flag.help)
		names = append(names, flag.name)
	}
	flags.Lookup("signs").NoOptDefVal = typed.Yes
	flags.Lookup("crop-damage").NoOptDefVal = typed.Yes
	return func(form *typed.Form) {
		if values.Bulls+values.Cows+values.Calves != "" {
			report.LeaveTotalToParts(form)
		}
		if flags.Changed("at") {
			form.Time = ""
		}
		if flags.Changed("lat") || flags.Changed("lon") {
			form.Segment = ""
		} else if flags.Changed("segment") && values.Segment != "" {
			form.Latitude, form.Longitude = "", ""
		}
		for _, flag := range reportFlags {
			if flags.Changed(flag.name) {
				*flag.of(form) = *flag.of(&values)
			}
		}
	}, names
}

func (p *program) reportCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "report --kind KIND --at TIME",
		Short: "Save a raid, an interception or a sighting",
		Example: "  herds report --kind interception --at \"2026-06-30 21:40\" --segment 12 --elephants 2\n" +
			"  herds report --kind raid --at 2026-06-30 --lat 9.33 --lon 76.98 --crop banana --quantity 40 --unit plants",
		Args: cobra.NoArgs,
	}
	fill, _ := addReportFlags(command)
	require(command, "kind", "at")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
		var form typed.Form
		fill(&form)
		saved, err := p.saveReport(ctx, r, form)
		if err != nil {
			return err
		}
		p.printSaved("Saved", saved)
		return nil
	})
	return command
}

func (p *program) printSaved(action string, saved patrol.Saved) {
	i := &saved.Report
	p.out.warn(saved.Warnings...)
	result(p.out, map[string]string{"id": i.ID.String()}, func() {
		p.out.line(fmt.Sprintf("%s report %s: %s, %s, %s.", action, naming.ShortID(i.ID), i.Kind, i.When(), i.Where()))
	})
}

func (p *program) amendCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "amend ID",
		Short:   "Correct a report",
		Long:    "Corrects a report, and keeps the old version. What you leave out stays as it is; an empty value clears it.",
		Example: "  herds amend 3fa9c1d20b7e --elephants 3 --note \"\"",
		Args:    cobra.ExactArgs(1),
	}
	fill, names := addReportFlags(command)
	command.MarkFlagsOneRequired(names...)
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		saved, err := r.Reports.Amend(ctx, args[0], fill)
		if err != nil {
			return err
		}
		p.printSaved("Corrected", saved)
		return nil
	})
	return command
}

func (p *program) withdrawCommand() *cobra.Command {
	return p.withdrawalCommand("withdraw", "Take a report back", "Withdrew", true)
}

func (p *program) reinstateCommand() *cobra.Command {
	return p.withdrawalCommand("reinstate", "Undo a withdrawal", "Reinstated", false)
}

func (p *program) withdrawalCommand(name, short, action string, withdrawn bool) *cobra.Command {
	return &cobra.Command{
		Use:     name + " ID",
		Short:   short,
		Example: "  herds " + name + " 3fa9c1d20b7e",
		Args:    cobra.ExactArgs(1),
		RunE: p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
			changed, err := r.Reports.Withdraw(ctx, args[0], withdrawn)
			if err != nil {
				return err
			}
			p.printSaved(action, changed)
			return nil
		}),
	}
}

type reportJSON struct {
	ID        string               `json:"id"`
	Kind      ledger.Kind          `json:"kind"`
	At        string               `json:"at"`
	Lat       maybe.Value[float64] `json:"lat"`
	Lon       maybe.Value[float64] `json:"lon"`
	Segment   maybe.Value[int]     `json:"segment"`
	Elephants maybe.Value[int]     `json:"elephants"`
	Crop      string               `json:"crop"`
	Quantity  maybe.Value[float64] `json:"quantity"`
	Unit      string               `json:"unit"`
	Kg        maybe.Value[float64] `json:"kg"`
	Note      string               `json:"note"`
	Cycle     int                  `json:"cycle"`
	Doubtful  bool                 `json:"doubtful,omitempty"`
	Place     string               `json:"place,omitempty"`
	By        string               `json:"by"`
	Contested bool                 `json:"contested,omitempty"`
	// Landmark tells the report by its nearest place, if one is near.
	Landmark string `json:"landmark,omitempty"`
	detailsJSON
}

type detailsJSON struct {
	Bulls      maybe.Value[int] `json:"bulls"`
	Cows       maybe.Value[int] `json:"cows"`
	Calves     maybe.Value[int] `json:"calves"`
	Heading    string           `json:"heading"`
	Signs      bool             `json:"signs"`
	Animal     string           `json:"animal"`
	Houses     maybe.Value[int] `json:"houses"`
	Injured    maybe.Value[int] `json:"injured"`
	Killed     maybe.Value[int] `json:"killed"`
	OtherCrops []lossJSON       `json:"other_crops,omitempty"`
	CropDamage bool             `json:"crop_damage,omitempty"`
}

type lossJSON struct {
	Crop     string               `json:"crop"`
	Quantity maybe.Value[float64] `json:"quantity"`
	Unit     string               `json:"unit"`
}

func jsonOfDetails(d ledger.Details) detailsJSON {
	value := detailsJSON{
		Bulls: d.Bulls, Cows: d.Cows, Calves: d.Calves, Heading: d.Heading, Signs: d.Signs, Animal: d.Animal,
		Houses: d.Houses, Injured: d.Injured, Killed: d.Killed, CropDamage: d.CropDamage,
	}
	for _, loss := range d.OtherCrops.List() {
		value.OtherCrops = append(value.OtherCrops, lossJSON(loss))
	}
	return value
}

func jsonOfReport(i *report.Report) reportJSON {
	value := reportJSON{
		ID: i.ID.String(), Kind: i.Kind, At: i.Time.Format(time.RFC3339), Elephants: i.Elephants,
		Crop: i.Crop, Quantity: i.Quantity, Unit: i.Unit, Kg: i.Kg, Note: i.Note, Place: i.PlaceName, Cycle: i.Cycle,
		By: naming.DeviceID(i.By), Doubtful: i.Doubtful, Contested: i.Contested, detailsJSON: jsonOfDetails(i.Details()),
		Landmark: i.LandmarkIn(words.InUse()),
	}
	if p, placed := i.Place(); placed {
		value.Lat, value.Lon = maybe.Of(p.Lat()), maybe.Of(p.Lon())
	}
	if i.On != nil {
		value.Segment = maybe.Of(i.On.Number)
	} else if i.Number > 0 {
		value.Segment = maybe.Of(i.Number)
	}
	return value
}

func reportCells(i *report.Report) []string {
	when := i.When()
	if i.Doubtful {
		when += " (doubtful)"
	}
	return []string{when, string(i.Kind), i.Where(), i.Summary(), words.Shorten(i.Note, 50)}
}

func (p *program) listReportsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "incidents",
		Short:   "List the reports that stand, oldest first",
		Example: "  herds incidents --json",
		Args:    cobra.NoArgs,
	}
	withdrawn := command.Flags().Bool("withdrawn", false, "list the withdrawn reports instead")
	aside := command.Flags().Bool("aside", false, "list instead the reports that wait for an officer to accept them")
	command.MarkFlagsMutuallyExclusive("withdrawn", "aside")
	command.RunE = p.onSurvey(func(s *advice.Survey, _ []string) error {
		p.warnOfCasualties((&service.View{Survey: s}).Casualties())
		reports := s.Reports
		if *withdrawn {
			reports = s.Withdrawn
		} else if *aside {
			reports = s.Aside
		}
		list := make([]reportJSON, len(reports))
		for n, listed := range reports {
			list[n] = jsonOfReport(listed)
		}
		result(p.out, list, func() { p.printReports(reports) })
		return nil
	})
	return command
}

func (p *program) printReports(reports []*report.Report) {
	if len(reports) == 0 {
		p.out.line("There are none. Save a report with `herds report`, or bring in a register with `herds import`.")
		return
	}
	rows := [][]string{{"ID", "When", "Kind", "Where", "Details", "Note"}}
	for _, listed := range reports {
		rows = append(rows, append([]string{naming.ShortID(listed.ID)}, reportCells(listed)...))
	}
	p.out.table(rows)
}

func (p *program) historyCommand() *cobra.Command {
	type revisionJSON struct {
		reportJSON
		Recorded  string `json:"recorded"`
		Withdrawn bool   `json:"withdrawn"`
	}
	return &cobra.Command{
		Use:     "history ID",
		Short:   "List every version of a report",
		Example: "  herds history 3fa9c1d20b7e",
		Args:    cobra.ExactArgs(1),
		RunE: p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
			revisions, err := r.Reports.Revisions(ctx, args[0])
			if err != nil {
				return err
			}
			var list []revisionJSON
			rows := [][]string{{"Change", "Made", "When", "Kind", "Where", "Details", "Note"}}
			for _, v := range revisions {
				list = append(list, revisionJSON{jsonOfReport(&v.Report), v.Recorded.Format(time.RFC3339), v.Withdrawn})
				rows = append(rows, append([]string{v.Action, words.Time(v.Recorded)}, reportCells(&v.Report)...))
			}
			result(p.out, list, func() { p.out.table(rows) })
			return nil
		}),
	}
}
