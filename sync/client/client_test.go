package client

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"herds/storage/record"
	"herds/sync/exchange"
	"herds/sync/internal/wire"
	"herds/sync/member"
	"herds/sync/server"
)

func TestAReportTravelsFromANewPhoneToTheOfficer(t *testing.T) {
	officer := newOffice(t, server.Config{}).newRange()
	officer.report("from the officer")
	phone := officer.claimant(officer.invite())
	phone.report("from the phone")

	if sent := phone.sync().Sent; sent != 2 {
		t.Errorf("%d records were sent, want the claim and the report", sent)
	}
	if again := phone.sync(); again.Sent != 0 || again.Received != 0 {
		t.Errorf("a second sync gives %+v", again)
	}
	officer.sync()
	phone.holds("from the officer", "from the phone")
	officer.holds("from the officer", "from the phone")
}

func TestARangeRegistersOnlyWithAnUnusedTicketOfThatServer(t *testing.T) {
	o := newOffice(t, server.Config{})
	founder := newFounder(t, o.code.Address)
	founder.failsToSync(ErrUnregistered)
	founder.client.Ticket = newOffice(t, server.Config{}).code.Ticket()
	founder.failsToSync(ErrUnregistered)
	founder.client.Ticket = o.code.Ticket()
	founder.sync()

	neighbour := newFounder(t, o.code.Address)
	neighbour.client.Ticket = o.code.Ticket()
	neighbour.failsToSync(ErrUnregistered)
}

func TestAKeptTokenSavesSigningInUntilItExpires(t *testing.T) {
	o := newOffice(t, server.Config{})
	officer := o.newRange()
	token := officer.client.Token
	officer.connect(o.code.Address)
	officer.client.Token = token
	officer.sync()
	o.wasAsked(wire.ExchangeRoute)

	o.advanceClock(16 * time.Minute)
	officer.sync()
	o.wasAsked(wire.ExchangeRoute, wire.ChallengeRoute, wire.SignInRoute, wire.ExchangeRoute)
}

func TestADeviceWithAMadeUpCodeIsAStranger(t *testing.T) {
	officer := newOffice(t, server.Config{}).newRange()
	officer.report("elephants at the ford")
	officer.sync()
	stranger := officer.claimant(member.NewSecret())
	stranger.failsToSync(exchange.ErrStranger)
	stranger.holds()
	if received := officer.sync().Received; received != 0 {
		t.Errorf("the stranger left %d records on the server", received)
	}
}

func TestASecondClaimantCanUploadButNotRead(t *testing.T) {
	officer := newOffice(t, server.Config{}).newRange()
	officer.report("from the officer")
	code := officer.invite()
	officer.claimant(code).sync()

	second := officer.claimant(code)
	second.report("from the second")
	if result := second.sync(); !result.UploadOnly {
		t.Errorf("got %+v", result)
	}
	second.holds("from the second")
	officer.sync()
	officer.holds("from the officer", "from the second")
}

func TestARevokedDeviceIsRefusedThoughItsTokenIsFresh(t *testing.T) {
	officer := newOffice(t, server.Config{}).newRange()
	phone := officer.claimant(officer.invite())
	phone.sync()
	officer.sync()
	officer.write(func(w member.Writer, roll *member.Roll) error { return w.Revoke(roll, phone.replica.Author()) })
	officer.report("after the theft")
	officer.sync()

	phone.failsToSync(exchange.ErrRevoked)
	phone.holds()
	if phone.client.Token != "" {
		t.Error("the token that was refused is kept")
	}
}

func TestARangeRegistersThoughItsMembershipRecordsOverfillOneMessage(t *testing.T) {
	o := newOffice(t, server.Config{})
	founder := newFounder(t, o.code.Address)
	ids := make([]record.ID, exchange.MaxMessage/len(record.ID{}))
	for i := range ids {
		_, _ = rand.Read(ids[i][:]) // it never fails
	}
	founder.write(func(w member.Writer, _ *member.Roll) error { return w.Accept(ids) })

	founder.client.Ticket = o.code.Ticket()
	_, err := founder.client.SignIn(t.Context())
	must(t, err)
	const charter, acceptances = 1, 15
	if sent := founder.sync().Sent; sent != charter+acceptances {
		t.Errorf("%d records were sent, want %d", sent, charter+acceptances)
	}
}

