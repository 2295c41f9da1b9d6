package record

import (
	"bytes"
	"crypto/ed25519"
	"encoding/hex"
)

// An ID is the SHA-256 of a record's bytes, signature included.
type ID [32]byte

// String gives the ID in hexadecimal.
func (id ID) String() string { return hex.EncodeToString(id[:]) }

// IsZero reports whether the ID names no record.
func (id ID) IsZero() bool { return id == ID{} }

// Compare orders IDs the same way on every device.
func (id ID) Compare(other ID) int { return bytes.Compare(id[:], other[:]) }

// A Range identifies a forest range.
type Range [16]byte

// String gives the range's identifier in hexadecimal.
func (r Range) String() string { return hex.EncodeToString(r[:]) }

// An Author is a device's Ed25519 public key.
type Author [ed25519.PublicKeySize]byte

// AuthorOf returns the author whose records the key signs.
func AuthorOf(key ed25519.PrivateKey) Author { return Author(key[ed25519.SeedSize:]) }

// String gives the key in hexadecimal.
func (a Author) String() string { return hex.EncodeToString(a[:]) }
