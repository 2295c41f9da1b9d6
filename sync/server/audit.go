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

// audit dates an entry and adds it to the trail, which keeps a year's.
func (s *Server) audit(tx *storage.Tx, entry auditEntry) error {
	now := s.config.Clock()
	entry.At = now.UTC().Format(time.RFC3339)
	text, err := json.Marshal(entry)
	if err != nil {
		return err
	}
	return tx.Audit(now, string(text), now.AddDate(-1, 0, 0))
}

// AuditTrail gives the last sign-ins and refusals as JSON objects, newest first.
func (s *Server) AuditTrail(ctx context.Context, limit int) (entries []string, err error) {
	err = s.store.View(ctx, func(tx *storage.Tx) (err error) {
		entries, err = tx.AuditTrail(limit)
		return err
	})
	return entries, err
}
