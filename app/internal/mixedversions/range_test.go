//go:build unix

package mixedversions

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

// newRange is an officer's laptop that has issued its first roster.
func newRange(t *testing.T, v version) *machine {
	laptop, _ := newRangeAndCode(t, v)
	return laptop
}

func newRangeAndCode(t *testing.T, v version) (laptop *machine, recoveryCode string) {
	laptop = newMachine(t, v)
	edge := laptop.file("edge.geojson", []byte(`{"type":"LineString","coordinates":[[77,9.3],[77,9.35]]}`))
	made := ask[struct {
		Code string `json:"recovery_code"`
	}](laptop, "init", "--name", "Konni", "--teams", "3", "--boundary", edge)
	laptop.run("cycle")
	return laptop, made.Code
}

func (m *machine) connectTo(s *server) { m.run("connect", s.run("admit")) }

func (m *machine) invitation(role, name string) string {
	return m.run("invite", "--role", role, "--name", name)
}

// invite returns a new device that has used this one's invitation.
func (m *machine) invite(v version, role, name string) *machine {
	joined := newMachine(m.t, v)
	joined.run("join", m.invitation(role, name))
	return joined
}

// A listed device is a row of `herds devices`.
type listed struct {
	ID, Name, Role         string
	Revoked, Waiting, Self bool
	// Older is given only by today's program.
	Older bool
}

func (m *machine) id() string {
	m.t.Helper()
	for _, device := range ask[[]listed](m, "devices") {
		if device.Self {
			return device.ID
		}
	}
	m.t.Fatal("the device does not list itself")
	return ""
}

// A way takes what the devices hold to one another. The first must know of the rest.
type way func(devices ...*machine)

func byNetwork(devices ...*machine) {
	for _, device := range slices.Concat(devices, devices) {
		device.t.Helper()
		device.run("sync")
	}
}

func byBundle(devices ...*machine) {
	first, rest := devices[0], devices[1:]
	first.t.Helper()
	for _, device := range rest {
		first.handTo(device)
		device.handTo(first)
	}
	first.handTo(rest...)
}

func (m *machine) handTo(others ...*machine) {
	m.t.Helper()
	path := filepath.Join(m.t.TempDir(), "carried.herds-bundle")
	m.run("bundle", "write", path)
	for _, other := range others {
		other.run("bundle", "read", path)
	}
}

// A claim is a raid with a claimant and a photo, as its author's device gives them.
type claim struct {
	id, name string
	photo    []byte
}

// noise is a picture that stays large enough to travel in several pieces.
func (m *machine) noise() string {
	picture := image.NewGray(image.Rect(0, 0, 560, 420))
	_, _ = rand.Read(picture.Pix) // it never fails
	var encoded bytes.Buffer
	m.must(png.Encode(&encoded, picture))
	return m.file("field.png", encoded.Bytes())
}

func (m *machine) fileRaid(note string) string {
	m.t.Helper()
	yesterday := time.Now().AddDate(0, 0, -1).Format(time.DateOnly)
	return ask[struct{ ID string }](m, "report", "--kind", "raid", "--at", yesterday, "--lat", "9.31", "--lon", "77", "--note", note).ID
}

func (m *machine) fileClaim(name string) claim {
	m.t.Helper()
	id := m.fileRaid("the field of " + name)
	m.run("claim", id, "--name", name)
	m.run("photos", id, "--add", m.noise())
	filed := m.claimOf(id)
	if filed.name != name || len(filed.photo) == 0 {
		m.t.Fatalf("%s: the claim of %s was not saved", m.version, name)
	}
	return filed
}

func (m *machine) claimOf(id string) claim {
	m.t.Helper()
	held := claim{id: id, name: ask[struct{ Name string }](m, "claim", id).Name}
	for _, path := range ask[struct{ Files []string }](m, "photos", id, "--out", m.t.TempDir()).Files {
		photo, err := os.ReadFile(path)
		m.must(err)
		held.photo = append(held.photo, photo...)
	}
	return held
}

func (m *machine) holds(claims ...claim) {
	m.t.Helper()
	for _, want := range claims {
		got := m.claimOf(want.id)
		if got.name != want.name || !bytes.Equal(got.photo, want.photo) {
			m.t.Errorf("%s holds %q and %d bytes of photo, want %q and %d", m.version, got.name, len(got.photo), want.name, len(want.photo))
		}
	}
}

// shown is what both versions must say alike of a range. It leaves out the keys that
// only one of them prints.
type shown struct {
	digest  string
	reports []report
	roster  roster
	// members are the devices that belong, with their roles.
	members []string
}

type report struct{ ID, Kind, At, Note string }

type roster struct {
	Cycle int
	Posts []struct{ Segment, Team int }
}

func (m *machine) shows() (s shown) {
	m.t.Helper()
	s.digest = ask[struct{ Digest string }](m, "status").Digest
	s.reports = ask[[]report](m, "incidents")
	s.roster = ask[roster](m, "roster")
	for _, device := range ask[[]listed](m, "devices") {
		if !device.Revoked && !device.Waiting {
			s.members = append(s.members, device.ID+" "+device.Role)
		}
	}
	slices.Sort(s.members)
	return s
}

// agree checks that the devices are sound and show the same, with so many reports.
func agree(reports int, devices ...*machine) {
	t := devices[0].t
	t.Helper()
	want := devices[0].shows()
	if len(want.reports) != reports {
		t.Errorf("%s shows %d reports, want %d", devices[0].version, len(want.reports), reports)
	}
	for i, device := range devices {
		device.run("check")
		if i == 0 {
			continue
		}
		if got := device.shows(); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("device %d (%s) shows\n%v\nbut the first (%s) shows\n%v", i, device.version, got, devices[0].version, want)
		}
	}
}
