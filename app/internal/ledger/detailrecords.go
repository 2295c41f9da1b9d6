package ledger

import (
	"herds/storage"
	"herds/storage/record"
)

// NextReport is [History.Next] for a report, whose entry must go to [WriteReports].
func NextReport(history History[Report], value Report) Entry[Report] {
	entry := history.Next(value)
	entry.statesDetails = value.details != history.Current().Value.details
	return entry
}

// WriteReports is [Write] for reports that may have details. An entry that corrects a
// report must come from [NextReport]. It fills in the entries' Details.
//
// A version that changes its report's details names a record that holds them all, and
// one that names none keeps those of the version before it. So a device that knows
// nothing of details cannot lose them, and they count exactly when their version does,
// whether that is withdrawn, set aside, accepted or undone with its import. Equal
// details that are written together share one record.
func WriteReports(w Writer, entries ...Entry[Report]) ([]record.ID, error) {
	places := map[sharedDetails]int{}
	var distinct []Entry[Details]
	for i := range entries {
		value := &entries[i].Value
		// An import's version must stand alone, since the import before it may be undone.
		if value.HasDetails() && (entries[i].Generation == 0 || !entries[i].Import.IsZero()) {
			entries[i].statesDetails = true
		}
		if _, listed := places[value.details]; entries[i].statesDetails && !listed {
			places[value.details] = len(distinct)
			distinct = append(distinct, Entry[Details]{Value: value.Details()})
		}
	}
	if len(distinct) > 0 {
		quiet := w
		quiet.Signer.Progress = nil
		ids, err := Write(quiet, distinct...)
		if err != nil {
			return nil, err
		}
		for i := range entries {
			if entries[i].statesDetails {
				entries[i].Details = &ids[places[entries[i].Value.details]]
			}
		}
	}
	return Write(w, entries...)
}

// inheritDetails gives each version that states no details those of the one before it.
func inheritDetails(history History[Report], first sharedDetails) {
	details := first
	for i := range history {
		if history[i].statesDetails {
			details = history[i].Value.details
		}
		history[i].Value.details = details
	}
}

// withDetails completes what [Book.Sift] has split. Versions that are set aside start from
// the details that stand, and pass theirs to none that counts.
func withDetails(counting, aside History[Report]) (_, _ History[Report]) {
	inheritDetails(counting, sharedDetails{})
	if len(aside) > 0 {
		inheritDetails(aside, counting.Current().Value.details)
	}
	return counting, aside
}

// A detailsReader finds the details that versions of reports name.
type detailsReader struct {
	tx    *storage.Tx
	of    record.Range
	found map[record.ID]sharedDetails
	// hasAll is set once every record of details has been read.
	hasAll bool
}

// mostLookups is where one pass over all the details becomes quicker than finding each.
const mostLookups = 200

// fill gives a version the details that it names. One whose details have yet to arrive
// is read as if it had named none.
func (r *detailsReader) fill(v *Version[Report]) error {
	if v.Details == nil {
		return nil
	}
	if _, found := r.found[*v.Details]; !found && !r.hasAll {
		if err := r.look(*v.Details); err != nil {
			return err
		}
	}
	v.Value.details, v.statesDetails = r.found[*v.Details]
	return nil
}

func (r *detailsReader) look(id record.ID) error {
	if r.found == nil {
		r.found = map[record.ID]sharedDetails{}
	}
	if len(r.found) < mostLookups {
		signed, held, err := r.tx.Get(r.of, id)
		if err == nil && held {
			r.take(signed)
		}
		return err
	}
	for signed, err := range r.tx.Records(r.of, Details{}.kind()) {
		if err != nil {
			return err
		}
		r.take(signed)
	}
	r.hasAll = true
	return nil
}

func (r *detailsReader) take(signed record.Record) {
	if v, ok := versionOf[Details](signed); ok && signed.Header().Kind == (Details{}).kind() {
		r.found[v.ID] = share(v.Value)
	}
}
