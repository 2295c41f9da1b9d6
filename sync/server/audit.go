package server

import (
	"context"
	"encoding/json"
	"time"

	"herds/storage"
)

// An auditEntry is one line of the audit trail. What the server's keeper did has no
// route, address or device.
type auditEntry struct {
	Address string `json:"address"`
	At      string `json:"at"`
	Device  string `json:"device"`
	Outcome string `json:"outcome"`
	Range   string `json:"range"`
	Route   string `json:"route"`
}

// at dates the entry, and gives it as it is stored.
func (e auditEntry) at(now time.Time) string {
	e.At = now.UTC().Format(time.RFC3339)
	text, _ := json.Marshal(e) // strings cannot fail
	return string(text)
}

func yearBefore(now time.Time) time.Time { return now.AddDate(-1, 0, 0) }

// audit adds an entry to the trail, together with the change that it tells of.
func (s *Server) audit(tx *storage.Tx, entry auditEntry) error {
	now := s.config.Clock()
	return tx.Audit(now, entry.at(now), yearBefore(now))
}

// auditAlone adds an entry to the trail, even if the caller has gone.
func (s *Server) auditAlone(ctx context.Context, entry auditEntry) error {
	now := s.config.Clock()
	return s.store.Audit(context.WithoutCancel(ctx), now, entry.at(now), yearBefore(now))
}

// AuditTrail gives the last sign-ins and refusals as JSON objects, newest first.
func (s *Server) AuditTrail(ctx context.Context, limit int) (entries []string, err error) {
	err = s.store.View(ctx, func(tx *storage.Tx) (err error) {
		entries, err = tx.AuditTrail(limit)
		return err
	})
	return entries, err
}
