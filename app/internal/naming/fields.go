package naming

import (
	"herds/app/internal/ledger"
	"herds/app/internal/words"
)

// FieldState is how the state of a field is called on screen.
func FieldState(state ledger.FieldState) string {
	switch state {
	case ledger.FieldBare:
		return words.T("Bare")
	case ledger.FieldGrowing:
		return words.T("Growing")
	case ledger.FieldRipe:
		return words.T("Ripe")
	}
	return words.T("Not known")
}
