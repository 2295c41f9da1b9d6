package ui

import (
	"fyne.io/fyne/v2"

	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func (p place) showsRoster() bool { return p == rosterPlace || p == tonightPlace }

// rosterBanner leads to a roster that the user has not seen. It is nil if there is none.
func (d *desk) rosterBanner() fyne.CanvasObject {
	news := patrol.RosterNews(d.survey.Book, d.survey.Roster, d.seen)
	if news == "" || d.place.showsRoster() {
		return nil
	}
	return parts.Notice(news, parts.Button(words.T("See it"), nil, func() {
		if d.phone {
			d.goTo(tonightPlace)
		} else {
			d.goTo(rosterPlace)
		}
	}))
}

// followRoster has the system tell of a new roster, and counts it as seen once it is before the user's eyes.
func (d *desk) followRoster() {
	if patrol.RosterNews(d.survey.Book, d.survey.Roster, d.seen) == "" {
		return
	}
	id := d.survey.Roster.ID.String()
	seen := d.place.showsRoster() && d.isOnStage() && !d.hidden
	// A lit phone is being looked at, but a laptop may stand open with nobody at it.
	notify := d.announced != id && (!seen || !d.device.Handheld())
	if !notify && !seen {
		return
	}
	d.announced = id
	if seen {
		d.seen = id
	}
	// If either fails, as on a full disk, the user is at worst told twice, or by the banner alone.
	d.background(func() {
		if notify {
			_ = d.r.TellOfRoster(d.ctx, d.device.Notify)
		}
		if seen {
			_ = d.r.SetPreference(d.ctx, patrol.SeenRoster, id)
		}
	}, func() {})
}
