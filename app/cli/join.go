package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/storage"
	"herds/sync/member"
)

func (p *program) joinCommand() *cobra.Command {
	return p.enrolCommand("join", "Enrol this device with an officer's invitation; it needs no network", member.ToJoin,
		"Joined. You can file reports now. The range arrives with `herds sync`, or `herds bundle read`.")
}

func (p *program) recoverCommand() *cobra.Command {
	return p.enrolCommand("recover", "Enrol this device as an officer, with the code that init printed", member.ToRecover,
		"Recovered. Bring the range back with `herds bundle read`, or `herds connect` and `herds sync`. This device then issues the rosters; revoke the lost one, and replace the recovery code.")
}

func (p *program) enrolCommand(name, short string, purpose member.Purpose, sentence string) *cobra.Command {
	return &cobra.Command{
		Use:     name + " CODE",
		Short:   short,
		Long:    short + ".\nIn a folder that holds the range already, the device takes a new key and keeps all that it has.",
		Example: "  herds " + name + " 0A3F-…",
		Args:    cobra.MinimumNArgs(1),
		RunE: p.onService(func(ctx context.Context, _ *service.Service, folder folders.Device, args []string) error {
			code := strings.Join(args, "")
			if err := p.checkNotHeldElsewhere(ctx, folder.OwnRange(), code); err != nil {
				return err
			}
			isNew := !patrol.IsIn(folder.OwnRange())
			err := patrol.Join(ctx, folder.OwnRange(), code, p.now.clock, purpose)
			if errors.Is(err, storage.ErrExists) {
				return fmt.Errorf("%w, or add the range to this device with `herds ranges add`", err)
			}
			if err != nil {
				return err
			}
			if isNew {
				p.out.done(sentence)
			} else {
				p.out.done(service.RejoinSummary(purpose))
			}
			return nil
		}),
	}
}

// checkNotHeldElsewhere refuses a code for a range that the device has in another folder.
func (p *program) checkNotHeldElsewhere(ctx context.Context, folder folders.Range, code string) error {
	id, err := patrol.RangeOfCode(code)
	isAlone := !slices.ContainsFunc(folder.Device().Ranges(), func(other folders.Range) bool { return other != folder })
	if err != nil || isAlone {
		return nil //nolint:nilerr // joining words what is wrong with the code, for its own purpose
	}
	if held, isHeld := p.ranges.WithID(ctx, id); isHeld && held.Folder != folder {
		return explainAlreadyHeld(service.AlreadyHeldError{Held: held})
	}
	return nil
}
