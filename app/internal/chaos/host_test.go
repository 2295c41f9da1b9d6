package chaos

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"time"

	"herds/sync/member"
	"herds/sync/server"
)

// A host is a machine that runs a server. Its Server is nil while it is stopped.
type host struct {
	*server.Server
	disk
	w      *world
	number byte
	config server.Config
	url    string
	// scrapped holds once the machine is gone for good, with all that only it had.
	scrapped bool
	// stopServing returns once the requests in hand are answered.
	stopServing func() error
}

func (w *world) newHost() *host {
	h := &host{w: w, number: byte(len(w.hosts) + 1)} //nolint:gosec // there are at most maxHosts
	h.useFolder(w.newPath("server"))
	h.start()
	w.hosts = append(w.hosts, h)
	return h
}

func (w *world) serverConfig(folder string) server.Config {
	return server.Config{Folder: folder, RequestsAMinute: 1e7, Clock: func() time.Time {
		return startOfRun.Add(time.Duration(w.serverAhead.Load()))
	}}
}

func (h *host) useFolder(folder string) {
	h.config = h.w.serverConfig(folder)
	h.disk = h.w.newDisk(server.DatabaseIn(folder))
}

func (h *host) String() string { return fmt.Sprint("server ", h.number) }

func (h *host) start() {
	if h.Server != nil {
		return
	}
	s, err := server.Open(h.w.ctx, h.config)
	h.w.must(err)
	certificate, err := s.Certificate()
	h.w.must(err)
	listener := h.w.network.Listen(h.number)
	routes := s.Handler()
	handler := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if h.w.planted != nil {
			h.w.planted(routes, w, r)
		} else {
			h.w.weather.deliver(routes, w, r)
		}
	})
	serving, cancel := context.WithCancel(context.WithoutCancel(h.w.ctx))
	ended := make(chan error, 1)
	go func() { ended <- s.Serve(serving, listener, handler, &certificate) }()
	h.Server = s
	h.url = "https://" + listener.Addr().String()
	h.stopServing = func() error {
		cancel()
		return <-ended
	}
}

func (h *host) stop() {
	if h.Server == nil {
		return
	}
	h.w.must(h.stopServing())
	h.w.must(h.Close())
	h.Server = nil
}

// whileStopped leaves the server running, whether or not it was before.
func (h *host) whileStopped(do func() error) error {
	h.stop()
	err := do()
	h.start()
	return err
}

func (h *host) admit() string {
	code, err := h.Admit(h.w.ctx, h.url)
	h.w.must(err)
	return code.String()
}

// hostOf is the server that a device's records name as the range's own, or nil.
func (w *world) hostOf(d *device) *host {
	url := d.book().Roll.Server.Address.URL
	for _, h := range w.hosts {
		if h.url == url {
			return h
		}
	}
	return nil
}

func (h *host) isNamedIn(roll *member.Roll) bool {
	return slices.ContainsFunc(roll.Servers(), func(s member.NamedServer) bool { return s.Address.URL == h.url })
}

// abandonedBy lists the servers that a device's records say the range has left. One that an
// officer has gone back to is not among them, though no record can say so until the range has arrived.
func (w *world) abandonedBy(d *device) []*host {
	book := d.book()
	return slices.DeleteFunc(slices.Clone(w.hosts), func(h *host) bool {
		isReturnedTo := h == d.movedTo && !book.Arrived()
		return !h.isNamedIn(book.Roll) || h.url == book.Roll.Server.Address.URL || isReturnedTo
	})
}

// liveHosts are those that run, or could.
func (w *world) liveHosts() []*host {
	return slices.DeleteFunc(slices.Clone(w.hosts), func(h *host) bool { return h.scrapped })
}

func (w *world) switchHost(*device) error {
	h := pick(w, w.liveHosts())
	if h.Server == nil {
		w.note("  %s starts", h)
		h.start()
	} else {
		w.note("  %s stops", h)
		h.stop()
	}
	return nil
}

// moveServer has an officer tie the range to a new, empty server, or back to an old one.
// The one that it leaves runs on. Two officers who are apart may each move it.
func (w *world) moveServer(d *device) error {
	by := w.officerFor(d)
	if w.isThiefs(by) {
		by = w.head()
	}
	h := pick(w, w.liveHosts())
	if len(w.hosts) < maxHosts && (h == w.hostOf(by) || w.oneIn(2)) {
		h = w.newHost()
	}
	h.start()
	w.note("  %s connects to %s", by, h)
	defer w.weather.calm()()
	err := by.Server.Connect(w.ctx, h.admit(), true)
	if err == nil {
		by.movedTo = h
	}
	return err
}

// scrapHost ends a server that the head officer knows the range to have left.
func (w *world) scrapHost(*device) error {
	abandoned := w.abandonedBy(w.head())
	if len(abandoned) == 0 || len(w.liveHosts()) == 1 {
		return nil
	}
	h := pick(w, abandoned)
	w.note("  %s", h)
	h.stop()
	h.scrapped = true
	return nil
}
