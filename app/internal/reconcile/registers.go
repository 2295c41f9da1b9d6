package reconcile

import (
	"math"

	"herds/storage/record"
)

// A kinship says whether an earlier import was of the register that the file is.
type kinship int

const (
	unrelated kinship = iota
	// resembling shares no row with the file, but most of its reports are like some row.
	resembling
	// overlapping shares too few rows to be sure.
	overlapping
	same
)

// admits reports whether a likeness to a report of such an import is worth a doubt.
func (k kinship) admits(l likeness) bool {
	return k >= overlapping || k == resembling && l.grade >= moved
}

// countAlike completes the shares, once it is known which reports the rows are like.
func countAlike(shares map[record.ID]*share, rows []*Row, all []*gone, candidates map[*Row][]candidate) {
	alike := map[*gone]bool{}
	var first, last int64 = math.MaxInt64, math.MinInt64
	for _, row := range rows {
		first = min(first, row.Report.At)
		last = max(last, row.Report.At)
		for _, c := range candidates[row] {
			alike[c.gone] = alike[c.gone] || c.grade >= moved
		}
	}
	for _, g := range all {
		if alike[g] {
			shares[g.filed.Import].alike++
		} else if first <= g.event.At && g.event.At <= last {
			shares[g.filed.Import].missed++
		}
	}
}

// isRecognised reports whether the rows show the file to be the import's register. They must
// be half of that import or, where old rows were cut off or many were edited, be several
// and leave out no more than a fifth of its reports of those dates.
func (s *share) isRecognised() bool {
	return s.isMostlyPresent() || s.present >= 2 && 4*s.missed <= s.present+s.alike
}

func (s *share) isMostlyAccountedFor() bool { return 2*(s.present+s.alike) >= s.reports }

// kinshipsOf judges each import, and gives the register of the one that shares most rows.
//
// An import that added a row or two has no other rows to show what it was. It is the same
// register if it continued an import that is recognised. Version 0.1 did not record that,
// so among its imports the file's name stands in.
func (h *Holdings) kinshipsOf(shares map[record.ID]*share, name string) (map[record.ID]kinship, record.ID) {
	registers := map[record.ID]bool{}
	names := map[string]bool{}
	var largest record.ID
	for id, s := range shares {
		if id.IsZero() || !s.isRecognised() {
			continue
		}
		registers[h.registerOf(id)] = true
		names[name] = true
		names[h.book.Imports[id].Current().Value.File] = true
		if largest.IsZero() || s.present > shares[largest].present || s.present == shares[largest].present && id.Compare(largest) < 0 {
			largest = id
		}
	}
	kinships := map[record.ID]kinship{}
	for id, s := range shares {
		past := h.book.Imports[id].Current().Value
		isLinked := registers[h.registerOf(id)] || past.Reader == 0 && past.File != "" && names[past.File]
		switch {
		case !id.IsZero() && (s.isRecognised() || isLinked && s.isMostlyAccountedFor()):
			kinships[id] = same
		case s.present > 0 || isLinked:
			kinships[id] = overlapping
		case s.isMostlyAccountedFor():
			kinships[id] = resembling
		default:
			kinships[id] = unrelated
		}
	}
	return kinships, h.registerOf(largest)
}

// registerOf gives the first import of the register that an import was of.
func (h *Holdings) registerOf(id record.ID) record.ID {
	if first := h.book.Imports[id].Current().Value.Continues; !first.IsZero() {
		return first
	}
	return id
}
