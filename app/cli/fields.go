package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/learner/boundary"
)

func (p *program) fieldsCommand() *cobra.Command {
	var marks map[int]ledger.FieldState
	return &cobra.Command{
		Use:   "fields [SEGMENT bare|growing|ripe|unknown]",
		Short: "List or mark the crop that stands behind segments",
		Long: fmt.Sprintf("Marks weight the next draw towards standing crops. SEGMENT may be a list such as 3,7-12. "+
			"A mark lapses unless it is made again: ripe after %d days, growing after %d, and bare after %d.",
			advice.DaysOfMark(ledger.FieldRipe), advice.DaysOfMark(ledger.FieldGrowing), advice.DaysOfMark(ledger.FieldBare)),
		Example: "  herds fields\n  herds fields 12 ripe\n  herds fields 3,7-11 bare",
		Args: func(_ *cobra.Command, args []string) (err error) {
			marks, err = fieldMarksIn(args)
			return err
		},
		RunE: p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
			if len(marks) > 0 {
				if err := r.Edge.MarkFields(ctx, marks); err != nil {
					return err
				}
				p.out.remark("Saved. Field marks count from the next roster. To use them now: herds cycle --reissue")
			}
			book, err := r.Book(ctx)
			if err != nil {
				return err
			}
			fields := advice.FieldsAt(book, r.Now())
			p.out.warn(fields.Reminder(r.Now()))
			p.printFields(fields)
			return nil
		}),
	}
}

// fieldMarksIn reads the command's arguments. With none, there are no marks.
func fieldMarksIn(args []string) (map[int]ledger.FieldState, error) {
	if len(args) == 0 {
		return nil, nil
	}
	if len(args) != 2 {
		return nil, errors.New("give a segment and its state, or nothing to list the fields")
	}
	numbers, err := typed.Numbers(args[0], boundary.MaxSegments)
	if err != nil {
		return nil, err
	}
	for _, state := range ledger.FieldStates() {
		if strings.EqualFold(args[1], fieldStateWord(state)) {
			marks := map[int]ledger.FieldState{}
			for _, number := range numbers {
				marks[number] = state
			}
			return marks, nil
		}
	}
	return nil, fmt.Errorf("%q is no state of a field: choose bare, growing, ripe or unknown", args[1])
}

func fieldStateWord(state ledger.FieldState) string { return cmp.Or(string(state), "unknown") }

type fieldJSON struct {
	Segment int    `json:"segment"`
	State   string `json:"state"`
	// Lapses is when the last mark stops counting, or did.
	Lapses time.Time `json:"lapses,omitzero"`
}

func (p *program) printFields(fields advice.Fields) {
	list := []fieldJSON{}
	rows := [][]string{{"Segment", "Fields"}}
	for _, field := range fields {
		list = append(list, fieldJSON{field.Segment.Number, fieldStateWord(field.State), field.Lapses})
		rows = append(rows, []string{naming.Segment(field.Segment), field.Standing()})
	}
	result(p.out, list, func() { p.out.table(rows) })
}
