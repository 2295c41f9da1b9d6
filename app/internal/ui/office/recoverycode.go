package office

import (
	"context"
	"strings"

	"herds/app/internal/patrol"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

func (s *syncScreen) askForRecoveryCode() {
	present := parts.Entry("", "")
	content := parts.Column(parts.Near, parts.Labelled(words.T("Present recovery code"), present))
	content.Objects = append(content.Objects, parts.Notices(patrol.RecoveryCodeLimits())...)
	s.shell.Ask(words.T("Replace the recovery code"), words.T("Make the code"), content, func(dialog *shell.Dialog) {
		var next string
		s.shell.Work(words.T("Replace the recovery code"), func(ctx context.Context, _ shell.Progress) (err error) {
			next, err = s.desk.Range.Devices.NextRecoveryCode(ctx, present.Text)
			return err
		}, func(err error) {
			if dialog.Finish(err) {
				s.confirmRecoveryCode(next)
			}
		})
	})
	s.shell.Focus(present)
}

// confirmRecoveryCode ends the old code only when the user has the new one on paper.
func (s *syncScreen) confirmRecoveryCode(next string) {
	content := parts.Column(parts.Near,
		parts.Text(words.T("Write the new code down and lock it away. It is not shown again. The old one ends when you go on.")),
		parts.On(look.Notice, parts.Inset(parts.Wide, parts.Code(strings.ReplaceAll(next, "-", " ")))),
		s.shell.CopyButton(next),
	)
	s.shell.Ask(words.T("Your recovery code"), words.T("I have written it down"), content, func(dialog *shell.Dialog) {
		s.desk.SaveThen(func(ctx context.Context) error { return s.desk.Range.Devices.ReplaceRecoveryCode(ctx, next) }, func(err error) { dialog.Finish(err) })
	})
}
