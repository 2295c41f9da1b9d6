package cli

import (
	"github.com/spf13/cobra"

	"herds/app/internal/formats/gis"
)

// addSelectionFlags adds those that pick a map file's features. Each text is taken whole,
// since a name may have a comma in it.
func addSelectionFlags(command *cobra.Command, selection *gis.Selection) {
	flags := command.Flags()
	flags.StringArrayVar(&selection.Texts, "select", nil, "use only the features with this `text` as a name or attribute, in any case; repeat it to add more")
	flags.Var(conditionsFlag{&selection.Where}, "where", "use only the features with this attribute and value, as `KEY=VALUE`; if repeated, all must hold")
	flags.IntSliceVar(&selection.Numbers, "feature", nil, "use only the feature with this `number`, from 1 as the features command lists them; repeat it to add more")
}

// A conditionsFlag gains a condition each time that it is given.
type conditionsFlag struct{ conditions *[]gis.Condition }

func (f conditionsFlag) Set(text string) error {
	condition, err := gis.ParseCondition(text)
	if err != nil {
		return err
	}
	*f.conditions = append(*f.conditions, condition)
	return nil
}

func (conditionsFlag) Type() string   { return "condition" }
func (conditionsFlag) String() string { return "" }

func (p *printer) tellMatches(matches gis.Matches) {
	for _, sentence := range matches.Found {
		p.remark(sentence)
	}
	p.warn(matches.Warnings...)
}
