package advice

import (
	"slices"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/learner"
)

// An Adviser makes surveys and draws rosters. It keeps the policies that it has taught,
// and uses one again if the cycles that taught it have not changed, so its answers are
// those of a new Adviser. The zero value is ready. It is not safe for concurrent use.
type Adviser struct {
	// pupils are by the name of their policy.
	pupils map[string]*pupil
}

// A pupil is a policy, with the book and the reports from which it has learned.
type pupil struct {
	policy  learner.Policy
	book    *ledger.Book
	reports []*report.Report
	// first is the cycle at which the replay began.
	first  int
	replay replay
}

// taught returns the named policy as it is after the last cycle. It stays the
// adviser's, which may teach it more. The reports must be oldest first.
func (a *Adviser) taught(book *ledger.Book, name string, reports []*report.Report, last int) (learner.Policy, error) {
	p := a.pupils[name]
	if p == nil || !p.canGoOn(book, reports, last) {
		policy, err := newPolicy(book, name)
		if err != nil {
			return nil, err
		}
		first := firstCycle(reports)
		p = &pupil{policy: policy, first: first, replay: replay{next: first}}
	}
	for outcome := range p.replay.through(book, reports, last) {
		p.policy.Observe(outcome)
	}
	p.book = book
	p.reports = reports[:p.replay.taken]
	a.keep(name, p)
	return p.policy, nil
}

// keep drops the pupil of a policy that the range has given up, which would hold old
// reports in memory. That of herds-plus stays, since every survey needs its forecasts.
func (a *Adviser) keep(name string, p *pupil) {
	if a.pupils == nil {
		a.pupils = map[string]*pupil{}
	}
	a.pupils[name] = p
	for other := range a.pupils {
		if other != learner.HERDSPlus && other != p.book.Settings().Policy {
			delete(a.pupils, other)
		}
	}
}

// canGoOn reports whether a new replay up to the last cycle would begin with just
// what the pupil has learned. A policy cannot unlearn a cycle.
func (p *pupil) canGoOn(book *ledger.Book, reports []*report.Report, last int) bool {
	learned := p.replay.next - 1
	if learned > last || p.first != firstCycle(reports) {
		return false
	}
	if book != p.book {
		if !book.HasSameGround(p.book) {
			return false
		}
		for cycle := 1; cycle <= learned; cycle++ { // earlier cycles have no rosters
			if !sameDuties(book, p.book, cycle) {
				return false
			}
		}
	}
	return slices.EqualFunc(upTo(reports, learned), p.reports, teachesAlike)
}
