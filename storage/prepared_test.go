package storage

import (
	"path/filepath"
	"testing"
)

func TestAPreparedQueryMayRunWithinItselfAndAcrossAChangeOfTables(t *testing.T) {
	path := filepath.Join(t.TempDir(), "test.db")
	must(t, Create(t.Context(), path, nil, notes(3)))
	s, err := Open(t.Context(), path, nil)
	must(t, err)
	defer func() { must(t, s.Close()) }()
	countPairs := func(tx *Tx) error {
		pairs := 0
		for _, outerErr := range tx.Records(testRange) {
			must(t, outerErr)
			for _, innerErr := range tx.Records(testRange) {
				must(t, innerErr)
				pairs++
			}
		}
		if pairs != 9 {
			t.Errorf("3 records made %d pairs", pairs)
		}
		return nil
	}
	must(t, s.View(t.Context(), countPairs))
	must(t, s.View(t.Context(), countPairs))
	must(t, s.Update(t.Context(), func(tx *Tx) error {
		_, err := tx.sql.Exec("DROP INDEX records_by_kind; DROP INDEX records_by_author")
		return err
	}))
	must(t, s.View(t.Context(), countPairs))
}
