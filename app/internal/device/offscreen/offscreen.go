// Package offscreen is what a device does for its ranges whether or not a window
// is open. It stands apart from package device, which needs Fyne.
package offscreen

import "syscall"

// A Device is a phone or a laptop. No method waits for the user.
type Device interface {
	Notify(title, text string) error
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
	// Unsent counts the records that wait for the server.
	Unsent int
}
