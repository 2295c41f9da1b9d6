package patrol_test

import (
	"fmt"
	"strings"
	"testing"

	"herds/app/internal/advice"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/sync/member"
)

// onRosterWithPhones has team 1 at segment 4 by the officer's choice, and two phones that know it.
func onRosterWithPhones(t *testing.T) (laptop, north, south device) {
	laptop = patroltest.New(t, patroltest.Plan())
	laptop.CycleAt("2026-06-01 13:00")
	laptop.Must(laptop.Rosters.Move(t.Context(), 1, 4))
	north = joinedByBundle(laptop, member.Field, "North")
	south = joinedByBundle(laptop, member.Field, "South")
	laptop.HandTo(north)
	return laptop, north, south
}

func standsOn(d device) (places string) {
	for _, post := range d.Look().Roster.Posts {
		places += post.Where() + ". "
	}
	return places
}

func movesOn(d device) []advice.Move { return d.Look().Roster.FieldMoves() }

func moversOn(d device) string {
	var movers []string
	for _, move := range movesOn(d) {
		movers = append(movers, fmt.Sprint(move.Team, " by ", move.Mover()))
	}
	return strings.Join(movers, ", ")
}

func TestAnOfficerUndoesAPhoneThatSentEveryTeamOffDuty(t *testing.T) {
	laptop, north, _ := onRosterWithPhones(t)
	before := standsOn(laptop)
	north.Must(north.Rosters.Move(t.Context(), 1, 9))
	for team := 1; team <= 3; team++ {
		north.Must(north.Rosters.Move(t.Context(), team, patrol.OffDuty))
	}
	north.HandTo(laptop)
	equal(t, "who moved them", moversOn(laptop), "1 by North, 2 by North, 3 by North")
	refused(t, north.Rosters.UndoMoves(t.Context(), movesOn(north)), "only an officer")

	laptop.Must(laptop.Rosters.UndoMoves(t.Context(), movesOn(laptop)))
	laptop.HandTo(north)
	equal(t, "the posts on the laptop", standsOn(laptop), before)
	equal(t, "the posts on the phone", standsOn(north), before)
	equal(t, "moves left", moversOn(laptop), "")
}

func TestSayingThatATeamIsOnPostNeitherIsAMoveNorHidesOne(t *testing.T) {
	laptop, north, south := onRosterWithPhones(t)
	south.Must(south.Rosters.Arrive(t.Context(), 1, 4))
	south.HandTo(north)
	equal(t, "moves after a plain arrival", moversOn(north), "")
	north.Must(north.Rosters.Move(t.Context(), 1, 9))
	north.HandTo(south)
	south.Must(south.Rosters.Arrive(t.Context(), 1, 9))
	south.HandTo(laptop)
	equal(t, "who moved it", moversOn(laptop), "1 by North")
}

func TestUndoingGoesBackOneDeviceButNeverToARevokedOnesChoice(t *testing.T) {
	laptop, north, south := onRosterWithPhones(t)
	north.Must(north.Rosters.Move(t.Context(), 1, 9))
	north.HandTo(south)
	south.Must(south.Rosters.Move(t.Context(), 1, patrol.OffDuty))
	south.HandTo(laptop)
	equal(t, "where undoing leads", movesOn(laptop)[0].Before.Number, 9)
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(north)))
	equal(t, "where it leads once the first phone is revoked", movesOn(laptop)[0].Before.Number, 4)
}

func TestAMoveThatTheOfficerHasNotSeenIsNeitherUndoneNorKept(t *testing.T) {
	laptop, north, _ := onRosterWithPhones(t)
	north.Must(north.Rosters.Move(t.Context(), 1, 9))
	north.HandTo(laptop)
	seen := movesOn(laptop)
	north.Must(north.Rosters.Move(t.Context(), 1, patrol.OffDuty))
	north.HandTo(laptop)
	refused(t, laptop.Rosters.UndoMoves(t.Context(), seen), "changed meanwhile")
	laptop.Must(laptop.Rosters.KeepMoves(t.Context(), seen))
	equal(t, "the new move is kept", syncStateOf(t, laptop).KeptMoves.Covers(movesOn(laptop)[0]), false)
}

func TestRevokingAPhoneReopensItsMovesThatWereKept(t *testing.T) {
	laptop, north, _ := onRosterWithPhones(t)
	north.Must(north.Rosters.Move(t.Context(), 2, patrol.OffDuty))
	north.HandTo(laptop)
	isKept := func() bool { return syncStateOf(t, laptop).KeptMoves.Covers(movesOn(laptop)[0]) }
	records := laptop.Look().Records
	laptop.Must(laptop.Rosters.KeepMoves(t.Context(), movesOn(laptop)))
	equal(t, "kept, and the records", fmt.Sprint(isKept(), laptop.Look().Records), fmt.Sprint(true, records))

	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(north)))
	equal(t, "who moved it", moversOn(laptop), "2 by North (revoked)")
	equal(t, "kept after the revocation", isKept(), false)
	laptop.Must(laptop.Rosters.KeepMoves(t.Context(), movesOn(laptop)))
	equal(t, "kept anew", isKept(), true)
}
