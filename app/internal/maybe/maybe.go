// Package maybe tells a value that nobody gave from one that is zero: "not
// checked" is not "no damage".
package maybe

import (
	"encoding/json"

	"github.com/fxamacker/cbor/v2"
)

// A Value is unknown until it is made by [Of]. Unlike a pointer, it compares
// by content. It is null in JSON while unknown.
type Value[T comparable] struct {
	value T
	known bool
}

// Of returns a known value.
func Of[T comparable](value T) Value[T] { return Value[T]{value, true} }

// Get returns the value, and whether it is known.
func (v Value[T]) Get() (T, bool) { return v.value, v.known }

// Known reports whether the value was given.
func (v Value[T]) Known() bool { return v.known }

// Or returns the value, or fallback if it is unknown.
func (v Value[T]) Or(fallback T) T {
	if v.known {
		return v.value
	}
	return fallback
}

// Text formats the value, and gives "" if it is unknown.
func (v Value[T]) Text(format func(T) string) string {
	if v.known {
		return format(v.value)
	}
	return ""
}

// MarshalJSON implements [json.Marshaler].
func (v Value[T]) MarshalJSON() ([]byte, error) {
	if !v.known {
		return []byte("null"), nil
	}
	return json.Marshal(v.value)
}

// MarshalCBOR implements [cbor.Marshaler]. Tag the field omitzero, since an
// unknown value is stored by leaving it out.
func (v Value[T]) MarshalCBOR() ([]byte, error) { return cbor.Marshal(v.value) }

// UnmarshalCBOR implements [cbor.Unmarshaler].
func (v *Value[T]) UnmarshalCBOR(data []byte) error {
	v.known = true
	return cbor.Unmarshal(data, &v.value)
}
