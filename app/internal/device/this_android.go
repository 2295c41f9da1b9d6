package device

import (
	"net"
	"sync"
	"sync/atomic"
	"syscall"

	"herds/app/internal/device/java"
	"herds/app/internal/device/offscreen"
)

// A phone does everything through Phone.java, whose methods it calls by name.
type phone struct {
	events      chan Event
	askLocation sync.Once
	// picked hears from the file picker that is open.
	picked atomic.Pointer[func(Document)]
}

// Android's main thread sends the events, and must not have to wait while the window starts.
var thisPhone = &phone{events: make(chan Event, 1024)}

// This is the device on which the app is running.
func This() Device { return thisPhone }

func (*phone) Handheld() bool { return true }

func (p *phone) Events() <-chan Event { return p.events }

func (*phone) Describe() string {
	description, err := java.CallString("describe")
	if err != nil {
		return "Android"
	}
	return description
}

func (*phone) Notify(subject, title, text string) error {
	return java.Call("showNotification", java.String(subject), java.String(title), java.String(text))
}

func (*phone) PlanSync(plan offscreen.SyncPlan) error {
	return java.Call("planSync", java.Bool(plan.HasServer), java.Bool(plan.OnWifi), java.Bool(plan.WithTeam), java.Bool(plan.Unsent > 0))
}

// RouteSocket leaves the choice to Android if it cannot use the Wi-Fi, as under a VPN.
func (*phone) RouteSocket(_, address string, socket syscall.RawConn) error {
	host, _, err := net.SplitHostPort(address)
	if err != nil {
		return err
	}
	return socket.Control(func(descriptor uintptr) {
		_ = java.Call("routeSocket", java.Int(int(descriptor)), java.String(host))
	})
}
