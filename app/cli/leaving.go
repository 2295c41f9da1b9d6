package cli

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"herds/app/internal/folders"
	"herds/app/internal/service"
)

func (p *program) leavingCommands() []*cobra.Command {
	var force bool
	leave := &cobra.Command{
		Use:   "leave RANGE",
		Short: "Stop syncing a range, and set it aside",
		Long: "Takes a range, given by its name or its folder, off this device's list. All of it is kept until `herds ranges erase`.\n" +
			"If anything is only on this device, it says what, and does nothing without --force.",
		Example: "  herds ranges leave Ranni",
		Args:    cobra.ExactArgs(1),
		RunE:    p.onDevice(func(ctx context.Context, args []string) error { return p.leaveRange(ctx, args[0], force) }),
	}
	leave.Flags().BoolVar(&force, "force", false, "leave although something is only on this device")
	erase := &cobra.Command{
		Use:     "erase RANGE --force",
		Short:   "Remove for good a range that this device has left",
		Example: "  herds ranges erase Ranni --force",
		Args:    cobra.ExactArgs(1),
		RunE:    p.onDevice(func(ctx context.Context, args []string) error { return p.eraseRange(ctx, args[0], force) }),
	}
	erase.Flags().BoolVar(&force, "force", false, "erase it; without this, only say what would be lost")
	return []*cobra.Command{leave, {
		Use:     "left",
		Short:   "List the ranges that this device has left, and still keeps",
		Example: "  herds ranges left",
		Args:    cobra.NoArgs,
		RunE:    p.onDevice(p.listLeftRanges),
	}, {
		Use:     "bring-back RANGE",
		Short:   "Take up again a range that this device has left",
		Example: "  herds ranges bring-back Ranni",
		Args:    cobra.ExactArgs(1),
		RunE:    p.onDevice(p.bringRangeBack),
	}, erase}
}

// A leftRange is a range in the JSON of `ranges left`.
type leftRange struct {
	Name   string    `json:"name"`
	Folder string    `json:"folder"`
	Left   time.Time `json:"left"`
}

func listedAsLeft(left service.Left) leftRange {
	return leftRange{Name: left.Name, Folder: left.Place.Folder.Absolute(), Left: left.Place.When}
}

func (p *program) leaveRange(ctx context.Context, name string, force bool) error {
	held, err := p.findRange(ctx, name)
	if err != nil {
		return err
	}
	warnings := p.ranges.LeavingWarnings(ctx, held.Folder)
	p.out.warn(warnings...)
	if len(warnings) > 0 && !force {
		return fmt.Errorf("%s was not left: see to the warnings, or add --force", held.Label)
	}
	left, err := p.ranges.Leave(ctx, held.Folder)
	if err != nil {
		return err
	}
	result(p.out, listedAsLeft(left), func() {
		p.out.line(fmt.Sprintf("This device has left %s. All of it is kept in %s.", held.Label, left.Place.Folder.Absolute()))
		p.out.line("Undo this with `herds ranges bring-back`, or free the room with `herds ranges erase`.")
	})
	return nil
}

func (p *program) listLeftRanges(context.Context, []string) error {
	list := []leftRange{}
	rows := [][]string{{"Range", "Left (UTC)", "Folder"}}
	for _, left := range p.ranges.Left() {
		list = append(list, listedAsLeft(left))
		rows = append(rows, []string{left.Name, left.Place.When.Format(time.DateTime), left.Place.Folder.Absolute()})
	}
	result(p.out, list, func() {
		if len(list) == 0 {
			p.out.line("This device keeps no range that it has left.")
			return
		}
		p.out.table(rows)
	})
	return nil
}

func (p *program) findLeftRange(text string) (service.Left, error) {
	return theOneCalled(text, "herds ranges left", p.ranges.Left(), func(left service.Left) (folders.Range, []string) {
		return left.Place.Folder, []string{left.Name}
	})
}

func (p *program) bringRangeBack(ctx context.Context, args []string) error {
	left, err := p.findLeftRange(args[0])
	if err != nil {
		return err
	}
	folder, err := p.ranges.BringBack(ctx, left)
	if err != nil {
		return err
	}
	p.printAdded(folder, left.Name+" is back, as it was.")
	return nil
}

func (p *program) eraseRange(ctx context.Context, name string, force bool) error {
	left, err := p.findLeftRange(name)
	if err != nil {
		return err
	}
	p.out.warn(p.ranges.LeavingWarnings(ctx, left.Place.Folder)...)
	if !force {
		return fmt.Errorf("%s was not erased: that cannot be undone, so add --force", left.Name)
	}
	if err := p.ranges.Erase(ctx, left); err != nil {
		return err
	}
	p.out.done(left.Name + " is erased from this device.")
	return nil
}
