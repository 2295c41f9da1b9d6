package cli

import (
	"encoding/hex"
	"fmt"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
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
		RunE: p.onSurvey(func(s *advice.Survey, _ []string) error {
			view := service.View{Survey: s}
			p.out.warn(view.Notices(service.Fault)...)
			if !s.Arrived() {
				p.out.warn(ledger.ErrNotArrived.Error())
			}
			p.out.warn(view.Notices(service.SetAside, service.OtherDevices)...)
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
			}{
				s.Settings().Name, s.Cycle, len(s.Reports), s.Records, hex.EncodeToString(s.Digest[:]), estimates,
				s.Settings().Policy, len(s.Teams()), s.Founding.Value.Demo,
			}, func() { p.printStatus(s) })
			return nil
		}),
	}
}

func (p *program) printStatus(s *advice.Survey) {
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
		{"Records", words.Int(s.Records)},
		{"Digest", hex.EncodeToString(s.Digest[:])},
	})
}
