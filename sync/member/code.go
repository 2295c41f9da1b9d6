package member

import (
	"bytes"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base32"
	"errors"
	"slices"
	"strings"
	"unicode"

	"herds/storage/record"
)

// A Secret is the part of a code from which a key is derived.
type Secret [16]byte

// NewSecret returns a random one.
func NewSecret() (s Secret) {
	_, _ = rand.Read(s[:]) // it never fails
	return s
}

// Key derives the secret's key.
func (s Secret) Key() ed25519.PrivateKey {
	seed := sha256.Sum256(append([]byte("herds code\n"), s[:]...))
	return ed25519.NewKeyFromSeed(seed[:])
}

// A Purpose is what a code is for. It is the code's first byte.
type Purpose byte

// The purposes.
const (
	// ToRecover enrols an officer who outranks the others.
	ToRecover Purpose = 1
	// ToJoin enrols one device.
	ToJoin Purpose = 2
	// ToConnect gives a server's address, and lets one range register there.
	ToConnect Purpose = 3
)

// A Code is passed from hand to hand. Its text is Crockford's base 32 of
//
//	purpose, range (16), secret (16), [role, pin's length, pin, URL], checksum (2)
//
// A recovery code lacks the part in brackets: see [RecoveryCode]. In a server's
// code, the range and the secret together are the ticket.
type Code struct {
	Purpose Purpose
	Range   record.Range
	Secret  Secret
	Role    Role
	Address Address
}

// Ticket is what a server's code shows to the server.
func (c Code) Ticket() []byte { return slices.Concat(c.Range[:], c.Secret[:]) }

// The reasons for which a text is not a code.
var (
	ErrMistyped  = errors.New("the code is mistyped or cut short")
	ErrNewerCode = errors.New("the code is from a newer version")
)

var crockford = base32.NewEncoding("0123456789ABCDEFGHJKMNPQRSTVWXYZ").WithPadding(base32.NoPadding)

const checksumSize = 2

func checksum(content []byte) []byte {
	sum := sha256.Sum256(content)
	return sum[:checksumSize]
}

func (c Code) String() string {
	content := append([]byte{byte(c.Purpose)}, c.Ticket()...)
	if c.Purpose != ToRecover {
		role := byte(slices.Index(Roles(), c.Role)+1) & 3 //nolint:gosec // it is 0 to 3
		content = slices.Concat(content, []byte{role, byte(len(c.Address.Pin) & 0xff)}, c.Address.Pin, []byte(c.Address.URL))
	}
	return spell(content)
}

// spell gives the text of a code's content.
func spell(content []byte) string {
	letters := crockford.AppendEncode(nil, slices.Concat(content, checksum(content)))
	var groups []string
	for group := range slices.Chunk(letters, 4) {
		groups = append(groups, string(group))
	}
	return strings.Join(groups, "-")
}

// headSize is the length of the purpose, the range and the secret.
const headSize = 1 + len(record.Range{}) + len(Secret{})

// contentOf undoes [spell]. The content has at least headSize bytes.
func contentOf(text string) ([]byte, error) {
	raw, err := crockford.DecodeString(strings.Map(normaliseLetter, text))
	if err != nil || len(raw) < headSize+checksumSize {
		return nil, ErrMistyped
	}
	content := raw[:len(raw)-checksumSize]
	if !bytes.Equal(checksum(content), raw[len(content):]) {
		return nil, ErrMistyped
	}
	return content, nil
}

// ParseCode reads a code in any case, with any spaces and dashes, and with O, I
// and L for the digits that they look like.
func ParseCode(text string) (c Code, err error) {
	content, err := contentOf(text)
	if err != nil {
		return c, err
	}
	c.Purpose = Purpose(content[0])
	c.Range = record.Range(content[1:])
	c.Secret = Secret(content[headSize-len(Secret{}):])
	switch rest := content[headSize:]; {
	case c.Purpose < ToRecover || c.Purpose > ToConnect:
		return Code{}, ErrNewerCode
	case c.Purpose == ToRecover:
	case len(rest) < 2 || int(rest[0]) > len(Roles()) || len(rest) < 2+int(rest[1]):
		return Code{}, ErrMistyped
	default:
		pinEnd := 2 + int(rest[1])
		if role := rest[0]; role > 0 { // roles count from 1, since a server's code has none
			c.Role = Roles()[role-1]
		}
		c.Address = Address{URL: string(rest[pinEnd:]), Pin: rest[2:pinEnd]}
	}
	return c, nil
}

func normaliseLetter(r rune) rune {
	r = unicode.ToUpper(r)
	switch {
	case r == 'O':
		return '0'
	case r == 'I' || r == 'L':
		return '1'
	case unicode.IsLetter(r) || unicode.IsDigit(r):
		return r
	}
	return -1
}
