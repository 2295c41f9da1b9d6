// Package export writes a range's reports and segments for other programs, and
// the report of a period for the divisional office.
package export

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"herds/app/internal/advice"
	"herds/app/internal/files"
	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/words"
	"herds/storage/record"
)

// A Request says what to export.
type Request struct {
	Survey *advice.Survey
	Period Period
	// Segments asks for the segments, in place of the reports.
	Segments bool
	// Claimants is nil unless their details were asked for.
	Claimants map[record.ID]ledger.Claimant
	// Language is that of whatever is written for people to read. Nil is the one in use.
	Language *words.Language
	// Folder is the range's, which may hold a base map.
	Folder folders.Range
}

// A Result says what an export holds.
type Result struct {
	// Count is of reports or, if they were asked for, of segments.
	Count    int
	Summary  string
	Warnings []string
}

// A job is a request that is being written.
type job struct {
	Request
	reports []*report.Report
	// stopped gives an error once the user has cancelled.
	stopped  func() error
	warnings []string
}

type format struct {
	write func(*job, io.Writer) error
	// needsPlace marks a format that cannot hold a report with no place.
	needsPlace bool
}

var formats = map[string]format{
	".xlsx":    {write: (*job).writeWorkbook},
	".csv":     {write: func(j *job, out io.Writer) error { return j.writeDelimited(out, ',') }},
	".tsv":     {write: func(j *job, out io.Writer) error { return j.writeDelimited(out, '\t') }},
	".geojson": {write: (*job).writeGeoJSON},
	".json":    {write: (*job).writeGeoJSON},
	".pdf":     {write: (*job).writePDF},
	".kml":     {write: func(j *job, out io.Writer) error { return j.overlay().WriteKML(out) }, needsPlace: true},
	".gpx":     {write: func(j *job, out io.Writer) error { return j.overlay().WriteGPX(out) }, needsPlace: true},
}

func (r Request) formatOf(path string) (format, error) {
	ending := strings.ToLower(filepath.Ext(path))
	name := words.Quote(filepath.Base(path))
	f, known := formats[ending]
	switch {
	case r.Segments && ending != ".geojson" && ending != ".json":
		return f, words.Error("segments are exported as GeoJSON: end {file} with .geojson", name)
	case r.Segments:
		return format{write: (*job).writeSegments}, nil
	case !known:
		return f, words.Error("{file} names no format that can be exported: end it with .xlsx, .csv, .tsv, .geojson, .kml, .gpx or .pdf", name)
	}
	return f, nil
}

// Write saves the export in the format that the path's ending names. If it
// fails or is cancelled, the path is left as it was.
func (r Request) Write(ctx context.Context, path string) (Result, error) {
	f, err := r.formatOf(path)
	if err = cmp.Or(err, r.Period.check()); err != nil {
		return Result{}, err
	}
	r.Language = cmp.Or(r.Language, words.InUse())
	j := &job{Request: r, reports: r.Period.of(r.Survey), stopped: ctx.Err}
	if f.needsPlace {
		j.dropPlaceless()
	}
	if err := files.WriteFile(path, func(out io.Writer) error { return cmp.Or(f.write(j, out), ctx.Err()) }); err != nil {
		return Result{}, err
	}
	if r.Segments {
		count := len(r.Survey.Segments)
		return Result{count, words.N(count, "{n} segment was written to {path}.", "{n} segments were written to {path}.", path), j.warnings}, nil
	}
	count := len(j.reports)
	return Result{count, words.N(count, "{n} report was written to {path}.", "{n} reports were written to {path}.", path), j.warnings}, nil
}

func isPlaceless(rep *report.Report) bool {
	_, placed := rep.Place()
	return !placed
}

func (j *job) dropPlaceless() {
	placed := slices.DeleteFunc(slices.Clone(j.reports), isPlaceless)
	if dropped := len(j.reports) - len(placed); dropped > 0 {
		j.warnings = append(j.warnings, words.N(dropped, "{n} report has no place, so it was left out", "{n} reports have no place, so they were left out"))
	}
	j.reports = placed
}

// FileName suggests a name.
func (r Request) FileName(ending string) string {
	name := "herds-reports-"
	if r.Segments {
		name = "herds-segments-"
	}
	first, last := r.Period.nights(r.Survey)
	if r.Period.From.Known() {
		name += first.String() + "-to-"
	}
	return name + last.String() + ending
}
