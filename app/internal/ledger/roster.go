package ledger

import (
	"cmp"
	"maps"
	"slices"

	"herds/learner"
	"herds/storage/record"
)

// A Roster is one cycle's posts as they were drawn. The rosters of one cycle
// are versions of one thing.
type Roster struct {
	Cycle int `cbor:"1,keyasint"`
	// Reissue counts the times that an officer asked for a new draw.
	Reissue int     `cbor:"2,keyasint,omitempty"`
	Policy  string  `cbor:"3,keyasint"`
	Gamma   float64 `cbor:"4,keyasint"`
	// Posts holds one post for each team, from team 1 on.
	Posts []Post `cbor:"5,keyasint"`
}

func (Roster) kind() record.Kind { return "roster" }

func (r Roster) valid() bool {
	return r.Cycle >= 1 && r.Cycle < maxGeneration && r.Gamma >= 0 && r.Gamma <= 1 && len(r.Posts) > 0
}

// A Post keeps the evidence on which it was drawn, so that its reason does not
// change when late reports come in.
type Post struct {
	Segment record.ID      `cbor:"1,keyasint"`
	Reason  learner.Reason `cbor:"2,keyasint"`
	Weight  int            `cbor:"3,keyasint"`
	// Estimate is the policy's score for the segment.
	Estimate float64 `cbor:"4,keyasint,omitempty"`
	// Ever counts the reports of all finished cycles, and Lately those of their
	// last RecentDays days.
	Ever   Evidence `cbor:"5,keyasint,omitzero"`
	Lately Evidence `cbor:"6,keyasint,omitzero"`
	// OnCall marks the waiting place of a team on call, which guards no segment. The first
	// release passes over the mark, and so still sends the team to the right place.
	OnCall bool `cbor:"7,keyasint,omitempty"`
	// Field is the crop that stood behind the segment, if marks weighted the draw.
	Field FieldState `cbor:"8,keyasint,omitempty"`
}

// RecentDays is the span of [Post.Lately].
const RecentDays = 30

// Evidence counts the reports at a segment. TurnedBack counts elephants.
type Evidence struct {
	Raids      int `cbor:"1,keyasint,omitempty"`
	TurnedBack int `cbor:"2,keyasint,omitempty"`
	Sightings  int `cbor:"3,keyasint,omitempty"`
	// Beside counts the reports of any kind at the segments beside it.
	Beside int `cbor:"4,keyasint,omitempty"`
}

// A Posting says that a team stands somewhere other than where it was drawn,
// or confirms where it stands.
type Posting struct {
	Roster record.ID `cbor:"1,keyasint"`
	// Cycle is when the team moved, which is later than the roster's own cycle
	// if the roster was overdue.
	Cycle int `cbor:"2,keyasint"`
	Team  int `cbor:"3,keyasint"`
	// Segment is zero for a team that is off duty.
	Segment record.ID `cbor:"4,keyasint,omitzero"`
	// Present marks the team's own word that it has got there.
	Present bool `cbor:"5,keyasint,omitempty"`
}

func (Posting) kind() record.Kind { return "posting" }
func (p Posting) valid() bool     { return p.Team >= 1 }

// A Recall lists rosters for cycles that, by the clock of the device that drew
// them, have not begun: that clock is wrong now, or was then.
type Recall struct {
	// Cycle is the one that the clock shows now.
	Cycle   int         `cbor:"1,keyasint"`
	Rosters []record.ID `cbor:"2,keyasint"`
}

func (Recall) kind() record.Kind { return "recall" }
func (r Recall) valid() bool     { return len(r.Rosters) > 0 }

type teamOnRoster struct {
	roster record.ID
	team   int
}

// Duties are a range's rosters, and what became of them.
type Duties struct {
	byCycle  map[int]History[Roster]
	standing []Version[Roster]
	recalled map[record.ID]bool
	postings map[teamOnRoster]History[Posting]
}

