package storage

import (
	"bytes"
	"os"
	"testing"
	"testing/fstest"
)

func withSecondMigration(t *testing.T, sql string) fstest.MapFS {
	t.Helper()
	first, err := migrations.ReadFile("migrations/00001_records.sql")
	must(t, err)
	return fstest.MapFS{
		"migrations/00001_records.sql": {Data: first},
		"migrations/00002_next.sql":    {Data: []byte("-- +goose Up\nPRAGMA user_version = 2;\n" + sql)},
	}
}

func TestAMigrationTakesABackupFirstAndKeepsEveryRecord(t *testing.T) {
	s := newStore(t, 4)
	before := summaryOf(t, s)
	must(t, s.upgrade(t.Context(), withSecondMigration(t, "CREATE TABLE extra (x);")))
	if query(t, s, "SELECT count(*) FROM extra") != "0" || summaryOf(t, s) != before {
		t.Error("the migration lost records")
	}
	if backup := open(t, s.path+".format-1.backup"); summaryOf(t, backup) != before {
		t.Error("the backup differs")
	}
}

func TestAFailedMigrationLeavesTheOldFormat(t *testing.T) {
	s := newStore(t, 4)
	if s.upgrade(t.Context(), withSecondMigration(t, "DROP TABLE summaries;\nNONSENSE;")) == nil {
		t.Fatal("a broken migration succeeded")
	}
	if got := summaryOf(t, open(t, s.path)).Records; got != 4 {
		t.Errorf("%d records are left", got)
	}
}

func TestNewerAndForeignFilesAreRefusedUntouched(t *testing.T) {
	s := newStore(t, 4)
	must(t, s.upgrade(t.Context(), withSecondMigration(t, "")))
	must(t, s.Close())
	newer, err := os.ReadFile(s.path)
	must(t, err)
	for name, c := range map[string]struct {
		content []byte
		want    error
	}{
		"newer":             {newer, ErrNewer},
		"another program's": {bytes.Replace(newer, []byte("HRDS"), []byte("ELSE"), 1), ErrDamaged},
		"cut short":         {newer[:5000], ErrDamaged},
		"empty":             {nil, ErrDamaged},
		"text":              {bytes.Repeat([]byte("not a database\n"), 100), ErrDamaged},
	} {
		t.Run(name, func(t *testing.T) {
			must(t, os.WriteFile(s.path, c.content, 0o600))
			_, err := Open(t.Context(), s.path, bodyViews("1"))
			wantError(t, err, c.want)
			if after, err := os.ReadFile(s.path); err != nil || !bytes.Equal(after, c.content) {
				t.Errorf("the file was changed (%v)", err)
			}
		})
	}
}
