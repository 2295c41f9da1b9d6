//go:build unix

package mixedversions

import (
	"slices"
	"testing"
)

func TestEachVersionHonoursAPhoneThatComesBackInAnotherRole(t *testing.T) {
	inEveryMix(t, func(laptop *machine, meet way) {
		deputy := laptop.invite(laptop.version.other(), "officer", "Deputy")
		phone := laptop.invite(today, "field", "North beat")
		meet(laptop, deputy, phone)
		old := phone.id()
		laptop.run("revoke", old)
		meet(laptop, deputy)
		phone.fileRaid("while it was out")

		phone.run("join", laptop.invitation("officer", "North beat"))
		meet(laptop, deputy, phone)
		laptop.run("accept", old)
		phone.run("revoke", deputy.id())
		meet(phone, laptop)
		agree(1, laptop, phone)
	})
}

func TestTheReleasedVersionTakesBothTheNewRecoveryCodeAndTheOld(t *testing.T) {
	laptop := newMachine(t, today)
	edge := laptop.file("edge.geojson", []byte(`{"type":"LineString","coordinates":[[77,9.3],[77,9.35]]}`))
	type printed struct {
		Code string `json:"recovery_code"`
	}
	old := ask[printed](laptop, "init", "--name", "Konni", "--teams", "3", "--boundary", edge).Code
	next := ask[printed](laptop, "replace-recovery-code", old).Code
	phone := laptop.invite(released, "field", "North beat")
	laptop.handTo(phone)
	filed := phone.fileClaim("The farmer")

	for _, c := range []struct {
		version version
		code    string
	}{{today, next}, {released, next}, {released, old}} {
		recovered := newMachine(t, c.version)
		recovered.run("recover", c.code)
		phone.handTo(recovered)
		recovered.holds(filed)
		recovered.run("revoke", laptop.id())
	}
}

func TestTheReleasedVersionPassesOverNewNamesAndSetsAsideAnHeirsCorrections(t *testing.T) {
	laptop := newRange(t, today)
	deputy := laptop.invite(released, "officer", "Deputy")
	broken := laptop.invite(today, "field", "Broken")
	heir := laptop.invite(today, "field", "Heir")
	filed := broken.fileRaid("as filed")
	byBundle(laptop, deputy, broken, heir)
	laptop.run("devices", "rename", heir.id(), "North beat")
	laptop.run("devices", "replace", broken.id(), heir.id())
	laptop.handTo(heir)
	heir.run("amend", filed, "--note", "corrected")
	heir.handTo(laptop, deputy)

	shows := func(m *machine, note, name string) {
		t.Helper()
		isNamed := slices.ContainsFunc(ask[[]listed](m, "devices"), func(d listed) bool { return d.Name == name })
		if got := m.shows().reports[0].Note; got != note || !isNamed {
			t.Errorf("%s shows the note %q, and that it lists %q is %t", m.version, got, name, isNamed)
		}
	}
	shows(laptop, "corrected", "North beat")
	shows(deputy, "as filed", "Heir")
	deputy.run("accept", heir.id())
	shows(deputy, "corrected", "Heir")
}
