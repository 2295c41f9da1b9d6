package daily_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"herds/app/internal/advice"
	"herds/app/internal/daily"
	"herds/app/internal/earth"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/sync/member"
)

func TestAnAcceptedMoveHoldsOnEveryDeviceUntilNoon(t *testing.T) {
	laptop := afternoon(t)
	phone := joined(laptop, member.Field, "North")
	move := acceptsMoveFor(t, laptop, 8)
	equal(t, "the reason", move.Why(), "1 elephant seen 220 m from here at 15:10.")
	equal(t, "the advice that is left", len(today(laptop).Advice), 0)
	records := laptop.Look().Records
	laptop.Must(laptop.Evenings.Accept(t.Context(), move))
	equal(t, "the records after a second tap", laptop.Look().Records, records)

	laptop.HandTo(phone)
	phone.SetClock("2026-06-02 18:30")
	phone.Must(phone.Rosters.Arrive(t.Context(), move.Team, 8))
	phone.HandTo(laptop)
	for _, d := range []device{laptop, phone} {
		d.SetClock("2026-06-03 11:59")
		post := d.Look().Roster.Posts[move.Team-1]
		equal(t, "the post", post.Stands.Number, 8)
		equal(t, "on post since", post.Present.Format("15:04"), "18:30")
		d.SetClock("2026-06-03 12:00")
		equal(t, "the posts at noon", stands(d), []int{1, 2, 3})
	}
	equal(t, "the moves for the officer to review", len(laptop.Look().Roster.FieldMoves()), 0)
}

func TestReportsThatSayNothingOfTonightMoveNoTeam(t *testing.T) {
	for name, spoil := range map[string]func(*typed.Form){
		"stale":         func(f *typed.Form) { f.Time = "03:59" },
		"in the future": func(f *typed.Form) { f.Time = "16:30" },
		"with no time":  func(f *typed.Form) { f.Time = "" },
		"far off":       func(f *typed.Form) { f.Longitude = "77.03" },
		"very far off":  func(f *typed.Form) { f.Longitude = "77.1" },
		"of none":       func(f *typed.Form) { f.Elephants = "0" },
		"a raid":        func(f *typed.Form) { f.Kind = "raid" },
	} {
		t.Run(name, func(t *testing.T) {
			laptop, form := afternoon(t), seen(8, 3, "15:10")
			spoil(&form)
			laptop.File(form)
			equal(t, "the moves advised", len(today(laptop).Advice), 0)
		})
	}
}

func TestAWithdrawnSightingMovesNoTeamAndCastsDoubtOnAMove(t *testing.T) {
	laptop := afternoon(t)
	move := acceptsMoveFor(t, laptop, 8)
	_, err := laptop.Reports.Withdraw(t.Context(), move.Cause.Report.String(), true)
	laptop.Must(err)
	day := today(laptop)
	says(t, day.Doubts(day.Moves[0]), "has been withdrawn")
	laptop.Must(laptop.Evenings.TakeBack(t.Context(), move.Team))
	equal(t, "the posts", stands(laptop), []int{1, 2, 3})
	says(t, today(laptop).Remarks(), "no fresh sighting")
}

func TestOneBullDrawsOneTeamHoweverOftenHeIsReported(t *testing.T) {
	laptop := afternoon(t)
	for minute := 10; minute < 30; minute++ {
		laptop.File(seen(8, 1, fmt.Sprint("14:", minute)))
	}
	acceptsMoveFor(t, laptop, 8)
	again := seen(8, 1, "15:50")
	again.Latitude = "9.3410" // beside segment 9, and 390 m from where he was
	laptop.File(again)
	equal(t, "the moves advised", len(today(laptop).Advice), 0)
}

func TestPinnedAndOffDutyTeamsAreNeverMoved(t *testing.T) {
	laptop := afternoon(t)
	laptop.Must(laptop.Edge.Pin(t.Context(), 1, true))
	laptop.Must(laptop.Rosters.Move(t.Context(), 2, patrol.OffDuty))
	for _, segment := range []int{6, 8, 10} {
		laptop.File(seen(segment, 5, "15:10"))
	}
	advised := today(laptop).Advice
	if len(advised) != 1 || advised[0].Team != 3 {
		t.Fatalf("the advice is %+v", advised)
	}
	laptop.Must(laptop.Edge.Pin(t.Context(), 3, true))
	says(t, []string{fmt.Sprint(laptop.Evenings.Accept(t.Context(), advised...))}, "no team was moved")
}

