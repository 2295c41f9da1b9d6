package storage

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"herds/storage/record"
)

func TestABackupRestoresEveryRecord(t *testing.T) {
	s := newStore(t, 30)
	folder := t.TempDir()
	backup, restored := filepath.Join(folder, "it's a backup"), filepath.Join(folder, "restored.db")
	must(t, s.Backup(t.Context(), backup))
	must(t, ReadBackup(t.Context(), backup, restored, func(source *Tx) error {
		return Create(t.Context(), restored, bodyViews("1"), func(tx *Tx) error {
			_, err := tx.CopyFrom(source, testRange)
			return err
		})
	}))
	if summaryOf(t, open(t, restored)) != summaryOf(t, s) {
		t.Error("the restored store differs")
	}
	if info, err := os.Stat(backup); err != nil || info.Mode().Perm()&0o077 != 0 {
		t.Errorf("others can read the backup: %v, %v", info.Mode(), err)
	}
}

func TestABackupNeverOverwritesTheDatabase(t *testing.T) {
	s := newStore(t, 1)
	wantError(t, s.Backup(t.Context(), s.path), errOwnFile)
	wantError(t, s.Backup(t.Context(), s.path+"-wal"), errOwnFile)
}

// harm closes the store and rewrites its file.
func harm(t *testing.T, s *Store, change func([]byte) []byte) {
	t.Helper()
	must(t, s.Close())
	content, err := os.ReadFile(s.path)
	must(t, err)
	must(t, os.WriteFile(s.path, change(content), 0o600))
}

func wipePageOf(note string) func([]byte) []byte {
	return func(content []byte) []byte {
		const pageSize = 4096
		page := bytes.Index(content, []byte(note)) / pageSize * pageSize
		clear(content[page : page+pageSize])
		return content
	}
}

func TestCheckFindsEachKindOfDamage(t *testing.T) {
	for name, change := range map[string]func([]byte) []byte{
		"a wiped page":   wipePageOf("note 0100"),
		"a changed byte": func(b []byte) []byte { return bytes.Replace(b, []byte("note 0100"), []byte("note 0900"), 1) },
	} {
		t.Run(name, func(t *testing.T) {
			s := newStore(t, 200)
			harm(t, s, change)
			_, err := open(t, s.path).Check(t.Context())
			wantError(t, err, ErrDamaged)
		})
	}
	t.Run("a deleted row", func(t *testing.T) {
		s := newStore(t, 3)
		_, err := s.db.Exec("DROP TRIGGER records_never_go; DELETE FROM records WHERE seq = 2")
		must(t, err)
		_, err = s.Check(t.Context())
		wantError(t, err, ErrDamaged)
	})
	t.Run("a forged row with a matching ID", func(t *testing.T) {
		s := newStore(t, 0)
		forged := forgery(t)
		id := forged.ID()
		_, err := s.db.Exec("INSERT INTO records VALUES (1, x'', ?, x'', 1, 'note', ?)", id[:], forged.Bytes())
		must(t, err)
		_, err = s.Check(t.Context())
		wantError(t, err, record.ErrSignature)
	})
}

func TestReplaceSalvagesWhatIsStillReadable(t *testing.T) {
	for name, change := range map[string]func([]byte) []byte{
		"a wiped page": wipePageOf("note 0100"),
		"cut short": func(b []byte) []byte {
			before, _, _ := bytes.Cut(b, []byte("note 0495"))
			return before
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newStore(t, 500)
			harm(t, s, change)
			salvaged, err := Replace(t.Context(), s.path, bodyViews("1"), notes(10))
			must(t, err)
			// A page holds about 17 of these records, and the first 10 came from the backup.
			records, err := open(t, s.path).Check(t.Context())
			if err != nil || salvaged < 470 || records != salvaged+10 {
				t.Errorf("salvaged %d, and %d are there: %v", salvaged, records, err)
			}
			if _, err := os.Stat(s.path + ".damaged-1"); err != nil {
				t.Errorf("the damaged file was not kept: %v", err)
			}
		})
	}
}

func TestReplaceRefusesWhileTheStoreIsOpen(t *testing.T) {
	_, err := Replace(t.Context(), newStore(t, 1).path, nil, notes(1))
	wantError(t, err, ErrInUse)
}
