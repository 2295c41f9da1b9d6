package exchange

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"path/filepath"
	"testing"
	"time"

	"github.com/fxamacker/cbor/v2"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func replicaOf(t testing.TB, of record.Range, name byte) *Replica {
	path := filepath.Join(t.TempDir(), "test.db")
	must(t, storage.Create(t.Context(), path, nil, func(*storage.Tx) error { return nil }))
	store, err := storage.Open(t.Context(), path, nil)
	must(t, err)
	t.Cleanup(func() { must(t, store.Close()) })
	return &Replica{Store: store, Range: of, Key: member.Secret{name}.Key(), Clock: time.Now}
}

func (r *Replica) do(t testing.TB, write func(*storage.Tx) error) {
	t.Helper()
	must(t, r.Store.Update(t.Context(), write))
}

// team is an officer's replica, which the others sync with, and two field devices.
func team(t testing.TB) (officer, north, south *Replica) {
	recovery := record.AuthorOf(member.Secret{9}.Key())
	officer = replicaOf(t, member.RangeOf(record.AuthorOf(member.Secret{1}.Key()), recovery), 1)
	officer.do(t, func(tx *storage.Tx) error { return officer.Writer(tx).Found(recovery) })
	north, south = replicaOf(t, officer.Range, 2), replicaOf(t, officer.Range, 3)
	for _, phone := range []*Replica{north, south} {
		officer.do(t, func(tx *storage.Tx) error {
			secret, err := officer.Writer(tx).Invite(member.Field, "Phone")
			return errors.Join(err, phone.Writer(tx).Claim(secret))
		})
	}
	return officer, north, south
}

// syncWith loses the reply to every request after the first few.
func (r *Replica) syncWith(t testing.TB, other *Replica, requests int) error {
	_, err := r.Sync(t.Context(), func(ctx context.Context, request Request) (Reply, error) {
		reply, err := other.Answer(ctx, r.Author(), request)
		requests--
		if requests < 0 {
			return Reply{}, io.EOF
		}
		return reply, err
	})
	return err
}

func (r *Replica) holds(t testing.TB, hash storage.Hash) (content []byte) {
	r.do(t, func(tx *storage.Tx) (err error) {
		content, _, err = r.Content(tx, hash)
		return err
	})
	return content
}

func TestAnAttachmentResumesReachesOnlyOfficersAndStaysErased(t *testing.T) {
	officer, north, south := team(t)
	photo := bytes.Repeat([]byte("photo"), 100_000)
	var hash storage.Hash
	north.do(t, func(tx *storage.Tx) (err error) {
		hash, err = north.Attach(tx, photo)
		return err
	})
	restored := replicaOf(t, north.Range, 2)
	for _, r := range []*Replica{north, restored} {
		tries := 1
		for r.syncWith(t, officer, 3) != nil && tries < 20 {
			tries++
		}
		if tries < 3 || !bytes.Equal(officer.holds(t, hash), photo) || !bytes.Equal(r.holds(t, hash), photo) {
			t.Fatalf("after %d tries the photo has not got across", tries)
		}
	}
	must(t, south.syncWith(t, officer, 99))
	if _, err := officer.Answer(t.Context(), south.Author(), Request{Get: &Piece{Hash: hash}}); !errors.Is(err, ErrForbidden) || south.holds(t, hash) != nil {
		t.Errorf("another guard's phone got the photo: %v", err)
	}

	south.do(t, func(tx *storage.Tx) error { return south.Erase(tx, hash) })
	must(t, south.syncWith(t, officer, 99))
	if officer.holds(t, hash) == nil {
		t.Error("another guard's phone erased the photo")
	}
	officer.do(t, func(tx *storage.Tx) error { return officer.Erase(tx, hash) })
	must(t, restored.syncWith(t, officer, 99))
	if officer.holds(t, hash) != nil || restored.holds(t, hash) != nil {
		t.Error("the photo outlived its erasure")
	}
}

