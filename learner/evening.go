package learner

import (
	"cmp"
	"math"
	"slices"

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
	// HoursOld is the time since they were seen. A sighting from the future, or
	// over a day old, counts for nothing.
	HoursOld float64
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

// The constants of the tactics were chosen on seeds from 1000 up, and their
// results are reported on seeds from 1.
const (
	oldestSightingHours = 24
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
	metres, threat    float64
}

// Moves advises which teams should leave their posts tonight, the most useful
// move first. Each goes to a free segment near a sighting, and a group of
// elephants draws no more teams than it has members, however often it is
// reported. Once the moves are made, the same evening calls for no more.
func (e *Edge) Moves(evening Evening) []Move {
	groups := e.groupsOf(evening.Sightings)
	if len(groups) == 0 {
		return nil
	}
	// A segment's worth is its share of the one raid that nobody saw coming, plus
	// the threat of the groups near it. It does not depend on where the teams
	// stand, which is why asking again moves nobody.
	shares := e.shares(evening.Estimates, evening.Fields)
	worth := slices.Clone(shares)
	var wanted []wayIn
	for _, g := range groups {
		ways := e.waysIn(g, evening, shares)
		for _, way := range ways {
			worth[way.segment] += way.threat
		}
		wanted = append(wanted, ways[:min(len(ways), g.elephants)]...)
	}
	spare := e.sparest(evening.Teams, worth)
	var taken []wayIn
	for rank, way := range ranked(wanted, worth) {
		if slices.ContainsFunc(evening.Teams, func(t Team) bool { return t.Segment == way.segment }) {
			continue
		}
		if len(taken) == len(spare) || worth[way.segment]-spare[len(taken)].worth <= leastGain(rank, len(evening.Teams)) {
			break
		}
		taken = append(taken, way)
	}
	return e.pair(taken, spare[:len(taken)])
}

// leastGain is what a move must gain. It is low for the night's most threatened
// way in and rises for each one after, so that the advice stays a few moves. It
// rises more slowly for a range with many teams.
func leastGain(rank, teams int) float64 {
	const first, step, usualTeams = 0.15, 0.5, 6
	return first + step*float64(rank)*usualTeams/float64(max(teams, usualTeams))
}

// groupsOf merges the sightings that count, freshest first.
func (e *Edge) groupsOf(sightings []Sighting) (groups []group) {
	var fresh []int
	for i, s := range sightings {
		if s.HoursOld >= 0 && s.HoursOld <= oldestSightingHours {
			fresh = append(fresh, i)
		}
	}
	slices.SortStableFunc(fresh, func(a, b int) int { return cmp.Compare(sightings[a].HoursOld, sightings[b].HoursOld) })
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

// waysIn shares a group's threat among the segments near it, the likeliest first.
func (e *Edge) waysIn(g group, evening Evening, shares []float64) (ways []wayIn) {
	// A segment that is negligibleMetres farther off than another has next to no chance.
	const spreadMetres, negligibleMetres = 80, 400
	seen := evening.Sightings[g.sighting]
	bound := ahead(g.at, seen)
	reach := min(e.withinMetres(g.at)+negligibleMetres, farthestSighting)
	nearest, total := math.Inf(1), 0.0
	for segment, s := range e.segments {
		// The comparison is written so that a place which is not a number fails it.
		inReach := s.path != nil && apart(g.at, s.centre)-s.radius <= reach
		if !inReach {
			continue
		}
		metres := apart(g.at, s.nearest(g.at))
		if metres > reach {
			continue
		}
		toGo := metres
		if bound != g.at {
			toGo = apart(bound, s.nearest(bound))
		}
		// The forecast only settles near ties, so it enters by its fourth root.
		chance := math.Exp(-toGo/spreadMetres) * math.Sqrt(math.Sqrt(shares[segment]))
		ways = append(ways, wayIn{segment, g.sighting, metres, chance})
		nearest = min(nearest, toGo)
		total += chance
	}
	threat := threatOf(g.elephants, nearest, seen.HoursOld)
	for i, way := range ways {
		ways[i].threat *= threat / total
		if way.segment < len(evening.Fields) {
			ways[i].threat *= evening.Fields[way.segment].weight()
		}
	}
	slices.SortStableFunc(ways, func(a, b wayIn) int { return cmp.Compare(b.threat, a.threat) })
	return ways
}

// ahead is a short way on from where elephants were seen, if their heading is
// known. It is short because they seldom hold a course for long.
func ahead(at orb.Point, seen Sighting) orb.Point {
	const metres = 150
	east, north := math.Sincos(seen.Heading * math.Pi / 180)
	if !seen.HasHeading || math.IsNaN(east) {
		return at
	}
	return orb.Point{at[0] + metres*east, at[1] + metres*north}
}

// threatOf falls with a group's distance from the edge and with the age of the
// news. A herd counts for up to twice a lone elephant.
func threatOf(elephants int, metres, hoursOld float64) float64 {
	const atEdge, reachMetres, dayFade, largest = 3, 500, 0.3, 2
	size := min(math.Sqrt(float64(elephants)), largest)
	return atEdge * size * math.Exp(-metres/reachMetres) * math.Pow(dayFade, hoursOld/24)
}

// ranked sorts the ways in by worth. Where groups share one, it keeps that of the most threatening.
func ranked(ways []wayIn, worth []float64) []wayIn {
	slices.SortStableFunc(ways, func(a, b wayIn) int {
		return cmp.Or(cmp.Compare(worth[b.segment], worth[a.segment]), cmp.Compare(a.segment, b.segment), cmp.Compare(b.threat, a.threat))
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
