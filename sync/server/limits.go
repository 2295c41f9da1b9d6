package server

import (
	"cmp"
	"sync"

	"golang.org/x/time/rate"
)

type limits struct{ requests, refusals *limiter }

func newLimits(requestsAMinute int) *limits {
	const usualRequests, auditedRefusals = 6000, 60
	return &limits{&limiter{perMinute: cmp.Or(requestsAMinute, usualRequests)}, &limiter{perMinute: auditedRefusals}}
}

// A limiter gives each address a minute's allowance, which refills evenly.
type limiter struct {
	perMinute int
	mu        sync.Mutex
	byAddress map[string]*rate.Limiter
}

func (l *limiter) allow(address string) bool {
	const maxAddresses = 100_000 // past this all start afresh, so that memory is bounded
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.byAddress == nil || len(l.byAddress) > maxAddresses {
		l.byAddress = map[string]*rate.Limiter{}
	}
	if l.byAddress[address] == nil {
		l.byAddress[address] = rate.NewLimiter(rate.Limit(l.perMinute)/60, l.perMinute)
	}
	return l.byAddress[address].Allow()
}
