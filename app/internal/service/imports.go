// Package service is what runs while ranges are open.
package service

import (
	"context"
	"encoding/json"

	"herds/app/internal/formats/register"
	"herds/app/internal/patrol"
)

// Recall gives the mapping with which this device last imported such a file.
func Recall(ctx context.Context, r *patrol.Range, f *register.File) (m register.Mapping, err error) {
	stored, err := r.Preference(ctx, f.LayoutKey())
	if stored != "" && json.Unmarshal([]byte(stored), &m) != nil {
		return register.Mapping{}, err // the guesses serve
	}
	return m, err
}

// Remember keeps a mapping for [Recall].
func Remember(ctx context.Context, r *patrol.Range, f *register.File, m register.Mapping) error {
	stored, err := json.Marshal(m)
	if err != nil {
		return err
	}
	return r.SetPreference(ctx, f.LayoutKey(), string(stored))
}
