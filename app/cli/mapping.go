package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"herds/app/internal/files"
	"herds/app/internal/formats/register"
	"herds/app/internal/ledger"
	"herds/app/internal/service"
	"herds/app/internal/words"
)

// mappingFlags overrule what an import would guess.
type mappingFlags struct {
	register.Mapping
	columns, kinds, elephants []string
	afresh                    bool
}

func addMappingFlags(command *cobra.Command) *mappingFlags {
	m := &mappingFlags{}
	flags := command.Flags()
	flags.StringArrayVar(&m.columns, "column", nil, "read a column, by its title or letter, as one of "+roleNames()+": `ROLE=TITLE`; may be repeated")
	flags.StringArrayVar(&m.kinds, "kind", nil, "take a text of the kind column for raid, interception, sighting or skip: `KIND=TEXT`; may be repeated")
	flags.StringVar((*string)(&m.Dates), "dates", "", "the dates' `order`: day-first, month-first or year-first (default: day first, unless the column proves otherwise)")
	flags.StringVar(&m.Zone, "utm-zone", "", "the `zone` of UTM positions that state none, such as 43N")
	flags.StringVar(&m.Unit, "unit", "", "the `unit` of quantities that state none")
	flags.StringVar(&m.All, "all", "", "the `kind` of the rows that state none: raid, interception or sighting")
	flags.StringArrayVar(&m.elephants, "elephant", nil, "take this `name` in the species column for an elephant; may be repeated")
	flags.StringVar((*string)(&m.Swapped), "swapped-dates", "", "what to do with dates whose day and month a spreadsheet swapped: `keep|swap` (default: keep, with a warning)")
	flags.StringVar((*string)(&m.Merged), "merged-amounts", "", "how a quantity in merged cells counts: `each|once|share`, for in each row, in the first, or shared equally (default: each, with a warning)")
	flags.StringArrayVar(&m.Sheets, "sheet", nil, "read only the sheet of this `name`; may be repeated")
	flags.BoolVar(&m.afresh, "afresh", false, "forget the mapping that was last used for such a file")
	command.PreRunE = func(*cobra.Command, []string) error { return m.parse() }
	return m
}

func roleNames() string {
	var names []string
	for _, role := range register.Roles() {
		names = append(names, string(role))
	}
	return strings.Join(names, ", ")
}

func (m *mappingFlags) parse() error {
	m.Columns = map[string]register.Role{}
	m.Kinds = map[string]string{}
	for _, pair := range m.columns {
		name, title, _ := strings.Cut(pair, "=")
		role, known := register.RoleNamed(name)
		if !known || title == "" {
			return fmt.Errorf("--column %s: write it like date=\"Day of raid\", with one of %s", words.Quote(pair), roleNames())
		}
		m.Columns[title] = role
	}
	for _, pair := range m.kinds {
		kind, text, _ := strings.Cut(pair, "=")
		known := kind == register.Skip || slices.Contains(ledger.Kinds(), ledger.Kind(kind))
		if !known || text == "" {
			return fmt.Errorf("--kind %s: write it like raid=HEC, with raid, interception, sighting or skip", words.Quote(pair))
		}
		m.Kinds[text] = kind
	}
	m.Elephants = map[string]bool{}
	for _, name := range m.elephants {
		m.Elephants[name] = true
	}
	m.ForceSwap = m.Swapped == register.SwapDates
	return m.checkChoices()
}

func (m *mappingFlags) checkChoices() error {
	switch {
	case !slices.Contains(register.DateOrders(), m.Dates):
		return errors.New("--dates takes day-first, month-first or year-first")
	case m.All != "" && !slices.Contains(ledger.Kinds(), ledger.Kind(m.All)):
		return errors.New("--all takes raid, interception or sighting")
	case !slices.Contains([]register.SwapChoice{"", register.KeepDates, register.SwapDates}, m.Swapped):
		return errors.New("--swapped-dates takes keep or swap")
	case !slices.Contains([]register.MergeChoice{"", register.InEachRow, register.InFirstRow, register.SharedOut}, m.Merged):
		return errors.New("--merged-amounts takes each, once or share")
	}
	return nil
}

// sayAssumed tells what was made of a file, and which flag settles each doubt. What is also a
// warning is left to be printed as one.
func sayAssumed(out *printer, reading service.Reading, assumed []string) {
	for _, sentence := range assumed {
		if !slices.Contains(reading.Warnings, sentence) {
			out.remark(words.Sentence(sentence))
		}
	}
	if reading.Doubts.SwappedDates && reading.Mapping.Swapped == "" {
		out.remark("If a spreadsheet swapped days and months, add --swapped-dates swap.")
	}
	if reading.Doubts.MergedAmounts && reading.Mapping.Merged == "" {
		out.remark("To count a merged amount only once, add --merged-amounts once or --merged-amounts share.")
	}
	if i := slices.IndexFunc(reading.Strangers, func(s register.Stranger) bool { return !s.IsElephant }); i >= 0 {
		out.remark(fmt.Sprintf("If a name means an elephant, say so with --elephant, such as --elephant %q.", words.Shorten(reading.Strangers[i].Name, 60)))
	}
}

// read lays the flags over the mapping that is remembered, and reads the file with the result.
func (m *mappingFlags) read(ctx context.Context, r *service.Range, file *register.File, out *printer) (service.Reading, error) {
	recalled, err := r.RecallMapping(ctx, file)
	switch {
	case err != nil:
		return service.Reading{}, err
	case m.afresh:
		recalled = register.Mapping{}
	case !recalled.IsZero():
		out.remark("The mapping from the last import of such a file is used. To do without it, add --afresh.")
	}
	found, err := service.ReadRegister(file, m.Over(recalled))
	if len(found.Columns) > 0 {
		err = cmp.Or(m.CheckColumns(found.Columns), err)
	}
	if errors.Is(err, register.ErrNoDate) {
		out.remark("If one of its columns holds the dates, name it with --column date=TITLE.")
	}
	return found, files.WithFileName(file.Name, err)
}
