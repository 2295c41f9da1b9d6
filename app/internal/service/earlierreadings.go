package service

import (
	"bytes"
	"context"
	"encoding/json"
	"slices"

	"herds/app/internal/formats/register"
	"herds/app/internal/patrol"
	"herds/app/internal/typed"
)

// earlierReadings lists how an earlier import may have read a file, where that is not how it
// is read now: by the rules of version 0.1, or with the mapping that the user has since changed.
func earlierReadings(ctx context.Context, r *Range, reading Reading) (earlier []patrol.EarlierReading, err error) {
	book, err := r.Book(ctx)
	if err != nil || len(book.Imports) == 0 {
		return nil, err
	}
	recalled, err := r.RecallMapping(ctx, reading.File)
	if err != nil {
		return nil, err
	}
	recalled.Sheets = reading.Mapping.Sheets
	recalled.ForceSwap = reading.Mapping.ForceSwap && recalled.Swapped == reading.Mapping.Swapped
	if !isSameMapping(recalled, reading.Mapping) {
		earlier = append(earlier, patrol.EarlierReading{Read: func() []typed.PackedRow {
			found, _ := reading.File.Read(recalled) // a refusal has no rows
			return reading.inSheetsRead(found.Rows)
		}})
	}
	isReleased := func(past patrol.PastImport) bool { return past.Reader == 0 && !past.Undone }
	if !slices.ContainsFunc(patrol.PastImports(book), isReleased) {
		return earlier, nil
	}
	// Mappings stay on their device, so another device's import may have had the user's, or none.
	mappings := []register.Mapping{recalled, reading.Mapping, {Sheets: reading.Mapping.Sheets}}
	for i, mapping := range mappings {
		if slices.ContainsFunc(mappings[:i], func(tried register.Mapping) bool { return isSameMapping(tried, mapping) }) {
			continue
		}
		earlier = append(earlier, patrol.EarlierReading{Released: true, Read: func() []typed.PackedRow {
			return reading.inSheetsRead(reading.File.ReadAsReleased(mapping))
		}})
	}
	return earlier, nil
}

// isSameMapping compares what is remembered of two mappings.
func isSameMapping(a, b register.Mapping) bool {
	first, firstErr := json.Marshal(a)
	second, secondErr := json.Marshal(b)
	return firstErr == nil && secondErr == nil && bytes.Equal(first, second)
}

// inSheetsRead drops the rows of other sheets, which would seem to have been left out as no reports.
func (r Reading) inSheetsRead(rows []typed.PackedRow) []typed.PackedRow {
	return slices.DeleteFunc(rows, func(row typed.PackedRow) bool {
		return row.From.Sheet != "" && !slices.Contains(r.Sheets, row.From.Sheet)
	})
}
