package ui

import (
	"context"

	"fyne.io/fyne/v2"

	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func (d *desk) backtest() {
	survey := d.survey
	var b patrol.Backtest
	d.work(words.T("Replaying the reports"), func(ctx context.Context, report progress) (err error) {
		b, err = survey.Backtest(ctx, report)
		return err
	}, func(err error) {
		if d.complain(err); err != nil {
			return
		}
		rows := []fyne.CanvasObject{parts.Columns(parts.Caption(words.T("Policy")), parts.Caption(words.T("Raids")), parts.Caption(words.T("Kg lost")), parts.Caption(words.T("With turn-backs")))}
		for _, score := range b.Scores {
			cell := parts.Text
			if score.Policy == survey.Settings().Policy {
				cell = parts.Strong
			}
			rows = append(rows, parts.Columns(cell(score.Policy), cell(score.Raids.String()), cell(score.Kg.String()), cell(score.Events.String())))
		}
		d.tell(words.T("How each policy would have done"), append([]fyne.CanvasObject{
			parts.Muted(words.T("For each past cycle, every policy posted your teams from the earlier reports alone. The table gives the share that was nearest to its posts, and the likely range.")),
			parts.If(b.Cycles > 0, parts.Card(rows...)),
		}, notices(b.Verdict())...)...)
	})
}
