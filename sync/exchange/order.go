package exchange

import (
	"cmp"
	"slices"
	"time"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// A Stage is a class of records. Each is more urgent than the next. Stages only set the
// order: the last takes whatever the others left.
type Stage int

// The stages.
const (
	// MembershipStage says whose records count.
	MembershipStage Stage = iota
	// MapStage is the settings, the map, the newest rosters and where their teams stand.
	MapStage
	// NewsStage is the newest records.
	NewsStage
	// HistoryStage is all the rest, each author's oldest first.
	HistoryStage
	pastAllStages
)

// The app's kinds of record that have a place in the order.
const (
	rosterKind  record.Kind = "roster"
	postingKind record.Kind = "posting"
	importKind  record.Kind = "import"
	// foundingKind ends the map's stage. The app shows no map and draws no roster until it
	// has this record, so it never takes part of a map for the whole.
	foundingKind record.Kind = "founding"
)

// setUpKinds are what a range is made with, and mapKinds all of [MapStage], in order.
var (
	setUpKinds = []record.Kind{"settings", "teams", "crops", "line", "segment"}
	mapKinds   = slices.Concat(setUpKinds, []record.Kind{"segment-state", importKind, "recall", rosterKind, postingKind, foundingKind})
)

// rankOf places a kind: membership, then the map's kinds, then any other.
func rankOf(kind record.Kind) int {
	if kind == member.Kind {
		return -1
	}
	if i := slices.Index(mapKinds, kind); i >= 0 {
		return i
	}
	return len(mapKinds)
}

// A picker chooses which of the records that the other side wants go first.
type picker struct {
	*Replica
	tx     *storage.Tx
	wanted wants
}

// pick fills a batch for a pull, and returns the first stage of which records may be left.
func (r *Replica) pick(tx *storage.Tx, pull Pull, b *batch) (next Stage, err error) {
	const few = 8
	p := picker{r, tx, pull.Wants}
	from := max(pull.From, MembershipStage)
	if p.wanted.countUpTo(few+1) <= few { // the usual sync, which is spared the search of each stage
		all, err := p.fillByRank(b)
		if all {
			return pastAllStages, err
		}
		return from, err
	}
	for next = from; next <= min(pull.Through, HistoryStage); next++ {
		records, err := p.stage(next)
		if err != nil {
			return next, err
		}
		if all, err := b.fill(records); !all {
			return next, err
		}
	}
	return next, nil
}

func (p picker) fillByRank(b *batch) (all bool, err error) {
	records, err := collect(p.byCounter(p.tx, p.wanted))
	if err != nil {
		return false, err
	}
	slices.SortStableFunc(records, func(a, b record.Record) int { return rankOf(a.Header().Kind) - rankOf(b.Header().Kind) })
	return b.fill(listed(records))
}

func (p picker) stage(stage Stage) (source, error) {
	switch stage {
	case MembershipStage:
		return p.membership()
	case MapStage:
		return p.theMap()
	case NewsStage:
		return p.news()
	}
	return p.byCounter(p.tx, p.wanted), nil
}

func (p picker) isWanted(author record.Author, counter int64) bool {
	return covers(p.wanted.of(author), counter)
}

func (p picker) onlyWanted(records []record.Record) source {
	return listed(slices.DeleteFunc(records, func(one record.Record) bool { return !p.isWanted(one.Author(), one.Header().Counter) }))
}

// membership goes in the order in which it happened, so that any start of it is a roll that once stood.
func (p picker) membership() (source, error) {
	records, err := collect(p.tx.Records(p.Range, member.Kind))
	slices.SortFunc(records, func(a, b record.Record) int {
		return cmp.Or(a.Header().Time.Compare(b.Header().Time), cmp.Compare(a.Header().Counter, b.Header().Counter), a.ID().Compare(b.ID()))
	})
	return p.onlyWanted(records), err
}

// theMap leaves old rosters and postings to the history.
func (p picker) theMap() (source, error) {
	const rostersEach, postingsEach = 3, 16
	headings, err := p.tx.HeadingsOfKinds(p.Range, mapKinds...)
	if err != nil {
		return nil, err
	}
	rosters, err := collect(p.byID(p.tx, idsOf(newestOf(headings, rosterKind, rostersEach))))
	if err != nil {
		return nil, err
	}
	isUnwanted := func(h storage.Heading) bool { return !p.isWanted(h.Author, h.Counter) }
	postings, err := collect(p.byID(p.tx, idsOf(slices.DeleteFunc(newestOf(headings, postingKind, postingsEach), isUnwanted))))
	if err != nil {
		return nil, err
	}
	inForce := map[record.ID]bool{}
	var drawn time.Time
	for _, roster := range rosters {
		inForce[roster.ID()] = true
		if roster.Header().Time.After(drawn) {
			drawn = roster.Header().Time
		}
	}
	for _, posting := range postings {
		inForce[posting.ID()] = !posting.Header().Time.Before(drawn)
	}
	headings = slices.DeleteFunc(headings, func(h storage.Heading) bool {
		return isUnwanted(h) || (h.Kind == rosterKind || h.Kind == postingKind) && !inForce[h.ID]
	})
	slices.SortFunc(headings, func(a, b storage.Heading) int {
		return cmp.Or(rankOf(a.Kind)-rankOf(b.Kind), cmp.Compare(a.Counter, b.Counter), a.ID.Compare(b.ID))
	})
	return p.byID(p.tx, idsOf(headings)), nil
}

// newestOf gives each author's last few records of a kind.
func newestOf(headings []storage.Heading, kind record.Kind, each int) (newest []storage.Heading) {
	ofKind := slices.DeleteFunc(slices.Clone(headings), func(h storage.Heading) bool { return h.Kind != kind })
	slices.SortFunc(ofKind, func(a, b storage.Heading) int { return cmp.Or(cmp.Compare(b.Counter, a.Counter), a.ID.Compare(b.ID)) })
	taken := map[record.Author]int{}
	for _, heading := range ofKind {
		taken[heading.Author]++
		if taken[heading.Author] <= each {
			newest = append(newest, heading)
		}
	}
	return newest
}

// newsEach is how many of an author's last records may count as news.
const newsEach = 32

// news is the newest of each author's last records, a day at a time. Within a day they keep
// their order, so that a correction follows its report. A large record waits for the history.
func (p picker) news() (source, error) {
	const most, day = 100, 24 * time.Hour
	windows, err := p.newsWindows()
	if err != nil {
		return nil, err
	}
	records, err := collect(p.byCounter(p.tx, windows))
	records = slices.DeleteFunc(records, func(one record.Record) bool {
		kind := one.Header().Kind
		return len(one.Bytes()) > smallBatch || kind != postingKind && rankOf(kind) < len(mapKinds)
	})
	slices.SortStableFunc(records, func(a, b record.Record) int { return b.Header().Time.Compare(a.Header().Time) })
	records = records[:min(len(records), most)]
	slices.SortStableFunc(records, func(a, b record.Record) int {
		return cmp.Or(b.Header().Time.Truncate(day).Compare(a.Header().Time.Truncate(day)), cmp.Compare(a.Header().Counter, b.Header().Counter))
	})
	return p.onlyWanted(records), err
}

// newsWindows names each author's last records, and those before its last import, whose
// rows would otherwise bury them.
func (p picker) newsWindows() (windows wants, err error) {
	lines, err := p.tx.Lines(p.Range)
	if err != nil {
		return nil, err
	}
	imports, err := p.tx.HeadingsOfKinds(p.Range, importKind)
	lastImport := map[record.Author]int64{}
	for _, heading := range imports {
		lastImport[heading.Author] = max(lastImport[heading.Author], heading.Counter)
	}
	for _, line := range lines {
		if p.wanted.of(line.Author) == nil {
			continue
		}
		last := spanOf(max(line.Highest-newsEach+1, 1), line.Highest)
		beforeImport := spanOf(max(lastImport[line.Author]-newsEach, 1), lastImport[line.Author]-1)
		windows = windows.with(line.Author, append(subtract(beforeImport, last), last...))
	}
	return windows, err
}
