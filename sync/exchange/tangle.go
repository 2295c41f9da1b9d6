package exchange

import (
	"cmp"
	"crypto/sha256"
	"maps"
	"slices"
	"sort"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// untangle compares the IDs of authors who have used a counter twice, because they were
// restored or cloned, and moves the records that either side lacks.
func (r *round) untangle() error {
	for len(r.tangled) > 0 {
		d := r.tangled[0]
		r.tangled = r.tangled[1:]
		var ours []storage.Heading
		err := r.Store.View(r.ctx, func(tx *storage.Tx) (err error) {
			ours, err = tx.Headings(r.Range, d.ours.Author, 1, highestCounter)
			return err
		})
		if err != nil {
			return err
		}
		if r.paced {
			whole := Span{From: 1, To: min(max(d.ours.Highest, d.theirs.Highest), highestCounter)}
			err = r.untangleSpan(Split{d.ours.Author, whole}, ours)
		} else {
			err = r.untangleUnpaced(d, ours)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// untangleSpan narrows a difference down to spans whose IDs fit the link, the newest first. Each is
// settled before the next is asked about, so a connection that is soon cut still leaves less to do.
func (r *round) untangleSpan(split Split, ours []storage.Heading) error {
	// A sound peer's sums lead to records that differ within a few steps.
	const fewIDs, mostIdleSplits = 1 << 10, 100
	if r.idleSplits == mostIdleSplits {
		return nil
	}
	r.idleSplits++
	limit := max(fewIDs, min(r.up.carried+r.down.carried, r.downLimit())/4)
	reply, err := r.ask(Request{Split: &split, Limit: limit})
	if err != nil {
		return err
	}
	parts := split.Span.divide()
	if len(reply.Sums) != len(parts) || len(parts) < 2 {
		before := r.moved()
		err := r.swap(ours, reply.IDs)
		if r.moved() > before || len(ours) > len(reply.IDs) {
			r.idleSplits = 0
		}
		return err
	}
	for i, part := range slices.Backward(parts) {
		if held := within(ours, part); sumOf(held) != reply.Sums[i] {
			if err := r.untangleSpan(Split{split.Author, part}, held); err != nil {
				return err
			}
		}
	}
	return nil
}

// swap sends the records that are only among ours, and fetches those that are only among theirs.
func (s *session) swap(ours []storage.Heading, theirs []record.ID) error {
	onlyTheirs := map[record.ID]bool{}
	for _, id := range theirs {
		onlyTheirs[id] = true
	}
	var onlyOurs []storage.Heading
	for _, heading := range ours {
		if !onlyTheirs[heading.ID] {
			onlyOurs = append(onlyOurs, heading)
		}
		delete(onlyTheirs, heading.ID)
	}
	if err := s.pushByID(idsOf(membershipFirst(onlyOurs))); err != nil {
		return err
	}
	return s.pullByID(slices.SortedFunc(maps.Keys(onlyTheirs), record.ID.Compare))
}

// membershipFirst reorders headings, and otherwise keeps them as they are.
func membershipFirst(headings []storage.Heading) []storage.Heading {
	place := func(h storage.Heading) int { return min(rankOf(h.Kind), rankOf(member.Kind)+1) }
	slices.SortStableFunc(headings, func(a, b storage.Heading) int { return cmp.Compare(place(a), place(b)) })
	return headings
}

// divide cuts a span into at most 16 of about one length.
func (s Span) divide() (parts []Span) {
	const most = 16
	from, to := max(s.From, 1), min(s.To, highestCounter)
	length := (to-from)/most + 1
	for ; from <= to; from += length {
		parts = append(parts, Span{From: from, To: min(from+length-1, to)})
	}
	return parts
}

// within gives the headings of a span, from those that are in the order of their counters.
func within(headings []storage.Heading, span Span) []storage.Heading {
	first := sort.Search(len(headings), func(i int) bool { return headings[i].Counter >= span.From })
	end := sort.Search(len(headings), func(i int) bool { return headings[i].Counter > span.To })
	return headings[first:max(first, end)]
}

func sumOf(headings []storage.Heading) [16]byte {
	hash := sha256.New()
	for _, heading := range headings {
		hash.Write(heading.ID[:])
	}
	return [16]byte(hash.Sum(nil))
}
