package exchange

import (
	"cmp"
	"slices"

	"herds/storage"
	"herds/storage/record"
)

// A difference is an author whose records are not the same on the two sides.
type difference struct{ ours, theirs storage.Line }

// attempts counts the rounds of one sync that have met each difference. The first goes by
// counters if that can explain it, the next compares IDs, and any later one leaves it.
type attempts map[difference]int

const (
	triedByCounter = iota + 1
	triedByID
)

// A flow is the records that are still to go one way.
type flow struct {
	wanted wants
	// stage is the first of which records may be left.
	stage Stage
}

func (f *flow) isDue(through Stage) bool { return len(f.wanted) > 0 && f.stage <= through }

// next names the records for one batch. For the history it need not name many.
func (f *flow) next(through Stage, limit int) Pull {
	const smallestRecord = 128
	wanted := f.wanted
	if f.stage == HistoryStage {
		wanted = wanted.first(int64(limit/smallestRecord + 1))
	}
	return Pull{Wants: wanted.abridged(), From: f.stage, Through: through}.bounded()
}

// advance notes the outcome of a batch. What was asked for is given up once there is no more
// of it, or if the batch brought nothing, so that no peer can keep a flow going for ever.
func (f *flow) advance(asked Pull, records []record.Record, next Stage) {
	left := f.wanted.without(wantsOf(records))
	if next > HistoryStage || next <= f.stage && left.equal(f.wanted) {
		left = left.without(asked.Wants)
	}
	f.wanted = left
	f.stage = min(max(next, f.stage), HistoryStage)
}

// A round moves the records that one comparison showed to differ.
type round struct {
	*session
	compared *comparison
	tried    attempts
	out, in  flow
	// tangled are the differences that counters do not explain.
	tangled []difference
	// ownIsPrefix says that the other side held just the start of this device's records,
	// and has taken all that it was sent since.
	ownIsPrefix bool
	// failedTails counts the batches that a server of version 0.1 could not read.
	failedTails int
	// idleSplits counts the spans that have been asked about since one was found to differ.
	idleSplits int
}

// reconcile runs a round, and reports whether it had anything left to try.
func (s *session) reconcile(c *comparison, tried attempts) (worked bool, err error) {
	if c.theirs.Digest == c.ours.request.Digest {
		return false, nil
	}
	r := &round{session: s, compared: c, tried: tried}
	if err := s.Store.View(s.ctx, r.plan); err != nil {
		return false, err
	}
	if len(r.out.wanted)+len(r.in.wanted)+len(r.tangled) == 0 {
		return false, nil
	}
	return true, r.run()
}

func (r *round) run() error {
	for _, stage := range []Stage{MapStage, NewsStage} {
		if err := r.moveThrough(stage); err != nil {
			return err
		}
	}
	if !slices.ContainsFunc(r.tangled, r.needsLongList) {
		if err := r.untangle(); err != nil {
			return err
		}
	}
	if len(r.out.wanted)+len(r.in.wanted) > 0 {
		if err := r.moveAttachmentsEarly(onlyClaimants); err != nil {
			return err
		}
	}
	if err := r.moveThrough(HistoryStage); err != nil || len(r.tangled) == 0 {
		return err
	}
	// What is left may be more than the link can carry, so nothing else waits for it.
	if err := r.moveAttachmentsEarly(allAttachments); err != nil {
		return err
	}
	return r.untangle()
}

// moveAttachmentsEarly does not wait for the records to agree.
func (r *round) moveAttachmentsEarly(which attachmentClass) error {
	if !r.awaitsAttachments() {
		return nil
	}
	now, err := r.readHoldings()
	if err != nil {
		return err
	}
	err = r.moveAttachments(*r.compared, now, which)
	r.compared.stale = true
	return err
}

func (r *round) awaitsAttachments() bool {
	mayDiffer := r.compared.theirs.StockDiffers || len(r.compared.theirs.Stock) > 0 || !r.paced && len(r.compared.ours.stock) > 0
	return mayDiffer && !r.fetchOnly
}

// moveThrough finishes the stages up to one in both directions. What goes out goes first,
// since it may be nowhere else.
func (r *round) moveThrough(stage Stage) error {
	if !r.paced {
		return r.moveUnpaced(stage)
	}
	if err := r.push(stage); err != nil {
		return err
	}
	return r.pull(stage)
}

