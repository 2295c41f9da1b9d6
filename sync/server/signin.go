package server

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"slices"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/exchange"
	"herds/sync/internal/wire"
	"herds/sync/member"
)

const challengeLife, tokenLife = 5 * time.Minute, 15 * time.Minute

func refuse(reason wire.Reason) error { return wire.Refusal{Reason: reason} }

func (s *Server) challenge(context.Context, *requestInfo, struct{}) (wire.Challenge, error) {
	serial := member.NewSecret()
	dated := binary.AppendVarint(serial[:], s.config.Clock().Unix())
	return wire.Challenge{Nonce: s.identity.withMAC("challenge", dated), Server: record.AuthorOf(s.key)}, nil
}

// answersChallenge reports whether the device has signed a recent nonce of this server.
func (s *Server) answersChallenge(in wire.SignIn) bool {
	if !s.identity.hasValidMAC("challenge", in.Nonce) {
		return false
	}
	issued, _ := binary.Varint(in.Nonce[len(member.Secret{}):])
	text := wire.Challenge{Nonce: in.Nonce, Server: record.AuthorOf(s.key)}.Text(in.Range)
	return s.config.Clock().Sub(time.Unix(issued, 0)).Abs() < challengeLife && ed25519.Verify(in.Device[:], text, in.Signature)
}

func (s *Server) signIn(ctx context.Context, info *requestInfo, in wire.SignIn) (grant wire.Grant, err error) {
	info.audited = true
	if !s.answersChallenge(in) {
		return grant, refuse(wire.Unproven)
	}
	info.of = in.Range
	info.device = in.Device
	if len(in.Papers) > 0 {
		grant.Added, err = s.storePapers(ctx, in)
		if err != nil {
			return grant, err
		}
	}
	var device member.Device
	var unwitnessed bool
	err = s.store.Glance(ctx, func(tx *storage.Tx) error {
		roll, err := s.registeredRoll(tx, in.Range)
		if err != nil {
			return err
		}
		device = roll.Device(in.Device)
		unwitnessed = roll.AwaitsWitness(record.AuthorOf(s.key))
		return exchange.Screen(device)
	})
	if err == nil && unwitnessed {
		_, err = s.replicaOf(in.Range).Witness(ctx)
	}
	if err != nil {
		return grant, err
	}
	grant.Token, err = s.newToken(in.Range, device)
	return grant, err
}

// registeredRoll refuses a range that is not registered. Only one that is has records
// here, so a range that has been served before is not looked up while it has its charter.
func (s *Server) registeredRoll(tx *storage.Tx, of record.Range) (*member.Roll, error) {
	if _, served := s.replicas.Load(of); served {
		roll, err := s.replicaOf(of).Roll(tx)
		if err != nil || roll.RecoveryKey != (record.Author{}) {
			return roll, err
		}
	}
	registered, err := isRegistered(tx, of)
	if err != nil || !registered {
		return nil, cmp.Or(err, refuse(wire.Unregistered))
	}
	return s.replicaOf(of).Roll(tx)
}

func (s *Server) newToken(of record.Range, device member.Device) (string, error) {
	content := tokenClaims{
		Role: device.Role,
		RegisteredClaims: jwt.RegisteredClaims{
			Subject:   device.Key.String(),
			Audience:  jwt.ClaimStrings{of.String()},
			ExpiresAt: jwt.NewNumericDate(s.config.Clock().Add(tokenLife)),
		},
	}
	return jwt.NewWithClaims(jwt.SigningMethodHS256, content).SignedString(s.identity.derive("token"))
}

// storePapers stores the membership records that came with a sign-in, but only if
// they leave the device known and not revoked. So a stranger can put nothing on the server.
func (s *Server) storePapers(ctx context.Context, in wire.SignIn) (added int, err error) {
	var papers []record.Record
	for _, signed := range in.Papers {
		if r, err := record.Decode(signed); err == nil && r.Header().Kind == member.Kind && r.Header().Range == in.Range {
			papers = append(papers, r)
		}
	}
	var isNewRange bool
	err = s.store.View(ctx, func(tx *storage.Tx) error {
		registered, err := isRegistered(tx, in.Range)
		if err == nil && !registered {
			err = s.checkTicket(tx, in)
		}
		if err != nil {
			return err
		}
		isNewRange = !registered
		papers = slices.DeleteFunc(papers, func(r record.Record) bool { return r.Verify() != nil })
		roll, err := member.Read(tx, in.Range, papers...)
		if err != nil {
			return err
		}
		return exchange.Screen(roll.Device(in.Device))
	})
	if err != nil {
		return 0, err
	}
	var taken exchange.Taken
	err = s.store.Update(ctx, func(tx *storage.Tx) error {
		enter := stayRegistered
		if isNewRange {
			enter = s.register
		}
		if err := enter(tx, in); err != nil {
			return err
		}
		signed := make([][]byte, len(papers))
		for i, paper := range papers {
			signed[i] = paper.Bytes()
		}
		return s.replicaOf(in.Range).Take(tx, signed, &taken)
	})
	return taken.Added, err
}

// tokenClaims bind a token to one device of one range. The role is what it was at
// sign-in; each request goes by the roll as it is then.
type tokenClaims struct {
	Role member.Role `json:"role"`
	jwt.RegisteredClaims
}

func (s *Server) exchange(ctx context.Context, info *requestInfo, request exchange.Request) (exchange.Reply, error) {
	reply, err := s.replicaOf(info.of).Answer(ctx, info.device, request)
	s.metrics.records.WithLabelValues("in").Add(float64(reply.Added))
	s.metrics.records.WithLabelValues("out").Add(float64(len(reply.Records)))
	return reply, err
}

// checkToken verifies a token, and sets the range and the device that it names in info.
func (s *Server) checkToken(info *requestInfo, token string) error {
	var c tokenClaims
	_, err := jwt.ParseWithClaims(token, &c, func(*jwt.Token) (any, error) { return s.identity.derive("token"), nil },
		jwt.WithValidMethods([]string{jwt.SigningMethodHS256.Alg()}), jwt.WithExpirationRequired(), jwt.WithTimeFunc(s.config.Clock))
	if err != nil || len(c.Audience) != 1 {
		info.routine = errors.Is(err, jwt.ErrTokenExpired)
		return refuse(wire.Unproven)
	}
	of, _ := hex.DecodeString(c.Audience[0]) // the server wrote both itself
	device, _ := hex.DecodeString(c.Subject)
	copy(info.of[:], of)
	copy(info.device[:], device)
	return nil
}
