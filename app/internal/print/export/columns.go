package export

import (
	"iter"
	"slices"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A row is one report, with all that any format tells of it.
type row struct {
	report   *report.Report
	form     typed.Form
	claimant ledger.Claimant
	// otherCrops are those after the form's own.
	otherCrops []ledger.Loss
}

// rows yields a row for each report, and ends early if the user cancels. The row is reused, so
// a caller must not keep it.
func (j *job) rows() iter.Seq[*row] {
	return func(yield func(*row) bool) {
		var r row
		for _, rep := range j.reports {
			r = row{rep, report.FormOf(j.Survey.Book, rep.Report), j.Claimants[rep.ID], rep.Details().OtherCrops.List()}
			if j.stopped() != nil || !yield(&r) {
				return
			}
		}
	}
}

// A cellType is the type that a column has in a workbook or in GeoJSON.
type cellType int

const (
	texts cellType = iota
	numbers
	dates
	clocks
)

// A column gives its values as text, which is empty for what is not known.
type column struct {
	title string
	holds cellType
	// width is in characters.
	width float64
	of    func(*row) string
}

// The importer knows each title here, so that an export reads back.
var (
	registerColumns = []column{
		{"date", dates, 12, func(r *row) string { return r.form.Date }},
		{"time", clocks, 10, func(r *row) string { return r.form.Time }},
		{"kind", texts, 13, func(r *row) string { return r.form.Kind }},
		{"latitude", numbers, 12, func(r *row) string { return r.form.Latitude }},
		{"longitude", numbers, 13, func(r *row) string { return r.form.Longitude }},
		{"segment", numbers, 12, func(r *row) string { return r.form.Segment }},
		{"elephants", numbers, 13, func(r *row) string { return r.form.Elephants }},
		{"crop", texts, 14, func(r *row) string { return r.form.Crop }},
		{"quantity", numbers, 12, func(r *row) string { return r.form.Quantity }},
		{"unit", texts, 10, func(r *row) string { return r.form.Unit }},
		{"note", texts, 44, func(r *row) string { return r.form.Note }},
	}
	placeColumn    = column{"place", texts, 20, func(r *row) string { return r.report.PlaceName }}
	derivedColumns = []column{
		{"estimated_kg", numbers, 16, func(r *row) string { return r.report.Kg.Text(words.Exact) }},
		{"cycle", numbers, 9, func(r *row) string { return words.ID(r.report.Cycle) }},
		{"report_id", texts, 16, func(r *row) string { return r.report.ID.String() }},
	}
	claimantColumns = []column{
		{"claimant_name", texts, 24, func(r *row) string { return r.claimant.Name }},
		{"claimant_phone", texts, 19, func(r *row) string { return r.claimant.Phone }},
		{"claimant_address", texts, 34, func(r *row) string { return r.claimant.Address }},
		{"claimant_reference", texts, 22, func(r *row) string { return r.claimant.Reference }},
	}
)

// tableColumns end with the details, so that the other columns are always in the same places.
func (j *job) tableColumns(derived ...column) []column {
	return append(j.plainColumns(derived...), j.detailColumns()...)
}

// landmarkColumns are for people to read, in a range that has places. They come last, so that
// loading places moves no other column, and the importer passes over them.
func (j *job) landmarkColumns() []column {
	if len(j.Survey.Places()) == 0 {
		return nil
	}
	return []column{{"landmark", texts, 34, func(r *row) string { return r.report.LandmarkIn(j.Language) }}}
}

// plainColumns are the register's own, any that are given, and the claimant's if they were asked for.
func (j *job) plainColumns(derived ...column) []column {
	columns := slices.Clone(registerColumns)
	if slices.ContainsFunc(j.reports, func(rep *report.Report) bool { return rep.PlaceName != "" }) {
		columns = append(columns, placeColumn)
	}
	columns = append(columns, derived...)
	if j.Claimants != nil {
		columns = append(columns, claimantColumns...)
	}
	return columns
}

// mapColumns are the columns of map files. They add placed_by, since a point alone does not
// show whether it is a real position or the middle of a segment.
func (j *job) mapColumns() []column {
	placedBy := column{title: "placed_by", of: func(r *row) string {
		switch {
		case r.report.Position.Known():
			return "position"
		case r.report.On != nil:
			return "segment"
		}
		return ""
	}}
	return slices.Concat(j.plainColumns(derivedColumns...), []column{placedBy}, j.detailColumns(), j.landmarkColumns())
}