func dutiesOf(rosters []Version[Roster], recalls []Version[Recall], postings []Version[Posting]) Duties {
	d := Duties{
		byCycle:  histories(rosters, func(v Version[Roster]) int { return v.Value.Cycle }),
		postings: histories(postings, func(v Version[Posting]) teamOnRoster { return teamOnRoster{v.Value.Roster, v.Value.Team} }),
		recalled: map[record.ID]bool{},
	}
	for _, drawn := range d.byCycle {
		d.preferStoodOn(drawn)
	}
	for _, recall := range recalls {
		for _, id := range recall.Value.Rosters {
			d.recalled[id] = true
		}
	}
	void := map[record.ID]bool{}
	for _, recall := range recalls {
		if d.clockWasAhead(recall, rosters) {
			for _, id := range recall.Value.Rosters {
				void[id] = true
			}
		}
	}
	for _, cycle := range slices.Sorted(maps.Keys(d.byCycle)) {
		if roster := d.byCycle[cycle].Current(); !void[roster.ID] {
			d.standing = append(d.standing, roster)
		}
	}
	return d
}

// preferStoodOn chooses among rosters that officers drew for one cycle while apart. It
// moves the one with postings for most teams to the end of the history, where it stands.
func (d Duties) preferStoodOn(drawn History[Roster]) {
	heads := drawn.Heads()
	if len(heads) < 2 {
		return
	}
	posted := func(v Version[Roster]) (teams int) {
		for team := range v.Value.Posts {
			teams += min(len(d.Postings(v.ID, team+1)), 1)
		}
		return teams
	}
	slices.Reverse(heads)
	best := slices.MaxFunc(heads, func(a, b Version[Roster]) int { return cmp.Compare(posted(a), posted(b)) })
	at := slices.IndexFunc(drawn, func(v Version[Roster]) bool { return v.ID == best.ID })
	copy(drawn[at:], drawn[at+1:])
	drawn[len(drawn)-1] = best
}

// clockWasAhead reports whether recalled rosters were drawn by a clock that ran ahead,
// in which case nobody stood on them and they are void. Otherwise the clock has since
// fallen behind, and they stay in the history. It was ahead if they are all of one
// cycle, or if the device has also drawn for a cycle between the recall and the last of them.
func (d Duties) clockWasAhead(recall Version[Recall], rosters []Version[Roster]) bool {
	first, last := maxGeneration, 0
	for _, roster := range rosters {
		if slices.Contains(recall.Value.Rosters, roster.ID) {
			first, last = min(first, roster.Value.Cycle), max(last, roster.Value.Cycle)
		}
	}
	return first == last || slices.ContainsFunc(rosters, func(v Version[Roster]) bool {
		return v.Author == recall.Author && !d.recalled[v.ID] && v.Value.Cycle > recall.Value.Cycle && v.Value.Cycle < last
	})
}

// Rosters lists the roster that stands for each cycle that has one, in order.
func (d Duties) Rosters() []Version[Roster] { return d.standing }

// Drawn lists every roster that was drawn for a cycle.
func (d Duties) Drawn(cycle int) History[Roster] { return d.byCycle[cycle] }

// Recalled reports whether a roster must be drawn again when its cycle comes.
func (d Duties) Recalled(roster record.ID) bool { return d.recalled[roster] }

// InForce returns the cycle's roster or, if it has none, the last before it.
func (d Duties) InForce(cycle int) (Version[Roster], bool) {
	after, _ := slices.BinarySearchFunc(d.standing, cycle+1, func(v Version[Roster], c int) int { return cmp.Compare(v.Value.Cycle, c) })
	if after == 0 {
		return Version[Roster]{}, false
	}
	return d.standing[after-1], true
}

// Postings lists a team's moves under one roster.
func (d Duties) Postings(roster record.ID, team int) History[Posting] {
	return d.postings[teamOnRoster{roster, team}]
}

// Stands returns where each team stood at the end of a cycle, from team 1 on.
// A team that was off duty has the zero ID.
func (d Duties) Stands(roster Version[Roster], cycle int) []record.ID {
	stands := make([]record.ID, len(roster.Value.Posts))
	for i, post := range roster.Value.Posts {
		stands[i] = post.Segment
		for _, posting := range d.Postings(roster.ID, i+1) {
			if posting.Value.Cycle <= cycle {
				stands[i] = posting.Value.Segment
			}
		}
	}
	return stands
}
