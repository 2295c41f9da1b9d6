package patrol

import (
	"context"
	"errors"
	"net"
	"net/netip"
	"slices"
	"syscall"
	"time"

	"herds/app/internal/nearby"
	"herds/app/internal/words"
	"herds/sync/client"
	"herds/sync/member"
)

// A Route chooses the network for a socket that is about to connect.
type Route = func(network, address string, socket syscall.RawConn) error

// RouteBy sets the route of all later syncs. Call it before the range is shared between goroutines.
func (r *Range) RouteBy(route Route) { r.route = route }

// A finder calls a server wherever it is today.
type finder struct{ *core }

func (r *core) finder() finder { return finder{r} }

// A call is what is to be done with a server, once it has been found.
type call func(context.Context, *client.Client) error

func (r finder) callAt(ctx context.Context, address member.Address, do call) error {
	c := client.New(r.replica, address)
	defer c.Close()
	c.RouteBy(r.route)
	return do(ctx, c)
}

// reach calls a server where it last answered. Only if it is not there does it search the
// local network, so a search never delays a sync that works. The pin applies everywhere.
func (r finder) reach(ctx context.Context, server member.Server, do call) error {
	l, roll, err := r.readRoll(ctx)
	if err != nil {
		return err
	}
	known := l.urlsOf(server)
	failure := errNoAddress
	if len(known) > 0 {
		failure = r.callAt(ctx, member.Address{URL: known[0], Pin: server.Address.Pin}, do)
	}
	if !isAbsent(failure) {
		return failure
	}
	others := r.search(ctx, server, roll)
	for i, url := range known {
		others = slices.DeleteFunc(others, func(found string) bool { return found == url })
		if i > 0 {
			others = append(others, url)
		}
	}
	for _, url := range others {
		err := r.callAt(ctx, member.Address{URL: url, Pin: server.Address.Pin}, do)
		if !isAbsent(err) {
			r.noteFound(ctx, server.Address, url)
			return err
		}
	}
	return failure
}

// urlsOf lists where a server is known to have been, with the likeliest first.
func (l link) urlsOf(server member.Server) (urls []string) {
	candidates := []string{l.Found[keyOf(server.Address)], server.Address.URL}
	if server.Office && samePin(l.Address, server.Address) {
		candidates = append(candidates, l.Address.URL)
	}
	for _, url := range candidates {
		if url != "" && !nearby.HostOf(url).Addr().IsUnspecified() && !slices.Contains(urls, url) {
			urls = append(urls, url)
		}
	}
	return urls
}

func (r finder) noteFound(ctx context.Context, address member.Address, url string) {
	// If this fails, the next sync searches again.
	_ = r.updateLink(context.WithoutCancel(ctx), func(l *link) {
		if l.Found == nil {
			l.Found = map[string]string{}
		}
		l.Found[keyOf(address)] = url
	})
}

// search gives the URLs on the local network at which a server says that it is. It leaves out
// those of the range's other servers, one of which may be a copy with the same pin.
func (r finder) search(ctx context.Context, server member.Server, roll *member.Roll) (urls []string) {
	if !r.maySearchFor(server.Address) {
		return nil
	}
	for _, host := range nearby.Search(ctx, nearby.HostOf(server.Address.URL), server.Address.Pin, r.route) {
		found := member.Address{URL: nearby.URLOf(host), Pin: server.Address.Pin}
		isAnother := func(named member.NamedServer) bool {
			return named.Address.Equal(found) && !sameServer(named.Server, server)
		}
		if !slices.ContainsFunc(roll.Servers(), isAnother) {
			urls = append(urls, found.URL)
		}
	}
	return urls
}

// misreported is the address that a released laptop gave if it started with no network.
var misreported = netip.MustParseAddrPort("127.0.0.1:8443")

// maySearchFor reports whether a server can be known by its pin, and was on a local network.
// A server on loopback is on this device, and is not searched for. The exception is an address
// that a laptop misreported, where there is a route, as in the app and the phone's job.
func (r finder) maySearchFor(address member.Address) bool {
	host := nearby.HostOf(address.URL)
	return len(address.Pin) > 0 && (nearby.IsLocal(host.Addr()) || host == misreported && r.route != nil)
}

var (
	errNoAddress = errors.Join(client.ErrUnreachable, errors.New("it was on no network when it last gave its address"))
	errTooSlow   = errors.Join(client.ErrUnreachable, errors.New("it did not answer in time"))
)

// isAbsent reports whether the server was not at an address. If a connection was made and
// then cut, the server was there.
func isAbsent(err error) bool {
	failed, isNetwork := errors.AsType[*net.OpError](err)
	return isNetwork && failed.Op == "dial" || errors.Is(err, errNoAddress) || errors.Is(err, errTooSlow) ||
		errors.Is(err, client.ErrCertificate) || errors.Is(err, client.ErrNotServer)
}

// signInSoon is for a server that may well be gone, and that must not hold up a sync for long.
func signInSoon(ctx context.Context, c *client.Client) error {
	const patience = 8 * time.Second
	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	_, err := c.SignIn(limited)
	if err != nil && limited.Err() != nil && ctx.Err() == nil {
		return errTooSlow
	}
	return err
}

// explainReach says why a server could not be synced with. For one in the office, it names
// what usually stands in the way.
func (r finder) explainReach(err error, server member.Server) error {
	neverAnswered := isAbsent(err) && errors.Is(err, client.ErrUnreachable) && !errors.Is(err, client.ErrInterrupted)
	if neverAnswered && (server.Office || r.maySearchFor(server.Address)) {
		return explained{words.Error("the server at {url} cannot be reached, and all is safe on this device: check that both are on one Wi-Fi, that HERDS is open on the server, and that Windows' firewall there lets it in", server.Address.URL), err}
	}
	return explainSync(err, server.Address.URL)
}
