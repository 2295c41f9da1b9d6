package learner

import (
	"cmp"
	"math"
	"slices"
)

// A follower follows hot spots that move all at once, on one belief about detours:
// how far along the edge a bull goes from his entry before he raids. It begins a
// spell each cycle, and keeps the few that have foretold the reports best. This is
// Bayesian online change-point detection, and it assumes no period.
type follower struct {
	fitter  *fitter
	detours stepChances
	// presumed is the belief about detours before any report, and traced counts the
	// raids put down to each detour since. It is nil if detours are not learned.
	presumed stepChances
	traced   []float64
	// plausibility is how readily this belief is taken up when another has the vote.
	plausibility float64
	// spells has the best first. It is empty until a report has a place.
	spells []*spell
}

const (
	// jumpChance is the chance, before its reports are in, that a cycle begins a spell.
	jumpChance = 0.01
	// These bound a cycle's work. More of either gains under a point on the bench.
	keptSpells, refinements = 3, 2
	// A spell that is hopelessCredit behind the best, about 1 to 3,000, is dropped.
	hopelessCredit = 8
	// presumedRaids is how many raids the presumed detours are worth.
	presumedRaids = 15
	// detourBlur is the share of a detour's raids that each one beside it is given.
	detourBlur = 0.15
)

// credit is the log of the spells' whole weight in the vote.
func (f *follower) credit() float64 {
	credit := math.Inf(-1)
	for _, s := range f.spells {
		credit = logAdd(credit, s.credit)
	}
	return credit
}

// logAdd gives the log of the sum of two numbers, from their logs.
func logAdd(a, b float64) float64 {
	return max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b)))
}

// beginSpell allows for the hot spots having just moved. whole is the credit of all who vote.
func (f *follower) beginSpell(whole float64) {
	credit := logAdd(f.credit(), whole+math.Log(f.plausibility))
	if len(f.spells) > 0 {
		credit += math.Log(jumpChance)
	}
	f.spells = append(f.spells, newSpell(len(f.fitter.entries), credit))
}

// learn scores each spell's last forecast against a cycle's reports, and takes them in.
func (f *follower) learn(e evidence, ease []float64) {
	if len(f.spells) == 0 {
		return
	}
	for _, s := range f.spells {
		s.credit = lastingFade*s.credit + voteSharpness*f.logLikelihood(s, e, ease)
	}
	slices.SortStableFunc(f.spells, func(a, b *spell) int { return cmp.Compare(b.credit, a.credit) })
	hopeless := f.spells[0].credit - hopelessCredit
	f.spells = slices.DeleteFunc(f.spells[:min(len(f.spells), keptSpells)], func(s *spell) bool { return s.credit < hopeless })
	if f.traced != nil {
		f.learnDetours(f.spells[0], e, ease)
	}
	for _, s := range f.spells {
		s.add(e, ease)
		for range refinements {
			f.fitter.refine(s, f.detours)
		}
	}
}

// foresee gives the raids that a spell expected to come in at each segment in a
// cycle, and to land by each. Both lie in the fitter's buffers.
func (f *follower) foresee(s *spell, e evidence, ease []float64) (entering, landing []float64) {
	entering, landing = f.fitter.entering, f.fitter.landing
	for segment, rate := range s.rates {
		entering[segment] = rate * ease[segment] * (1 - e.guarded[segment])
	}
	f.fitter.walk.spread(landing, entering, f.detours)
	return entering, landing
}

// logLikelihood scores where the raids and turn-backs came, as [tracker.learn] does.
func (f *follower) logLikelihood(s *spell, e evidence, ease []float64) (score float64) {
	entering, landing := f.foresee(s, e, ease)
	reportable, stray := sumOf(entering), strayRate(s.rates)
	for segment, rate := range s.rates {
		reportable += rate * ease[segment] * meetingsARaid * e.guarded[segment]
	}
	for _, raids := range e.traceable {
		score += raids.reports * math.Log((landing[raids.segment]+stray)/reportable)
	}
	for segment, met := range e.turnBacks {
		if met.reports > 0 {
			score += met.reports * math.Log((s.rates[segment]*ease[segment]+stray)/reportable)
		}
	}
	return score
}

// learnDetours puts each of a cycle's raids down to the detours that lead to it from
// where elephants were expected. Turn-backs tie those places to the true entries.
func (f *follower) learnDetours(s *spell, e evidence, ease []float64) {
	entering, landing := f.foresee(s, e, ease)
	surprise, stray := f.fitter.surprise, strayRate(s.rates)
	clear(surprise)
	for _, raids := range e.traceable {
		surprise[raids.segment] += raids.reports / (landing[raids.segment] + stray)
	}
	for i := range f.traced {
		f.traced[i] *= lastingFade
	}
	for segment, expected := range entering {
		for i, end := range f.fitter.walk.from(segment, f.detours) {
			f.traced[i] += expected * f.detours[i] * surprise[end]
		}
	}
	for i, presumed := range f.presumed {
		beside := f.traced[max(i-1, 0)] + f.traced[min(i+1, len(f.traced)-1)]
		f.detours[i] = presumedRaids*presumed + (1-2*detourBlur)*f.traced[i] + detourBlur*beside
	}
	normalise(f.detours)
}