func TestRefusedAdviceStaysAwayAndFreesItsTeamForOtherElephants(t *testing.T) {
	laptop := afternoon(t)
	deputy := joined(laptop, member.Officer, "Deputy")
	laptop.Must(laptop.Edge.Pin(t.Context(), 1, true))
	laptop.Must(laptop.Edge.Pin(t.Context(), 2, true))
	laptop.File(seen(10, 1, "15:50"))
	laptop.Must(laptop.Evenings.Refuse(t.Context(), today(laptop).Advice[0]))
	laptop.File(seen(10, 1, "15:55"))
	laptop.HandTo(deputy)
	equal(t, "the moves advised to another officer", len(today(deputy).Advice), 0)
	equal(t, "the team for another bull", acceptsMoveFor(t, laptop, 6).Team, 3)
}

func TestAdviceCannotBeAcceptedByAPhoneOrOnAnotherDay(t *testing.T) {
	laptop := afternoon(t)
	laptop.File(seen(8, 1, "15:10"))
	phone := joined(laptop, member.Field, "North")
	advised := today(phone).Advice
	says(t, []string{fmt.Sprint(phone.Evenings.Accept(t.Context(), advised...))}, "only an officer")
	laptop.SetClock("2026-06-03 12:01")
	says(t, []string{fmt.Sprint(laptop.Evenings.Accept(t.Context(), advised...))}, "no team was moved")
}

func TestMorningAdviceSaysThatAMoveEndsAtNoon(t *testing.T) {
	laptop := afternoon(t)
	laptop.SetClock("2026-06-02 09:30")
	laptop.File(seen(8, 1, "09:00"))
	says(t, today(laptop).Remarks(), "ends at noon today")
}

func TestAMoveYieldsToALaterLastingMoveWhateverTheClocksSay(t *testing.T) {
	for _, lasting := range []int{5, patrol.OffDuty} {
		laptop := afternoon(t)
		phone := joined(laptop, member.Field, "North")
		move := acceptsMoveFor(t, laptop, 8)
		laptop.HandTo(phone)
		phone.SetClock("2026-06-02 13:00")
		phone.Must(phone.Rosters.Move(t.Context(), move.Team, lasting))
		phone.HandTo(laptop)
		equal(t, "the post", stands(laptop)[move.Team-1], lasting)
		_, err := laptop.Rosters.Issue(t.Context(), patrol.Reissue)
		laptop.Must(err)
		equal(t, "the moves after a reissue", len(today(laptop).Moves), 0)
	}
}

func TestAMoveYieldsToAnotherTeamThatIsPostedThere(t *testing.T) {
	laptop := afternoon(t)
	move := acceptsMoveFor(t, laptop, 8)
	laptop.Must(laptop.Rosters.Move(t.Context(), move.Team%3+1, 8))
	equal(t, "the moved team's post", stands(laptop)[move.Team-1], move.From.Number)
}

func TestAMoveSurvivesAReissueUnlessThatGuardsItsPost(t *testing.T) {
	laptop := afternoon(t)
	move := acceptsMoveFor(t, laptop, 8)
	survived := 0
	for range 8 {
		_, err := laptop.Rosters.Issue(t.Context(), patrol.Reissue)
		laptop.Must(err)
		posts := laptop.Look().Roster.Posts
		wasDrawn := slices.ContainsFunc(posts, func(p advice.Post) bool { return p.Drawn.Number == 8 })
		equal(t, "the move holds", posts[move.Team-1].Evening != nil, !wasDrawn)
		equal(t, "the teams at its post", len(slices.DeleteFunc(stands(laptop), func(n int) bool { return n != 8 })), 1)
		survived += len(today(laptop).Moves)
	}
	if survived == 0 {
		t.Error("no reissue left the post to the move")
	}
}

func TestAPhoneThatHasNotHeardOfAMoveDoesNotUndoIt(t *testing.T) {
	laptop := afternoon(t)
	phone := joined(laptop, member.Field, "North")
	move := acceptsMoveFor(t, laptop, 8)
	phone.SetClock("2026-06-02 18:10")
	phone.Must(phone.Rosters.Arrive(t.Context(), move.Team, move.From.Number))
	phone.HandTo(laptop)
	laptop.SetClock("2026-06-02 18:20")
	day := today(laptop)
	says(t, day.Doubts(day.Moves[0]), "At 18:10 the team said that it was at its usual post")
	equal(t, "on post", laptop.Look().Roster.Posts[move.Team-1].Present.IsZero(), true)
}

