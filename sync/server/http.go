package server

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"sync"
	"time"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/exchange"
	"herds/sync/internal/wire"
)

// Handler serves the sync routes, /health and /ready.
func (s *Server) Handler() http.Handler {
	routes := http.NewServeMux()
	routes.Handle("POST "+wire.ChallengeRoute, handle(s, s.challenge))
	routes.Handle("POST "+wire.SignInRoute, handle(s, s.signIn))
	routes.Handle("POST "+wire.ExchangeRoute, handle(s, s.exchange))
	routes.HandleFunc("GET "+wire.HealthRoute, s.serveHealth)
	routes.HandleFunc("GET "+readyRoute, s.serveHealth)
	return routes
}

// Serve answers on a listener until the context ends, and then lets the requests
// in hand finish. With no certificate it speaks plain HTTP. Meanwhile it checks the
// database for damage.
func (s *Server) Serve(ctx context.Context, listener net.Listener, handler http.Handler, certificate *tls.Certificate) error {
	web := &http.Server{
		Handler: handler, ErrorLog: slog.NewLogLogger(s.config.Log.Handler(), slog.LevelDebug), MaxHeaderBytes: 16 << 10,
		ReadHeaderTimeout: 30 * time.Second, ReadTimeout: 3 * time.Minute, WriteTimeout: 6 * time.Minute, IdleTimeout: 90 * time.Second,
	}
	if certificate != nil {
		config, err := s.tlsConfig(ctx, certificate)
		if err != nil {
			return errors.Join(err, listener.Close())
		}
		listener = tls.NewListener(listener, config)
	}
	var watchers sync.WaitGroup
	defer watchers.Wait()
	ctx, stopWatching := context.WithCancel(ctx)
	defer stopWatching()
	watchers.Go(func() { s.keepChecking(ctx) })
	if certificate != nil && s.given != nil {
		watchers.Go(func() { s.given.watch(ctx) })
	}
	failed := make(chan error, 1)
	go func() { failed <- web.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 10*time.Second)
	defer cancel()
	if web.Shutdown(grace) != nil { // a slow link is cut off, and resumes later
		return web.Close()
	}
	return nil
}

// A requestInfo is what is known of one request, for answering and logging it.
// It holds no position and no secret.
type requestInfo struct {
	route, address string
	of             record.Range
	device         record.Author
	// audited marks a sign-in, which goes in the audit trail even if it succeeds.
	// routine marks an expired token, which is refused but not audited.
	audited, routine bool
}

func handle[Request, Reply any](s *Server, answer func(context.Context, *requestInfo, Request) (Reply, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		began := time.Now()
		info := &requestInfo{route: r.URL.Path, address: s.addressOf(r)}
		var packed []byte
		request, err := readRequest[Request](s, info, w, r)
		if err == nil {
			var reply Reply
			reply, err = answer(r.Context(), info, request)
			if errors.Is(err, storage.ErrDamaged) {
				s.mendNow(r.Context())
				reply, err = answer(r.Context(), info, request)
			}
			if err == nil {
				packed, err = exchange.Pack(reply)
			}
		}
		status, reason := statusOf(err)
		refusal, _ := errors.AsType[wire.Refusal](err)
		if err != nil {
			refusal.Reason = reason
			packed, _ = exchange.Pack(refusal) // it cannot fail
		}
		s.logRequest(r.Context(), info, cmp.Or(refusal.Detail, reason), err, time.Since(began))
		w.Header().Set("Content-Type", wire.MediaType)
		w.Header().Set("Date", s.config.Clock().UTC().Format(http.TimeFormat))
		w.WriteHeader(status)
		_, _ = w.Write(packed) //nolint:gosec // it is CBOR, never a page; a device that misses it asks again
	}
}

// readRequest reads no body until the rate limit and the token have been checked.
func readRequest[Request any](s *Server, info *requestInfo, w http.ResponseWriter, r *http.Request) (request Request, err error) {
	if !s.limits.requests.allow(info.address) {
		w.Header().Set("Retry-After", "60")
		return request, refuse(wire.Busy)
	}
	if info.route == wire.ExchangeRoute {
		if err := s.checkToken(info, strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer ")); err != nil {
			return request, err
		}
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, exchange.MaxMessage))
	if err != nil {
		return request, refuse(wire.Malformed)
	}
	return exchange.Unpack[Request](body)
}

func statusOf(err error) (int, wire.Reason) {
	refusal, _ := errors.AsType[wire.Refusal](err)
	switch {
	case err == nil:
		return http.StatusOK, "ok"
	case errors.Is(err, exchange.ErrMalformed) || refusal.Reason == wire.Malformed:
		return http.StatusBadRequest, wire.Malformed
	case errors.Is(err, exchange.ErrRevoked):
		return http.StatusForbidden, wire.Revoked
	case errors.Is(err, exchange.ErrStranger):
		return http.StatusForbidden, wire.Stranger
	case errors.Is(err, exchange.ErrForbidden):
		return http.StatusForbidden, wire.Forbidden
	case refusal.Reason == wire.Unproven:
		return http.StatusUnauthorized, wire.Unproven
	case refusal.Reason == wire.Busy:
		return http.StatusTooManyRequests, wire.Busy
	case refusal.Reason != "":
		return http.StatusForbidden, refusal.Reason
	}
	return http.StatusInternalServerError, wire.Failed
}

func (s *Server) addressOf(r *http.Request) string {
	if s.config.BehindProxy {
		forwarded := strings.Join(r.Header.Values("X-Forwarded-For"), ",")
		if ip := net.ParseIP(strings.TrimSpace(forwarded[strings.LastIndexByte(forwarded, ',')+1:])); ip != nil {
			return ip.String()
		}
	}
	host, _, _ := net.SplitHostPort(r.RemoteAddr) // net/http always gives both parts
	return host
}

// logRequest counts and logs a request. Sign-ins and refusals also go in the audit
// trail. Refusals are rate-limited there, so that they cannot fill the disk.
func (s *Server) logRequest(ctx context.Context, info *requestInfo, outcome wire.Reason, err error, took time.Duration) {
	s.health.note(err)
	s.metrics.requests.WithLabelValues(info.route, string(outcome)).Inc()
	s.metrics.seconds.WithLabelValues(info.route).Observe(took.Seconds())
	log := s.config.Log.With("route", info.route, "outcome", outcome, "address", info.address, "range", info.of.String(), "device", info.device.String()[:12])
	switch {
	case outcome == wire.Failed && ctx.Err() == nil:
		log.Error("request failed", "error", err)
		return
	case err == nil && !info.audited || info.routine || outcome == wire.Failed:
		log.Debug("request", "ms", took.Milliseconds())
		return
	case err != nil && !s.limits.refusals.allow(info.address):
		return
	}
	log.Info("audit")
	entry := auditEntry{Route: info.route, Outcome: string(outcome), Address: info.address, Range: info.of.String(), Device: info.device.String()[:12]}
	err = s.auditAlone(ctx, entry)
	if err != nil {
		s.health.note(err)
		log.Error("the audit trail was not written", "error", err)
	}
}
