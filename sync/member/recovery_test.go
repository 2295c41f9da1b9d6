package member

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"herds/storage/record"
)

func (a *actor) replaceRecovery(old Secret) Secret {
	next := NewSecret()
	a.act(func(w Writer, roll *Roll) error { return w.ReplaceRecoveryKey(roll, old, record.AuthorOf(next.Key())) })
	return next
}

func (a *actor) seesRecoveryBy(want ...Secret) {
	a.t.Helper()
	got := a.roll().RecoveryKeys()
	isLacking := func(secret Secret) bool { return !slices.Contains(got, record.AuthorOf(secret.Key())) }
	if len(got) != len(want) || slices.ContainsFunc(want, isLacking) {
		a.t.Errorf("to %s, the recovery keys are %v", a.name, got)
	}
}

func TestOnceTheRecoveryCodeIsReplacedOnlyTheNewOneMakesAnOfficer(t *testing.T) {
	s, founder := newRange(t)
	early := s.recovered("early", founder)
	founder.hear(early)
	next := founder.replaceRecovery(s.recovery)
	late := s.recovered("late", founder)
	late.revoke(founder)
	rightful := s.claimant("rightful", s.recovery)
	rightful.claim(next)

	founder.hear(late, rightful)
	founder.seesRecoveryBy(next)
	founder.sees(founder, anOfficer)
	founder.sees(late, keptWaiting)
	for _, kept := range []*actor{early, rightful} {
		if d := founder.roll().Device(kept.id); !d.Recovered || !d.Belongs() {
			t.Errorf("%s is %+v", kept.name, d)
		}
	}
	mistaken := s.recovered("mistaken", founder)
	founder.hear(mistaken)
	founder.admit(mistaken)
	if d := founder.roll().Device(mistaken.id); d.Recovered || d.Waiting {
		t.Errorf("once it is let in, it should be an ordinary officer: %+v", d)
	}
}

func TestAStolenLaptopCannotReplaceTheRecoveryCode(t *testing.T) {
	s, stolen := newRange(t)
	stolen.replaceRecovery(Secret{7})
	stolen.forge(deed{Renewal: &renewal{Old: record.AuthorOf(s.recovery.Key()), New: stolen.id}})
	laptop := s.recovered("laptop", stolen)
	laptop.revoke(stolen)
	laptop.seesRecoveryBy(s.recovery)
	laptop.sees(laptop, anOfficer)
	laptop.sees(stolen, shutOut)
}

func TestWhoeverKeptTheOldCodeCannotOutbidTheOfficerWithAReplacementOfTheirOwn(t *testing.T) {
	s, departed := newRange(t)
	successor := departed.enrol(Officer, "successor")
	successor.revoke(departed)
	next := successor.replaceRecovery(s.recovery)

	s.now = s.now.AddDate(-1, 0, 0)
	rival := s.recovered("rival", departed)
	rival.replaceRecovery(s.recovery)
	rival.revoke(successor)
	departed.replaceRecovery(s.recovery)

	successor.hear(rival, departed)
	successor.seesRecoveryBy(next)
	successor.sees(successor, anOfficer)
	successor.sees(rival, keptWaiting)
}

func TestTwoOfficersWhoReplaceTheCodeWhileApartEachHaveOneThatWorks(t *testing.T) {
	s, founder := newRange(t)
	deputy := founder.enrol(Officer, "deputy")
	first, second := founder.replaceRecovery(s.recovery), deputy.replaceRecovery(s.recovery)
	founder.hear(deputy)
	founder.seesRecoveryBy(first, second)
}

func TestAReplacedRecoveryCodeStillReadsAsTheFirstOne(t *testing.T) {
	code := RecoveryCode{Range: record.Range{3}, Secrets: []Secret{{1}}}
	for range 3 {
		code = code.Next(code.Secrets[len(code.Secrets)-1])
		whole, err := ParseRecoveryCode(code.String())
		must(t, err)
		start, err := ParseCode(code.String())
		must(t, err)
		if !reflect.DeepEqual(whole, code) || start.Secret != (Secret{1}) || len(code.Secrets) > 3 {
			t.Errorf("%+v reads as %+v and %+v", code, whole, start)
		}
	}
	if _, err := ParseRecoveryCode(Code{Purpose: ToJoin, Role: Field}.String()); !errors.Is(err, ErrMistyped) {
		t.Errorf("an invitation gives %v", err)
	}
}
