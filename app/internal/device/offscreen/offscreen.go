// Package offscreen is what a device does for its ranges whether or not a window
// is open. It stands apart from package device, which needs Fyne.
package offscreen

import "syscall"

// A Device is a phone or a laptop. No method waits for the user.
type Device interface {
	// Notify shows a notification. It replaces one that is still showing only if their
	// subjects are equal. The user never sees the subject.
	Notify(subject, title, text string) error
	// PlanSync replaces the plan by which the device syncs while the app is closed.
	PlanSync(SyncPlan) error
	// RouteSocket is a [net.Dialer]'s Control. It sends a connection over the
	// Wi-Fi if the address lies on it.
	RouteSocket(network, address string, socket syscall.RawConn) error
}

// A SyncPlan says what there is to sync with. The zero value stops all syncing.
type SyncPlan struct {
	HasServer bool
	// OnWifi holds if a server has a private address, as an office's laptop does.
	OnWifi bool
	// WithTeam holds on a team's phone, which must hear of the evening's news sooner than of a roster.
	WithTeam bool
	// Unsent counts the records that wait for the server.
	Unsent int
}
