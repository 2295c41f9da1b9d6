package training

import (
	"slices"

	"herds/app/internal/words"
	"herds/sim"
)

// A Lesson is a match with something to learn from it. Its verdict is worked
// out from what happened, so it says nothing that the trainee did not see.
type Lesson struct {
	// ID names the lesson in the progress file.
	ID           string
	Title, Blurb string
	Setup        Setup
	// Brief says what to do before a round.
	Brief func(*Match) string
	// Objection, if set, says why some posts do not suit the lesson, or is empty.
	Objection func(m *Match, posts []int) string
	Verdict   func(*Match) []string
	// PostsStay plays all later rounds with the first one's posts.
	PostsStay bool
	// Practice asks for a report after the round.
	Practice bool
	// RosterGiven posts the teams by the app's roster, so that the trainee decides only the evenings.
	RosterGiven bool
}

// Lessons lists the course. The app plays by the given policy.
func Lessons(policy string) []Lesson {
	setupOf := func(adversary sim.Adversary, teams, rounds int) Setup {
		return Setup{Rules: sim.Rules{Adversary: adversary, Scenario: sim.Paper}, Teams: teams, Rounds: rounds, Policy: policy}
	}
	fixed := setupOf(sim.Lasting, 6, 12)
	fixed.Forgetful = true
	evenings := setupOf(sim.BRSAM, 6, 1)
	evenings.Tactics.Sightings = true
	return []Lesson{{
		ID: "map", Title: words.T("Read the map, and file a report"), Blurb: words.T("Post three teams, watch ten nights, and report a raid."),
		Setup: setupOf(sim.MAM, 3, 1), Practice: true, Verdict: mapVerdict,
		Brief: func(*Match) string {
			return words.T("Green is forest, and yellow is farms. The line between them is cut into numbered segments, and one team guards one segment. Red triangles are last month's raids. Tap the line near them to post your teams.")
		},
	}, {
		ID: "fixed", Title: words.T("Why fixed posts wear out"), Blurb: words.T("Choose posts once, and keep them for four months."),
		Setup: fixed, PostsStay: true, Verdict: fixedVerdict,
		Brief: func(*Match) string {
			return words.T("Post your teams where the raids are thickest. They will stay there for good. These bulls remember where they met guards.")
		},
	}, {
		ID: "trial", Title: words.T("Why some teams go to trial posts"), Blurb: words.T("Try a new segment each round, and see what it tells you."),
		Setup: setupOf(sim.Lasting, 4, 4), Verdict: trialVerdict, Objection: needsTrialPost,
		Brief: func(m *Match) string {
			if len(m.Played) == 0 {
				return words.T("A raid shows where the damage was, but not where the bull came in. Only a team on the spot sees that. Post your teams near the raids.")
			}
			return words.T("Now send at least one team to a segment that you have never guarded: a trial post. Tap a post to lift its team, and then tap the new place.")
		},
	}, {
		ID: "season", Title: words.T("Beat the app over a season"), Blurb: words.T("Ninety nights and six teams, against the app's own roster."),
		Setup: setupOf(sim.Lasting, 6, 9), Verdict: contestVerdict, Brief: contestBrief,
	}, {
		ID: "evening", Title: words.T("Decide an evening's moves"), Blurb: words.T("See the afternoon's sightings, move a team or not, and watch what comes of it."),
		Setup: evenings, RosterGiven: true, Verdict: eveningVerdict,
		Brief: func(*Match) string {
			return words.T("The app has drawn the roster. Each evening you hear where bulls were seen, and may move teams until noon. A move leaves the team's own post open.")
		},
	}}
}

// FreePlay is a contest with the trainee's own settings.
func FreePlay(setup Setup) Lesson {
	return Lesson{ID: "free", Title: words.T("Free play"), Setup: setup, Brief: contestBrief, Verdict: contestVerdict}
}

func contestBrief(m *Match) string {
	brief := words.T("Lose less crop than the app does on the same elephants. The map shows the last month's reports. Tap the line to post a team, and tap a post to lift it.")
	if m.Tactics.OnCall {
		brief += " " + words.T("One more team stays on call, and goes to raids as they begin.")
	}
	if m.Tactics.Fields {
		brief += " " + words.T("The band behind the line shows where the crop is ripe.")
	}
	return brief
}

