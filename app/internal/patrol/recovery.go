package patrol

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base32"
	"slices"
	"strings"

	"herds/storage/record"
)

// A recovery is the secret from which a range's recovery key is derived.
type recovery [16]byte

func newRecovery() (r recovery) {
	_, _ = rand.Read(r[:]) // it never fails
	return r
}

func (r recovery) key() ed25519.PrivateKey {
	seed := sha256.Sum256(append([]byte("herds recovery\n"), r[:]...))
	return ed25519.NewKeyFromSeed(seed[:])
}

// code is a format byte, the range, the secret and two bytes of checksum, in
// Crockford's base 32, which has no letters that look like digits.
func (r recovery) code(of record.Range) string {
	const format = 1
	content := slices.Concat([]byte{format}, of[:], r[:])
	sum := sha256.Sum256(content)
	letters := base32.NewEncoding("0123456789ABCDEFGHJKMNPQRSTVWXYZ").EncodeToString(append(content, sum[:2]...))
	var groups []string
	for group := range slices.Chunk([]byte(letters), 4) {
		groups = append(groups, string(group))
	}
	return strings.Join(groups, "-")
}
