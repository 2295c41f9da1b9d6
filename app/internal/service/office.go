package service

import (
	"context"
	"errors"
	"net"
	"sync"

	"herds/app/internal/patrol"
	"herds/app/internal/words"
	"herds/sync/server"
)

// An Office is a server that runs within the app, for phones on the same network.
type Office struct {
	// URL is its address today, and Code gives that to a device that lacks it.
	URL, Code string
}

// office is the state of a range's own server.
type office struct {
	mutex sync.Mutex
	// stop is nil unless it is serving.
	stop func() error
	// shut is set once the range has closed.
	shut bool
}

// SetOffice switches the office's server on or off, now and at later starts. It becomes
// the range's own server unless there is another, in which case this device syncs with both.
func (r *Range) SetOffice(ctx context.Context, on bool) error {
	if !on {
		return errors.Join(r.closeOffice(), r.SetPreference(ctx, officePreference, ""))
	}
	if err := r.openOffice(ctx); err != nil {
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
	if err := r.openOffice(ctx); err != nil {
		return err
	}
	return r.Reload(ctx)
}

func (r *Range) openOffice(ctx context.Context) error {
	r.office.mutex.Lock()
	defer r.office.mutex.Unlock()
	if r.office.stop != nil || r.office.shut {
		return nil
	}
	hub, err := server.Open(ctx, server.Config{Folder: r.Folder().Join("office"), Clock: r.Now})
	if err != nil {
		return patrol.Explain(err, r.Folder())
	}
	url, stop, err := serve(ctx, hub, r.service.config.OfficeAddress)
	if err != nil {
		return errors.Join(words.Error("the office's server cannot start: {why}", err.Error()), hub.Close())
	}
	code, err := hub.Admit(ctx, url)
	if err == nil {
		err = r.Server.JoinOffice(ctx, code)
	}
	if err != nil {
		return errors.Join(err, stop())
	}
	r.office.stop = stop
	r.changeView(func(v *View) { v.Office = &Office{URL: url, Code: code.String()} })
	return nil
}

// serve outlasts ctx. Its stop closes the server too.
func serve(ctx context.Context, hub *server.Server, address string) (url string, stop func() error, err error) {
	certificate, err := hub.Certificate()
	if err != nil {
		return "", nil, err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return "", nil, err
	}
	serving, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stopped := make(chan error, 1)
	go func() { stopped <- hub.Serve(serving, listener, hub.Handler(), &certificate) }()
	stop = func() error {
		cancel()
		return errors.Join(<-stopped, hub.Close())
	}
	return server.URLOf(listener.Addr(), true), stop, nil
}

func (r *Range) closeOffice() error {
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
	stop := o.stop
	o.stop = nil
	if stop == nil {
		return nil
	}
	return stop()
}
