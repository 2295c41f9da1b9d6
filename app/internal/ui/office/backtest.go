package office

import (
	"context"

	"fyne.io/fyne/v2"

	"herds/app/internal/advice"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

func (s *historyScreen) backtest() {
	survey := s.desk.Survey()
	var result advice.Backtest
	s.shell.Work(words.T("Replaying the reports"), func(ctx context.Context, progress shell.Progress) (err error) {
		result, err = survey.Backtest(ctx, progress)
		return err
	}, func(err error) {
		if err != nil {
			s.shell.Complain(err)
			return
		}
		row := func(cell func(string) fyne.CanvasObject, policy, raids, kg, events string) fyne.CanvasObject {
			if s.shell.Phone {
				return parts.Column(0, parts.Strong(policy), parts.Columns(parts.Caption(raids), parts.Caption(kg), parts.Caption(events)))
			}
			return parts.Columns(cell(policy), cell(raids), cell(kg), cell(events))
		}
		rows := []fyne.CanvasObject{row(parts.Caption, words.T("Policy"), words.T("Raids"), words.T("Kg lost"), words.T("With turn-backs"))}
		for _, score := range result.Scores {
			cell := parts.Text
			if score.Policy == survey.Settings().Policy {
				cell = parts.Strong
			}
			rows = append(rows, row(cell, score.Policy, score.Raids.String(), score.Kg.String(), score.Events.String()))
		}
		method := parts.Muted(words.T("For each past cycle, every policy posted your teams from the earlier reports alone. The table gives the share that was nearest to its posts, and the likely range."))
		s.shell.Tell(words.T("How each policy would have done"), append([]fyne.CanvasObject{
			method,
			parts.If(result.Cycles > 0, parts.Card(rows...)),
		}, parts.Notices(result.Verdict())...)...)
	})
}
