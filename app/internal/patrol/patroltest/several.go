package patroltest

import (
	"path/filepath"

	"github.com/paulmach/orb"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/learner/boundary"
	"herds/sync/member"
)

// PlanAt is [Plan] under another name, with its edge along another longitude.
func PlanAt(name string, longitude float64) patrol.Plan {
	plan := Plan()
	plan.Name = name
	plan.Cutting.Lines = []boundary.Line{{Path: orb.LineString{{longitude, 9.3}, {longitude, 9.35}}, Forest: boundary.Right}}
	return plan
}

// ServedBy ties the range to a server.
func (r *Range) ServedBy(hub *Hub) *Range {
	r.t.Helper()
	r.Must(r.Server.Connect(r.t.Context(), hub.Code(), true))
	r.Sync()
	return r
}

// Sync exchanges records with the range's server.
func (r *Range) Sync() {
	r.t.Helper()
	_, err := r.Server.Sync(r.t.Context())
	r.Must(err)
}

// InviteOnto has a device join the range as one more of its own, and brings it the range by bundle.
// It gives the range's folder there, and leaves that closed.
func (r *Range) InviteOnto(device folders.Device, role member.Role) folders.Range {
	r.t.Helper()
	folder := device.NextRange()
	r.Must(patrol.Join(r.t.Context(), folder, r.Code(role, "Division"), r.Clock, member.ToJoin))
	opened, err := patrol.Open(r.t.Context(), folder, r.Clock)
	r.Must(err)
	joined := &Range{Range: opened, t: r.t}
	r.HandTo(joined)
	joined.HandTo(r)
	r.Must(opened.Close())
	return folder
}

// CopyOnto makes a copy of this device's range, key and all, one more of another device's. It leaves that closed.
func (r *Range) CopyOnto(device folders.Device) folders.Range {
	r.t.Helper()
	folder, path := device.NextRange(), filepath.Join(r.t.TempDir(), "copy")
	r.Must(r.Backup(r.t.Context(), path))
	_, err := patrol.Restore(r.t.Context(), folder, path)
	r.Must(err)
	return folder
}
