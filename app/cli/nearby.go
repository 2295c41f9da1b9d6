package cli

import (
	"context"
	"net"

	"herds/app/internal/nearby"
	"herds/sync/member"
	"herds/sync/server"
)

// answerSearches lets devices find a server on the local network after its address has changed,
// until stop is called. A server whose URL is not on a local network is never searched for.
func (p *program) answerSearches(ctx context.Context, s *server.Server, listening net.Addr, url string) (stop func()) {
	if !nearby.IsLocal(nearby.HostOf(url).Addr()) {
		return func() {}
	}
	var stopAnswering func() error
	certificate, err := s.Certificate()
	if err == nil {
		stopAnswering, err = nearby.Answer(ctx, listening, member.PinOf(certificate.Leaf.RawSubjectPublicKeyInfo))
	}
	if err != nil {
		p.server.Log.Warn("devices will not find this server if its address changes", "error", err)
		return func() {}
	}
	return func() { _ = stopAnswering() } // the program is ending
}
