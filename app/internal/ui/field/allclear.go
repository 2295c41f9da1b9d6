package field

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/daily"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// allClear is the button by which a beat says that it has no elephants or, once it has, the
// time at which it did. It is nil on a device that may not report.
func allClear(d *desk.Desk, kit *Kit) fyne.CanvasObject {
	survey := d.Survey()
	if patrol.MayFile(survey.Book) != nil {
		return nil
	}
	if said, stands := daily.OwnAllClear(survey); stands {
		return saidAlready(words.T("All clear at {time}", said.At.Format("15:04")))
	}
	return parts.Button(words.T("All clear"), nil, func() {
		team, number := ownBeat(d, kit)
		var warnings []string
		d.SaveThen(func(ctx context.Context) (err error) {
			warnings, err = d.Range.Evenings.SayAllClear(ctx, team, number)
			return err
		}, func(err error) {
			d.Shell.Complain(err)
			if len(warnings) > 0 {
				d.Shell.Tell(words.T("Saved"), parts.Notices(warnings)...)
			}
		})
	})
}

// ownBeat gives the device's team, and the number of the segment by which the GPS puts it. Either may be 0.
func ownBeat(d *desk.Desk, kit *Kit) (team, number int) {
	if post := d.View().OwnPost(); post != nil {
		team = post.Team
	}
	if here := kit.GPS.locate(); here.known {
		if segment, _ := d.Survey().Nearest(here.at); segment != nil {
			number = segment.Number
		}
	}
	return team, number
}

// saidAlready takes the place of a button that has done its work.
func saidAlready(text string) fyne.CanvasObject {
	tick := parts.Icon(theme.NewPrimaryThemedResource(theme.ConfirmIcon()), 24)
	return parts.Surface(true, parts.Inset(parts.Near, parts.Beside(tick, parts.Middle(parts.Strong(text)), nil)))
}
