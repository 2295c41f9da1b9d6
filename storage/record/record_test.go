package record_test

import (
	"bytes"
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"slices"
	"testing"
	"time"

	"herds/storage/record"
)

var (
	key    = ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))
	header = record.Header{Range: record.Range{0xab}, Counter: 7, Time: time.Unix(0x6a1d2a00, 0).UTC(), Kind: "note"}
)

func sample(t *testing.T) record.Record {
	t.Helper()
	r, err := record.Sign(key, header, []byte("hi"))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// Stored records depend on these bytes, so they may never change.
func TestTheBytesOfFormatOne(t *testing.T) {
	payload, err := hex.DecodeString("87" + "01" +
		"50ab000000000000000000000000000000" +
		"58203b6a27bcceb6a42d62a3a8d02a6f0d73653215771de243a63ac048a18b59da29" +
		"07" + "1a6a1d2a00" + "646e6f7465" + "426869")
	if err != nil {
		t.Fatal(err)
	}
	want := slices.Concat(payload, ed25519.Sign(key, slices.Concat([]byte("herds record\n"), payload)))
	if r := sample(t); !bytes.Equal(r.Bytes(), want) || r.ID() != sha256.Sum256(want) {
		t.Errorf("got  %x\nwant %x", r.Bytes(), want)
	}
}

func TestARecordReadsBackAndVerifies(t *testing.T) {
	signed := sample(t)
	read, err := record.Decode(signed.Bytes())
	if err != nil || read.Verify() != nil {
		t.Fatalf("decode: %v, verify: %v", err, read.Verify())
	}
	if read.ID() != signed.ID() || read.Header() != header || read.Author() != record.AuthorOf(key) || string(read.Body()) != "hi" {
		t.Errorf("read %+v", read)
	}
}

func TestNoChangedOrShortenedRecordPasses(t *testing.T) {
	good := sample(t).Bytes()
	for i := range good {
		changed := slices.Clone(good)
		changed[i] ^= 1
		for _, bad := range [][]byte{changed, good[:i]} {
			if r, err := record.Decode(bad); err == nil && r.Verify() == nil {
				t.Errorf("accepted %x", bad)
			}
		}
	}
}

func TestAnOversizedRecordIsRefusedBothWays(t *testing.T) {
	_, signErr := record.Sign(key, header, make([]byte, record.MaxSize))
	_, decodeErr := record.Decode(make([]byte, record.MaxSize+1))
	if !errors.Is(signErr, record.ErrTooLarge) || !errors.Is(decodeErr, record.ErrTooLarge) {
		t.Errorf("sign: %v, decode: %v", signErr, decodeErr)
	}
}

func FuzzOnlyTheSignedBytesVerify(f *testing.F) {
	signed, err := record.Sign(ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize)), record.Header{Counter: 1, Time: time.Unix(1, 0), Kind: "note"}, []byte("x"))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(signed.Bytes())
	f.Fuzz(func(t *testing.T, content []byte) {
		if r, err := record.Decode(content); err == nil && r.Author() == signed.Author() && r.Verify() == nil && r.ID() != signed.ID() {
			t.Errorf("%x passes for the author's", content)
		}
	})
}
