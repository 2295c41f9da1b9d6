package chaos

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"herds/app/internal/patrol/patroltest"
	"herds/storage"
	"herds/sync/client"
)

// Weather drops, repeats and cuts some of the messages to and from the servers.
type weather struct {
	mu      sync.Mutex
	rng     *rand.Rand
	percent int
}

// set says how many messages in a hundred are spoilt, and returns how many were before.
func (w *weather) set(percent int) (before int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	before = w.percent
	w.percent = percent
	return before
}

// calm spoils no message until the function that it returns is called.
func (w *weather) calm() (resume func()) {
	before := w.set(0)
	return func() { w.set(before) }
}

// A mishap is what becomes of one request.
type mishap int

const (
	requestLost mishap = iota
	replyLost
	requestRepeated
	requestCut
	replyCut
	noMishap
)

func (w *weather) draw() mishap {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.rng.IntN(100) >= w.percent {
		return noMishap
	}
	return mishap(w.rng.IntN(int(noMishap)))
}

func (w *weather) deliver(server http.Handler, out http.ResponseWriter, r *http.Request) {
	drawn := w.draw()
	if drawn == noMishap {
		server.ServeHTTP(out, r)
		return
	}
	body, _ := io.ReadAll(r.Body) // the server refuses what is cut short
	answer := func(out http.ResponseWriter, body []byte) {
		r.Body = io.NopCloser(bytes.NewReader(body))
		server.ServeHTTP(out, r)
	}
	unsent := httptest.NewRecorder()
	switch drawn {
	case requestLost:
		panic(http.ErrAbortHandler)
	case replyLost:
		answer(unsent, body)
		panic(http.ErrAbortHandler)
	case requestRepeated:
		answer(unsent, body)
		answer(out, body)
	case requestCut:
		answer(out, body[:len(body)/2])
	default:
		answer(unsent, body)
		out.Header().Set("Content-Type", unsent.Header().Get("Content-Type"))
		_, _ = out.Write(unsent.Body.Bytes()[:unsent.Body.Len()/2]) // the device may have gone
	}
}

// sync also watches the servers that the device knows to be abandoned.
func (w *world) sync(d *device) error {
	if len(w.hosts) == 1 {
		return d.sync(w.ctx)
	}
	own := w.hostOf(d)
	abandoned := w.abandonedBy(d)
	before := make([]int, len(abandoned))
	for i, h := range abandoned {
		_, before[i] = h.size()
	}
	err := d.sync(w.ctx)
	for i, h := range abandoned {
		_, after := h.size()
		if after > before[i] && w.hostOf(d) == own {
			w.breaks(movesHold, "%s follows %s, but gave to %s", d, own, h)
		}
	}
	return err
}

var thinLinks = []patroltest.Link{
	{BytesPerSecond: 1000, CutAfter: 20 * time.Second},
	{BytesPerSecond: 4000, CutAfter: 10 * time.Second},
}

// syncThinly tries up to three times. A sync that the link cut short must have moved something.
func (w *world) syncThinly(d *device) (err error) {
	defer w.weather.calm()()
	ctx := w.network.Over(w.ctx, pick(w, thinLinks))
	allRun := !slices.ContainsFunc(w.hosts, func(h *host) bool { return h.Server == nil })
	before := w.sizesAround(d)
	for range 3 {
		err = d.sync(ctx)
		if !errors.Is(err, client.ErrUnreachable) || !allRun {
			break
		}
		after := w.sizesAround(d)
		if slices.Equal(after, before) {
			w.breaks(thinLinksProgress, "%s moved nothing: %v", d, err)
			break
		}
		before = after
	}
	return err
}

// sizesAround gives the bytes that a device and each server hold.
func (w *world) sizesAround(d *device) []int {
	records, files := d.size()
	sizes := []int{records, files}
	for _, h := range w.hosts {
		records, files = h.size()
		sizes = append(sizes, records, files)
	}
	return sizes
}

// A fuse is a context that ends when it has been asked so many times whether it has. The store
// asks at each row that it reads and before each commit, and the client after each reply,
// so the count picks one moment of a sync, and the same one on every run.
type fuse struct {
	context.Context //nolint:containedctx // a fuse is itself a context
	blow            context.CancelFunc
	left            atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) == 0 {
		f.blow()
	}
	return f.Context.Err()
}

// crash abandons a sync wherever it has got to, and restarts the device.
func (w *world) crash(d *device) error {
	const longestSync = 3000
	f := new(fuse)
	f.Context, f.blow = context.WithCancel(w.ctx)
	defer f.blow()
	moment := int64(math.Pow(longestSync, 0.3+0.7*w.rng.Float64()))
	f.left.Store(moment)
	w.note("  at moment %d", moment)
	err := d.sync(f)
	d.close()
	d.open()
	return err
}

func (w *world) handOverBundle(from *device) error {
	to := pick(w, w.devices)
	w.note("  to %s", to)
	return w.carryBundle(from, to)
}

// carryBundle may meet damage on both devices, so the third try must get past it.
func (w *world) carryBundle(from, to *device) (err error) {
	for range 3 {
		var bundle bytes.Buffer
		_, err = from.Bundles.Write(w.ctx, &bundle)
		if err == nil {
			_, err = to.Bundles.Read(w.ctx, &bundle)
		}
		if !errors.Is(err, storage.ErrDamaged) {
			return err
		}
	}
	w.breaks(storesMend, "no bundle gets from %s to %s: %v", from, to, err)
	return err
}
