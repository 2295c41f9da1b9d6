package member

import (
	"crypto/ed25519"
	"slices"
	"testing"
	"time"

	"herds/storage/record"
)

func (a *actor) claimInPlaceOf(former *actor, secret Secret) {
	a.act(func(w Writer, _ *Roll) error { return w.ClaimInPlaceOf(former.key, Program{}, secret) })
}

// comesBack is the same device under a new key, once it has used a code.
func (a *actor) comesBack(secret Secret) *actor {
	again := a.actorOn(a.store, a.name+" again")
	again.claimInPlaceOf(a, secret)
	return again
}

func (a *actor) bequeath(from, heir *actor) {
	a.act(func(w Writer, _ *Roll) error { return w.Bequeath(from.id, heir.id) })
}

func (a *actor) rename(other *actor, name string) {
	a.act(func(w Writer, roll *Roll) error { return w.Rename(roll, other.id, name) })
}

func (a *actor) seesActingFor(device, author *actor, want bool) {
	a.t.Helper()
	if got := a.roll().Device(device.id).ActsFor(author.id); got != want {
		a.t.Errorf("to %s, that %s acts for %s is %t", a.name, device.name, author.name, got)
	}
}

func TestADeviceThatComesBackActsForAllItsOldKeysAndTheyStayOut(t *testing.T) {
	_, founder := newRange(t)
	first := founder.enrol(Field, "phone")
	founder.revoke(first)
	neverInvited := first.comesBack(Secret{7})
	third := neverInvited.comesBack(founder.invite(Field, "phone"))
	founder.hear(third)

	founder.sees(first, shutOut)
	founder.sees(neverInvited, aStranger)
	founder.sees(third, inTheField)
	founder.seesActingFor(third, first, true)
	founder.seesActingFor(first, third, false)
	roll := founder.roll()
	if got := roll.FormerKeys(third.id); !slices.Equal(got, []record.Author{neverInvited.id, first.id}) {
		t.Errorf("its former keys are %v", got)
	}
	if !roll.Knows(neverInvited.id) || len(roll.Devices()) != 3 {
		t.Errorf("the key that was never invited should be known, but not listed: %+v", roll.Devices())
	}
}

func TestNobodyTakesAKeysPlaceWithoutItsSignature(t *testing.T) {
	s, founder := newRange(t)
	guard := founder.enrol(Field, "guard")
	code := founder.invite(Field, "pretender")
	pretender := s.newActor("pretender")
	for _, proof := range [][]byte{
		nil,
		ed25519.Sign(pretender.key, formerKeyText(s.of, pretender.id)),
		ed25519.Sign(guard.key, formerKeyText(s.of, founder.id)),
	} {
		pretender.act(func(w Writer, _ *Roll) error {
			c := w.newClaim(code)
			c.Former = &formerKey{Key: guard.id, Proof: proof}
			return w.write(deed{Claim: c})
		})
	}
	founder.hear(pretender)
	founder.sees(pretender, inTheField)
	founder.seesActingFor(pretender, guard, false)
}

func TestARecoveredDeviceDoesNotAnswerForTheKeyThatItReplaced(t *testing.T) {
	s, stolen := newRange(t)
	restored := stolen.comesBack(s.recovery)
	restored.seesActingFor(restored, stolen, false)
	if old := restored.roll().Device(stolen.id); old.Recovered || old.ReplacedBy != restored.id {
		t.Errorf("the old key is %+v", old)
	}
}

func TestOnlyAnOfficerNamesAnHeirOrRenames(t *testing.T) {
	_, founder := newRange(t)
	old := founder.enrol(Field, "old")
	heir := founder.enrol(Field, "heir")
	heir.bequeath(old, heir)
	heir.rename(old, "mine")
	founder.hear(heir)
	founder.seesActingFor(heir, old, false)
	if name := founder.roll().Device(old.id).Name; name != "old" {
		t.Errorf("a field phone renamed another to %q", name)
	}
	founder.bequeath(old, heir)
	founder.seesActingFor(heir, old, true)
}

func TestTheNameThatWasGivenLastStandsWhateverTheClocksSay(t *testing.T) {
	s, founder := newRange(t)
	founder.rename(founder, "first")
	s.now = s.now.Add(-time.Hour)
	founder.rename(founder, "second")
	if name := founder.roll().Device(founder.id).Name; name != "second" {
		t.Errorf("got %q", name)
	}
}

func TestCancellingAnExpiredInvitationEndsItsPowersWhoeverSetTheServer(t *testing.T) {
	s, founder := newRange(t)
	guard := founder.enrol(Field, "guard")
	code := founder.invite(Officer, "unused")
	deputy := founder.enrol(Officer, "deputy")
	server := s.newActor("server")
	deputy.setServer(server)
	s.letInvitationsExpire()
	deputy.cancel(code)

	finder := s.claimant("finder", code)
	finder.revoke(guard)
	server.hear(deputy, finder)
	server.witness()
	server.sees(finder, keptWaiting)
	server.sees(guard, inTheField)
}