func TestATeamThatTakesPostBesideItsEveningPostGoesBackAtNoon(t *testing.T) {
	laptop := afternoon(t)
	move := acceptsMoveFor(t, laptop, 8)
	laptop.Must(laptop.Rosters.Arrive(t.Context(), move.Team, 9))
	day := today(laptop)
	equal(t, "the post", stands(laptop)[move.Team-1], 9)
	equal(t, "the moves advised", len(day.Advice), 0)
	says(t, day.Doubts(day.Moves[0]), "stands elsewhere: Segment 9")
	laptop.SetClock("2026-06-03 12:00")
	equal(t, "the posts at noon", stands(laptop), []int{1, 2, 3})
}

func TestTwoOfficersWhoDecideApartEndWithOnePlanAndAreTold(t *testing.T) {
	laptop := afternoon(t)
	deputy := joined(laptop, member.Officer, "Deputy")
	acceptsMoveFor(t, laptop, 6)
	deputy.SetClock("2026-06-02 16:05")
	acceptsMoveFor(t, deputy, 9)
	decided := stands(deputy)
	meet(laptop, deputy)
	for _, d := range []device{laptop, deputy} {
		equal(t, "the posts", stands(d), decided)
		notices := (&service.View{Survey: d.Look()}).Notices(service.PlansMet)
		says(t, notices, "the plan from Deputy")
		says(t, notices, "to Segment 6")
	}
	equal(t, "the advice for the bull that lost its team", today(laptop).Advice[0].To.Number, 6)
	laptop.Must(laptop.Evenings.KeepPlan(t.Context()))
	laptop.HandTo(deputy)
	equal(t, "the notice afterwards", daily.Disagreement(deputy.Look()), "")
	equal(t, "the posts afterwards", stands(deputy), decided)
}

func TestTwoOfficersWhoAcceptTheSameAdviceAreNotTroubled(t *testing.T) {
	laptop := afternoon(t)
	laptop.File(seen(8, 1, "15:10"))
	deputy := joined(laptop, member.Officer, "Deputy")
	for _, d := range []device{laptop, deputy} {
		d.Must(d.Evenings.Accept(t.Context(), today(d).Advice...))
	}
	meet(laptop, deputy)
	equal(t, "the moves", len(today(laptop).Moves), 1)
	equal(t, "the notice", daily.Disagreement(laptop.Look()), "")
}

func TestWhateverOfficersDoApartNoEveningMoveSharesAPost(t *testing.T) {
	ctx, moves := t.Context(), 0
	for seed := range uint64(4) {
		rng := rand.New(rand.NewPCG(seed, 0))
		laptop := afternoon(t)
		officers := []device{laptop, joined(laptop, member.Officer, "Deputy")}
		for range 30 {
			d := officers[rng.IntN(2)]
			switch day := today(d); rng.IntN(8) {
			case 0:
				d.Must(d.Rosters.Move(ctx, 1+rng.IntN(3), rng.IntN(11)))
			case 1:
				_, err := d.Rosters.Issue(ctx, patrol.Reissue)
				d.Must(err)
			case 2:
				meet(officers[0], officers[1])
				equal(t, "the deputy's posts", stands(officers[1]), stands(laptop))
			case 3, 4:
				d.Must(d.Evenings.Accept(ctx, day.Advice...))
				equal(t, "the advice after all was accepted", len(today(d).Advice), 0)
			case 5:
				for _, move := range day.Moves[:min(len(day.Moves), 1)] {
					d.Must(d.Evenings.TakeBack(ctx, move.Team))
				}
			default:
				d.File(seen(1+rng.IntN(10), 1+rng.IntN(3), fmt.Sprint("15:", 10+rng.IntN(50))))
			}
			for _, move := range today(d).Moves {
				moves++
				equal(t, "the teams at a move's post", len(slices.DeleteFunc(stands(d), func(n int) bool { return n != move.To.Number })), 1)
			}
		}
	}
	if moves == 0 {
		t.Error("no move was ever made")
	}
}

func TestAMovesTextFitsOneSMSInEveryLanguage(t *testing.T) {
	laptop := afternoon(t)
	move := acceptsMoveFor(t, laptop, 8)
	want := fmt.Sprintf("Team %d tonight: Segment 8. 1 elephant seen 220 m from here at 15:10.", move.Team)
	equal(t, "the text", today(laptop).Moves[0].ShortText(words.InUse()), want)
	laptop.Must(laptop.Edge.NameSegment(t.Context(), 8, "കല്ലാർ പാലത്തിനടുത്തുള്ള പഴയ തേക്കിൻ തോട്ടത്തിന്റെ വടക്കേ അറ്റം"))
	for _, listed := range words.Languages() {
		language, err := words.Load(listed.Tag, laptop.DeviceFolder())
		laptop.Must(err)
		if text := today(laptop).Moves[0].ShortText(language); words.SMSParts(text) != 1 || !strings.Contains(text, "കല്ലാർ") {
			t.Errorf("in %s the text is %q", listed.Tag, text)
		}
	}
}

