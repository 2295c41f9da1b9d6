package storage

import (
	"bytes"
	"crypto/sha256"
	"slices"
	"testing"

	"herds/storage/record"
)

func changeNote(note string) func([]byte) []byte {
	return func(content []byte) []byte { return bytes.Replace(content, []byte(note), []byte("N"+note[1:]), 1) }
}

func recordsOf(t *testing.T, s *Store) (all []record.Record) {
	t.Helper()
	must(t, s.View(t.Context(), func(tx *Tx) error {
		for r, err := range tx.Tail(testRange, record.AuthorOf(device(1).Key), Cursor{}, 1000) {
			must(t, err)
			all = append(all, r)
		}
		return nil
	}))
	return all
}

func lossesOf(t *testing.T, s *Store) (losses []Loss) {
	t.Helper()
	must(t, s.View(t.Context(), func(tx *Tx) (err error) {
		losses, err = tx.Losses()
		return err
	}))
	return losses
}

func takeIn(t *testing.T, s *Store, records ...record.Record) {
	t.Helper()
	must(t, s.Update(t.Context(), func(tx *Tx) error {
		_, err := tx.Insert(records)
		return err
	}))
}

// mend wants damage to be found, and the store to be sound afterwards.
func mend(t *testing.T, s *Store) {
	t.Helper()
	found, err := s.Mend(t.Context(), Hashes)
	must(t, err)
	if _, err := s.Check(t.Context()); err != nil || !found {
		t.Fatalf("found: %v, and afterwards: %v", found, err)
	}
}

func TestAnAlteredRecordIsALossUntilAGoodCopyComes(t *testing.T) {
	s := newStore(t, 20)
	good, before := recordsOf(t, s), summaryOf(t, s)
	for i, note := range []string{"note 0005", "note 0019"} {
		harm(t, s, changeNote(note))
		s = open(t, s.path)
		mend(t, s)
		if losses := lossesOf(t, s); len(losses) != 1 || losses[0].Records != i+1 {
			t.Fatalf("the losses are %+v", losses)
		}
	}
	if kept := query(t, s, "SELECT count(*) FROM local WHERE name LIKE 'set aside %' AND instr(value, CAST('Note' AS BLOB))"); kept != "2" {
		t.Errorf("%s damaged records were kept", kept)
	}
	if _, err := s.db.Exec("DELETE FROM records"); err == nil {
		t.Error("records can be deleted after a mending")
	}
	takeIn(t, s, good[5])
	if losses := lossesOf(t, s); len(losses) != 1 || losses[0].Records != 1 {
		t.Fatalf("with one record back, the losses are %+v", losses)
	}
	takeIn(t, s, good[19])
	if losses := lossesOf(t, s); len(losses) != 0 || summaryOf(t, s) != before || query(t, s, "SELECT count(*) FROM bodies") != "20" {
		t.Errorf("with both back, the store differs, and the losses are %+v", losses)
	}
}

func TestDamageBesideARecordLosesNothing(t *testing.T) {
	for _, change := range []string{
		"UPDATE records SET id = zeroblob(32) WHERE seq = 3",
		"UPDATE records SET range_id = zeroblob(16) WHERE seq = 3",
		"UPDATE records SET author = x'01' WHERE seq = 3",
		"UPDATE records SET counter = 77 WHERE seq = 3",
		"UPDATE records SET kind = 'nose' WHERE seq = 3",
		"UPDATE summaries SET count = 99",
		"UPDATE summaries SET highest = 99",
		"UPDATE summaries SET digest = zeroblob(32)",
		"UPDATE summaries SET author = zeroblob(32)",
		"DELETE FROM summaries",
	} {
		t.Run(change, func(t *testing.T) {
			s := newStore(t, 5)
			before := summaryOf(t, s)
			_, err := s.db.Exec("DROP TRIGGER records_never_change; " + change)
			must(t, err)
			mend(t, s)
			if losses := lossesOf(t, s); len(losses) != 0 || summaryOf(t, s) != before || len(recordsOf(t, s)) != 5 {
				t.Errorf("the store differs, and the losses are %+v", losses)
			}
		})
	}
}

func TestAByteInEitherCopyOfAnIDLosesNothing(t *testing.T) {
	for _, find := range []func(content, id []byte) int{bytes.Index, bytes.LastIndex} {
		s := newStore(t, 5)
		before, id := summaryOf(t, s), recordsOf(t, s)[2].ID()
		harm(t, s, func(content []byte) []byte {
			content[find(content, id[:])] ^= 0x80
			return content
		})
		s = open(t, s.path)
		mend(t, s)
		if summaryOf(t, s) != before {
			t.Error("the store differs")
		}
	}
}

func TestMendLeavesABrokenPageAlone(t *testing.T) {
	s := newStore(t, 200)
	harm(t, s, wipePageOf("note 0100"))
	_, err := open(t, s.path).Mend(t.Context(), Hashes)
	wantError(t, err, ErrDamaged)
}

func TestErasingAnAttachmentTakesItsDamagedCopyToo(t *testing.T) {
	s := newStore(t, 1)
	hash := Hash(sha256.Sum256([]byte("Rajan")))
	must(t, s.Update(t.Context(), func(tx *Tx) error {
		must(t, tx.SetAttachment(testRange, hash, []byte("Rajen")))
		_, err := tx.SetAsideAttachment(testRange, hash)
		return err
	}))
	if !slices.ContainsFunc(lossesOf(t, s), func(l Loss) bool { return l.Attachment == hash }) {
		t.Error("the attachment is not a loss")
	}
	must(t, s.Update(t.Context(), func(tx *Tx) error {
		if has, err := tx.HasAttachments(testRange); err != nil || !has {
			t.Errorf("there seems to be nothing to erase: %v", err)
		}
		return tx.EraseAttachment(testRange, hash)
	}))
	if len(lossesOf(t, s)) != 0 || query(t, s, "SELECT count(*) FROM local WHERE name LIKE 'set aside %'") != "0" {
		t.Error("the damaged copy lingers")
	}
}
