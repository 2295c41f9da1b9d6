package cli

import (
	"context"
	"encoding/hex"
	"fmt"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/service"
	"herds/app/internal/words"
)

func (p *program) statusCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "status",
		Short:   "Sum up the range",
		Example: "  herds status --json",
		Args:    cobra.NoArgs,
		RunE: p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
			s, err := r.Survey(ctx)
			if err != nil {
				return err
			}
			state, err := r.Server.State(ctx)
			if err != nil {
				return err
			}
			view := service.View{Survey: s, Sync: state}
			awaited := state.Awaited.All
			p.warnOfCasualties(view.Casualties())
			p.out.warn(view.Notices(service.Fault, service.Incomplete)...)
			if !s.Arrived() {
				p.out.warn(ledger.ErrNotArrived.Error())
			}
			p.out.warn(view.Notices(service.SetAside, service.OtherDevices)...)
			p.out.warn(patrol.AwaitedWarnings(awaited)...)
			p.warnOfMoves(view.MovesToReview())
			p.warnOfUntied(s.Untied())
			estimates := map[int]float64{}
			for i, segment := range s.Segments {
				estimates[segment.Number] = s.Estimates[i]
			}
			result(p.out, struct {
				Range     string          `json:"range"`
				Cycle     int             `json:"cycle"`
				Reports   int             `json:"incidents"`
				Records   int             `json:"records"`
				Digest    string          `json:"digest"`
				Estimates map[int]float64 `json:"estimates"`
				Policy    string          `json:"policy"`
				Teams     int             `json:"teams"`
				Demo      bool            `json:"demo"`
				// Awaited is the sum of the two after it.
				Awaited   int `json:"awaited"`
				Photos    int `json:"awaited_photos"`
				Claimants int `json:"awaited_claimants"`
			}{
				s.Settings().Name, s.Cycle, len(s.Reports), s.Records, hex.EncodeToString(s.Digest[:]), estimates,
				s.Settings().Policy, len(s.Teams()), s.Founding.Value.Demo,
				awaited.Total(), awaited.Photos, awaited.Claimants,
			}, func() { p.printStatus(s, awaited) })
			return nil
		}),
	}
}

func (p *program) printStatus(s *advice.Survey, awaited patrol.AttachmentCount) {
	first, last := s.Calendar.Evenings(s.Cycle)
	roster := "issued"
	if s.Roster == nil || s.Roster.Overdue {
		roster = "due: run `herds cycle`"
	}
	total := report.Total(s.Reports)
	p.out.table([][]string{
		{"Range", s.Settings().Name},
		{"Cycle", fmt.Sprintf("%d, %s", s.Cycle, words.Span(first.Time(), last.Time()))},
		{"Roster", roster},
		{"Policy", s.Settings().Policy},
		{"Teams", words.Int(len(s.Teams()))},
		{"Segments in use", words.Int(s.InUse())},
		{"Reports", words.Int(len(s.Reports))},
		{"Raids", fmt.Sprintf("%s, with an estimated %s kg lost", words.Int(total.Raids), words.Rounded(total.Kg))},
		{"Elephants turned back", words.Int(total.TurnedBack)},
		{"Houses damaged", words.Int(total.Houses)},
		{"People injured", words.Int(total.Injured)},
		{"People killed", words.Int(total.Killed)},
		{"Photos awaited", words.Int(awaited.Photos)},
		{"Claimants awaited", words.Int(awaited.Claimants)},
		{"Records", words.Int(s.Records)},
		{"Digest", hex.EncodeToString(s.Digest[:])},
	})
}
