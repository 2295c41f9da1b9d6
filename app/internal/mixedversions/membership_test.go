//go:build unix

package mixedversions

import (
	"path/filepath"
	"testing"
)

// sees is what a device's list says of another.
func (m *machine) sees(id string) listed {
	m.t.Helper()
	for _, device := range ask[[]listed](m, "devices") {
		if device.ID == id {
			return device
		}
	}
	m.t.Fatalf("%s does not list the device %s", m.version, id)
	return listed{}
}

// Only today's program can join again without being wiped, so the phone runs that.
func TestARevokedPhoneComesBackInAnotherRole(t *testing.T) {
	inEveryMix(t, func(laptop *machine, meet way) {
		deputy := laptop.invite(laptop.version.other(), "officer", "Deputy")
		phone := laptop.invite(today, "field", "North beat")
		meet(laptop, deputy, phone)
		oldID := phone.id()
		laptop.run("revoke", oldID)
		meanwhile := phone.fileClaim("The farmer")

		phone.run("join", laptop.invitation("officer", "North beat"))
		meet(laptop, deputy, phone)
		agree(0, laptop, deputy, phone)
		if laptop.version == today {
			laptop.run("accept", phone.id())
		} else {
			deputy.run("accept", phone.id())
		}
		meet(deputy, laptop, phone)
		agree(1, laptop, deputy, phone)
		laptop.holds(meanwhile)
		deputy.holds(meanwhile)

		// What it does as an officer counts everywhere.
		phone.run("revoke", deputy.id())
		meet(phone, laptop)
		if old, other := laptop.sees(oldID), laptop.sees(deputy.id()); !old.Revoked || !other.Revoked {
			laptop.t.Errorf("the laptop lists %+v and %+v, want both revoked", old, other)
		}
	})
}

func TestADemotedOfficerIsNoOfficerToTheReleasedProgram(t *testing.T) {
	t.Parallel()
	hub := newServer(t, released)
	laptop := newRange(t, released)
	laptop.connectTo(hub)
	deputy := laptop.invite(today, "officer", "Deputy")
	byNetwork(laptop, deputy)
	laptop.run("revoke", deputy.id())
	deputy.run("join", laptop.invitation("field", "Deputy"))
	deputy.fileRaid("as a guard")
	byNetwork(laptop, deputy)
	agree(1, laptop, deputy)
	if seen := laptop.sees(deputy.id()); seen.Role != "field" || seen.Revoked || seen.Waiting {
		t.Errorf("the laptop lists %+v", seen)
	}
}

func TestTodaysRecoveryIsHonouredByReleasedDevicesAndServers(t *testing.T) {
	t.Parallel()
	hub := newServer(t, released)
	stolen, recoveryCode := newRangeAndCode(t, released)
	stolen.connectTo(hub)
	phone := stolen.invite(released, "field", "North beat")
	filed := phone.fileClaim("The farmer")
	byNetwork(stolen, phone)
	backup := filepath.Join(t.TempDir(), "laptop.herds-backup")
	stolen.run("backup", backup)

	laptop := newMachine(t, today)
	laptop.run("restore", backup)
	laptop.run("recover", recoveryCode)
	laptop.run("sync")
	laptop.run("revoke", stolen.id())
	byNetwork(laptop, phone)
	stolen.fails("revoked", "sync")
	agree(1, laptop, phone)
	laptop.holds(filed)
}

func TestWhatIsNewPassesThroughAReleasedServerAndDevice(t *testing.T) {
	t.Parallel()
	hub := newServer(t, released)
	laptop := newRange(t, today)
	laptop.connectTo(hub)
	carrier := laptop.invite(released, "officer", "Carrier")
	offline := laptop.invite(today, "officer", "Offline")
	byBundle(laptop, carrier, offline)
	laptop.run("devices", "rename", carrier.id(), "The jeep's phone")
	byNetwork(laptop, carrier)
	carrier.handTo(offline)
	agree(0, laptop, carrier, offline)
	if seen := offline.sees(carrier.id()); seen.Name != "The jeep's phone" {
		t.Errorf("the new name did not get through: %+v", seen)
	}
}

func TestAnOfficerSeesWhichDevicesRunAnOlderVersion(t *testing.T) {
	t.Parallel()
	hub := newServer(t, released)
	laptop := newRange(t, today)
	laptop.connectTo(hub)
	old := laptop.invite(released, "field", "Old")
	current := laptop.invite(today, "field", "Current")
	byNetwork(laptop, old, current)
	if !laptop.sees(old.id()).Older || laptop.sees(current.id()).Older {
		t.Errorf("the laptop lists %+v", ask[[]listed](laptop, "devices"))
	}

	old.version = today
	byNetwork(laptop, old)
	if laptop.sees(old.id()).Older {
		t.Error("the phone is still listed as older after its upgrade")
	}
}
