package service

import (
	"context"
	"encoding/json"

	"herds/app/internal/formats/places"
	"herds/app/internal/formats/register"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/reconcile"
	"herds/app/internal/words"
	"herds/storage/record"
)

// RecallMapping gives the mapping with which this device last imported such a file.
func (r *Range) RecallMapping(ctx context.Context, file *register.File) (register.Mapping, error) {
	stored, err := r.Preference(ctx, file.LayoutKey())
	if err != nil {
		return register.Mapping{}, err
	}
	return decodeMapping(stored), nil
}

// decodeMapping gives none for a text that is empty or unreadable, and the guesses then serve.
func decodeMapping(stored string) (mapping register.Mapping) {
	if json.Unmarshal([]byte(stored), &mapping) != nil {
		return register.Mapping{}
	}
	return mapping
}

func rememberMapping(ctx context.Context, r *Range, layout string, mapping register.Mapping) error {
	stored, err := json.Marshal(mapping)
	if err != nil {
		return err
	}
	return r.SetPreference(ctx, layout, string(stored))
}

// A Reading is a register's file, as one mapping reads it.
type Reading struct {
	register.Register
	File    *register.File
	Mapping register.Mapping
}

// ReadRegister lays a mapping over a file. Even if it fails, the reading has
// whatever columns were found, from which to choose a better mapping.
func ReadRegister(file *register.File, mapping register.Mapping) (Reading, error) {
	found, err := file.Read(mapping)
	return Reading{found, file, mapping}, err
}

// Answers settle the doubts of an import, as [patrol.ImportOptions] says.
type Answers = map[reconcile.RowID]record.ID

// A Trial is what a register would add, if it were read with one mapping.
type Trial struct {
	Reading
	// Fault is why no row could be read. Another mapping may cure it.
	Fault error
	// Assumed is empty if there is a fault.
	Assumed []string
	Answers Answers
	Result  patrol.Imported
	Book    *ledger.Book
}

// TryImport saves nothing.
func (r *Range) TryImport(ctx context.Context, file *register.File, mapping register.Mapping, answers Answers) (trial Trial, err error) {
	trial.Book, err = r.Book(ctx)
	if err != nil {
		return trial, err
	}
	trial.Reading, trial.Fault = ReadRegister(file, mapping)
	trial.Answers = answers
	if trial.Fault != nil {
		return trial, nil //nolint:nilerr // the fault is part of the trial, for the user to put right
	}
	trial.Assumed = trial.Register.Assumed(trial.Book.Calendar.Zone)
	tried, err := r.Import(ctx, trial.Reading, patrol.ImportOptions{DryRun: true, SkipBad: true, Answers: answers})
	trial.Result = tried.Imported
	return trial, err
}

// Imported says what an import did, or would do.
type Imported struct {
	patrol.Imported
	// MappingWarning is empty unless the reports were saved and their mapping was not.
	MappingWarning string
}

// Import saves the new and changed rows of a reading, and only then remembers its mapping for the next
// such file. An import that was a dry run, was refused or was cancelled leaves no trace.
func (r *Range) Import(ctx context.Context, reading Reading, options patrol.ImportOptions) (Imported, error) {
	options.File = reading.File.Name
	var err error
	options.Earlier, err = earlierReadings(ctx, r, reading)
	if err != nil {
		return Imported{}, err
	}
	// Only these are kept, so that a caller which has done with the file lets its cells be freed.
	rows, layout, mapping := reading.Rows, reading.File.LayoutKey(), reading.Mapping
	result, err := r.Imports.ImportPacked(ctx, rows, options)
	imported := Imported{Imported: result}
	refused := len(result.Rejected) > 0 && !options.SkipBad
	if err != nil || options.DryRun || refused {
		return imported, err
	}
	if err := rememberMapping(context.WithoutCancel(ctx), r, layout, mapping); err != nil {
		imported.MappingWarning = words.T("the reports are saved, but the mapping is not: {why}", err.Error())
	}
	return imported, nil
}

// ImportPlaces replaces the range's place names with those in a file.
func (r *Range) ImportPlaces(ctx context.Context, path string) (placed patrol.Placed, warnings []string, err error) {
	if path == "" {
		return placed, nil, ErrNoFileChosen
	}
	list, err := places.Read(ctx, path)
	if err != nil {
		return placed, nil, err
	}
	placed, err = r.Places.Replace(ctx, list.Places)
	return placed, list.Warnings, err
}
