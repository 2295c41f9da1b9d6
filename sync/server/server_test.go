package server

import (
	"bytes"
	"crypto/ed25519"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"herds/storage/record"
	"herds/sync/exchange"
	"herds/sync/internal/wire"
	"herds/sync/member"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, config Config) *Server {
	config.Folder = t.TempDir()
	s, err := Open(t.Context(), config)
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

func call[Message any](t *testing.T, s *Server, route, token string, message Message) *httptest.ResponseRecorder {
	packed, err := exchange.Pack(message)
	must(t, err)
	request, reply := httptest.NewRequestWithContext(t.Context(), http.MethodPost, route, bytes.NewReader(packed)), httptest.NewRecorder()
	request.Header.Set("Authorization", "Bearer "+token)
	s.Handler().ServeHTTP(reply, request)
	return reply
}

// founderOf is a sign-in that registers a new range.
func founderOf(t *testing.T, s *Server, name byte) wire.SignIn {
	key, recovery := member.Secret{name}.Key(), record.Author{9}
	of := member.RangeOf(record.AuthorOf(key), recovery)
	charter, err := record.Sign(key, record.Header{Range: of, Counter: 1, Time: time.Now(), Kind: member.Kind}, append([]byte{0xa1, 1, 0xa1, 1, 0x58, 32}, recovery[:]...))
	must(t, err)
	code, err := s.Admit(t.Context(), "https://127.0.0.1")
	must(t, err)
	challenge, err := exchange.Unpack[wire.Challenge](call(t, s, wire.ChallengeRoute, "", struct{}{}).Body.Bytes())
	must(t, err)
	return wire.SignIn{
		Range: of, Device: record.AuthorOf(key), Nonce: challenge.Nonce, Signature: ed25519.Sign(key, challenge.Text(of)),
		Papers: [][]byte{charter.Bytes()}, Ticket: code.Ticket(),
	}
}

func TestOnlyAFreshTokenOfTheRightRangeIsTaken(t *testing.T) {
	now, logged := time.Now(), &bytes.Buffer{}
	s := open(t, Config{Clock: func() time.Time { return now }, Log: slog.New(slog.NewJSONHandler(logged, &slog.HandlerOptions{Level: slog.LevelDebug}))})
	ours, theirs := founderOf(t, s, 1), founderOf(t, s, 2)
	call(t, s, wire.SignInRoute, "", theirs)
	grant, err := exchange.Unpack[wire.Grant](call(t, s, wire.SignInRoute, "", ours).Body.Bytes())
	must(t, err)
	claimsFor := func(of record.Range) jwt.RegisteredClaims {
		return jwt.RegisteredClaims{Subject: ours.Device.String(), Audience: []string{of.String()}, ExpiresAt: jwt.NewNumericDate(now.Add(time.Minute))}
	}
	forged, _ := jwt.NewWithClaims(jwt.SigningMethodHS256, claimsFor(ours.Range)).SignedString([]byte("a guess"))
	unsigned, _ := jwt.NewWithClaims(jwt.SigningMethodNone, claimsFor(ours.Range)).SignedString(jwt.UnsafeAllowNoneSignatureType)
	otherMethod, _ := jwt.NewWithClaims(jwt.SigningMethodHS512, claimsFor(ours.Range)).SignedString(s.identity.derive("token"))
	otherRange, _ := jwt.NewWithClaims(jwt.SigningMethodHS256, claimsFor(theirs.Range)).SignedString(s.identity.derive("token"))
	for token, want := range map[string]int{grant.Token: 200, "": 401, forged: 401, unsigned: 401, otherMethod: 401, otherRange: 403} {
		if got := call(t, s, wire.ExchangeRoute, token, exchange.Request{}).Code; got != want {
			t.Errorf("%s: status %d, want %d", token, got, want)
		}
	}
	impostor := ours
	impostor.Device = theirs.Device
	if got := call(t, s, wire.SignInRoute, "", impostor).Code; got != 401 {
		t.Errorf("another's signature: status %d", got)
	}
	now = now.Add(16 * time.Minute)
	if stale, replayed := call(t, s, wire.ExchangeRoute, grant.Token, exchange.Request{}), call(t, s, wire.SignInRoute, "", ours); stale.Code != 401 || replayed.Code != 401 {
		t.Errorf("an expired token gives %d, and an old sign-in %d", stale.Code, replayed.Code)
	}
	trail, err := s.AuditTrail(t.Context(), 100)
	if all := strings.Join(trail, ""); err != nil || strings.Count(all, `"ok"`) != 2 || len(trail) != 9 || strings.Contains(all+logged.String(), grant.Token) {
		t.Errorf("the trail should have 2 sign-ins and 7 refusals, and no token: %q, %v", trail, err)
	}
}

func TestTheRateIsLimitedAndCounted(t *testing.T) {
	s := open(t, Config{RequestsAMinute: 3})
	for _, want := range []int{200, 200, 200, 429} {
		if got := call(t, s, wire.ChallengeRoute, "", struct{}{}).Code; got != want {
			t.Errorf("status %d, want %d", got, want)
		}
	}
	for handler, want := range map[*http.Handler]string{new(s.Metrics()): `herds_requests_total{outcome="busy",route="/v1/challenge"} 1`, new(s.Handler()): "ok"} {
		reply := httptest.NewRecorder()
		(*handler).ServeHTTP(reply, httptest.NewRequestWithContext(t.Context(), http.MethodGet, wire.HealthRoute, nil))
		if !strings.Contains(reply.Body.String(), want) {
			t.Errorf("%q is not in %s", want, reply.Body)
		}
	}
}
