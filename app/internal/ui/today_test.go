package ui

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/advice"
	"herds/app/internal/earth"
	"herds/app/internal/folders"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/sync/member"
)

// beforeTheSighting is a range with two villages, at 15:10 on its roster's second day. Teams
// 1 to 3 stand at segments 1 to 3, far to the south of the villages.
func beforeTheSighting(t testing.TB) *patroltest.Range {
	r := patroltest.New(t, patroltest.Plan())
	_, err := r.Places.Replace(t.Context(), []earth.Place{
		{Name: "Thenkara", At: orb.Point{76.9945, 9.3375}}, {Name: "Kottamon", At: orb.Point{76.99, 9.325}},
	})
	r.Must(err)
	r.CycleAt("2026-06-01 13:00")
	for team := 1; team <= 3; team++ {
		r.Must(r.Rosters.Move(t.Context(), team, team))
	}
	r.SetClock("2026-06-02 15:10")
	return r
}

// aBull is seen 330 m inside the forest, behind segment 8.
var aBull = typed.Form{
	Kind: "sighting", Date: "2026-06-02 15:10", Latitude: "9.3375", Longitude: "77.003",
	Elephants: "1", Details: typed.Details{Heading: "w"},
}

// withAdvice is that range at 17:20, when the bull has been reported.
func withAdvice(t testing.TB) *patroltest.Range {
	r := beforeTheSighting(t)
	r.File(aBull)
	r.SetClock("2026-06-02 17:20")
	return r
}

// onlyMove is the range's one evening move.
func onlyMove(t testing.TB, r *patroltest.Range) advice.EveningMove {
	t.Helper()
	moves := advice.EveningMoves(r.Look().Book, r.Clock())
	if len(moves) != 1 {
		t.Fatalf("the range has %d evening moves", len(moves))
	}
	return moves[0]
}

// joins has a new phone join by an invitation, and sync.
func joins(t *testing.T, r *patroltest.Range, h *handset, name string) user {
	code := r.Code(member.Field, name)
	_, err := r.Server.Sync(t.Context())
	r.Must(err)
	u := launchWith(t, h, Options{Folder: folders.Device(t.TempDir()), Clock: r.Clock})
	u.taps("Join a range")
	u.fills("Code", code)
	u.taps("Join")
	u.syncsOnPhone()
	return u
}

func (u user) syncsOnPhone() { u.taps("More", "Sync now", "Tonight") }

func TestAnAfternoonSightingMovesATeamUntilTheNextNoon(t *testing.T) {
	r := beforeTheSighting(t)
	r.Must(r.Server.Connect(t.Context(), patroltest.NewHub(t, "").Code(), true))
	watcher := joins(t, r, handsetAt(t, 9.3375, 77.003), "North beat")
	teamsPhone := joins(t, r, handsetAt(t, 9.3025, 77), "South beat")

	watcher.taps("Report", "Sighting", "Save", "Done")
	watcher.syncsOnPhone()

	r.SetClock("2026-06-02 17:20")
	officer := launchOn(t, r)
	officer.sees("There is no fresh sighting, so no move is advised.")
	officer.taps("Sync", "Sync now", "Today")
	officer.sees("2 hours ago", "to 600 m east of Thenkara (segment 8)", "seen 330 m from here at 15:10")
	officer.taps("Accept")
	move := onlyMove(t, r)
	copied := officer.shell.Fyne.Clipboard().Content
	officer.taps("Tell the team", "Copy the text", "OK", "Close")
	if text := copied(); !strings.Contains(text, move.TeamName()) || !strings.Contains(text, "Thenkara") {
		t.Errorf("the team's text is %q", text)
	}
	officer.taps("Warn the villages", "Copy the text", "Mark as sent")
	if text := copied(); !strings.Contains(text, "Thenkara") || !strings.Contains(text, "Kottamon") || strings.Contains(text, "9.33") {
		t.Errorf("the warning is %q", text)
	}
	officer.sees("Warned by")
	officer.taps("Bulletin", "Copy the text", "OK", "Close")
	if text := copied(); !strings.Contains(text, "2 Jun 2026") || !strings.Contains(text, "Thenkara") {
		t.Errorf("the bulletin is %q", text)
	}
	officer.taps("Sync", "Sync now", "Today")

	teamsPhone.taps(move.TeamName())
	teamsPhone.doesNotSee("Moved for tonight")
	teamsPhone.syncsOnPhone()
	teamsPhone.sees("Moved for tonight", "600 m east of Thenkara (segment 8)", "3.9 km to the north (0°)", "Elephants near your post", "330 m to the east")

	r.SetClock("2026-06-03 11:59")
	teamsPhone.resume()
	teamsPhone.sees("Moved for tonight")
	r.SetClock("2026-06-03 12:00")
	for _, u := range []user{teamsPhone, officer} {
		u.resume()
		u.doesNotSee("Moved for tonight")
		for i, post := range u.frame.desk.Survey().Roster.Posts {
			if post.Stands.Number != i+1 {
				t.Errorf("after noon team %d stands at segment %d", post.Team, post.Stands.Number)
			}
		}
	}
	teamsPhone.sees(teamsPhone.frame.desk.View().OwnPost().Where())
	teamsPhone.doesNotSee("segment 8")
}

