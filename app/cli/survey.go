package cli

import (
	"context"

	"herds/app/internal/advice"
	"herds/app/internal/service"
)

// survey reads the range for a command that lists or adds up reports, and warns if some may be missing.
func (p *program) survey(ctx context.Context, r *service.Range) (*advice.Survey, error) {
	warnings, err := r.Server.HistoryWarnings(ctx)
	if err != nil {
		return nil, err
	}
	p.out.warn(warnings...)
	return r.Survey(ctx)
}
