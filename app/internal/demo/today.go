package demo

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/daily"
	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// newestSighting is how long before the demo is opened its last sighting was made.
const newestSighting = 25 * time.Minute

// hasToday reports whether the demo was given a today that still serves. Noon and midnight each
// end one, as they end moves and all-clears. A today that lies ahead means that the clock was
// set back, and nothing is added then.
func hasToday(s *advice.Survey) bool {
	const serves = advice.FreshFor / 2
	for _, r := range slices.Backward(s.Reports) {
		if r.Note == inventedNote && r.Details().Heading != "" {
			staged, now := r.Time.Add(newestSighting), s.Now.In(s.Calendar.Zone)
			sameHalfDay := calendar.DateOf(staged) == calendar.DateOf(now) && s.Calendar.EveningOf(staged) == s.Calendar.EveningOf(now)
			return staged.After(now) || sameHalfDay && now.Sub(staged) < serves
		}
	}
	return advice.ClockWarning(s.Book, s.Now) != ""
}

// stageToday makes sure that there is something to see and decide, which the model's bulls
// would not always provide: a night's raids and turn-backs, sightings, and word from the teams.
func (l *life) stageToday(ctx context.Context) error {
	s, err := l.r.Survey(ctx)
	if err != nil {
		return err
	}
	open := openSegments(s)
	rows := slices.Concat(rowsOf(lastNight(s, open), l.since, l.now), rowsOf(sightings(s, open), time.Time{}, l.now))
	if err := l.file(ctx, rows); err != nil {
		return err
	}
	return l.hearFromTeams(ctx)
}

// openSegments lists the segments in use that are far from every team and from each other, the likeliest first.
func openSegments(s *advice.Survey) (open []*ledger.Segment) {
	const apartMetres = 1200
	ranked := slices.SortedStableFunc(slices.Values(s.Segments), func(a, b *ledger.Segment) int {
		return cmp.Compare(s.Forecasts[b.Index].Raids, s.Forecasts[a.Index].Raids)
	})
	for _, segment := range ranked {
		isNear := func(other *ledger.Segment) bool {
			return other != nil && boundary.Distance(other.Middle, segment.Middle) < apartMetres
		}
		hasTeam := slices.ContainsFunc(s.Roster.Posts, func(post advice.Post) bool { return isNear(post.Stands) })
		if !segment.Retired && !hasTeam && !slices.ContainsFunc(open, isNear) {
			open = append(open, segment)
		}
	}
	if len(open) == 0 { // the user has added teams until none is left open
		return ranked
	}
	return open
}

// lastNight has a raid and a turn-back on each side of midnight, so that at any hour
// one of each lies in the past day.
func lastNight(s *advice.Survey, open []*ledger.Segment) (events []event) {
	const raidMetres, raidKg, between = 200, 180, 20 * time.Minute
	today := calendar.DateOf(s.Now.In(s.Calendar.Zone))
	for i, clock := range []time.Duration{-50 * time.Minute, 2*time.Hour + 10*time.Minute} {
		at := today.At(clock, s.Calendar.Zone)
		raided := open[i%len(open)]
		events = append(events, event{ledger.Raid, at, offEdge(s.Book, raided, -raidMetres), damageOf(s.Book, raided.Index, raidKg)})
		roster := advice.RosterInForce(s.Book, at)
		if roster == nil {
			continue
		}
		if post := roster.Posts[i%len(roster.Posts)].Guards(); post != nil {
			events = append(events, event{ledger.Interception, at.Add(between), post.Middle, typed.Form{Segment: words.ID(post.Number)}})
		}
	}
	return events
}

// sightings are of a cow with her calf and of a bull that make for open segments, and of a
// herd that is going back into the forest.
func sightings(s *advice.Survey, open []*ledger.Segment) (events []event) {
	herds := []struct {
		ago     time.Duration
		metres  float64
		leaving bool
		form    typed.Form
	}{
		{newestSighting, 350, false, typed.Form{Elephants: "2", Details: typed.Details{Cows: "1", Calves: "1"}}},
		{70 * time.Minute, 250, false, typed.Form{Details: typed.Details{Bulls: "1"}}},
		{140 * time.Minute, 1800, true, typed.Form{Elephants: "7", Details: typed.Details{Cows: "5", Calves: "2"}}},
	}
	for i, herd := range herds {
		segment := open[i%len(open)]
		spot := offEdge(s.Book, segment, herd.metres)
		way := earth.BearingFrom(earth.Place{At: spot}, segment.Middle)
		if herd.leaving {
			way = earth.BearingFrom(earth.Place{At: segment.Middle}, spot)
		}
		herd.form.Heading = typed.Headings()[way.Compass]
		events = append(events, event{ledger.Sighting, s.Now.Add(-herd.ago).Truncate(time.Second), spot, herd.form})
	}
	return events
}

// hearFromTeams leaves one team unheard from, if any still is. The others say that they are on
// post, and the one that is furthest from all fresh reports says that all is clear.
func (l *life) hearFromTeams(ctx context.Context) error {
	s, err := l.r.Survey(ctx)
	if err != nil {
		return err
	}
	var silent, clearest int
	if quiet := daily.TodayOf(s).Quiet; len(quiet) > 0 {
		silent = quiet[len(quiet)-1].Team
	}
	var furthest float64
	for _, post := range s.Roster.Posts {
		if post.Team == silent || post.Stands == nil || post.Stands.Retired {
			continue
		}
		if err := l.r.Rosters.Arrive(ctx, post.Team, post.Stands.Number); err != nil {
			return err
		}
		if metres := metresToElephants(s, post.Stands); metres > furthest {
			clearest = post.Team
			furthest = metres
		}
	}
	_, err = l.r.Evenings.SayAllClear(ctx, clearest, 0)
	return err
}

// metresToElephants is the distance from a segment to the nearest fresh report.
func metresToElephants(s *advice.Survey, segment *ledger.Segment) float64 {
	nearest := math.Inf(1)
	for _, fresh := range s.Fresh() {
		if at, placed := fresh.Place(); placed {
			nearest = min(nearest, boundary.Distance(at, segment.Middle))
		}
	}
	return nearest
}
