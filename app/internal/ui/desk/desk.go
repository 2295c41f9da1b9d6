// Package desk is a range as the screens hold it: the view that they show, the
// way to change it, and the way to the other screens.
package desk

import (
	"context"

	"herds/app/internal/advice"
	"herds/app/internal/service"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A Desk is the range that is on the screen.
type Desk struct {
	Shell *shell.Shell
	Range *service.Range
	// Ranges is all those of the device.
	Ranges *service.Ranges
	Nav    Navigator

	view *service.View
}

// New puts a loaded range on a desk.
func New(sh *shell.Shell, r *service.Range, all *service.Ranges, nav Navigator) *Desk {
	return &Desk{Shell: sh, Range: r, Ranges: all, Nav: nav, view: r.View()}
}

// View is the view that is on the screen. The range may have a newer one.
func (d *Desk) View() *service.View { return d.view }

// Survey is the survey in [Desk.View].
func (d *Desk) Survey() *advice.Survey { return d.view.Survey }

// TakeView moves on to the range's newest view. Only the navigator calls it, as it shows a screen.
func (d *Desk) TakeView() { d.view = d.Range.View() }

// Underlay is the range's base map, for a map to draw on.
func (d *Desk) Underlay() mapview.Underlay { return d.Shell.Underlay(d.Range.BaseMap.Current) }

// Refresh reads in the background what has changed in the range, and shows it.
func (d *Desk) Refresh() {
	d.Shell.Background(func() { d.Range.Refresh(d.Shell.Context()) }, d.Nav.Follow)
}

// CatchUp has the range issue a roster that is due, and sync, without waiting for its timers.
func (d *Desk) CatchUp() {
	if !d.Shell.Inline {
		d.Range.Prompt()
		return
	}
	d.Range.IssueDue(d.Shell.Context())
	d.Nav.Follow()
}

// SyncNow syncs while the user waits. How it went shows on the screen, and in no dialog.
func (d *Desk) SyncNow() {
	var received int
	d.Shell.Work(words.T("Syncing"), func(ctx context.Context, _ shell.Progress) (err error) {
		received, err = d.Range.SyncNow(ctx)
		return err
	}, func(error) {
		if received > 0 {
			d.CatchUp()
		}
		d.Nav.Follow()
	})
}
