package ledger

import (
	"slices"

	"herds/app/internal/calendar"
	"herds/storage/record"
)

// An EveningPlan holds all the evening moves of one night. The plans of a night are
// versions of one thing, so officers who decide while apart end with one of their plans,
// and never with a mixture that neither of them has seen.
type EveningPlan struct {
	Evening calendar.Date `cbor:"1,keyasint"`
	// Moves are in the order of their teams.
	Moves []EveningMove `cbor:"2,keyasint,omitempty"`
}

func (EveningPlan) kind() record.Kind { return "evening-plan" }

func (p EveningPlan) valid() bool {
	team := 0
	taken := map[record.ID]bool{}
	for _, move := range p.Moves {
		if move.Team <= team || move.To.IsZero() || taken[move.To] {
			return false
		}
		team = move.Team
		taken[move.To] = true
	}
	return true
}

// An EveningMove sends a team to another segment until the next noon.
type EveningMove struct {
	Team int       `cbor:"1,keyasint"`
	From record.ID `cbor:"2,keyasint"`
	To   record.ID `cbor:"3,keyasint"`
	// Roster was in force when the move was accepted, and NextPosting is the generation of
	// the team's next posting under it. They tell which postings came later, whatever the clocks say.
	Roster      record.ID `cbor:"4,keyasint"`
	NextPosting int       `cbor:"5,keyasint,omitempty"`
	// Accepted is in Unix seconds.
	Accepted int64         `cbor:"6,keyasint"`
	By       record.Author `cbor:"7,keyasint"`
	Cause    Cause         `cbor:"8,keyasint"`
}

// A Cause is the sighting for which a team is moved, as it read at the time, so that the
// move's reason does not change when the report does.
type Cause struct {
	Report record.ID `cbor:"1,keyasint"`
	// At is in Unix seconds.
	At int64 `cbor:"2,keyasint"`
	// Elephants is 0 if nobody counted them.
	Elephants int `cbor:"3,keyasint,omitempty"`
	// Metres is the distance from the segment that the team goes to.
	Metres int  `cbor:"4,keyasint,omitempty"`
	Signs  bool `cbor:"5,keyasint,omitempty"`
}

// A Refusal says that an officer has turned down one piece of a night's advice.
type Refusal struct {
	Evening calendar.Date `cbor:"1,keyasint"`
	Team    int           `cbor:"2,keyasint"`
	To      record.ID     `cbor:"3,keyasint"`
	// Report is the sighting that the advice rested on.
	Report record.ID `cbor:"4,keyasint"`
}

func (Refusal) kind() record.Kind { return "refusal" }
func (r Refusal) valid() bool     { return r.Team >= 1 }

// An EveningArrival is the word of a team with an evening move that it is on post. A
// [Posting] would keep the team there for the rest of the roster.
type EveningArrival struct {
	Evening calendar.Date `cbor:"1,keyasint"`
	Team    int           `cbor:"2,keyasint"`
	// Sent is where the move sent the team, and Segment is where it says that it stands.
	Sent    record.ID `cbor:"3,keyasint"`
	Segment record.ID `cbor:"4,keyasint"`
}

func (EveningArrival) kind() record.Kind { return "evening-arrival" }
func (a EveningArrival) valid() bool     { return a.Team >= 1 && !a.Segment.IsZero() }

type teamOnEvening struct {
	evening calendar.Date
	team    int
}

// Evenings are what was decided and done on each evening, beyond the roster.
type Evenings struct {
	plans    map[calendar.Date]History[EveningPlan]
	refusals map[calendar.Date]History[Refusal]
	arrivals map[teamOnEvening]History[EveningArrival]
}

func eveningsOf(plans []Version[EveningPlan], refusals []Version[Refusal], arrivals []Version[EveningArrival]) Evenings {
	return Evenings{
		plans:    histories(plans, func(v Version[EveningPlan]) calendar.Date { return v.Value.Evening }),
		refusals: histories(refusals, func(v Version[Refusal]) calendar.Date { return v.Value.Evening }),
		arrivals: histories(arrivals, func(v Version[EveningArrival]) teamOnEvening { return teamOnEvening{v.Value.Evening, v.Value.Team} }),
	}
}

// Plans lists every version of a night's plan.
func (e Evenings) Plans(evening calendar.Date) History[EveningPlan] { return e.plans[evening] }

// HasPlans reports whether any night from the first to the last has a plan.
func (e Evenings) HasPlans(first, last calendar.Date) bool {
	for evening := first; evening <= last && len(e.plans) > 0; evening++ {
		if len(e.plans[evening]) > 0 {
			return true
		}
	}
	return false
}

// Refusals lists the advice that was turned down for a night.
func (e Evenings) Refusals(evening calendar.Date) []Version[Refusal] { return e.refusals[evening] }

// Arrivals lists what a team said on a night of being at the post of an evening move.
func (e Evenings) Arrivals(evening calendar.Date, team int) History[EveningArrival] {
	return e.arrivals[teamOnEvening{evening, team}]
}

// Overruled lists the moves of a night that officers accepted while apart, and that the
// plan which stands leaves out. A device hears of its own until it has itself changed or
// kept that plan, and of the others until any officer has.
func (e Evenings) Overruled(evening calendar.Date, device record.Author) (moves []EveningMove) {
	plans := e.plans[evening]
	known := slices.Clone(plans.Current().Value.Moves)
	for _, rival := range append(plans.Heads(), lostPlan(plans, device)) {
		for _, move := range rival.Value.Moves {
			if !slices.ContainsFunc(known, move.IsLike) {
				known = append(known, move)
				moves = append(moves, move)
			}
		}
	}
	return moves
}

// lostPlan gives a device's last plan if the one that stands grew from a rival to it, and
// otherwise the zero version. Each version grew from the best of those that it replaces.
func lostPlan(plans History[EveningPlan], device record.Author) Version[EveningPlan] {
	line := []record.ID{plans.Current().ID}
	for _, plan := range slices.Backward(plans) {
		isInLine := slices.Contains(line, plan.ID)
		switch {
		case plan.Author == device && isInLine:
			return Version[EveningPlan]{}
		case plan.Author == device:
			return plan
		case isInLine:
			line = plan.Replaces
		}
	}
	return Version[EveningPlan]{}
}

// Disagree reports whether a device should say that officers made different plans for a
// night while apart.
func (e Evenings) Disagree(evening calendar.Date, device record.Author) bool {
	plans := e.plans[evening]
	return len(e.Overruled(evening, device)) > 0 || slices.ContainsFunc(plans.Heads(), func(rival Version[EveningPlan]) bool {
		return !slices.EqualFunc(rival.Value.Moves, plans.Current().Value.Moves, EveningMove.IsLike)
	})
}

// IsLike reports whether two moves send the same team to the same segment.
func (m EveningMove) IsLike(other EveningMove) bool { return m.Team == other.Team && m.To == other.To }