func TestAdviceIsAcceptedTakenBackAndRefusedInOneTapEach(t *testing.T) {
	r := withAdvice(t)
	u := launchOn(t, r)
	u.sees("2 hours ago · 1 elephant, heading west", "Advised move", "Fresh sighting", "Heading")
	u.taps("Accept")
	u.sees("Moved for tonight", "The team has not yet said that it is there.")
	u.doesNotSee("Advised move")
	r.Must(r.Rosters.Arrive(t.Context(), onlyMove(t, r).Team, 8))
	u.resume()
	u.sees("On post since 17:20")

	u.taps("Take back")
	u.doesNotSee("Moved for tonight")
	u.taps("Refuse")
	launchOn(t, r).doesNotSee("Accept")
	if moves := advice.EveningMoves(r.Look().Book, r.Clock()); len(moves) > 0 {
		t.Errorf("the range has the moves %+v", moves)
	}
}

func TestAMoveWhoseSightingWasWithdrawnSaysSo(t *testing.T) {
	r := withAdvice(t)
	u := launchOn(t, r)
	u.taps("Accept", "2 hours ago · 1 elephant, heading west", "Withdraw", "Today")
	u.sees("The sighting behind this move has been withdrawn.", "None in the last 12 hours.")
}

func TestADoubleTapDecidesOnlyOnce(t *testing.T) {
	r := withAdvice(t)
	u := launchOn(t, r)
	u.taps("Accept")
	u.shell.Clock = func() time.Time { return r.Clock().Add(200 * time.Millisecond) }
	u.taps("Take back")
	onlyMove(t, r)
	u.shell.Clock = func() time.Time { return r.Clock().Add(time.Second) }
	u.taps("Take back")
	u.sees("Accept")
}

func TestAdviceThatIsOutOfDateMovesNobody(t *testing.T) {
	r := withAdvice(t)
	u := launchOn(t, r)
	r.Must(r.Rosters.Move(t.Context(), 2, 8))
	u.taps("Accept")
	u.sees("no team was moved")
	u.taps("OK")
	u.sees("call for no further move")
}

func TestAViewerSeesTheDayAndCannotAct(t *testing.T) {
	r := withAdvice(t)
	viewer := r.Enrolled(r.Code(member.Viewer, "Division"))
	r.HandTo(viewer)
	u := launchOn(t, viewer)
	u.sees("seen 330 m from here at 15:10")
	for _, button := range []string{"Accept", "Refuse", "Warn the villages"} {
		u.doesNotSee(button)
	}
	launchOn(t, r).taps("Accept")
	r.HandTo(viewer)
	u = launchPhone(t, viewer, handsetAt(t, 9.332, 76.999))
	u.sees("Tonight's advice", "Moved for tonight")
	u.doesNotSee("Take back")
	u.taps("Tonight")
	u.doesNotSee("All clear")
}

func TestTwoOfficersWhoPlannedApartAreToldOnToday(t *testing.T) {
	r := beforeTheSighting(t)
	deputy := r.Enrolled(r.Code(member.Officer, "Deputy"))
	r.HandTo(deputy)
	deputy.HandTo(r)
	r.File(aBull)
	elsewhere := aBull
	elsewhere.Latitude = "9.3475"
	deputy.File(elsewhere)
	launchOn(t, deputy).taps("Accept")
	u := launchOn(t, r)
	u.taps("Accept")
	deputy.HandTo(r)
	u.resume()
	u.sees("while apart")
	u.fits("Plans that met")
	u.taps("Let it stand")
	u.doesNotSee("while apart")
}