func TestAPhoneHandsInTheLastCopyOfAnothersPhoto(t *testing.T) {
	officer, north, south := team(t)
	photo := bytes.Repeat([]byte("photo"), 30_000)
	var hash storage.Hash
	var salted []byte
	north.do(t, func(tx *storage.Tx) (err error) {
		hash, err = north.Attach(tx, photo)
		must(t, err)
		salted, err = tx.Attachment(north.Range, hash)
		return errors.Join(err, tx.SetAttachment(north.Range, hash, nil))
	})
	must(t, north.syncWith(t, officer, 99))
	must(t, south.syncWith(t, officer, 99))

	forged := &Piece{Hash: hash, Bytes: make([]byte, len(salted))}
	_, err := officer.Answer(t.Context(), south.Author(), Request{Put: forged})
	must(t, err)
	if officer.holds(t, hash) != nil {
		t.Fatal("other bytes passed for the photo")
	}

	south.do(t, func(tx *storage.Tx) error { return tx.SetAttachment(south.Range, hash, salted) })
	must(t, south.syncWith(t, officer, 99))
	if !bytes.Equal(officer.holds(t, hash), photo) {
		t.Error("the photo has not reached the officer")
	}
	if err := south.syncWith(t, officer, 2); err != nil {
		t.Errorf("once it has arrived, a sync takes over two requests: %v", err)
	}
}

func TestABadRecordIsNamedAndHoldsUpNoOther(t *testing.T) {
	officer, north, _ := team(t)
	sign := func(of record.Range, counter int64) []byte {
		r, err := record.Sign(north.Key, record.Header{Range: of, Counter: counter, Time: time.Now(), Kind: "from a later version"}, []byte("x"))
		must(t, err)
		return r.Bytes()
	}
	forged := bytes.Clone(sign(north.Range, 5))
	forged[len(forged)-1] ^= 1
	reply, err := officer.Answer(t.Context(), north.Author(), Request{Push: [][]byte{forged, []byte("junk"), sign(record.Range{7}, 6), sign(north.Range, 7)}})
	if err != nil || reply.Added != 1 || len(reply.Refused) != 3 {
		t.Errorf("got %+v, %v", reply, err)
	}
}

func TestAMessageThatUnpacksTooLargeIsRefused(t *testing.T) {
	packed, err := Pack(Request{Push: [][]byte{make([]byte, MaxMessage)}})
	must(t, err)
	if _, err := Unpack[Request](packed); !errors.Is(err, ErrMalformed) {
		t.Errorf("got %v", err)
	}
}

func FuzzAnyRequestIsAnsweredOrRefused(f *testing.F) {
	officer, north, _ := team(f)
	for _, request := range []Request{
		{Digest: [32]byte{1}}, {Tail: &Tail{Counter: -1, Held: &Line{}}}, {List: &List{}}, {Fetch: []record.ID{{1}}}, {Put: &Piece{Offset: -1}}, {Push: [][]byte{{0}}},
		{Digest: [32]byte{1}, Paced: true, Short: true}, {Part: &Part{Size: -1, Offset: -1, Bytes: []byte{0}}}, {Part: &Part{Size: 9, Bytes: []byte{0}}},
		{Pull: &Pull{Wants: []Want{{officer.Author(), []Span{{From: math.MinInt64, To: math.MaxInt64}, {From: 2, To: 1}}}}, From: -1, Through: 99}, Limit: 1, Begun: Mark{Length: -1}},
		{Split: &Split{officer.Author(), Span{From: math.MinInt64, To: math.MaxInt64}}, Limit: 1}, {Lacking: &Lacking{}, Limit: -1},
	} {
		content, err := cbor.Marshal(request)
		must(f, err)
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		var request Request
		_, _ = Unpack[Request](content)
		if cbor.Unmarshal(content, &request) != nil {
			return
		}
		if reply, err := officer.Answer(t.Context(), north.Author(), request); err != nil && !errors.Is(err, ErrForbidden) || reply.Added > 0 {
			t.Errorf("got %+v, %v", reply, err)
		}
	})
}