func TestADeviceWithAWrongClockSyncsAndLearnsHowWrongItIs(t *testing.T) {
	officer := newOffice(t, server.Config{}).newRange()
	const slow = 20 * 365 * 24 * time.Hour
	officer.now = morning.Add(-slow)
	officer.connect(officer.address)
	officer.sync()
	if got := officer.client.ClockAhead; got != -slow {
		t.Errorf("the clock is taken to be %v ahead, want %v", got, -slow)
	}
}

func TestAServerWithAnUnexpectedCertificateIsAskedNothing(t *testing.T) {
	o := newOffice(t, server.Config{})
	officer := o.newRange()
	anothersPin := newOffice(t, server.Config{}).code.Address.Pin
	for _, pin := range [][]byte{anothersPin, nil} {
		officer.connect(member.Address{URL: o.code.Address.URL, Pin: pin})
		officer.failsToSync(ErrCertificate)
		o.wasAsked()
	}
}

func TestAnAddressMayEndInASlash(t *testing.T) {
	o := newOffice(t, server.Config{})
	officer := o.newRange()
	officer.connect(member.Address{URL: o.code.Address.URL + "/", Pin: o.code.Address.Pin})
	officer.sync()
	o.wasAsked(wire.ChallengeRoute, wire.SignInRoute, wire.ExchangeRoute)
}

func TestAServerThatLimitsTheRateOrHasLostItsDatabaseIsBusy(t *testing.T) {
	limited := newOffice(t, server.Config{RequestsAMinute: 1})
	newFounder(t, limited.code.Address).failsToSync(ErrBusy)

	failing := newOffice(t, server.Config{})
	officer := failing.newRange()
	must(t, failing.server.Close())
	officer.failsToSync(ErrBusy)
}

// serve answers over plain HTTP on loopback.
func serve(t *testing.T, handler http.HandlerFunc) member.Address {
	web := httptest.NewServer(handler)
	t.Cleanup(web.Close)
	return member.Address{URL: web.URL}
}

func page(status int, mediaType string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", mediaType)
		w.WriteHeader(status)
		_, _ = io.WriteString(w, "<h1>Welcome</h1>") // the client's error shows whether it arrived
	}
}

func TestWhateverAnswersInPlaceOfTheServerIsNamedForWhatItIs(t *testing.T) {
	for _, c := range []struct {
		name    string
		handler http.HandlerFunc
		want    error
	}{
		{"a web site", page(http.StatusOK, "text/html"), ErrNotServer},
		{"a missing page", page(http.StatusNotFound, "text/html"), ErrNotServer},
		{"a Wi-Fi sign-in page", page(http.StatusNetworkAuthenticationRequired, "text/html"), ErrNotServer},
		{"a proxy whose server is down", page(http.StatusBadGateway, "text/html"), ErrBusy},
		{"a garbled reply", page(http.StatusOK, wire.MediaType), ErrNotServer},
		{"a garbled refusal", page(http.StatusForbidden, wire.MediaType), ErrNotServer},
		{"a link that drops", func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, ErrUnreachable},
	} {
		t.Run(c.name, func(t *testing.T) { newFounder(t, serve(t, c.handler)).failsToSync(c.want) })
	}
}

func TestAPlainServerAtASecureAddressIsNotTheServer(t *testing.T) {
	address := serve(t, http.NotFound)
	address.URL = strings.Replace(address.URL, "http:", "https:", 1)
	newFounder(t, address).failsToSync(ErrNotServer)
}

func TestARedirectIsNotFollowed(t *testing.T) {
	var followed atomic.Bool
	elsewhere := serve(t, func(http.ResponseWriter, *http.Request) { followed.Store(true) })
	redirecting := serve(t, http.RedirectHandler(elsewhere.URL, http.StatusTemporaryRedirect).ServeHTTP)
	newFounder(t, redirecting).failsToSync(ErrNotServer)
	if followed.Load() {
		t.Error("the request was sent on to another address")
	}
}

func TestASyncThatIsCancelledDoesNotBlameTheServer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	founder := newFounder(t, serve(t, func(http.ResponseWriter, *http.Request) { cancel() }))
	if _, err := founder.client.Sync(ctx); !errors.Is(err, context.Canceled) || errors.Is(err, ErrUnreachable) {
		t.Errorf("got %v", err)
	}
}

func TestNothingIsSentIfThePhoneRefusesTheSocket(t *testing.T) {
	o := newOffice(t, server.Config{})
	founder := newFounder(t, o.code.Address)
	founder.client.RouteBy(func(string, string, syscall.RawConn) error { return errors.New("there is no such network") })
	founder.failsToSync(ErrUnreachable)
	o.wasAsked()
}