func TestATeamOnCallIsNeverMoved(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	laptop.Must(laptop.Settings.Set(t.Context(), patrol.Change{OnCall: maybe.Of(2)}))
	laptop.CycleAt("2026-06-02 16:00")
	laptop.Must(laptop.Rosters.Move(t.Context(), 1, 1))
	laptop.File(seen(6, 5, "15:10"))
	laptop.File(seen(9, 5, "15:10"))
	if advised := today(laptop).Advice; len(advised) != 1 || advised[0].Team != 1 {
		t.Errorf("the advice is %+v", advised)
	}
}

func TestAnOfficerIsToldOfALostMoveThoughTheOtherHasSettledThePlan(t *testing.T) {
	laptop := afternoon(t)
	deputy := joined(laptop, member.Officer, "Deputy")
	acceptsMoveFor(t, laptop, 6)
	deputy.SetClock("2026-06-02 16:05")
	acceptsMoveFor(t, deputy, 9)
	laptop.HandTo(deputy)
	deputy.Must(deputy.Evenings.KeepPlan(t.Context()))
	deputy.HandTo(laptop)
	says(t, []string{daily.Disagreement(laptop.Look())}, "to Segment 6")
	laptop.Must(laptop.Evenings.KeepPlan(t.Context()))
	laptop.HandTo(deputy)
	equal(t, "the notices afterwards", daily.Disagreement(laptop.Look())+daily.Disagreement(deputy.Look()), "")

	deputy.Must(deputy.Evenings.TakeBack(t.Context(), today(deputy).Moves[0].Team))
	deputy.HandTo(laptop)
	equal(t, "the notice of a change that was made knowingly", daily.Disagreement(laptop.Look()), "")
}

func TestATeamThatObeysATextWithNoSignalIsBackOnItsOwnPostAtNoon(t *testing.T) {
	laptop := afternoon(t)
	phone := joined(laptop, member.Field, "North")
	move := acceptsMoveFor(t, laptop, 8)
	phone.SetClock("2026-06-02 18:30")
	phone.Must(phone.Rosters.Arrive(t.Context(), move.Team, 8))
	meet(laptop, phone)
	for _, d := range []device{laptop, phone} {
		d.SetClock("2026-06-02 19:00")
		day := today(d)
		equal(t, "on post since", day.Moves[0].Present.Format("15:04"), "18:30")
		equal(t, "the doubts", len(day.Doubts(day.Moves[0])), 0)
		d.SetClock("2026-06-03 12:00")
		equal(t, "the posts at noon", stands(d), []int{1, 2, 3})
		equal(t, "the moves to review", len(d.Look().Roster.FieldMoves()), 0)
	}
}

func TestWithdrawingADuplicateDrawsNoSecondTeam(t *testing.T) {
	laptop := afternoon(t)
	move := acceptsMoveFor(t, laptop, 8)
	again := seen(8, 1, "15:00")
	again.Latitude = "9.3415"
	laptop.File(again)
	_, err := laptop.Reports.Withdraw(t.Context(), move.Cause.Report.String(), true)
	laptop.Must(err)
	equal(t, "the moves advised", len(today(laptop).Advice), 0)
	laptop.Must(laptop.Evenings.TakeBack(t.Context(), move.Team))
	equal(t, "the moves advised once the team is back", len(today(laptop).Advice), 1)
}

func TestASightingThatOnlyNamesAFarVillageMovesNoTeam(t *testing.T) {
	laptop := afternoon(t)
	_, err := laptop.Places.Replace(t.Context(), []earth.Place{{Name: "Far", At: orb.Point{76.91, 9.3375}}, {Name: "Near", At: orb.Point{76.998, 9.3275}}})
	laptop.Must(err)
	for _, village := range []string{"Far", "Near"} {
		laptop.File(typed.Form{Kind: "sighting", Date: "2026-06-02", Time: "15:10", PlaceName: village})
	}
	day := today(laptop)
	if len(day.Sightings) != 1 || len(day.Advice) != 1 || day.Advice[0].Why() != "Elephants seen 220 m from here at 15:10." {
		t.Errorf("the sightings are %+v, and the advice is %+v", day.Sightings, day.Advice)
	}
}
