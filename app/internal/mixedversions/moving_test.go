//go:build unix

package mixedversions

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestPhonesOfBothVersionsFollowAMoveFromAReleasedServer(t *testing.T) {
	old := newServer(t, released)
	laptop := newRange(t, today)
	laptop.connectTo(old)
	phones := []*machine{laptop.invite(released, "field", "North"), laptop.invite(today, "field", "South"), laptop.invite(released, "field", "Lost")}
	byNetwork(append([]*machine{laptop}, phones...)...)

	moved := newServer(t, today)
	old.stop()
	if _, remarks, err := laptop.try("connect", moved.run("admit")); err != nil || !strings.Contains(remarks, "has not heard of the move") {
		t.Fatalf("connecting gave %v and %q", err, remarks)
	}
	old.start()
	laptop.run("sync")
	var claims []claim
	for _, phone := range phones {
		claims = append(claims, phone.fileClaim("A farmer"))
		phone.run("sync")
	}
	laptop.run("sync")
	laptop.holds(claims...)

	old.stop()
	phones[0].fileRaid("after the old server was switched off")
	byNetwork(laptop, phones[0], phones[1])
	agree(4, laptop, phones[0], phones[1])
}

func TestAnUpgradedOfficerCollectsWhatAReleasedMoveLeftBehind(t *testing.T) {
	old := newServer(t, released)
	laptop := newRange(t, released)
	laptop.connectTo(old)
	phone := laptop.invite(released, "field", "North")
	byNetwork(laptop, phone)
	laptop.connectTo(newServer(t, released))
	stranded := phone.fileClaim("A farmer")
	phone.run("sync")

	laptop.version = today
	laptop.run("sync")
	laptop.holds(stranded)
	phone.run("sync")
	old.stop()
	byNetwork(phone, laptop)
	agree(1, laptop, phone)
}

func TestAReleasedOfficesStoreIsReadAfterAMoveThoughItNeverRunsAgain(t *testing.T) {
	laptop := newRange(t, released)
	office := &server{machine: &machine{t: t, version: released, folder: filepath.Join(laptop.folder, "office")}, address: "127.0.0.1:0"}
	office.start()
	laptop.connectTo(office)
	phone := laptop.invite(released, "field", "North")
	byNetwork(laptop, phone)
	stranded := phone.fileClaim("A farmer")
	phone.run("sync")
	office.stop()
	laptop.connectTo(newServer(t, today))

	laptop.version = today
	second := laptop.invite(today, "officer", "Second")
	byNetwork(laptop, second)
	second.holds(stranded)
}

func TestACopyOfAServerAtANewAddressIsAMoveThoughItHasTheSameKeys(t *testing.T) {
	old := newServer(t, released)
	laptop := newRange(t, today)
	laptop.connectTo(old)
	phone := laptop.invite(today, "field", "North")
	byNetwork(laptop, phone)
	backup := filepath.Join(t.TempDir(), "server.backup")
	old.run("backup", backup)
	moved := &server{machine: newMachine(t, today), address: "127.0.0.1:0"}
	moved.run("restore", backup)
	moved.start()
	laptop.connectTo(moved)
	phone.run("sync")

	moved.stop()
	phone.fileRaid("while the new server is down")
	phone.fails("cannot be reached", "sync")
	moved.start()
	old.stop()
	byNetwork(phone, laptop)
	agree(1, laptop, phone)
}

func TestAServerThatIsGoneCanBeForgotten(t *testing.T) {
	old := newServer(t, released)
	laptop := newRange(t, today)
	laptop.connectTo(old)
	old.stop()
	laptop.connectTo(newServer(t, today))
	for _, flag := range []string{"--forget-old-servers=false", "--forget-old-servers"} {
		_, remarks, err := laptop.try("sync", flag)
		if err != nil || strings.Contains(remarks, "has not heard") != strings.HasSuffix(flag, "false") {
			t.Errorf("sync %s gave %v and %q", flag, err, remarks)
		}
	}
}
