// Package wire is what the client and the server agree on over HTTP.
package wire

import (
	"slices"

	"herds/storage/record"
)

// The routes. Each but the last takes a POST, and gives a packed message.
const (
	ChallengeRoute = "/v1/challenge"
	SignInRoute    = "/v1/sign-in"
	ExchangeRoute  = "/v1/exchange"
	HealthRoute    = "/health"
)

// MediaType marks every message, so that a web page is never taken for one.
const MediaType = "application/vnd.herds"

// A Challenge is dated by the server, so the device's clock plays no part.
type Challenge struct {
	Nonce  []byte        `cbor:"1,keyasint"`
	Server record.Author `cbor:"2,keyasint"`
}

// Text is what a device signs. It names the server, which cannot then pass the
// signature on to another.
func (c Challenge) Text(of record.Range) []byte {
	return slices.Concat([]byte("herds sign-in\n"), c.Server[:], of[:], c.Nonce)
}

// A SignIn answers a challenge.
type SignIn struct {
	Range     record.Range  `cbor:"1,keyasint"`
	Device    record.Author `cbor:"2,keyasint"`
	Nonce     []byte        `cbor:"3,keyasint"`
	Signature []byte        `cbor:"4,keyasint"`
	// Papers are membership records, and Ticket registers the range. Both are sent
	// only once the server has said that it does not know the device.
	Papers [][]byte `cbor:"5,keyasint,omitempty"`
	Ticket []byte   `cbor:"6,keyasint,omitempty"`
}

// A Grant is a successful sign-in.
type Grant struct {
	Token string `cbor:"1,keyasint"`
	// Added counts the papers that were new.
	Added int `cbor:"2,keyasint,omitempty"`
}

// A Refusal is the body of every failure.
type Refusal struct {
	Reason Reason `cbor:"1,keyasint"`
	// Detail narrows Reason for devices that know it. Released ones go by Reason alone.
	Detail Reason `cbor:"7,keyasint,omitempty"`
}

func (r Refusal) Error() string { return string(r.Reason) }

// A Reason is why a request was refused.
type Reason string

// The reasons.
const (
	Malformed    Reason = "malformed"
	Unproven     Reason = "unproven" // a bad challenge, signature or token
	Unregistered Reason = "unregistered"
	Stranger     Reason = "stranger"
	Revoked      Reason = "revoked"
	Forbidden    Reason = "forbidden"
	Busy         Reason = "busy"
	Failed       Reason = "failed"
)

// The details of [Unregistered].
const (
	Removed   Reason = "removed"
	Withdrawn Reason = "withdrawn"
)
