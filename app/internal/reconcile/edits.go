package reconcile

import (
	"slices"

	"herds/app/internal/calendar"
	"herds/storage/record"
)

// pairEdited pairs the rows that were edited in the file, and lists the doubts of the rest.
// It returns the register that the file is.
func (h *Holdings) pairEdited(file File) record.ID {
	shares := h.shares()
	// A report that a person filed can have been in the file only if that is an export.
	f := h.finderOf(func(held *Held) bool { return !held.filed.Import.IsZero() || shares[record.ID{}].present > 0 })
	var candidates map[*Row][]candidate
	if len(f.all) > 0 {
		candidates = h.candidatesFor(file.Rows, f)
	}
	countAlike(shares, file.Rows, f.all, candidates)
	kinships, register := h.kinshipsOf(shares, file.Name)
	for row, list := range candidates {
		candidates[row] = slices.DeleteFunc(list, func(c candidate) bool { return !kinships[c.filed.Import].admits(c.likeness) })
		for _, c := range candidates[row] {
			c.suitors = append(c.suitors, c.likeness)
		}
	}
	var hidden hiddenRows
	if len(candidates) > 0 {
		hidden = h.hiddenRowsOf(file)
	}
	for row := range unpaired(file.Rows) {
		list := candidates[row]
		if isClear(list) && kinships[list[0].filed.Import] == same && !hidden.mayHold(list[0].event) {
			h.pair(row, list[0].Held)
		}
	}
	h.settleDoubts(file, candidates)
	return register
}

// isClear reports whether a row is like exactly one report, of which it is the likest row.
func isClear(list []candidate) bool {
	if len(list) == 0 {
		return false
	}
	best := list[0]
	isRival := func(c candidate) bool {
		return c.inPlace || c.grade == best.grade || c.grade == moved && best.changes > 1
	}
	if best.grade == possible || slices.ContainsFunc(list[1:], isRival) {
		return false
	}
	// The row of a withdrawn report may well have been deleted, and this be a neighbour's.
	if best.History.Current().Withdrawn && best.changes > 1 {
		return false
	}
	var asLike int
	for _, suitor := range best.suitors {
		if compareLikeness(suitor, best.likeness) <= 0 {
			asLike++
		}
	}
	return asLike == 1
}

// settleDoubts lists what each remaining row is like, and then applies the answers. An answer
// is a person's, so it may correct a report that was changed by hand.
func (h *Holdings) settleDoubts(file File, candidates map[*Row][]candidate) {
	for row := range unpaired(file.Rows) {
		for _, c := range candidates[row] {
			if !c.paired {
				row.Like = append(row.Like, c.Held)
			}
		}
	}
	for row := range unpaired(file.Rows) {
		for _, held := range row.Like {
			if isFree(held) && held.ID() == file.Answers[row.ID] {
				h.pair(row, held)
				row.Verdict = Corrects
			}
		}
	}
}

// hiddenRows are the nights of the rejected rows, and the places of those with no date. A
// report may seem to have gone only because its row cannot be read.
type hiddenRows struct {
	nights map[calendar.Date]bool
	areas  map[string]bool
}

func (h *Holdings) hiddenRowsOf(file File) hiddenRows {
	hidden := hiddenRows{map[calendar.Date]bool{}, map[string]bool{}}
	for _, report := range file.Rejected {
		e := h.eventOf(report)
		if report.At != 0 {
			hidden.nights[e.night] = true
		} else if e.area() != "" {
			hidden.areas[e.area()] = true
		}
	}
	return hidden
}

func (r hiddenRows) mayHold(e *event) bool { return r.nights[e.night] || r.areas[e.area()] }
