package ledger

import (
	"slices"

	"herds/storage/record"
)

// OnCall says how many teams have no post, from the next draw on. It is not among the
// [Settings], because a device of the first release would drop it when it changed them.
type OnCall struct {
	Teams int `cbor:"1,keyasint,omitempty"`
}

func (OnCall) kind() record.Kind { return "on-call" }
func (o OnCall) valid() bool     { return o.Teams >= 0 }

// TeamsOnCall is how many teams the next draw keeps on call. They are those with the highest
// numbers. It may be fewer than the officer set, because a device that did not know of the
// setting may since have removed teams or added pins: the pins, and one post, come first.
func TeamsOnCall(book *Book) int {
	spare := min(len(book.Teams()), book.InUse()) - max(book.Pins(), 1)
	return max(min(book.OnCallHistory.Current().Value.Teams, spare), 0)
}

// HasOnCall reports whether the roster keeps a team on call.
func (r Roster) HasOnCall() bool {
	return slices.ContainsFunc(r.Posts, func(p Post) bool { return p.OnCall })
}

// Guards is like [Duties.Stands], but a team on call has the zero ID too.
func (d Duties) Guards(roster Version[Roster], cycle int) []record.ID {
	guards := d.Stands(roster, cycle)
	for i, post := range roster.Value.Posts {
		if post.OnCall {
			guards[i] = record.ID{}
		}
	}
	return guards
}
