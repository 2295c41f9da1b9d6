package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"herds/app/internal/folders"
	"herds/app/internal/service"
	"herds/sync/member"
)

// onDevice runs a command on all the device's ranges, whichever of their folders the user named.
func (p *program) onDevice(do func(ctx context.Context, args []string) error) runner {
	return p.onService(func(ctx context.Context, _ *service.Service, _ folders.Device, args []string) error {
		return do(ctx, args)
	})
}

func (p *program) rangesCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "ranges",
		Short:   "List this device's ranges, add one, or leave one",
		Long:    "Lists this device's ranges. Other commands act on the first, unless --data names the folder of another.",
		Example: "  herds ranges\n  herds ranges add 0A3F-…",
		Args:    cobra.NoArgs,
		RunE:    p.onDevice(p.listRanges),
	}
	command.AddCommand(&cobra.Command{
		Use:     "add CODE",
		Short:   "Join one more range, or the first, by an invitation or a recovery code; it needs no network",
		Example: "  herds ranges add 0A3F-…",
		Args:    cobra.MinimumNArgs(1),
		RunE:    p.onDevice(p.addRange),
	}, &cobra.Command{
		Use:     "restore FILE",
		Short:   "Add a range from its backup",
		Example: "  herds ranges restore /media/usb/ranni.herds-backup",
		Args:    cobra.ExactArgs(1),
		RunE:    p.onDevice(p.restoreRange),
	}, p.refileCommand())
	command.AddCommand(p.leavingCommands()...)
	return command
}

// A listedRange is a range in the JSON of `ranges`.
type listedRange struct {
	Name    string      `json:"name"`
	Role    member.Role `json:"role"`
	Folder  string      `json:"folder"`
	Label   string      `json:"label"`
	Arrived bool        `json:"arrived"`
	Revoked bool        `json:"revoked"`
	// Fault is empty unless the range cannot be read.
	Fault string `json:"fault"`
}

func listed(held service.Held) listedRange {
	one := listedRange{Name: held.Name, Role: held.Role, Folder: held.Folder.Absolute(), Label: held.Label, Arrived: held.Arrived(), Revoked: held.IsShutOut()}
	if held.Fault != nil {
		one.Fault = held.Fault.Error()
	}
	return one
}

func (p *program) listRanges(ctx context.Context, _ []string) error {
	list := []listedRange{}
	rows := [][]string{{"Range", "Role", "Folder", ""}}
	for _, held := range p.ranges.List(ctx) {
		list = append(list, listed(held))
		rows = append(rows, []string{held.Label, string(held.Role), held.Folder.Absolute(), held.State()})
		if held.Fault != nil {
			p.out.warn(held.Label + ": " + held.Fault.Error())
		}
	}
	result(p.out, list, func() {
		if len(list) == 0 {
			p.out.line("This device has no range. Join one with `herds ranges add CODE`, or set one up with `herds init`.")
			return
		}
		p.out.table(rows)
	})
	return nil
}

func (p *program) addRange(ctx context.Context, args []string) error {
	folder, err := p.ranges.Join(ctx, strings.Join(args, ""))
	if already, isHeld := errors.AsType[service.AlreadyHeldError](err); isHeld {
		return explainAlreadyHeld(already)
	}
	if err != nil {
		return err
	}
	p.printAdded(folder, "Joined. The range arrives with `herds sync --all`, or `herds bundle read`.")
	return nil
}

func explainAlreadyHeld(already service.AlreadyHeldError) error {
	return fmt.Errorf("%w; to take a new key or role there, run `herds join --data %s`", already, already.Held.Folder.Absolute())
}

func (p *program) restoreRange(ctx context.Context, args []string) error {
	folder, restored, err := p.ranges.Restore(ctx, args[0])
	if err != nil {
		return err
	}
	p.printAdded(folder, restored.Summary())
	return nil
}

func (p *program) printAdded(folder folders.Range, sentence string) {
	held, _ := p.ranges.In(folder) // adding it has listed it
	held.Folder = folder
	result(p.out, listed(held), func() {
		p.out.line(sentence)
		p.remindOfFolder(folder)
	})
}

// remindOfFolder follows the making of a range that commands do not act on by default.
func (p *program) remindOfFolder(folder folders.Range) {
	if folder.Number() > 1 {
		p.out.line("To use it with other commands, add: --data " + folder.Absolute())
	}
}

// errChooseRange is for a folder whose range has been left. No other is taken in its
// place, since a script would then file its reports there unnoticed.
func errChooseRange(folder folders.Device, others []service.Held) error {
	var choices []string
	for _, held := range others {
		choices = append(choices, fmt.Sprintf("--data %s for %s", held.Folder.Absolute(), held.Label))
	}
	return fmt.Errorf("there is no range in %s; this device's others need %s", folder, strings.Join(choices, ", "))
}

// findRange takes a range's name or its folder.
func (p *program) findRange(ctx context.Context, text string) (service.Held, error) {
	return theOneCalled(text, "herds ranges", p.ranges.List(ctx), func(held service.Held) (folders.Range, []string) {
		return held.Folder, []string{held.Name, held.Label}
	})
}

// theOneCalled picks from a list by folder or by name, and never guesses. listing is the command that shows the list.
func theOneCalled[T any](text, listing string, list []T, describe func(T) (folders.Range, []string)) (none T, err error) {
	var found []T
	for _, one := range list {
		folder, names := describe(one)
		isCalled := folder.Is(folders.Range(text))
		for _, name := range names {
			isCalled = isCalled || strings.EqualFold(name, strings.TrimSpace(text))
		}
		if isCalled {
			found = append(found, one)
		}
	}
	switch len(found) {
	case 0:
		return none, fmt.Errorf("there is no range %q: `%s` lists them", text, listing)
	case 1:
		return found[0], nil
	}
	return none, fmt.Errorf("%d ranges are called %q: give the folder of one, as `%s` lists it", len(found), text, listing)
}
