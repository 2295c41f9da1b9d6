package exchange

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAReplyThatIsCutAnywhereGivesJustItsStart(t *testing.T) {
	noise := make([]byte, 5000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise) // it never fails
	for name, whole := range map[string]Reply{
		"records": {Records: [][]byte{noise[:20], noise[20:200], noise[200:600], noise[600:]}, Next: HistoryStage},
		"a piece": {Piece: &Piece{Offset: 70_000, Bytes: noise}},
		"a part":  {Part: &Part{Size: 90_000, Offset: 300, Bytes: noise}},
	} {
		packed, err := Pack(whole)
		must(t, err)
		for cut := 0; cut <= len(packed); cut += 7 {
			got := Salvage(packed[:cut])
			payload := slices.Concat(got.Records...)
			if got.Part != nil {
				payload = append(payload, got.Part.Bytes...)
			}
			if got.Piece != nil {
				payload = got.Piece.Bytes
			}
			const mostLost = 650 // the headers, and one small record
			if !bytes.HasPrefix(noise, payload) || len(payload) < cut-mostLost {
				t.Fatalf("%s, cut at %d: %d bytes were salvaged, or the wrong ones", name, cut, len(payload))
			}
			if got.Piece != nil && got.Piece.Offset != whole.Piece.Offset || whole.Part != nil && got.Part != nil && got.Part.Offset != whole.Part.Offset {
				t.Fatalf("%s, cut at %d: the offset is wrong", name, cut)
			}
		}
	}
}

func FuzzSalvageGivesNoMoreThanAMessageHolds(f *testing.F) {
	packed, err := Pack(Reply{Records: [][]byte{{1, 2}, make([]byte, 3000)}, Piece: &Piece{Bytes: []byte{3}}})
	must(f, err)
	f.Add(packed[:len(packed)/2])
	f.Add([]byte("<html>"))
	f.Fuzz(func(t *testing.T, packed []byte) {
		if size := Salvage(packed).payload(); size > MaxMessage {
			t.Errorf("%d bytes were salvaged", size)
		}
	})
}
