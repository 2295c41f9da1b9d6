package device

import (
	"path/filepath"
	"sync"
	"time"

	"fyne.io/fyne/v2/driver"
	"github.com/paulmach/orb"

	"herds/app/internal/device/java"
)

type phone struct {
	// pending is a file that names the photo for which the camera was opened.
	pending     string
	askLocation sync.Once
}

// This is the device on which the app is running. It may keep notes in the folder.
func This(folder string) Device {
	p := &phone{pending: filepath.Join(folder, "camera")}
	_ = p.StopGPS() // a request outlives a crash; if there was none, there is nothing to stop
	return p
}

func (*phone) Handheld() bool { return true }

func onJVM(do func(*java.Env) error) error {
	return driver.RunNative(func(context any) error {
		android := context.(*driver.AndroidContext)
		return java.Run(android.Env, android.Ctx, do)
	})
}

// The versions of Android's API that matter here.
const (
	askedPermissions = 23
	scopedStorage    = 29
)

// requestCode is none of Fyne's, which so passes over the answer.
var requestCode = java.Int(0x4852)

func sdk(e *java.Env) int64 { return e.Call(java.Null, java.SDK).Whole() }

func mayUse(e *java.Env, permission string) bool {
	return sdk(e) < askedPermissions || e.Call(e.Activity, java.CheckSelfPermission, e.String(permission)).Whole() == java.PermissionGranted
}

func askFor(e *java.Env, permissions ...string) {
	e.Call(e.Activity, java.RequestPermissions, e.Strings(permissions...), requestCode)
}

func locationManager(e *java.Env) java.Value {
	return e.Call(e.Activity, java.GetSystemService, e.String(java.LocationService))
}

// listener is a broadcast that nobody receives. A real listener would be a Java
// class, and this keeps the receiver powered just as well.
func listener(e *java.Env) java.Value {
	intent := e.Call(java.Null, java.NewIntent, e.String("org.herds.app.FIX"))
	e.Call(intent, java.SetPackage, e.Call(e.Activity, java.GetPackageName))
	return e.Call(java.Null, java.GetBroadcast, e.Activity, java.Int(0), intent, java.Int(java.UpdateCurrent))
}

// StartGPS asks once a run. The question takes the app out of the foreground, and
// its return starts the GPS again, so asking each time would never end.
func (p *phone) StartGPS() error {
	return onJVM(func(e *java.Env) error {
		if !mayUse(e, java.FineLocation) {
			p.askLocation.Do(func() { askFor(e, java.FineLocation, java.CoarseLocation) })
			return ErrRefused
		}
		e.Call(locationManager(e), java.RequestLocationUpdates, e.String(java.GPSProvider), java.Long(time.Second.Milliseconds()), java.Float(0), listener(e))
		return nil
	})
}

func (*phone) StopGPS() error {
	return onJVM(func(e *java.Env) error {
		e.Call(locationManager(e), java.RemoveUpdates, listener(e))
		return nil
	})
}

func (*phone) Fix() (fix Fix, err error) {
	err = onJVM(func(e *java.Env) error {
		if !mayUse(e, java.FineLocation) {
			return ErrRefused
		}
		manager, gps := locationManager(e), e.String(java.GPSProvider)
		if e.Call(manager, java.IsProviderEnabled, gps).Whole() == 0 {
			return ErrSwitchedOff
		}
		location := e.Call(manager, java.GetLastKnownLocation, gps)
		if location == java.Null {
			return ErrNoFix
		}
		fix = Fix{
			At:       orb.Point{e.Call(location, java.GetLongitude).Real(), e.Call(location, java.GetLatitude).Real()},
			Accuracy: e.Call(location, java.GetAccuracy).Real(),
			Age:      time.Duration(e.Call(java.Null, java.ElapsedRealtimeNanos).Whole() - e.Call(location, java.GetElapsedRealtimeNanos).Whole()),
		}
		return nil
	})
	return fix, err
}
