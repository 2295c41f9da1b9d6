//go:build unix

package mixedversions

import (
	"fmt"
	"path/filepath"
	"testing"
)

// inEveryMix tells a story with a founder of each version: by bundle, and through a
// server of each version. The story gives the other version to the devices that it invites.
func inEveryMix(t *testing.T, story func(laptop *machine, meet way)) {
	for _, founder := range []version{released, today} {
		t.Run(fmt.Sprintf("%s founder by bundle", founder), func(t *testing.T) {
			t.Parallel()
			story(newRange(t, founder), byBundle)
		})
		for _, serving := range []version{released, today} {
			t.Run(fmt.Sprintf("%s founder on %s server", founder, serving), func(t *testing.T) {
				t.Parallel()
				hub := newServer(t, serving)
				laptop := newRange(t, founder)
				laptop.connectTo(hub)
				story(laptop, byNetwork)
				hub.run("check")
			})
		}
	}
}

func TestReportsPhotosAndClaimantsTravelBothWays(t *testing.T) {
	inEveryMix(t, func(laptop *machine, meet way) {
		deputy := laptop.invite(laptop.version.other(), "officer", "Deputy")
		phone := laptop.invite(laptop.version.other(), "field", "North beat")
		fromLaptop := laptop.fileClaim("The first farmer")
		fromPhone := phone.fileClaim("The second farmer")
		meet(laptop, deputy, phone)
		agree(2, laptop, deputy, phone)
		laptop.holds(fromPhone)
		deputy.holds(fromLaptop, fromPhone)

		laptop.run("amend", fromPhone.id, "--note", "corrected by the officer")
		laptop.run("photos", fromPhone.id, "--erase")
		deputy.run("claim", fromLaptop.id, "--name", "The first farmer's heir")
		meet(laptop, deputy, phone)
		agree(2, laptop, deputy, phone)
		fromPhone.photo = nil
		fromLaptop.name = "The first farmer's heir"
		phone.holds(fromPhone)
		deputy.holds(fromPhone)
		laptop.holds(fromLaptop)
	})
}

func TestEachVersionHonoursTheOthersRevocation(t *testing.T) {
	inEveryMix(t, func(laptop *machine, meet way) {
		deputy := laptop.invite(laptop.version.other(), "officer", "Deputy")
		lost := laptop.invite(laptop.version.other(), "field", "Lost")
		lost.fileRaid("before it was lost")
		meet(laptop, deputy, lost)
		laptop.run("revoke", lost.id())
		lost.fileRaid("by whoever found it")
		lost.handTo(deputy)
		meet(laptop, deputy)
		agree(1, laptop, deputy)
		if aside := ask[[]report](deputy, "incidents", "--aside"); len(aside) != 1 {
			laptop.t.Errorf("the deputy has set aside %v, want the one report", aside)
		}

		laptop.run("accept", lost.id())
		meet(laptop, deputy)
		agree(2, laptop, deputy)
	})
}

func TestAServerShutsOutADeviceThatTheOtherVersionRevoked(t *testing.T) {
	for _, serving := range []version{released, today} {
		t.Run(string(serving), func(t *testing.T) {
			t.Parallel()
			hub := newServer(t, serving)
			laptop := newRange(t, serving.other())
			laptop.connectTo(hub)
			lost := laptop.invite(serving.other(), "field", "Lost")
			byNetwork(laptop, lost)
			laptop.run("revoke", lost.id())
			laptop.run("sync")
			lost.fails("revoked", "sync")
		})
	}
}

func TestReleasedFoldersAreUpgradedInPlaceOneByOne(t *testing.T) {
	t.Parallel()
	hub := newServer(t, released)
	laptop := newRange(t, released)
	laptop.connectTo(hub)
	phone := laptop.invite(released, "field", "North beat")
	claims := []claim{phone.fileClaim("The first farmer")}
	byNetwork(laptop, phone)
	unused := laptop.invitation("officer", "Deputy")
	laptop.run("sync")

	upgradeServer := func() {
		hub.stop()
		hub.version = today
		hub.start()
	}
	upgradeDevice := func(device *machine) {
		before := fmt.Sprint(device.shows())
		device.version = today
		if after := fmt.Sprint(device.shows()); after != before {
			t.Errorf("the upgrade changed\n%s\nto\n%s", before, after)
		}
	}
	for i, upgrade := range []func(){func() { upgradeDevice(phone) }, upgradeServer, func() { upgradeDevice(laptop) }} {
		claims = append(claims, phone.fileClaim(fmt.Sprint("Unsent at upgrade ", i)))
		upgrade()
		byNetwork(laptop, phone)
		agree(len(claims), laptop, phone)
		laptop.holds(claims...)
	}

	deputy := newMachine(t, today)
	deputy.run("join", unused)
	byNetwork(laptop, deputy)
	agree(len(claims), laptop, deputy)
	deputy.holds(claims...)
	hub.run("check")
}

func TestReleasedBackupsRestoreToday(t *testing.T) {
	t.Parallel()
	hub := newServer(t, released)
	laptop := newRange(t, released)
	laptop.connectTo(hub)
	deputy := laptop.invite(released, "officer", "Deputy")
	filed := laptop.fileClaim("The farmer")
	laptop.run("sync")
	for _, m := range []*machine{laptop, hub.machine} {
		backup := filepath.Join(t.TempDir(), "saved.herds-backup")
		m.run("backup", backup)
		m.version = today
		m.folder = t.TempDir()
		m.run("restore", backup)
	}
	laptop.holds(filed)

	hub.stop()
	hub.start()
	deputy.run("sync")
	deputy.holds(filed)
	byNetwork(laptop, deputy)
	agree(1, laptop, deputy)
}
