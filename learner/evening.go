package learner

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"
)

// An Evening is what a range knows as it plans the night.
type Evening struct {
	// Estimates are any policy's, by segment. Only their proportions count,
	// and nil makes all segments alike.
	Estimates []float64
	// Fields are by segment, and may be nil.
	Fields    []Field
	Teams     []Team
	Sightings []Sighting
}

// A Team is one guard team as it stands tonight.
type Team struct {
	// Segment is its post. A team that is on call or off duty is [Nowhere]: it
	// covers nothing, and is never moved.
	Segment int
	// Stays marks a team that must not be moved, such as a pinned one.
	Stays bool
}

// A Sighting is one report of where elephants are.
type Sighting struct {
	At orb.Point
	// Age is the time since they were seen. A sighting from the future, or over
	// a day old, counts for nothing.
	Age time.Duration
	// Elephants is how many were seen; zero counts as one.
	Elephants int
	// Heading is the way that they went, in degrees clockwise from north. It is
	// read only if HasHeading is set.
	Heading    float64
	HasHeading bool
}

// A Move sends a team to another segment for one night.
type Move struct {
	// Team is an index into [Evening.Teams], and To is a segment.
	Team, To int
	// Sighting is the reason, as an index into [Evening.Sightings]. Metres is
	// how far it lies from the new post.
	Sighting int
	Metres   float64
}

const (
	oldestSighting = 24 * time.Hour
	// Elephants farther than this from the edge move no team.
	farthestSighting = 1500
	// Sightings this near to a fresher one are taken to be of the same elephants.
	sameGroupMetres = 500
)

// A group is the elephants that one or more sightings tell of.
type group struct {
	// sighting is the freshest of them.
	sighting  int
	at        orb.Point
	elephants int
}

// A wayIn is a segment by which a group may come in tonight.
type wayIn struct {
	segment, sighting int
	metres, raids     float64
}

// Moves advises which teams should leave their posts tonight, the most useful
// move first. Each goes to a free segment near a sighting, and a group of
// elephants draws no more teams than it has members, however often it is
// reported. Once the moves are made, the same evening calls for no more.
func (e *Edge) Moves(evening Evening) []Move {
	const usualRaids, leastGain = 1.0, 0.1
	groups := e.groupsOf(evening.Sightings)
	if len(groups) == 0 {
		return nil
	}
	shares := e.shares(evening.Estimates, evening.Fields)
	// A segment's worth does not depend on where the teams stand, which is why asking again moves nobody.
	worth := make([]float64, len(shares))
	for segment, share := range shares {
		worth[segment] = usualRaids * share
	}
	var wanted []wayIn
	for _, g := range groups {
		ways := e.waysIn(g, evening.Sightings[g.sighting], shares)
		for _, way := range ways {
			worth[way.segment] += way.raids
		}
		wanted = append(wanted, ways[:min(len(ways), g.elephants)]...)
	}
	wanted = unheld(wanted, evening.Teams, worth)
	spare := e.sparest(evening.Teams, worth)
	count := 0
	for count < min(len(wanted), len(spare)) && worth[wanted[count].segment]-spare[count].worth > leastGain {
		count++
	}
	return e.pair(wanted[:count], spare[:count])
}

// groupsOf merges the sightings that count, freshest first.
func (e *Edge) groupsOf(sightings []Sighting) (groups []group) {
	var fresh []int
	for i, s := range sightings {
		if s.Age >= 0 && s.Age <= oldestSighting {
			fresh = append(fresh, i)
		}
	}
	slices.SortStableFunc(fresh, func(a, b int) int { return cmp.Compare(sightings[a].Age, sightings[b].Age) })
	for _, i := range fresh {
		at := e.flat(sightings[i].At)
		known := slices.IndexFunc(groups, func(g group) bool { return apart(g.at, at) <= sameGroupMetres })
		if known < 0 {
			known = len(groups)
			groups = append(groups, group{sighting: i, at: at, elephants: 1})
		}
		groups[known].elephants = max(groups[known].elephants, sightings[i].Elephants)
	}
	return groups
}

// waysIn shares the raids expected of a group among the segments near it, the likeliest first.
func (e *Edge) waysIn(g group, seen Sighting, shares []float64) (ways []wayIn) {
	const raidsAtEdge, reachMetres, spreadMetres, dayFade = 3, 500, 150, 0.3
	nearest, total := math.Inf(1), 0.0
	for segment, s := range e.segments {
		if s.path == nil || !(apart(g.at, s.centre)-s.radius <= farthestSighting) {
			continue
		}
		metres := apart(g.at, s.nearest(g.at))
		if metres > farthestSighting {
			continue
		}
		chance := math.Exp(-metres/spreadMetres) * math.Sqrt(shares[segment])
		ways = append(ways, wayIn{segment, g.sighting, metres, chance})
		nearest = min(nearest, metres)
		total += chance
	}
	raids := raidsAtEdge * math.Exp(-nearest/reachMetres) * math.Pow(dayFade, seen.Age.Hours()/24)
	for i := range ways {
		ways[i].raids *= raids / total
	}
	slices.SortStableFunc(ways, func(a, b wayIn) int { return cmp.Compare(b.raids, a.raids) })
	return ways
}

// unheld keeps the ways in at which no team stands, the most worth first. Where
// groups share one, it keeps that of the group likeliest to come.
func unheld(ways []wayIn, teams []Team, worth []float64) []wayIn {
	ways = slices.DeleteFunc(ways, func(way wayIn) bool {
		return slices.ContainsFunc(teams, func(t Team) bool { return t.Segment == way.segment })
	})
	slices.SortStableFunc(ways, func(a, b wayIn) int {
		return cmp.Or(cmp.Compare(worth[b.segment], worth[a.segment]), cmp.Compare(a.segment, b.segment), cmp.Compare(b.raids, a.raids))
	})
	return slices.CompactFunc(ways, func(a, b wayIn) bool { return a.segment == b.segment })
}

// A spareTeam is one that may be moved, with what it is worth where it stands.
type spareTeam struct {
	team, segment int
	worth         float64
}

// sparest lists the teams that may be moved, the least missed first. A team
// adds nothing at a retired segment, or at one that another team holds.
func (e *Edge) sparest(teams []Team, worth []float64) (spare []spareTeam) {
	for i, team := range teams {
		if team.Stays || team.Segment < 0 || team.Segment >= len(worth) {
			continue
		}
		s := spareTeam{i, team.Segment, worth[team.Segment]}
		if slices.Contains(teams[:i], team) || slices.Contains(teams, Team{Segment: team.Segment, Stays: true}) {
			s.worth = 0
		}
		spare = append(spare, s)
	}
	slices.SortStableFunc(spare, func(a, b spareTeam) int { return cmp.Compare(a.worth, b.worth) })
	return spare
}

// pair gives each way in, in turn, the nearest of the teams that are left.
func (e *Edge) pair(ways []wayIn, teams []spareTeam) (moves []Move) {
	for _, way := range ways {
		walk := func(t spareTeam) float64 { return apart(e.segments[t.segment].centre, e.segments[way.segment].centre) }
		nearest := slices.MinFunc(teams, func(a, b spareTeam) int { return cmp.Compare(walk(a), walk(b)) })
		teams = slices.DeleteFunc(teams, func(t spareTeam) bool { return t.team == nearest.team })
		moves = append(moves, Move{Team: nearest.team, To: way.segment, Sighting: way.sighting, Metres: way.metres})
	}
	return moves
}
