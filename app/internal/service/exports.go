package service

import (
	"context"
	"slices"

	"herds/app/internal/advice"
	"herds/app/internal/print/export"
	"herds/app/internal/print/order"
	"herds/app/internal/words"
)

// An Export is what a user has asked to have written out.
type Export struct {
	Survey *advice.Survey
	Period export.Period
	// Segments asks for the segments, in place of the reports.
	Segments bool
	// Claimants asks for their details, which are otherwise left out.
	Claimants bool
	// Language names that of a PDF. If it is empty, the one in use serves.
	Language string
}

// FileName suggests a name for the export.
func (e Export) FileName(ending string) string {
	return export.Request{Survey: e.Survey, Period: e.Period, Segments: e.Segments}.FileName(ending)
}

// Export writes the format that the path's ending names.
func (r *Range) Export(ctx context.Context, asked Export, path string) (_ export.Result, err error) {
	if err := r.CheckTarget(path); err != nil {
		return export.Result{}, err
	}
	request := export.Request{Survey: asked.Survey, Period: asked.Period, Segments: asked.Segments, Folder: r.Folder()}
	if asked.Language != "" {
		request.Language, err = r.Language(asked.Language)
	}
	if err == nil && asked.Claimants {
		request.Claimants, err = r.Attachments.Claimants(ctx)
	}
	if err != nil {
		return export.Result{}, err
	}
	state, err := r.Server.State(ctx)
	if err != nil {
		return export.Result{}, err
	}
	arriving, err := r.Server.HistoryWarnings(ctx)
	if err != nil {
		return export.Result{}, err
	}
	written, err := request.Write(ctx, path)
	if err == nil {
		written.Warnings = slices.Concat(written.Warnings, arriving, exportWarnings(state, request))
	}
	return written, err
}

// Language loads one by its name or tag, with this device's corrections.
func (r *Range) Language(name string) (*words.Language, error) {
	return words.Load(name, r.service.config.Folder)
}

// NewOrder is the duty order of a roster, made now, for all teams and in the language in use.
func (r *Range) NewOrder(survey *advice.Survey, roster *advice.Roster) order.Order {
	o := order.Order{Book: survey.Book, Roster: roster, Language: words.InUse(), Made: r.Now(), Team: order.AllTeams, Folder: r.Folder()}
	if survey.Roster != nil && roster.ID == survey.Roster.ID {
		o.Lull = survey.Lull()
	}
	return o
}

// WriteOrder writes the format that the path's ending names.
func (r *Range) WriteOrder(o order.Order, path string) (warnings []string, err error) {
	if err := r.CheckTarget(path); err != nil {
		return nil, err
	}
	return o.Write(path)
}
