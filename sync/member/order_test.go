package member

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/cryptotest"
	"time"

	"herds/storage"
	"herds/storage/record"
)

// Each seed has devices act at random on partial knowledge and wrong clocks.
// Their records then reach an empty database in several orders, some of them twice.
func TestTheOrderOfRecordsNeverChangesWhoBelongs(t *testing.T) {
	const seeds, orders, devices = 30, 6, 6
	// A store holds any number of ranges, so all the seeds share these.
	var stores []*storage.Store
	for range devices {
		stores = append(stores, newStore(t))
	}
	empty := newStore(t)

	seen := map[standing]bool{}
	events := map[string]bool{}
	for seed := range uint64(seeds) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			cryptotest.SetGlobalRandom(t, seed) // invitations are salted
			rng := rand.New(rand.NewPCG(seed, 0))
			founder := randomHistory(t, rng, stores)
			records := founder.records()
			want := verdictOf(founder.roll(), records)
			for _, device := range want.devices {
				seen[standingOf(device)] = true
			}
			want.noteEvents(events, founder.recovery)
			for range orders {
				got := verdictOf(rollInRandomOrder(t, rng, empty, founder.of, records), records)
				if !reflect.DeepEqual(got, want) {
					t.Fatalf("one order gives\n%+v\nand another\n%+v", want, got)
				}
			}
		})
	}
	if !t.Failed() && len(seen) < 5 {
		t.Errorf("the histories are too tame: they end only in %v", seen)
	}
	for event, happened := range events {
		if !t.Failed() && !happened {
			t.Errorf("the histories are too tame: none ends with %s", event)
		}
	}
}

// A verdict is all that a roll decides.
type verdict struct {
	devices      []Device
	invitations  []Invitation
	server       Server
	roles        []Role
	recoveryKeys []record.Author
	formerKeys   [][]record.Author
}

// noteEvents marks those of the rarer outcomes that the verdict has.
func (v verdict) noteEvents(events map[string]bool, firstCode Secret) {
	some := func(holds func(Device) bool) bool { return slices.ContainsFunc(v.devices, holds) }
	for event, happened := range map[string]bool{
		"a new name":           some(func(d Device) bool { return strings.HasPrefix(d.Name, "renamed") }),
		"a replaced key":       some(func(d Device) bool { return d.ReplacedBy != record.Author{} }),
		"a predecessor":        some(func(d Device) bool { return len(d.Predecessors()) > 0 }),
		"a late recovery":      some(func(d Device) bool { return d.UsedOldCode }),
		"a new recovery code":  !slices.Contains(v.recoveryKeys, record.AuthorOf(firstCode.Key())),
		"rival recovery codes": len(v.recoveryKeys) > 1,
	} {
		events[event] = events[event] || happened
	}
}

func verdictOf(roll *Roll, records []record.Record) verdict {
	v := verdict{devices: roll.Devices(), invitations: roll.Invitations(), server: roll.Server, recoveryKeys: roll.RecoveryKeys()}
	for _, device := range v.devices {
		v.formerKeys = append(v.formerKeys, roll.FormerKeys(device.Key))
	}
	for _, r := range records {
		v.roles = append(v.roles, roll.RoleOf(r.ID(), r.Author()))
	}
	return v
}

// rollInRandomOrder stores some of the records, and hands [Read] the others, as
// a server does at sign-in. It leaves the store as it was.
func rollInRandomOrder(t *testing.T, rng *rand.Rand, store *storage.Store, of record.Range, records []record.Record) *Roll {
	t.Helper()
	shuffled := slices.Concat(records, records[:rng.IntN(len(records))])
	rng.Shuffle(len(shuffled), reflect.Swapper(shuffled))
	stored := rng.IntN(len(shuffled) + 1)

	var roll *Roll
	errRollBack := errors.New("roll back")
	err := store.Update(t.Context(), func(tx *storage.Tx) error {
		_, err := tx.Insert(shuffled[:stored])
		must(t, err)
		roll, err = Read(tx, of, shuffled[stored:]...)
		must(t, err)
		return errRollBack
	})
	if !errors.Is(err, errRollBack) {
		t.Fatal(err)
	}
	return roll
}

// randomHistory plays out a range with a device on each store. It returns the
// founder, who has by then heard everything.
func randomHistory(t *testing.T, rng *rand.Rand, stores []*storage.Store) *actor {
	s := newStory(t, "device 0", NewSecret())
	var actors []*actor
	for i, store := range stores {
		actors = append(actors, s.actorOn(store, fmt.Sprint("device ", i)))
	}
	founder := actors[0]
	founder.writeCharter()
	codes := []Secret{founder.invite(Officer, "deputy")}
	reports := []record.ID{founder.report()}
	actors[1].claim(codes[0])

	recoveryCodes := []Secret{s.recovery}
	start := s.now
	for range 60 {
		// So few times are used that many records share one, and some are past an expiry.
		s.now = start.Add(time.Duration(rng.IntN(3)) * 20 * 24 * time.Hour)
		a, other := pick(rng, actors), pick(rng, actors)
		officer := pick(rng, []*actor{founder, actors[1], a}) // most deeds of the others count for nothing
		switch rng.IntN(18) {
		case 0, 1:
			codes = append(codes, officer.invite(pick(rng, Roles()), other.name))
		case 2, 3, 4:
			a.claim(pick(rng, codes))
		case 5, 6, 7:
			officer.hear(other, a)
			officer.witness()
		case 8:
			officer.setServer(other)
		case 9:
			officer.revoke(other)
		case 10:
			officer.cancel(pick(rng, codes))
		case 11:
			officer.admit(other)
		case 12:
			officer.accept(pick(rng, reports))
			reports = append(reports, a.report())
		case 13:
			a.claim(pick(rng, []Secret{pick(rng, recoveryCodes), NewSecret()}))
		case 14:
			officer.rename(other, fmt.Sprint("renamed ", rng.IntN(100)))
		case 15:
			officer.bequeath(other, a)
		case 16:
			a.claimInPlaceOf(other, pick(rng, append([]Secret{s.recovery}, codes...)))
		case 17:
			recoveryCodes = append(recoveryCodes, officer.replaceRecovery(pick(rng, recoveryCodes)))
		}
	}
	founder.hear(actors...)
	return founder
}

func pick[T *actor | Role | Secret | record.ID](rng *rand.Rand, from []T) T {
	return from[rng.IntN(len(from))]
}
