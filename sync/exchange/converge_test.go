package exchange

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"herds/storage"
	"herds/storage/record"
)

func (r *Replica) summary(t testing.TB) (summary storage.Summary) {
	r.do(t, func(tx *storage.Tx) (err error) {
		summary, err = tx.Summary(r.Range)
		return err
	})
	return summary
}

// cutAfter is a connection to a replica that carries so many bytes of packed messages.
func cutAfter(budget int, asker, other *Replica) Peer {
	return func(ctx context.Context, request Request) (Reply, error) {
		sent, err := Pack(request)
		budget -= len(sent)
		if err != nil || budget < 0 {
			return Reply{}, errors.Join(err, io.EOF)
		}
		reply, answerErr := other.Answer(ctx, asker.Author(), request)
		packed, err := Pack(reply)
		budget -= len(packed)
		if budget < 0 {
			return Salvage(packed[:len(packed)+budget]), io.EOF
		}
		return reply, errors.Join(answerErr, err)
	}
}

// scatter gives each of some records to one side or to both. They have gaps, counters that
// were used twice, kinds of every stage, and a few that are larger than a connection.
func scatter(t testing.TB, rng *rand.Rand, authors []*Replica, sides [2]*Replica) {
	kinds := []record.Kind{"report", "report", "report", "report", "segment", rosterKind, postingKind, importKind}
	noise := rand.NewChaCha8([32]byte{})
	var dealt [2][][]byte
	for range 250 {
		author := authors[rng.IntN(len(authors))]
		body := make([]byte, 20+rng.IntN(100))
		if rng.IntN(60) == 0 {
			body = make([]byte, 25_000)
		}
		_, _ = noise.Read(body) // it never fails
		header := record.Header{Range: author.Range, Counter: 10 + rng.Int64N(150), Time: time.Unix(rng.Int64N(1e6), 0), Kind: kinds[rng.IntN(len(kinds))]}
		one, err := record.Sign(author.Key, header, body)
		must(t, err)
		for side, holders := 0, 1+rng.IntN(3); side < 2; side++ {
			if holders&(1<<side) != 0 {
				dealt[side] = append(dealt[side], one.Bytes())
			}
		}
	}
	for i, side := range sides {
		side.do(t, func(tx *storage.Tx) error { return side.Take(tx, dealt[i], new(Taken)) })
	}
}

func TestAnyTwoStoresComeToAgreeAndEveryConnectionMovesSomething(t *testing.T) {
	for seed := range uint64(4) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			officer, north, south := team(t)
			must(t, north.syncWith(t, officer, 99))
			scatter(t, rand.New(rand.NewPCG(seed, 0)), []*Replica{officer, north, south}, [2]*Replica{officer, north})
			for connection := 1; ; connection++ {
				result, err := north.Sync(t.Context(), cutAfter(12_000, north, officer))
				if err == nil {
					break
				}
				if !result.Progressed {
					t.Fatalf("connection %d moved nothing: %v", connection, err)
				}
			}
			if ours, theirs := north.summary(t), officer.summary(t); ours != theirs || ours.Records < 250 {
				t.Errorf("one side has %d records and the other %d, or they differ", ours.Records, theirs.Records)
			}
		})
	}
}

func (r *Replica) spoil(t testing.TB, hash storage.Hash) {
	r.do(t, func(tx *storage.Tx) error {
		content, err := tx.Attachment(r.Range, hash)
		if err != nil {
			return err
		}
		content[len(content)/2] ^= 1
		return tx.SetAttachment(r.Range, hash, content)
	})
}

func TestADamagedAttachmentHoldsUpNoOtherAndIsReplaced(t *testing.T) {
	officer, north, _ := team(t)
	photos := [][]byte{bytes.Repeat([]byte("first"), 30_000), bytes.Repeat([]byte("second"), 30_000), bytes.Repeat([]byte("third"), 30_000)}
	hashes := make([]storage.Hash, len(photos))
	for i, photo := range photos {
		north.do(t, func(tx *storage.Tx) (err error) {
			hashes[i], err = north.Attach(tx, photo)
			return err
		})
	}
	north.spoil(t, hashes[0])
	must(t, north.syncWith(t, officer, 99))
	officer.spoil(t, hashes[1])

	restored := replicaOf(t, north.Range, 2)
	result, err := restored.Sync(t.Context(), cutAfter(math.MaxInt, restored, officer))
	if err != nil || len(result.Refused) != 1 || !bytes.Equal(restored.holds(t, hashes[2]), photos[2]) {
		t.Fatalf("the sound photo was held up, or the damaged one was not named: %+v, %v", result, err)
	}
	must(t, north.syncWith(t, officer, 99))
	must(t, restored.syncWith(t, officer, 99))
	if !bytes.Equal(restored.holds(t, hashes[1]), photos[1]) {
		t.Error("the server's damaged copy was not replaced by the author's")
	}
}

func TestAPeerThatSaysAnythingCannotKeepASyncGoing(t *testing.T) {
	_, north, south := team(t)
	lines := []Line{{Author: south.Author(), Highest: math.MaxInt64, Count: math.MaxInt64}}
	for name, reply := range map[string]Reply{
		"nothing":           {Lines: lines, Paced: true},
		"nothing, unpaced":  {Lines: lines},
		"junk":              {Lines: lines, Paced: true, Records: [][]byte{{1}}},
		"one part for ever": {Lines: lines, Paced: true, Part: &Part{Size: 99, Bytes: []byte{1}}},
		"sums":              {Lines: lines, Paced: true, Sums: make([][16]byte, 16)},
	} {
		requests := 0
		_, err := north.Sync(t.Context(), func(context.Context, Request) (Reply, error) {
			requests++
			if requests > 1000 {
				return Reply{}, io.EOF
			}
			return reply, nil
		})
		if !errors.Is(err, ErrUnsettled) {
			t.Errorf("%s: %v after %d requests", name, err, requests)
		}
	}
}
