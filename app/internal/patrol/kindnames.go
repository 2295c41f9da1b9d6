package patrol

import (
	"herds/app/internal/ledger"
	"herds/app/internal/words"
)

// KindNameIn is [KindName] in a given language.
func KindNameIn(l *words.Language, kind ledger.Kind) string {
	switch kind {
	case ledger.Interception:
		return l.T("Turned back")
	case ledger.Sighting:
		return l.T("Sighting")
	}
	return l.T("Raid")
}
