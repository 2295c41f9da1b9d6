package device

// These are the methods of Native.java that tell of the window. Android calls
// them on its main thread, so none may wait.

// #include <stdint.h>
import "C"

import "herds/app/internal/device/java"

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
	thisPhone.events <- Typed{Erased: int(erased), Text: java.Env(env).Text(java.Ref(text))}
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
