package reconcile

import (
	"slices"

	"herds/app/internal/ledger"
	"herds/storage/record"
)

// An oldRow is a row as a rereading gives it.
type oldRow struct {
	id      RowID
	content ledger.Report
	// explains tests whether a report could have come from that reading.
	explains func(*Held) bool
}

// explainer gives the test of whether a free report could have come from a rereading.
func (h *Holdings) explainer(reading Rereading) func(*Held) bool {
	return func(held *Held) bool {
		isReleased := h.importOf(held).Value.Reader == 0
		return isFree(held) && !held.filed.Import.IsZero() && isReleased == reading.Released
	}
}

// pairReread pairs each row with the report that it became when it was read otherwise.
// It returns the rows that were read then, and are rejected or left out now.
func (h *Holdings) pairReread(file File) (absent []oldRow) {
	for _, reading := range file.Rereadings {
		explains := h.explainer(reading)
		if slices.ContainsFunc(h.reports, explains) {
			absent = append(absent, h.pairOneReading(file.Rows, reading, explains)...)
		}
	}
	return absent
}

func (h *Holdings) pairOneReading(rows []*Row, reading Rereading, explains func(*Held) bool) (absent []oldRow) {
	byID := make(map[RowID]*Row, len(rows))
	for _, row := range rows {
		byID[row.ID] = row
	}
	pairAs := func(row *Row, content ledger.Report) {
		if held := h.filed.take(content, explains); held != nil {
			h.pair(row, held)
		}
	}
	// Of rows that used to read alike, one that still reads so has first call on the report.
	var changed []*Row
	for id, report := range reading.Rows {
		content := h.contentOf(report)
		switch row := byID[id]; {
		case row == nil:
			absent = append(absent, oldRow{id, content, explains})
		case row.Held != nil:
		case content == h.contentOf(row.Report):
			pairAs(row, content)
		default:
			row.earlier = &report
			changed = append(changed, row)
		}
	}
	for _, row := range changed {
		pairAs(row, h.contentOf(*row.earlier))
	}
	return absent
}

// accountFor finds the reports of rows that are now rejected or left out. A row that is left
// out has little to tell it by, so its report goes only if most of that import is in the file.
func (h *Holdings) accountFor(absent []oldRow, file File) (outcome Outcome) {
	rejected := map[RowID]bool{}
	if len(absent) > 0 {
		for id := range file.Rejected {
			rejected[id] = true
		}
	}
	found := map[RowID]bool{}
	var leftOut []*Held
	for _, row := range absent {
		if found[row.id] {
			continue
		}
		held := h.filed.take(row.content, row.explains)
		if held == nil {
			continue
		}
		held.paired = true
		found[row.id] = true
		switch {
		case held.isChangedByHand():
		case rejected[row.id]:
			outcome.Unreadable = append(outcome.Unreadable, row.id)
		default:
			leftOut = append(leftOut, held)
		}
	}
	shares := h.shares()
	outcome.Mistaken = slices.DeleteFunc(leftOut, func(held *Held) bool { return !shares[held.filed.Import].isMostlyPresent() })
	return outcome
}

// A share says how much of one import the file still holds.
type share struct {
	// reports counts those whose last version from a file is of this import.
	reports int
	// present have a row, and alike have none but are like some row that has no report.
	present, alike int
	// missed have neither, although they lie within the file's dates.
	missed int
}

func (s *share) isMostlyPresent() bool { return s.present > 0 && 2*s.present >= s.reports }

// shares counts the reports and the present ones of each import. Those that people filed
// are under the zero ID.
func (h *Holdings) shares() map[record.ID]*share {
	shares := map[record.ID]*share{}
	for _, held := range h.reports {
		id := held.filed.Import
		if shares[id] == nil {
			shares[id] = &share{}
		}
		if held.filed.Withdrawn && !held.paired {
			continue
		}
		shares[id].reports++
		if held.paired {
			shares[id].present++
		}
	}
	return shares
}
