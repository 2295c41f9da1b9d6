package member

import (
	"slices"
	"testing"
	"time"

	"github.com/fxamacker/cbor/v2"

	"herds/storage/record"
)

func TestOnlyTheKeysThatARangeIsNamedAfterCanWriteItsCharter(t *testing.T) {
	s, founder := newRange(t)
	usurper := s.newActor("usurper")
	usurper.writeCharter()
	founder.forge(deed{Charter: &charter{RecoveryKey: usurper.id}})
	founder.hear(usurper)

	roll := founder.roll()
	want := []Device{{Key: founder.id, Role: Officer, Founder: true}}
	if got := roll.Devices(); !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if roll.RecoveryKey != record.AuthorOf(s.recovery.Key()) {
		t.Error("the recovery key was changed")
	}
}

func TestAuthorityPassesDownAChainOfOfficers(t *testing.T) {
	_, founder := newRange(t)
	guard := founder.enrol(Officer, "Meena").enrol(Officer, "Ravi").enrol(Field, "Anil")
	guard.sees(guard, inTheField)

	var names []string
	for _, device := range guard.roll().Devices() {
		names = append(names, device.Name)
	}
	if want := []string{"", "Anil", "Meena", "Ravi"}; !slices.Equal(names, want) {
		t.Errorf("the devices are listed as %q, want %q", names, want)
	}
}

func TestNobodyButAnOfficerWhoBelongsCanActAsOne(t *testing.T) {
	pretenders := map[string]func(founder *actor) *actor{
		"a field phone": func(founder *actor) *actor { return founder.enrol(Field, "pretender") },
		"a viewer":      func(founder *actor) *actor { return founder.enrol(Viewer, "pretender") },
		"a stranger":    func(founder *actor) *actor { return founder.newActor("pretender") },
		"the server": func(founder *actor) *actor {
			server := founder.newActor("pretender")
			founder.setServer(server)
			return server
		},
		"an officer who is waiting": func(founder *actor) *actor {
			late := founder.claimant("pretender", founder.invite(Officer, "pretender"))
			founder.letInvitationsExpire()
			founder.hear(late)
			founder.witness()
			return late
		},
		"an officer who was revoked": func(founder *actor) *actor {
			former := founder.enrol(Officer, "pretender")
			founder.revoke(former)
			return former
		},
	}
	for name, newPretender := range pretenders {
		t.Run(name, func(t *testing.T) {
			s, founder := newRange(t)
			guard := founder.enrol(Field, "guard")
			pretender := newPretender(founder)
			code := founder.invite(Field, "recruit")
			recruit := s.claimant("recruit", code)
			pretender.hear(founder)

			friend := s.claimant("friend", pretender.invite(Officer, "friend"))
			falseReport := friend.report()
			pretender.accept(falseReport)
			pretender.revoke(guard)
			pretender.cancel(code)
			pretender.setServer(friend)

			founder.hear(pretender, friend, recruit)
			founder.sees(friend, aStranger)
			founder.counts(falseReport, friend, "")
			founder.sees(guard, inTheField)
			founder.sees(recruit, inTheField)
			if founder.roll().Server.Key == friend.id {
				t.Error("the server was changed")
			}
		})
	}
}

func TestARevokedDevicesKnownReportsStandAndTheRestAwaitAcceptance(t *testing.T) {
	_, founder := newRange(t)
	phone := founder.enrol(Field, "phone")
	known := phone.report()
	founder.hear(phone)
	founder.counts(known, phone, Field)
	unsent := phone.report()

	founder.revoke(phone)
	founder.hear(phone)
	founder.sees(phone, shutOut)
	founder.counts(known, phone, Field)
	founder.counts(unsent, phone, "")

	founder.revoke(phone)
	founder.counts(unsent, phone, "") // revoking again does not let in what was set aside

	founder.accept(unsent)
	founder.counts(unsent, phone, Officer)
	founder.sees(phone, shutOut)
}

func TestARevokedDeviceCannotComeBackByAnInvitationOrAnAdmission(t *testing.T) {
	_, founder := newRange(t)
	phone := founder.enrol(Field, "phone")
	founder.revoke(phone)
	phone.claim(founder.invite(Field, "phone"))
	founder.hear(phone)
	founder.witness()
	founder.admit(phone)
	founder.sees(phone, shutOut)
}

func TestAcceptingAFieldPhonesDeedsDoesNotMakeItAnOfficer(t *testing.T) {
	_, founder := newRange(t)
	phone := founder.enrol(Field, "phone")
	phone.revoke(founder)
	founder.hear(phone)
	for _, r := range phone.records() {
		founder.accept(r.ID())
	}
	founder.sees(founder, anOfficer)
}

func TestRevokingAnOfficerKeepsItsRecruitsAndCancelsItsOpenInvitations(t *testing.T) {
	s, founder := newRange(t)
	deputy := founder.enrol(Officer, "deputy")
	guard := deputy.enrol(Field, "guard")
	open := deputy.invite(Officer, "open")
	founder.hear(deputy)
	founder.revoke(deputy)

	thief := s.claimant("thief", open)
	deputy.hear(thief)
	deputy.witness()
	founder.hear(deputy)
	founder.sees(deputy, shutOut)
	founder.sees(guard, inTheField)
	founder.sees(thief, keptWaiting)
}

