package service

import (
	"context"

	"herds/app/internal/ledger"
	"herds/app/internal/villages"
	"herds/app/internal/words"
)

const villagersLanguagePreference = "villagers' language"

// VillagersLanguage is the one in which to write a range's warnings: that which was chosen
// on this device, or else that of the range's last warning, or else the one in use.
func VillagersLanguage(ctx context.Context, r *Range, book *ledger.Book) (*words.Language, error) {
	chosen, err := r.Preference(ctx, villagersLanguagePreference)
	if err != nil {
		return nil, err
	}
	for _, tag := range []string{chosen, villages.LastLanguage(book)} {
		// A tag may be empty, or that of a language which only a later version has.
		if language, err := r.Language(tag); err == nil {
			return language, nil
		}
	}
	return words.InUse(), nil
}

// ChooseVillagersLanguage keeps a language for this device's later warnings.
func ChooseVillagersLanguage(ctx context.Context, r *Range, language *words.Language) error {
	return r.SetPreference(ctx, villagersLanguagePreference, language.Tag)
}
