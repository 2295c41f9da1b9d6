package signature_test

import (
	"crypto/ed25519"
	"crypto/sha512"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"filippo.io/edwards25519"

	"herds/storage/internal/signature"
)

// dice makes a test's keys and messages from a seed.
type dice struct {
	t      testing.TB
	source *rand.ChaCha8
}

func newDice(t testing.TB) dice { return dice{t, rand.NewChaCha8([32]byte{1})} }

func (d dice) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d dice) bytes(count int) []byte {
	drawn := make([]byte, count)
	_, err := d.source.Read(drawn)
	d.must(err)
	return drawn
}

func (d dice) reduced(wide []byte) *edwards25519.Scalar {
	scalar, err := edwards25519.NewScalar().SetUniformBytes(wide)
	d.must(err)
	return scalar
}

// smallPoint gives a point whose order divides eight: a random point, times the order of the generator.
func (d dice) smallPoint() *edwards25519.Point {
	one := d.reduced(append([]byte{1}, make([]byte, 63)...))
	for {
		point, err := new(edwards25519.Point).SetBytes(d.bytes(32))
		if err == nil {
			allButOne := new(edwards25519.Point).ScalarMult(edwards25519.NewScalar().Negate(one), point)
			return allButOne.Add(allButOne, point)
		}
	}
}

func (d dice) honestKey() (ed25519.PrivateKey, ed25519.PublicKey, *signature.Key) {
	private := ed25519.NewKeyFromSeed(d.bytes(ed25519.SeedSize))
	public := ed25519.PublicKey(private[ed25519.SeedSize:])
	key, err := signature.NewKey([32]byte(public))
	d.must(err)
	return private, public, key
}

func TestGoodSignaturesPassAndAnyChangedBitFails(t *testing.T) {
	d := newDice(t)
	for range 4 {
		private, _, key := d.honestKey()
		for length := range 100 {
			message := d.bytes(length)
			if !key.Verify(message, ed25519.Sign(private, message)) {
				t.Fatalf("a good signature of %d bytes failed", length)
			}
		}
		message := d.bytes(16)
		signed := slices.Concat(message, ed25519.Sign(private, message))
		for bit := range 8 * len(signed) {
			changed := slices.Clone(signed)
			changed[bit/8] ^= 1 << (bit % 8)
			if key.Verify(changed[:len(message)], changed[len(message):]) {
				t.Fatalf("a signature passed with bit %d changed", bit)
			}
		}
		if key.Verify(message, signed[len(message)+1:]) {
			t.Error("a short signature passed")
		}
	}
}

func TestASignatureThatIsNotReducedFails(t *testing.T) {
	private, public, key := newDice(t).honestKey()
	message := []byte("a raid")
	signed := ed25519.Sign(private, message)
	order, _ := new(big.Int).SetString("1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed", 16)
	s := signed[32:]
	slices.Reverse(s)
	order.Add(order, new(big.Int).SetBytes(s)).FillBytes(s)
	slices.Reverse(s)

	if ed25519.Verify(public, message, signed) || key.Verify(message, signed) {
		t.Error("a signature passed with the order added to it")
	}
}

// Verifiers differ over keys and signatures that have a part of small order.
func TestCraftedSignaturesGetTheStandardLibrarysAnswer(t *testing.T) {
	d := newDice(t)
	answers := map[bool]int{}
	for round := range 12 {
		secret := d.reduced(d.bytes(64))
		if round%3 == 0 {
			secret = edwards25519.NewScalar()
		}
		point := new(edwards25519.Point).ScalarBaseMult(secret)
		public := point.Add(point, d.smallPoint()).Bytes()
		key, err := signature.NewKey([32]byte(public))
		d.must(err)
		for range 60 {
			message, nonce := d.bytes(20), d.reduced(d.bytes(64))
			r := new(edwards25519.Point).ScalarBaseMult(nonce)
			r.Add(r, d.smallPoint())
			hash := sha512.Sum512(slices.Concat(r.Bytes(), public, message))
			s := edwards25519.NewScalar().MultiplyAdd(d.reduced(hash[:]), secret, nonce)
			signed := slices.Concat(r.Bytes(), s.Bytes())

			want := ed25519.Verify(public, message, signed)
			if key.Verify(message, signed) != want {
				t.Fatalf("key %x, signature %x: the standard library says %v", public, signed, want)
			}
			answers[want]++
		}
	}
	if answers[true] == 0 || answers[false] == 0 {
		t.Errorf("the signatures did not get both answers: %v", answers)
	}
}

func TestBytesThatAreNoPointMakeNoKey(t *testing.T) {
	_, err := signature.NewKey([32]byte{2})
	if err == nil {
		t.Error("a key was made")
	}
}

func BenchmarkVerify(b *testing.B) {
	d := newDice(b)
	private, public, key := d.honestKey()
	var messages, signatures [1000][]byte
	for i := range messages {
		messages[i] = d.bytes(150)
		signatures[i] = ed25519.Sign(private, messages[i])
	}
	b.Run("standard library", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			ed25519.Verify(public, messages[i%1000], signatures[i%1000])
		}
	})
	b.Run("with a table", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			key.Verify(messages[i%1000], signatures[i%1000])
		}
	})
	b.Run("making the table", func(b *testing.B) {
		for b.Loop() {
			d.honestKey()
		}
	})
}