func TestAnAllClearTakesOneTapAndStandsUntilElephantsAreReported(t *testing.T) {
	r := beforeTheSighting(t)
	north := fieldPhoneOf(r, "North beat")
	guard := launchPhone(t, north, handsetAt(t, 9.3375, 77))
	guard.taps("Team 1", "All clear")
	guard.sees("All clear at 15:10", "We are on post")
	north.HandTo(r)
	officer := launchOn(t, r)
	officer.sees("North beat · 15:10", "Team 2", "Team 3")
	officer.doesNotSee("Team 1")
	officer.doesNotSee("No longer")

	r.SetClock("2026-06-02 16:00")
	later := aBull
	later.Date = "2026-06-02 15:40"
	r.File(later)
	officer.resume()
	officer.sees("No longer: elephants were reported there at 15:40.")
}

func TestTodayListsLastNightAndGivesAHerdOneCard(t *testing.T) {
	r := withAdvice(t)
	r.File(typed.Form{Date: "2026-06-01 11:00", Segment: "9", Crop: "paddy"})
	r.File(typed.Form{Date: "2026-06-01 23:30", Segment: "5", Crop: "banana"})
	r.File(typed.Form{Date: "2026-06-02 02:00", Segment: "2", Kind: "interception", Elephants: "4"})
	again := aBull
	again.Date = "2026-06-02 17:00"
	r.File(again)
	u := launchOn(t, r)
	u.sees("Raid · 1 Jun 2026, 23:30", "Turned back · 2 Jun 2026, 02:00", "1 | Raids | 4 | Elephants turned back")
	u.doesNotSee("11:00")
	u.sees("15 minutes ago", "1 earlier report from about there")
	u.doesNotSee("2 hours ago")

	u.clicksMapAt(9.3225, 77)
	u.sees("banana", "Withdraw")

	r.SetClock("2026-06-03 05:30")
	u.resume()
	u.taps("Today")
	u.sees("None in the last 12 hours.", "no move is advised")
	u.doesNotSee("Accept")
}

func TestARangeOpensOnWhatItsUserNeedsFirst(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	expect := func(who string, u user, want desk.Page) {
		t.Helper()
		if got := u.frame.Page(); got != want {
			t.Errorf("%s is on %s, and not %s", who, got.Sign().Name, want.Sign().Name)
		}
	}
	expect("a new range", launchOn(t, r), desk.RosterPage)

	officer := launchOn(t, r)
	expect("a laptop", officer, desk.TodayPage)
	officer.sees("Cycle 1 · 10 nights left")
	officer.taps("Roster for 1 Jun to 10 Jun 2026")
	expect("one tap on, a laptop", officer, desk.RosterPage)

	guard := launchPhone(t, fieldPhoneOf(r, "North beat"), handsetAt(t, 9.332, 76.999))
	expect("a guard's phone", guard, desk.TonightPage)
	if slices.Contains(guard.frame.desk.Tabs(), desk.TodayPage) {
		t.Error("a guard has a fifth tab")
	}
	guard.taps("More", "Today")
	guard.goesBack()
	expect("after Back, a guard's phone", guard, desk.MorePage)

	officer = launchPhone(t, r, handsetAt(t, 9.332, 76.999))
	expect("an officer's phone", officer, desk.TodayPage)
	officer.taps("Map")
	officer.goesBack()
	expect("after Back, an officer's phone", officer, desk.TodayPage)
	officer.taps("Tonight", "Team 1")
	expect("the phone of an officer with a team", launchPhone(t, r, handsetAt(t, 9.332, 76.999)), desk.TonightPage)
}

func TestBackFromAReportThatTodayOpenedLeadsToToday(t *testing.T) {
	u := launchPhone(t, withAdvice(t), handsetAt(t, 9.332, 76.999))
	u.taps("2 hours ago · 1 elephant, heading west")
	u.sees("Withdraw")
	u.goesBack()
	u.sees("Tonight's advice")
}

// BenchmarkOpenToday times a tap on Today, which has not been open before, until the screen is ready
// to be drawn. The day has 20 sightings and 20 raids.
func BenchmarkOpenToday(b *testing.B) {
	patroltest.AtEachSize(b, func(b *testing.B, reports int) {
		r := patroltest.Filled(b, reports)
		r.CycleAt("2026-06-02 17:20")
		for i := range 20 {
			sighting := aBull
			sighting.SetPosition(orb.Point{77.003, 9.3 + float64(i)/400})
			r.File(sighting)
			raid := typed.Form{Date: "2026-06-02 01:00"}
			raid.SetPosition(orb.Point{76.997, 9.3 + float64(i)/400})
			r.File(raid)
		}
		u := launchOn(b, r)
		for b.Loop() {
			b.StopTimer()
			u.taps("Settings")
			delete(u.frame.screens, desk.TodayPage)
			b.StartTimer()
			u.taps("Today")
		}
		u.sees("2 hours ago", "Raid · 2 Jun 2026, 01:00")
	})
}
