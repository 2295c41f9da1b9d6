package patrol

import (
	"context"
	"time"

	"herds/app/internal/calendar"
)

// notePause keeps the pause that a server has asked for. It is stored, because the phone's
// background job is a new program each time.
func (r Server) notePause(ctx context.Context, asked time.Duration) {
	if asked == 0 && r.PauseLeft(ctx) == 0 {
		return
	}
	// If this fails, the server asks again.
	_ = r.updateLink(ctx, func(l *link) {
		l.PausedAt = r.clock().Unix()
		l.Pause = asked
	})
}

// PauseLeft is how much longer the server wants to be left alone. Only a user may sync before then.
func (r Server) PauseLeft(ctx context.Context) time.Duration {
	l, _, err := r.readRoll(ctx)
	since, now := time.Unix(l.PausedAt, 0), r.clock()
	if err != nil || !calendar.IsWithin(l.Pause, since, now) {
		return 0
	}
	return l.Pause - calendar.Elapsed(since, now)
}
