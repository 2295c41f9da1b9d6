package order

import (
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/words"
)

// A duty is one line of an order, in the order's language.
type duty struct {
	// badge ties the line to the map.
	badge, team, post string
	// at is nil for a team that is off duty.
	at *ledger.Segment
	// forTonight marks an evening move, which follows the line of the team's lasting post.
	forTonight bool
}

// position is empty for a team that is off duty.
func (d duty) position() string {
	if d.at == nil {
		return ""
	}
	return words.Position(d.at.Middle.Lat(), d.at.Middle.Lon())
}

// A segmentNamer is [naming.SegmentIn] or its short form.
type segmentNamer func(*words.Language, *ledger.Segment) string

// duties keep the lasting post of a team that has moved for tonight, since an order outlives the night.
func (o Order) duties(nameOf segmentNamer) (duties []duty) {
	l := o.Language
	for _, post := range o.posts() {
		lasting := duty{badge: words.ID(post.Team), team: naming.TeamIn(l, o.Book, post.Team), at: post.Lasting}
		switch {
		case post.Lasting == nil:
			lasting.post = l.T("Off duty")
		case post.OnCall:
			lasting.post = l.T("On call: {place}", nameOf(l, post.Lasting))
		default:
			lasting.post = nameOf(l, post.Lasting)
		}
		duties = append(duties, lasting)
		if move := post.Evening; move != nil {
			duties = append(duties, duty{
				badge: lasting.badge + "*", team: lasting.team, at: move.Stands, forTonight: true,
				post: l.T("Only until noon on {date}: {place}", l.Day(move.Until), nameOf(l, move.Stands)),
			})
		}
	}
	return duties
}
