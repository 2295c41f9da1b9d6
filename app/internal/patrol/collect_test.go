package patrol

import (
	"context"

	"herds/sync/exchange"
	"herds/sync/member"
)

// CollectFrom lets a test see what a server holds, without giving it anything.
func (r Server) CollectFrom(ctx context.Context, serverCode string) error {
	code, err := member.ParseCode(serverCode)
	if err == nil {
		_, err = r.visitor().visit(ctx, member.Server{Address: code.Address}, errand{}, new(exchange.Visit), new(Synced))
	}
	return err
}