func TestAnOfficerCanRevokeTheOneWhoInvitedIt(t *testing.T) {
	_, founder := newRange(t)
	deputy := founder.enrol(Officer, "deputy")
	deputy.revoke(founder)
	deputy.sees(founder, shutOut)
	deputy.sees(deputy, anOfficer)
}

func TestARevocationByAnOfficerWhoWasAlreadyOutDoesNotCount(t *testing.T) {
	_, founder := newRange(t)
	stolen := founder.enrol(Officer, "stolen")
	deputy := founder.enrol(Officer, "deputy")
	guard := founder.enrol(Field, "guard")
	founder.revoke(stolen)
	stolen.revoke(deputy)
	deputy.revoke(guard)

	founder.hear(stolen, deputy)
	founder.sees(stolen, shutOut)
	founder.sees(deputy, anOfficer)
	founder.sees(guard, shutOut)
}

func TestTwoOfficersWhoRevokeEachOtherAreBothOutUntilTheRecoveryCodeIsUsed(t *testing.T) {
	s, founder := newRange(t)
	guard := founder.enrol(Field, "guard")
	deputy := founder.enrol(Officer, "deputy")
	founder.revoke(deputy)
	deputy.revoke(founder)
	guard.hear(founder, deputy)
	guard.sees(founder, shutOut)
	guard.sees(deputy, shutOut)
	guard.sees(guard, inTheField)

	founder.claim(s.recovery)
	guard.hear(founder)
	guard.sees(founder, anOfficer)
	guard.sees(deputy, shutOut)
}

func TestARecoveredOfficerCanBeRevokedOnlyByAnother(t *testing.T) {
	s, stolen := newRange(t)
	laptop := s.recovered("laptop", stolen)
	laptop.revoke(stolen)
	stolen.revoke(laptop)
	laptop.hear(stolen)
	laptop.sees(laptop, anOfficer)
	laptop.sees(stolen, shutOut)

	tablet := s.recovered("tablet", laptop)
	tablet.revoke(laptop)
	tablet.sees(laptop, shutOut)
	tablet.sees(tablet, anOfficer)
}

func TestARevokedOfficerCannotPassOffAnotherDeedAsPartOfARevocation(t *testing.T) {
	s, founder := newRange(t)
	deputy := founder.enrol(Officer, "deputy")
	founder.revoke(deputy)
	deputy.revoke(founder)

	code := Secret{7}
	friend := s.claimant("friend", code)
	falseReport := friend.report()
	deputy.forge(deed{
		Acceptance: &acceptance{Revoked: founder.id},
		Invitation: &invitation{Key: record.AuthorOf(code.Key()), Role: Officer},
	})
	deputy.forge(deed{Acceptance: &acceptance{IDs: []record.ID{falseReport}, Outright: true, Revoked: founder.id}})

	founder.hear(deputy, friend)
	founder.sees(friend, aStranger)
	founder.counts(falseReport, friend, "")
}

func TestTheServerThatWasSetLastStandsWhateverTheClocksSay(t *testing.T) {
	s, founder := newRange(t)
	founder.setServer(s.newActor("old"))
	s.now = s.now.Add(-time.Hour)
	founder.setServer(s.newActor("new"))
	if got := founder.roll().Server; got.Address.URL != "new" || got.Generation != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestRecordsOfOtherRangesKindsAndVersionsArePassedOver(t *testing.T) {
	s, founder := newRange(t)
	guard := founder.enrol(Field, "guard")
	revocation, err := cbor.Marshal(deed{Revocation: &guard.id})
	must(t, err)
	newerDeed, err := cbor.Marshal(map[int]string{99: "from a newer version"})
	must(t, err)

	for _, c := range []struct {
		name string
		of   record.Range
		kind record.Kind
		body []byte
		want standing
	}{
		{"a sound revocation", s.of, Kind, revocation, shutOut},
		{"another range's", record.Range{9}, Kind, revocation, inTheField},
		{"another kind", s.of, "report", revocation, inTheField},
		{"a body that is cut short", s.of, Kind, revocation[:9], inTheField},
		{"an unknown deed", s.of, Kind, newerDeed, inTheField},
	} {
		r, err := record.Sign(founder.key, record.Header{Range: c.of, Counter: 99, Time: s.now, Kind: c.kind}, c.body)
		must(t, err)
		if got := standingOf(founder.roll(r).Device(guard.id)); got != c.want {
			t.Errorf("after %s the guard is %q, want %q", c.name, got, c.want)
		}
	}
}

func TestAnInvitationToAnUnknownRoleLetsNobodyIn(t *testing.T) {
	_, founder := newRange(t)
	founder.sees(founder.enrol("minister", "phone"), aStranger)
}
