package server

import (
	"cmp"
	"sync"

	"golang.org/x/time/rate"
)

type limits struct{ requests, refusals *limiter }

func newLimits(requestsAMinute int) *limits {
	const usualRequests, auditedRefusals = 6000, 60
	return &limits{&limiter{aMinute: cmp.Or(requestsAMinute, usualRequests)}, &limiter{aMinute: auditedRefusals}}
}

// A limiter gives each address a minute's allowance, which refills evenly.
type limiter struct {
	aMinute   int
	guard     sync.Mutex
	byAddress map[string]*rate.Limiter
}

func (l *limiter) allow(address string) bool {
	const mostAddresses = 100_000 // past this all start afresh, so that memory is bounded
	l.guard.Lock()
	defer l.guard.Unlock()
	if l.byAddress == nil || len(l.byAddress) > mostAddresses {
		l.byAddress = map[string]*rate.Limiter{}
	}
	if l.byAddress[address] == nil {
		l.byAddress[address] = rate.NewLimiter(rate.Limit(l.aMinute)/60, l.aMinute)
	}
	return l.byAddress[address].Allow()
}
