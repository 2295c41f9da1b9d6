package background

// These are the methods of Native.java that SyncJob calls.

// #include <stdint.h>
import "C"

import (
	"context"
	"errors"
	"sync"
	"time"

	"herds/app/internal/device"
	"herds/app/internal/device/java"
	"herds/app/internal/diagnosis"
	"herds/app/internal/folders"
)

// A run is one turn of the job. Java may stop it before it has begun, so whichever of
// sync and stopSync is called first makes it.
type run struct {
	ctx  context.Context //nolint:containedctx // it passes between two calls from Java
	stop context.CancelFunc
}

var (
	runs        sync.Map
	keepCrashes sync.Once
)

func runNumbered(number C.int32_t) run {
	ctx, stop := context.WithCancel(context.Background())
	stored, _ := runs.LoadOrStore(number, run{ctx, stop})
	return stored.(run)
}

//export Java_org_herds_app_Native_sync
func Java_org_herds_app_Native_sync(_env, _class C.uintptr_t, number C.int32_t) (tryAgain C.uint8_t) {
	defer runs.Delete(number)
	folder, folderErr := java.CallString("dataFolder")
	language, languageErr := java.CallString("language")
	if errors.Join(folderErr, languageErr) != nil {
		return 0
	}
	keepCrashes.Do(func() { diagnosis.KeepCrashes(folders.Device(folder), diagnosis.Job) })
	job := Job{Folder: folders.Device(folder), SystemLanguage: language, Clock: time.Now, Device: device.This()}
	if job.Run(runNumbered(number).ctx) {
		return 1
	}
	return 0
}

//export Java_org_herds_app_Native_stopSync
func Java_org_herds_app_Native_stopSync(_env, _class C.uintptr_t, number C.int32_t) {
	runNumbered(number).stop()
}