// reach is the last stage with which a batch may be filled up. It may run on into the
// history only if that keeps nothing waiting, in the other flow or among the claimants.
func (r *round) reach(stage Stage, other flow) Stage {
	if len(other.wanted) > 0 || len(r.tangled) > 0 || r.awaitsAttachments() {
		return stage
	}
	return HistoryStage
}

// plan sorts each difference into counters to send and to fetch, or else calls it tangled.
func (r *round) plan(tx *storage.Tx) error {
	differences := r.differences()
	if len(differences) == 0 || differences[0].ours.Author != r.Author() {
		r.delivered = lineOf(r.compared.ours.lines, r.Author()).Highest
	}
	for _, d := range differences {
		lacks, err := r.explain(tx, d)
		if err != nil {
			return err
		}
		r.schedule(d, lacks)
	}
	if lost := r.memory; lost.Author != (record.Author{}) && !covers(r.out.wanted.of(lost.Author), lost.End) {
		r.memory = linkMemory{}
	}
	return nil
}

func (r *round) schedule(d difference, lacks shortfall) {
	author := d.ours.Author
	if lacks.isTail && author == r.Author() {
		r.ownIsPrefix = true
		r.delivered = d.theirs.Highest
	}
	if r.fetchOnly {
		lacks.theirs = nil
	}
	if r.uploadOnly {
		lacks.ours = nil
	}
	switch {
	case r.fetchOnly && lacks.isTail:
	case r.tried[d] < triedByCounter && len(lacks.theirs)+len(lacks.ours) > 0:
		r.tried[d] = triedByCounter
		r.out.wanted = r.out.wanted.with(author, lacks.theirs)
		r.in.wanted = r.in.wanted.with(author, lacks.ours)
	case r.tried[d] < triedByID:
		r.tried[d] = triedByID
		r.tangled = append(r.tangled, d)
	}
}

// differences puts this device first, and then the authors who differ least, so that
// a guard's few reports do not wait for an officer's register.
func (r *round) differences() (list []difference) {
	byAuthor := map[record.Author]difference{}
	for _, line := range r.compared.theirs.Lines {
		byAuthor[line.Author] = difference{storage.Line{Author: line.Author}, storage.Line(line)}
	}
	for _, line := range r.compared.ours.lines {
		theirs := byAuthor[line.Author].theirs
		theirs.Author = line.Author
		byAuthor[line.Author] = difference{line, theirs}
	}
	self := r.Author()
	for author, d := range byAuthor {
		if !r.matches(d.ours, d.theirs) && (author == self || !r.uploadOnly) {
			list = append(list, d)
		}
	}
	size := func(d difference) int64 {
		if d.ours.Author == self {
			return -1
		}
		return max(d.ours.Count-d.theirs.Count, d.theirs.Count-d.ours.Count)
	}
	slices.SortFunc(list, func(a, b difference) int {
		return cmp.Or(cmp.Compare(size(a), size(b)), slices.Compare(a.ours.Author[:], b.ours.Author[:]))
	})
	return list
}

// matches compares a line with one from the other side, which may be short.
func (r *round) matches(ours, theirs storage.Line) bool {
	if r.paced && r.compared.ours.request.Short {
		return Line(ours).short() == Line(theirs)
	}
	return ours == theirs
}

// A shortfall is the counters of one author that each side seems to lack.
type shortfall struct {
	ours, theirs []Span
	// isTail says that the other side is proved to hold just the start of this side's records.
	isTail bool
}

func (r *round) explain(tx *storage.Tx, d difference) (shortfall, error) {
	ours, err := r.heldSpans(tx, d.ours)
	if err != nil {
		return shortfall{}, err
	}
	if d.ours.Highest > d.theirs.Highest {
		prefix, err := tx.Prefix(r.Range, d.ours.Author, d.theirs.Highest)
		if err != nil {
			return shortfall{}, err
		}
		if r.matches(prefix, d.theirs) {
			return shortfall{theirs: subtract(ours, spanOf(1, d.theirs.Highest)), isTail: true}, nil
		}
	}
	theirs := subtract(spanOf(1, min(d.theirs.Highest, highestCounter)), wants(r.compared.theirs.Gaps).of(d.ours.Author))
	if !r.paced && d.theirs.Count < d.theirs.Highest {
		theirs, err = r.guessHeld(tx, d, ours)
		if err != nil || theirs == nil {
			return shortfall{}, err
		}
	}
	return shortfall{ours: subtract(theirs, ours), theirs: subtract(ours, theirs)}, nil
}
