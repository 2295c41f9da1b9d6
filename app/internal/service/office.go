package service

import (
	"bytes"
	"context"
	"errors"
	"sync"

	"herds/app/internal/nearby"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
	"herds/sync/member"
)

// An Office is a server that runs within the app, for phones on the same network.
type Office struct {
	// URL is its address today, and Code gives that to a device that lacks it.
	URL, Code string
	// Port is the number of both its TCP port and its UDP port.
	Port int
	// Offline says that this device is on no network.
	Offline bool
	// Unsearchable says why phones cannot find it at a new address, or is nil.
	Unsearchable error

	pin []byte
}

// OfficeIsServer reports whether this device is serving as the range's own server, which invitations name.
func (v *View) OfficeIsServer() bool {
	return v.Office != nil && bytes.Equal(v.Office.pin, v.Roll.Server.Address.Pin)
}

// office is the state of a range's own server.
type office struct {
	mutex sync.Mutex
	// running is nil unless it is serving.
	running *officeServer
	// shut is set once the range has closed.
	shut bool
}

// SetOffice switches the office's server on or off, now and at later starts. It becomes the range's
// own server unless there is another that works, in which case this device syncs with both.
func (r *Range) SetOffice(ctx context.Context, on bool) error {
	if !on {
		return errors.Join(closeOffice(r), r.SetPreference(ctx, officePreference, ""))
	}
	if err := openOffice(ctx, r, true); err != nil {
		return err
	}
	return r.SetPreference(ctx, officePreference, "yes")
}

// ResumeOffice starts the office's server if it was left switched on.
func (r *Range) ResumeOffice(ctx context.Context) error {
	wanted, err := r.Preference(ctx, officePreference)
	if err != nil || wanted == "" {
		return err
	}
	if err := openOffice(ctx, r, false); err != nil {
		return err
	}
	return r.Reload(ctx)
}

// MoveToOffice makes the office's server the range's own, in place of any other.
func (r *Range) MoveToOffice(ctx context.Context) error {
	r.office.mutex.Lock()
	defer r.office.mutex.Unlock()
	if r.office.running == nil {
		return words.Error("first let phones sync with this device")
	}
	return r.Server.Office().TakeOver(ctx, r.office.running.url())
}

func openOffice(ctx context.Context, r *Range, switchedOn bool) error {
	r.office.mutex.Lock()
	defer r.office.mutex.Unlock()
	if r.office.running != nil || r.office.shut {
		return nil
	}
	running, err := startOfficeServer(ctx, r)
	if err != nil {
		return err
	}
	code, err := running.hub.Admit(ctx, running.url())
	if err == nil {
		err = r.Server.Office().Join(ctx, code, running.innerURL(), switchedOn)
	}
	if err != nil {
		return errors.Join(err, running.stop())
	}
	r.office.running = running
	showOffice(r, code)
	return nil
}

// showOffice needs the mutex to be held.
func showOffice(r *Range, code member.Code) {
	host := nearby.HostOf(code.Address.URL)
	shown := &Office{
		URL: code.Address.URL, Code: code.String(), Port: int(host.Port()), Offline: host.Addr().IsUnspecified(),
		Unsearchable: r.office.running.unsearchable, pin: code.Address.Pin,
	}
	r.changeView(func(v *View) { v.Office = shown })
}

// followOfficeAddress brings the view, and the range's record of its server, up to the address
// that this device has now.
func followOfficeAddress(ctx context.Context, r *Range) error {
	r.office.mutex.Lock()
	defer r.office.mutex.Unlock()
	running := r.office.running
	if running == nil {
		return nil
	}
	url := running.url()
	if url != r.View().Office.URL {
		code, err := running.hub.Admit(ctx, url)
		if err != nil {
			return patrol.Explain(err, r.Folder())
		}
		showOffice(r, code)
	}
	wrote, err := r.Server.Office().Publish(ctx, url)
	if wrote {
		r.promptSchedule() // which reads a new view
	}
	return err
}

func closeOffice(r *Range) error {
	r.office.mutex.Lock()
	defer r.office.mutex.Unlock()
	r.changeView(func(v *View) { v.Office = nil })
	return r.office.stopServing()
}

func (o *office) shutForGood() error {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.shut = true
	return o.stopServing()
}

// stopServing needs the mutex to be held.
func (o *office) stopServing() error {
	running := o.running
	o.running = nil
	if running == nil {
		return nil
	}
	return running.stop()
}
