package cli

import (
	"context"
	"errors"
	"math"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"herds/app/internal/maybe"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/villages"
	"herds/app/internal/words"
	"herds/storage/record"
)

// warnFlags are what a user has asked of `warn`.
type warnFlags struct {
	radius                  radiusFlag
	language                string
	sent, short, skipWarned bool
}

func (p *program) warnCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "warn ID",
		Short: "Write a warning for the villages near a fresh report",
		Long: "Lists the places near a report, nearest first, and writes a warning that names those in the elephants' way first.\n" +
			"HERDS sends nothing. Once you have sent the warning, run the command again with --sent, so that nobody warns them twice.",
		Example: "  herds warn 3fa9c1d20b7e --language ml\n  herds warn 3fa9c1d20b7e --language ml --sent",
		Args:    cobra.ExactArgs(1),
	}
	asked := warnFlags{radius: villages.UsualRadius}
	flags := command.Flags()
	flags.Var(&asked.radius, "radius", "warn the places within this many `metres` of the report")
	flags.StringVar(&asked.language, "language", "", languageHelp+" (default: the villagers', as last chosen or sent)")
	flags.BoolVar(&asked.sent, "sent", false, "record that the warning went out")
	flags.BoolVar(&asked.short, "short", false, "write the short text, for SMS")
	flags.BoolVar(&asked.skipWarned, "skip-warned", false, "leave out of the text the places that have been warned already")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		return p.warnVillages(ctx, r, args[0], asked)
	})
	return command
}

func (p *program) warnVillages(ctx context.Context, r *service.Range, id string, asked warnFlags) error {
	found, err := standingVersion(ctx, r, id)
	if err != nil {
		return err
	}
	language, err := asked.languageIn(ctx, r)
	if err != nil {
		return err
	}
	warning, err := asked.warningAbout(ctx, r, found.Report.ID)
	if err != nil {
		return err
	}
	to := warning.Places
	if asked.skipWarned {
		to = warning.Unwarned()
	}
	if len(to) == 0 {
		return p.warnNobody(warning, asked.sent)
	}
	text := warning.Text(language, to)
	if asked.short {
		text = warning.ShortText(language, to)
	}
	if !asked.skipWarned && len(warning.Unwarned()) < len(to) {
		p.out.warn("some of these places have been warned already: --skip-warned leaves them out")
	}
	if asked.sent {
		if err := r.Reports.RecordWarning(ctx, warning.Record(language, to)); err != nil {
			return err
		}
		p.out.warn(r.StorageWarnings()...)
		warning, err = asked.warningAbout(ctx, r, found.Report.ID)
		if err != nil {
			return err
		}
	}
	result(p.out, jsonOfWarning(warning, text), func() { p.printWarning(warning, text, asked.sent) })
	return nil
}

// standingVersion gives the last version of a report, which may be its withdrawal.
func standingVersion(ctx context.Context, r *service.Range, id string) (patrol.Revision, error) {
	revisions, err := r.Reports.Revisions(ctx, id)
	if err != nil {
		return patrol.Revision{}, err
	}
	return revisions[len(revisions)-1], nil
}

func (f warnFlags) languageIn(ctx context.Context, r *service.Range) (*words.Language, error) {
	if f.language != "" {
		return r.Language(f.language)
	}
	book, err := r.Book(ctx)
	if err != nil {
		return nil, err
	}
	return service.VillagersLanguage(ctx, r, book)
}

func (f warnFlags) warningAbout(ctx context.Context, r *service.Range, id record.ID) (villages.Warning, error) {
	s, err := r.Survey(ctx)
	if err != nil {
		return villages.Warning{}, err
	}
	return villages.About(s, id, float64(f.radius), s.Now)
}

// warnNobody says why there is no text. That is a failure only if the user says that one was sent.
func (p *program) warnNobody(warning villages.Warning, sent bool) error {
	why := warning.WhyNobody()
	if why == nil {
		why = errors.New("every place in reach has been warned already")
	}
	if sent {
		return why
	}
	p.out.warn(why.Error())
	result(p.out, jsonOfWarning(warning, ""), func() { p.out.line("There is nobody to warn.") })
	return nil
}

func (p *program) printWarning(warning villages.Warning, text string, sent bool) {
	rows := [][]string{{"Place", "Distance", "In their way", "Last warning"}}
	for _, place := range warning.Places {
		last := "None"
		if !place.Last.At.IsZero() {
			last = place.Last.Text()
		}
		rows = append(rows, []string{warning.NameIn(words.InUse(), place), words.Distance(place.Metres), typed.YesIf(place.InTheWay), last})
	}
	p.out.table(rows)
	p.out.line("")
	p.printMessage(text)
	p.out.line("")
	p.out.line(words.SMSCost(text))
	if sent {
		p.out.line("Recorded as sent. Others see that once this device has synced.")
	} else {
		p.out.line("Nothing has been sent or recorded. Send it, and then run this again with --sent.")
	}
}

// printMessage prints a text of several lines.
func (p *program) printMessage(text string) {
	for line := range strings.SplitSeq(text, "\n") {
		p.out.line(line)
	}
}

type warningJSON struct {
	Places   []warnedPlaceJSON `json:"places"`
	Text     string            `json:"text"`
	SMSParts int               `json:"sms_parts"`
}

type warnedPlaceJSON struct {
	Name          string              `json:"name"`
	Metres        int                 `json:"distance_m"`
	WarnedAt      maybe.Value[string] `json:"warned_at"`
	WarnedBy      maybe.Value[string] `json:"warned_by"`
	AlreadyWarned bool                `json:"already_warned"`
	InTheWay      bool                `json:"in_the_way"`
}

func jsonOfWarning(warning villages.Warning, text string) warningJSON {
	places := make([]warnedPlaceJSON, len(warning.Places))
	for i, place := range warning.Places {
		places[i] = warnedPlaceJSON{Name: place.Name, Metres: int(math.Round(place.Metres)), AlreadyWarned: place.Warned, InTheWay: place.InTheWay}
		if last := place.Last; !last.At.IsZero() {
			places[i].WarnedAt = maybe.Of(last.At.Format(time.RFC3339))
			places[i].WarnedBy = maybe.Of(naming.Device(last.By))
		}
	}
	return warningJSON{Places: places, Text: text, SMSParts: words.SMSParts(text)}
}

// A radiusFlag is in metres.
type radiusFlag float64

func (f *radiusFlag) Set(text string) error {
	metres, err := typed.Number(text)
	if err != nil {
		return err
	}
	*f = radiusFlag(metres)
	return villages.CheckRadius(metres)
}

func (*radiusFlag) Type() string     { return "metres" }
func (f *radiusFlag) String() string { return words.Exact(float64(*f)) }
