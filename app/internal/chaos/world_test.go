package chaos

import (
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/cryptotest"
	"testing/synctest"
	"time"

	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/storage/record"
	"herds/sync/member"
)

const (
	stepsPerSeed = 40
	maxDevices   = 6
	maxHosts     = 3
)

// A world is one range: its devices and servers, and what the simulation remembers of them.
type world struct {
	outcome
	t    *testing.T
	rng  *rand.Rand
	root string
	// paths counts the files and folders that have been made under root.
	paths int

	network patroltest.Network
	// ctx reaches the servers by a perfect link.
	ctx     context.Context //nolint:containedctx // a world lives within one test
	weather weather
	planted patroltest.Fault
	// serverAhead is how far the servers' clocks have run on.
	serverAhead atomic.Int64

	// The first device is the head officer's, which nobody revokes.
	devices      []*device
	hosts        []*host
	recoveryCode string
	// lostKeys are those of the laptops that were replaced by a recovery.
	lostKeys []record.Author

	attachments []*attachment
	backups     []*backup
	// founding holds the records without which there is no range, and says which have been damaged.
	founding map[record.ID]bool
}

// newWorld is a laptop and a phone that have synced a first roster through a server.
func newWorld(t *testing.T, seed uint64, planted patroltest.Fault) *world {
	w := &world{t: t, rng: rand.New(rand.NewPCG(seed, 0)), root: t.TempDir(), founding: map[record.ID]bool{}}
	w.ctx = w.network.Over(t.Context(), patroltest.Link{})
	w.weather.rng = rand.New(rand.NewPCG(seed, 1))
	t.Cleanup(w.close)
	w.fixKeys()

	laptop := w.newDevice()
	var err error
	w.recoveryCode, err = patrol.Create(w.ctx, laptop.folder, patroltest.Plan(), laptop.clock)
	w.must(err)
	laptop.open()
	w.devices = []*device{laptop}
	for id := range laptop.read().records {
		w.founding[id] = false
	}
	w.must(laptop.Server.Connect(w.ctx, w.newHost().admit(), true))
	_, err = laptop.Rosters.Issue(w.ctx, patrol.Scheduled)
	w.must(err)
	code, err := laptop.Devices.Invite(w.ctx, member.Field, "Phone")
	w.must(err)
	phone := w.enrol(code)
	w.devices = append(w.devices, phone)
	for _, d := range []*device{laptop, phone, laptop} {
		w.must(d.sync(w.ctx))
	}
	w.planted = planted
	return w
}

func (w *world) close() {
	for _, d := range w.devices {
		d.close()
	}
	for _, h := range w.hosts {
		h.stop()
	}
}

// must is for what cannot fail unless the simulation itself is wrong.
func (w *world) must(err error) {
	w.t.Helper()
	if err != nil {
		w.t.Fatal(err)
	}
}

func (w *world) breaks(p promise, format string, args ...any) {
	detail := strings.ReplaceAll(fmt.Sprintf(format, args...), w.root, "")
	w.faults = append(w.faults, fault{p, detail})
	w.note("BROKEN: %s: %s", p, detail)
}

// note adds to the account of the run, which must be the same whenever the seed is.
func (w *world) note(format string, args ...any) {
	w.steps = append(w.steps, fmt.Sprintf(format, args...))
}

// fixKeys draws all keys, salts and nonces from the seed. It is called again before each
// step, so that what a library draws once in a process cannot shift those of later steps.
func (w *world) fixKeys() {
	synctest.Wait()
	cryptotest.SetGlobalRandom(w.t, w.rng.Uint64())
}

func (w *world) newPath(kind string) string {
	w.paths++
	return filepath.Join(w.root, fmt.Sprint(kind, "-", w.paths))
}

// withoutPaths leaves the folder, which differs from run to run, out of an error.
func (w *world) withoutPaths(err error) string { return strings.ReplaceAll(err.Error(), w.root, "") }

func (w *world) head() *device { return w.devices[0] }

func (w *world) oneIn(n int) bool { return w.rng.IntN(n) == 0 }

func pick[T any](w *world, list []T) T { return list[w.rng.IntN(len(list))] }

// A step is something that befalls the range. It is given a device at random. Its error
// is only noted, since devices are often refused, and what matters is how things end.
type step struct {
	name   string
	weight int
	take   func(*world, *device) error
}

var (
	everydaySteps = []step{
		{"files a report", 8, (*world).fileReport},
		{"files a claim", 12, (*world).fileClaim},
		{"syncs", 26, (*world).sync},
		{"invites", 6, (*world).invite},
	}
	otherSteps = []step{
		{"corrects a report", 6, (*world).correctReport},
		{"issues a roster", 4, (*world).issueRoster},
		{"adds a reference", 4, (*world).addReference},
		{"erases", 3, (*world).erase},
		{"hands over a bundle", 8, (*world).handOverBundle},
		{"crashes", 6, (*world).crash},
		{"syncs on a thin link", 5, (*world).syncThinly},
		{"has a wrong clock", 5, (*world).setClock},
		{"revokes", 4, (*world).revoke},
		{"is let back in", 3, (*world).readmitIfOut},
		{"changes its role", 2, (*world).changeRole},
		{"recovers", 2, (*world).recoverLaptop},
		{"is cloned", 2, (*world).clone},
		{"backs up", 4, (*world).backUpDevice},
		{"restores", 3, (*world).restoreDevice},
		{"is damaged", 5, (*world).damageDevice},
		{"loses a page", 2, (*world).losePage},
		{"sees a server backed up", 2, (*world).backUpHost},
		{"sees a server restored", 2, (*world).restoreHost},
		{"sees a server damaged", 3, (*world).damageHost},
		{"sees a server stop or start", 2, (*world).switchHost},
		{"moves the server", 3, (*world).moveServer},
		{"sees a server scrapped", 2, (*world).scrapHost},
	}
)

// misbehave takes the seed's steps. Each seed leaves out some kinds of step, so that the
// others come often enough to meet one another.
func (w *world) misbehave() {
	kinds := slices.Clone(everydaySteps)
	for _, s := range otherSteps {
		if !w.oneIn(3) {
			kinds = append(kinds, s)
		}
	}
	var deck []step
	for _, s := range kinds {
		deck = append(deck, slices.Repeat([]step{s}, s.weight)...)
	}
	w.weather.set(pick(w, []int{0, 6, 25}))
	for range stepsPerSeed {
		w.fixKeys()
		w.serverAhead.Add(int64(30 * time.Second))
		s, d := pick(w, deck), pick(w, w.devices)
		w.note("%s %s", d, s.name)
		if err := s.take(w, d); err != nil {
			w.note("  failed: %s", w.withoutPaths(err))
		}
	}
}
