package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"herds/app/internal/patrol"
	"herds/app/internal/service"
)

func (p *program) replaceRecoveryCodeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "replace-recovery-code CODE",
		Short: "Print a new recovery code, and end the present one",
		Long: "Needs an officer's device and the present code, so that a stolen device alone cannot shut the code's holder out.\n" +
			"Sync first, and again afterwards. Devices and servers that run an older version still honour the old code.",
		Example: "  herds replace-recovery-code 04B7-…",
		Args:    cobra.MinimumNArgs(1),
		RunE: p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
			next, err := r.Devices.NextRecoveryCode(ctx, strings.Join(args, ""))
			if err != nil {
				return err
			}
			// The new code is out before the old one ends, so no failure leaves the user with neither.
			result(p.out, map[string]string{"recovery_code": next}, func() { p.out.line("Recovery code: " + next) })
			if err := p.out.flush(); err != nil {
				return err
			}
			if err := r.Devices.ReplaceRecoveryCode(ctx, next); err != nil {
				p.out.remark("The old code is still in force.")
				return err
			}
			p.out.remark("Write the new code down and lock it away: it is not shown again. Then sync.")
			p.out.warn(patrol.RecoveryCodeLimits()...)
			return nil
		}),
	}
}
