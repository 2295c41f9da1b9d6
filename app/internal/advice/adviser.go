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
	// checkpoint is the pupil as it was some cycles ago, or nil. A report that is filed
	// late makes the replay start again from there, and not from the beginning.
	checkpoint *pupil
}

// checkpointCycles is how far back a checkpoint is taken. Few reports are filed later than that.
const checkpointCycles = 10

// taught returns the named policy as it is after the last cycle. It stays the
// adviser's, which may teach it more. The reports must be oldest first.
func (a *Adviser) taught(book *ledger.Book, name string, reports []*report.Report, last int) (learner.Policy, error) {
	p := a.pupils[name].resumed(book, reports, last)
	if p == nil {
		policy, err := newPolicy(book, name)
		if err != nil {
			return nil, err
		}
		first := firstCycle(reports)
		p = &pupil{policy: policy, first: first, replay: replay{next: first}}
		p.learn(book, reports, last-checkpointCycles)
		p.checkpoint = p.clone()
	}
	p.learn(book, reports, last)
	if p.checkpoint != nil {
		p.checkpoint.pointAt(book, reports)
	}
	a.keep(name, p)
	return p.policy, nil
}

// resumed gives the pupil if it can go on, or else a copy of its checkpoint if that
// can, or else nil. The pupil may be nil.
func (p *pupil) resumed(book *ledger.Book, reports []*report.Report, last int) *pupil {
	switch {
	case p == nil || p.canGoOn(book, reports, last):
		return p
	case p.checkpoint == nil || !p.checkpoint.canGoOn(book, reports, last):
		return nil
	}
	resumed := p.checkpoint.clone()
	resumed.checkpoint = p.checkpoint
	return resumed
}

func (p *pupil) learn(book *ledger.Book, reports []*report.Report, last int) {
	for outcome := range p.replay.through(book, reports, last) {
		p.policy.Observe(outcome)
	}
	p.pointAt(book, reports)
}

// pointAt takes a newer book and reports that teach the same, and so lets the old ones be freed.
func (p *pupil) pointAt(book *ledger.Book, reports []*report.Report) {
	p.book = book
	p.reports = reports[:p.replay.taken]
}

// clone is nil for a policy that cannot be copied.
func (p *pupil) clone() *pupil {
	policy, canClone := p.policy.(learner.Cloner)
	if !canClone {
		return nil
	}
	clone := *p
	clone.policy = policy.Clone()
	clone.replay.weights = p.replay.weights.clone()
	return &clone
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
