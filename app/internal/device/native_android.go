package device

// These are the methods of Native.java that tell of the window. Android calls
// them on its main thread.

// #include <stdint.h>
import "C"

import (
	"time"

	"herds/app/internal/device/java"
)

// longestWait is short of the five seconds after which Android says that an app is not responding.
const longestWait = 3 * time.Second

//export Java_org_herds_app_Native_attach
func Java_org_herds_app_Native_attach(env, _class, phone C.uintptr_t) {
	java.Env(env).Attach(java.Ref(phone))
}

//export Java_org_herds_app_Native_shown
func Java_org_herds_app_Native_shown(_env, _class C.uintptr_t) { thisPhone.events <- Shown{} }

//export Java_org_herds_app_Native_hidden
func Java_org_herds_app_Native_hidden(_env, _class C.uintptr_t) { thisPhone.events <- Hidden{} }

//export Java_org_herds_app_Native_back
func Java_org_herds_app_Native_back(_env, _class C.uintptr_t) { thisPhone.events <- Back{} }

//export Java_org_herds_app_Native_typed
func Java_org_herds_app_Native_typed(env, _class C.uintptr_t, erased C.int32_t, text C.uintptr_t) {
	typed := Typed{Erased: int(erased), Text: java.Env(env).Text(java.Ref(text)), applied: make(chan struct{})}
	thisPhone.events <- typed
	// Touches reach Fyne through this same thread, so waiting here keeps them in order.
	select {
	case <-typed.applied:
	case <-time.After(longestWait):
	}
}

//export Java_org_herds_app_Native_shared
func Java_org_herds_app_Native_shared(env, _class, address C.uintptr_t) {
	thisPhone.events <- Shared{document(java.Env(env).Text(java.Ref(address)))}
}

//export Java_org_herds_app_Native_picked
func Java_org_herds_app_Native_picked(env, _class, address C.uintptr_t) {
	chosen := document(java.Env(env).Text(java.Ref(address)))
	picked := thisPhone.picked.Swap(nil) // it is nil if the app was killed behind the picker
	if picked != nil && chosen != "" {
		(*picked)(chosen)
	}
}
