package record_test

import (
	"bytes"
	"crypto/ed25519"
	"errors"
	"slices"
	"testing"

	"herds/storage/internal/signature"
	"herds/storage/record"
)

func TestVerifyAllFindsEachForgeryAmongManyAuthors(t *testing.T) {
	rare := ed25519.NewKeyFromSeed(bytes.Repeat([]byte{1}, ed25519.SeedSize))
	records, want := []record.Record{{}}, []error{record.ErrMalformed}
	for i := range 2 * signature.WorthATable {
		signer := key
		if i%10 == 0 {
			signer = rare
		}
		r, err := record.Sign(signer, header, []byte{byte(i)})
		if err != nil {
			t.Fatal(err)
		}
		var why error
		if i%7 == 0 {
			forged := slices.Clone(r.Bytes())
			forged[len(forged)-ed25519.SignatureSize-1]++
			r, err = record.Decode(forged)
			if err != nil {
				t.Fatal(err)
			}
			why = record.ErrSignature
		}
		records = append(records, r)
		want = append(want, why)
	}
	got := record.VerifyAll(records)
	if !slices.EqualFunc(got, want, errors.Is) {
		t.Errorf("got %v, want %v", got, want)
	}
}
