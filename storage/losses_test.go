package storage

import "testing"

func TestARecordThatNeverCameIsNotCountedAsLost(t *testing.T) {
	good := recordsOf(t, newStore(t, 10))
	s := newStore(t, 0)
	damageAndRefill := func(note string, index int) {
		harm(t, s, changeNote(note))
		s = open(t, s.path)
		mend(t, s)
		if losses := lossesOf(t, s); len(losses) != 1 || losses[0].Records != 1 {
			t.Fatalf("with %s damaged, the losses are %+v", note, losses)
		}
		takeIn(t, s, good[index])
	}
	takeIn(t, s, good[:5]...)
	damageAndRefill("note 0002", 2)
	takeIn(t, s, good[6:]...)
	damageAndRefill("note 0003", 3)
	if losses := lossesOf(t, s); len(losses) != 0 {
		t.Errorf("with every damaged record back, the losses are %+v", losses)
	}
}