func needsTrialPost(m *Match, posts []int) string {
	if slices.ContainsFunc(posts, func(segment int) bool { return !m.HasGuarded(segment) }) {
		return ""
	}
	return words.T("Move one team to a segment that you have never guarded.")
}

func mapVerdict(m *Match) []string {
	yours, _ := Scores(m.Played...)
	return []string{
		words.T("Bulls came up to the edge {approaches} times, and your teams turned back {turned}. A few teams can never cover it all.", words.Int(yours.Approaches), words.Int(yours.TurnedBack)),
		words.T("The app sees no tracks. It knows only what is reported, so report every raid and every bull turned back."),
	}
}

func fixedVerdict(m *Match) []string {
	first, _ := Scores(m.Played[0])
	later, forgetful := Scores(m.Played[len(m.Played)/2:]...)
	perRound := func(s Score) string {
		return words.Rounded(float64(s.TurnedBack) / float64(len(m.Played)-len(m.Played)/2))
	}
	verdict := []string{words.T("Bulls turned back at your posts: {first} in the first round, and {later} a round in the last two months. Had the bulls no memory, it would have been {forgetful} a round.",
		words.Int(first.TurnedBack), perRound(later), perRound(forgetful))}
	switch {
	case later.TurnedBack*10 >= forgetful.TurnedBack*9 || forgetful.TurnedBack < 12:
		return append(verdict, words.T("That is too small a difference to show anything. Try again, with posts where the raids are thickest."))
	case later.LossKg > forgetful.LossKg:
		return append(verdict, words.T("The bulls learned your posts and went round them. That cost {kg} kg more in those two months.", words.Rounded(later.LossKg-forgetful.LossKg)))
	}
	return append(verdict, words.T("The bulls learned your posts and met them less often. This time it cost no extra crop."))
}

func trialVerdict(m *Match) []string {
	var trials, trialBulls, known, knownBulls, best, bestSegment int
	for n, round := range m.Played[1:] {
		before := Match{Played: m.Played[:n+1]}
		for _, segment := range round.Yours.Guarded {
			bulls := round.Yours.TurnedBack[segment]
			if before.HasGuarded(segment) {
				known++
				knownBulls += bulls
				continue
			}
			trials++
			trialBulls += bulls
			if bulls > best {
				best = bulls
				bestSegment = segment
			}
		}
	}
	yours, _ := Scores(m.Played...)
	mean := func(bulls, posts int) float64 { return float64(bulls) / float64(max(posts, 1)) }
	found := words.T("None did better than your known posts. That is the price of looking, and why most teams go where bulls are known to come.")
	if float64(best) > mean(knownBulls, known) {
		found = words.N(best, "Segment {segment} turned back {n} bull, which beats your known posts. Without a trial you would not have known.",
			"Segment {segment} turned back {n} bulls, which beats your known posts. Without a trial you would not have known.", words.ID(bestSegment+1))
	}
	return []string{
		words.T("Your teams saw {turned} of the {approaches} approaches. Nobody saw where the others were made.", words.Int(yours.TurnedBack), words.Int(yours.Approaches)),
		words.T("On average a trial post turned back {trial} bulls a round, and a known post {known}.", words.Rounded(mean(trialBulls, trials)), words.Rounded(mean(knownBulls, known))),
		found,
	}
}

func contestVerdict(m *Match) []string {
	yours, apps := Scores(m.Played...)
	outcome := words.T("It is a draw.")
	if yours.LossKg < apps.LossKg {
		outcome = words.T("You beat the app, by {kg} kg.", words.Rounded(apps.LossKg-yours.LossKg))
	} else if yours.LossKg > apps.LossKg {
		outcome = words.T("The app did better, by {kg} kg.", words.Rounded(yours.LossKg-apps.LossKg))
	}
	return []string{outcome, words.T("Luck plays a large part in one season, so play again before you judge either side.")}
}

func eveningVerdict(m *Match) []string {
	return []string{
		m.Last().MovesText(),
		words.T("The app, which followed all its own advice, lost {kg} kg.", words.Rounded(m.Last().Rivals.LossKg())),
		words.T("A bull who is seen may never come, and many come unseen. Judge moves over many nights, and not by one."),
	}
}
