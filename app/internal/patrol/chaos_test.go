package patrol_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"
	"time"

	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/sync/exchange"
	"herds/sync/member"
)

var seeds = flag.Uint64("seeds", 200, "how many seeds the simulation of sync runs")

// A chaos is a range whose every part misbehaves. The seed fixes what is done;
// keys are new each time, so ties may fall either way, as may the moment of a crash.
type chaos struct {
	t       *testing.T
	rng     *rand.Rand
	hub     *patroltest.Hub
	devices []device
	// rewinds put the server, or a device, back as it once was.
	rewinds []func()
}

func (c *chaos) any() device { return c.devices[c.rng.IntN(len(c.devices))] }

// flaky drops, repeats and cuts messages.
func flaky(seed uint64) patroltest.Fault {
	rng := rand.New(rand.NewPCG(seed, 1))
	turn := new(sync.Mutex)
	return func(server http.Handler, w http.ResponseWriter, r *http.Request) {
		turn.Lock()
		defer turn.Unlock()
		body, _ := io.ReadAll(r.Body)
		deliver := func(w http.ResponseWriter, body []byte) {
			r.Body = io.NopCloser(bytes.NewReader(body))
			server.ServeHTTP(w, r)
		}
		switch reply := httptest.NewRecorder(); rng.IntN(20) {
		case 0:
			panic(http.ErrAbortHandler)
		case 1:
			deliver(reply, body)
			panic(http.ErrAbortHandler)
		case 2:
			deliver(reply, body)
			deliver(w, body)
		case 3:
			deliver(w, body[:len(body)/2])
		case 4:
			deliver(reply, body)
			w.Header().Set("Content-Type", reply.Header().Get("Content-Type"))
			_, _ = w.Write(reply.Body.Bytes()[:reply.Body.Len()/2])
		default:
			deliver(w, body)
		}
	}
}

// step passes over errors: devices are often refused, and what matters is how things end.
func (c *chaos) step() {
	d := c.any()
	ctx := c.t.Context()
	switch roll := c.rng.IntN(100); {
	case roll < 22:
		_, _ = d.Reports.Save(ctx, turnedBack("2026-05-30", 1+c.rng.IntN(10), c.rng.IntN(9)))
	case roll < 32:
		if reports := d.Look().Reports; len(reports) > 0 {
			id := reports[c.rng.IntN(len(reports))].ID.String()
			_, _ = d.Reports.Amend(ctx, id, func(f *typed.Form) { f.Note = fmt.Sprint(roll) })
			_, _ = d.Reports.Withdraw(ctx, id, roll%3 == 0)
		}
	case roll < 38:
		_, _ = d.Rosters.Issue(ctx, patrol.Occasion(roll%2))
		_ = d.Rosters.Move(ctx, 1, c.rng.IntN(10))
	case roll < 44: // a crash: the sync is abandoned wherever it has got to
		dying, cancel := context.WithTimeout(ctx, time.Duration(c.rng.IntN(15_000))*time.Microsecond)
		_, _ = d.Server.Sync(dying)
		cancel()
		d.Restart()
	case roll < 68:
		_, _ = d.Server.Sync(ctx)
	case roll < 76:
		_, _ = c.any().Bundles.Read(ctx, bytes.NewReader(d.Bundle()))
	case roll < 81:
		d.SetClock([]string{"1970-01-01 06:00", "2026-06-02 13:00", "2026-06-15 13:00", "2036-01-01 06:00"}[c.rng.IntN(4)])
	case roll < 87:
		if code, err := d.Devices.Invite(ctx, member.Roles()[c.rng.IntN(2)], "Phone"); err == nil && len(c.devices) < 6 {
			c.devices = append(c.devices, d.Enrolled(code))
		}
	case roll < 90:
		if other := c.any(); idOf(other) != idOf(c.devices[0]) { // one officer is always left
			_ = d.Devices.Revoke(ctx, idOf(other))
		}
	default:
		c.meddle(d, roll)
	}
}

func (c *chaos) meddle(d device, roll int) {
	switch i := slices.Index(c.devices, d); {
	case roll < 92 && len(c.devices) < 6:
		c.devices = append(c.devices, d.Clone())
	case roll < 94:
		c.rewinds = append(c.rewinds, c.hub.Backup())
	case roll < 96:
		backup := d.Clone()
		c.rewinds = append(c.rewinds, func() { c.devices[i] = backup })
	case len(c.rewinds) > 0:
		c.rewinds[c.rng.IntN(len(c.rewinds))]()
	}
}

func reportsOn(d device) (ids []string) {
	s := d.Look()
	for _, filed := range slices.Concat(s.Reports, s.Withdrawn, s.Aside) {
		ids = append(ids, filed.ID.String())
	}
	return ids
}

// simulate returns what is wrong once the network has healed to the given state.
func simulate(t *testing.T, seed uint64, healed patroltest.Fault) (faults []string) {
	hub, laptop := connected(t)
	c := &chaos{t: t, rng: rand.New(rand.NewPCG(seed, 0)), hub: hub, devices: []device{laptop, invited(t, laptop, member.Field)}}
	hub.Spoil(flaky(seed))
	for range 40 {
		c.step()
	}
	hub.Spoil(healed)
	held := map[device][]string{}
	for _, d := range c.devices {
		held[d] = reportsOn(d)
	}
	// An invitation may have to travel before its phone can, and the word on a claim after.
	var members []device
	for pass, moved := 0, true; pass < 8 && moved; pass++ {
		members = nil
		moved = false
		for _, d := range c.devices {
			result, err := d.Server.Sync(t.Context())
			moved = moved || result.Sent+result.Received > 0
			if c.devices[0].Look().Roll.Device(d.Look().Self.Key).Belongs() {
				members = append(members, d)
				if err != nil && pass > 2 {
					return append(faults, "a member cannot sync: "+err.Error())
				}
				moved = moved || err != nil
			}
		}
	}
	for _, d := range members {
		if shown(d) != shown(members[0]) {
			faults = append(faults, "two members differ")
		}
		for _, id := range held[d] {
			if !slices.Contains(reportsOn(members[0]), id) {
				faults = append(faults, "a report is missing: "+id)
			}
		}
	}
	if len(members) == 0 {
		faults = append(faults, "no member is left")
	}
	return faults
}

func TestSyncHealsWhateverTheNetworkClocksAndBackupsDo(t *testing.T) {
	for seed := range *seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			if faults := simulate(t, seed, nil); len(faults) > 0 {
				t.Error(faults)
			}
		})
	}
}

func TestTheSimulationCatchesAServerThatDropsWhatItConfirms(t *testing.T) {
	dropsPushes := func(server http.Handler, w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		if request, err := exchange.Unpack[exchange.Request](body); err == nil && request.Push != nil {
			body, _ = exchange.Pack(exchange.Request{})
		}
		r.Body = io.NopCloser(bytes.NewReader(body))
		server.ServeHTTP(w, r)
	}
	var faults []string
	for seed := range uint64(3) {
		faults = append(faults, simulate(t, seed, dropsPushes)...)
	}
	if len(faults) == 0 {
		t.Error("the planted fault went unseen")
	}
}
