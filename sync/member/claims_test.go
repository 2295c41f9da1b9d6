package member

import (
	"crypto/ed25519"
	"testing"
	"time"

	"herds/storage/record"
)

func TestTheOnlyClaimantJoinsInTheInvitedRoleWithNoWitness(t *testing.T) {
	for _, role := range Roles() {
		s, founder := newRange(t)
		phone := s.claimant("phone", founder.invite(role, "Beat 4"))
		phone.sees(phone, aStranger) // it has not yet heard of its invitation

		founder.hear(phone)
		want := Device{Key: phone.id, Name: "Beat 4", Role: role}
		if got := founder.roll().Device(phone.id); got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestAnInvitationIsOpenUntilItIsTakenCancelledOrExpired(t *testing.T) {
	s, founder := newRange(t)
	founder.hear(s.claimant("phone", founder.invite(Field, "taken")))
	founder.cancel(founder.invite(Field, "cancelled"))
	founder.invite(Field, "unused")
	expiry := s.now.AddDate(0, 0, 30)

	invitations := founder.roll().Invitations()
	if len(invitations) != 3 {
		t.Fatalf("got %+v", invitations)
	}
	taken, cancelled, unused := invitations[0], invitations[1], invitations[2]
	if !taken.Taken || taken.IsOpen(s.now) {
		t.Errorf("after a claim: %+v", taken)
	}
	if !cancelled.Cancelled || cancelled.IsOpen(s.now) {
		t.Errorf("after a cancellation: %+v", cancelled)
	}
	if !unused.IsOpen(expiry.Add(-time.Second)) || unused.IsOpen(expiry) {
		t.Errorf("it should be open until %v: %+v", expiry, unused)
	}
}

func TestOnlyTheInviterCanWorkOutAnInvitationsSecretAgain(t *testing.T) {
	_, founder := newRange(t)
	secret := founder.invite(Field, "phone")
	invitation := founder.roll().Invitations()[0]
	if invitation.Secret(founder.key) != secret {
		t.Error("the inviter gets another secret")
	}
	if invitation.Secret(keyOf("another officer")) == secret {
		t.Error("another device gets the secret")
	}
	if founder.invite(Field, "phone") == secret {
		t.Error("two invitations share a secret")
	}
}

func TestAClaimNeedsAProofForItsOwnDeviceAndRange(t *testing.T) {
	s, founder := newRange(t)
	code := founder.invite(Officer, "deputy").Key()
	thief := s.newActor("thief")
	for _, proof := range [][]byte{
		nil,
		ed25519.Sign(thief.key, claimText(s.of, thief.id)),
		ed25519.Sign(code, claimText(s.of, record.AuthorOf(keyOf("deputy")))),
		ed25519.Sign(code, claimText(record.Range{9}, thief.id)),
	} {
		thief.forge(deed{Claim: &claim{Key: record.AuthorOf(code), Proof: proof}})
	}
	thief.forge(deed{Claim: &claim{Key: founder.roll().RecoveryKey}})
	founder.hear(thief)
	founder.sees(thief, aStranger)
}

func TestADeviceThatClaimsTwiceIsStillTheOnlyClaimant(t *testing.T) {
	s, founder := newRange(t)
	code := founder.invite(Field, "phone")
	phone := s.claimant("phone", code)
	phone.claim(code)
	founder.hear(phone)
	founder.sees(phone, inTheField)
}

func TestTwoClaimantsWaitUntilTheInviterNamesOne(t *testing.T) {
	s, founder := newRange(t)
	code := founder.invite(Field, "phone")
	first := s.claimant("first", code)
	second := s.claimant("second", code)
	founder.hear(first, second)
	founder.sees(first, keptWaiting)
	founder.sees(second, keptWaiting)

	founder.witness()
	founder.sees(first, inTheField)
	founder.sees(second, keptWaiting)
}

func TestABackdatedClaimDoesNotUnseatOneThatWasWitnessed(t *testing.T) {
	s, founder := newRange(t)
	code := founder.invite(Field, "phone")
	phone := s.claimant("phone", code)
	founder.hear(phone)
	founder.witness()

	s.now = s.now.Add(-time.Hour)
	thief := s.claimant("thief", code)
	founder.hear(thief)
	founder.witness()
	founder.sees(phone, inTheField)
	founder.sees(thief, keptWaiting)
}

func TestALateClaimantWaitsUntilAnOfficerAdmitsIt(t *testing.T) {
	s, founder := newRange(t)
	guard := founder.enrol(Field, "guard")
	late := s.claimant("late", founder.invite(Viewer, "late"))
	s.letInvitationsExpire()
	founder.hear(late)
	founder.witness()
	founder.sees(late, keptWaiting)

	guard.admit(late)
	late.admit(late)
	founder.hear(guard, late)
	founder.sees(late, keptWaiting)

	founder.admit(late)
	founder.sees(late, aViewer)
}

func TestAnAdmissionLetsInNobodyWhoMadeNoClaim(t *testing.T) {
	s, founder := newRange(t)
	stranger := s.newActor("stranger")
	founder.admit(stranger)
	founder.sees(stranger, aStranger)
}

func TestCancellingStopsALaterClaimButNotOneThatWasWitnessed(t *testing.T) {
	s, founder := newRange(t)
	used := founder.invite(Field, "phone")
	phone := s.claimant("phone", used)
	founder.hear(phone)
	founder.witness()
	founder.cancel(used)
	founder.sees(phone, inTheField)

	lost := founder.invite(Field, "lost")
	founder.cancel(lost)
	finder := s.claimant("finder", lost)
	founder.hear(finder)
	founder.sees(finder, keptWaiting)
	founder.witness()
	founder.sees(finder, keptWaiting)
}

func TestTheServersWordSettlesAClaimAndTheInviterConfirmsItHoweverLate(t *testing.T) {
	s, founder := newRange(t)
	server := s.newActor("server")
	founder.setServer(server)
	code := founder.invite(Field, "phone")
	slow := s.claimant("slow", code)
	quick := s.claimant("quick", code)
	server.hear(founder, quick)
	server.witness()
	server.hear(slow)
	server.witness()
	server.sees(quick, inTheField)
	server.sees(slow, keptWaiting)

	s.letInvitationsExpire()
	founder.hear(server)
	founder.witness()
	founder.sees(quick, inTheField)
	founder.sees(slow, keptWaiting)
}

func TestTheInvitersWordOutranksTheServers(t *testing.T) {
	s, founder := newRange(t)
	server := s.newActor("server")
	founder.setServer(server)
	code := founder.invite(Field, "phone")
	byNetwork := s.claimant("by network", code)
	byHand := s.claimant("by hand", code)
	server.hear(founder, byNetwork)
	server.witness()
	founder.hear(byHand)
	founder.witness()

	server.hear(founder)
	server.sees(byHand, inTheField)
	server.sees(byNetwork, keptWaiting)
}

func TestNobodyButTheInviterAndTheServerIsAWitness(t *testing.T) {
	s, founder := newRange(t)
	deputy := founder.enrol(Officer, "deputy")
	code := founder.invite(Field, "phone")
	phone := s.claimant("phone", code)
	thief := s.claimant("thief", code)
	deputy.hear(founder, phone, thief)
	if deputy.roll().AwaitsWitness(deputy.id) || deputy.witness() {
		t.Error("an officer speaks of another's invitation")
	}

	forThief := deed{Witness: &witness{Key: record.AuthorOf(code.Key()), Device: thief.id, First: true}}
	deputy.forge(forThief)
	thief.forge(forThief)
	founder.hear(deputy, thief)
	founder.sees(thief, keptWaiting)
}

func TestAServerCannotEnrolADeviceThatLacksTheCode(t *testing.T) {
	s, founder := newRange(t)
	server := s.newActor("server")
	founder.setServer(server)
	code := founder.invite(Officer, "deputy")
	friend := s.newActor("friend")
	server.forge(deed{Witness: &witness{Key: record.AuthorOf(code.Key()), Device: friend.id, First: true}})
	server.admit(friend)

	founder.hear(server)
	founder.sees(friend, aStranger)
	founder.sees(server, aStranger)
	if founder.roll().Invitations()[0].Taken {
		t.Error("the invitation is taken, though nobody claimed it")
	}
}

func TestAWitnessSpeaksOfEachClaimOnce(t *testing.T) {
	s, founder := newRange(t)
	founder.hear(s.claimant("phone", founder.invite(Field, "phone")))
	if !founder.roll().AwaitsWitness(founder.id) || !founder.witness() {
		t.Error("the inviter says nothing of a new claim")
	}
	if founder.roll().AwaitsWitness(founder.id) || founder.witness() {
		t.Error("the inviter speaks of the claim again")
	}
}

func TestTheFounderKeepsItsRoleIfItUsesAnInvitation(t *testing.T) {
	_, founder := newRange(t)
	founder.claim(founder.invite(Viewer, "by mistake"))
	founder.sees(founder, anOfficer)
}
