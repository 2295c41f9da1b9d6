// Package diagnosis keeps a device's crashes, and writes what an engineer needs
// to know of a fault. What it writes holds no position, name or key: it is made
// of counts and of fixed phrases, and copies no text that a user could have given.
//
// Keeping a crash must never cause one, so failures to write are passed over.
package diagnosis

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"time"

	"herds/app/internal/folders"
)

// A Process is one of those that may use a device's folder at once.
type Process string

// The processes.
const (
	App Process = "app"
	Job Process = "job"
)

const crashesKept = 5

// folderIn is where crashes are kept. Crashes.java writes to the same folder.
func folderIn(data folders.Device) string { return data.Join("diagnosis") }

func crashPath(data folders.Device, at time.Time) string {
	return filepath.Join(folderIn(data), fmt.Sprintf("crash-%d.txt", at.UnixMilli()))
}

// KeepCrashes has Go write this process's crash, if it has one, into the data folder.
func KeepCrashes(data folders.Device, process Process) {
	_ = os.MkdirAll(folderIn(data), 0o700)
	output := filepath.Join(folderIn(data), string(process)+".out")
	if info, err := os.Stat(output); err == nil && info.Size() > 0 {
		_ = os.Rename(output, crashPath(data, info.ModTime()))
	}
	dropOldCrashes(data)
	file, err := os.OpenFile(output, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return
	}
	_ = debug.SetCrashOutput(file, debug.CrashOptions{})
	_ = file.Close() // the runtime has a copy
}

// NoteCrash keeps the trace of a panic that was recovered.
func NoteCrash(data folders.Device, at time.Time, trace string) {
	_ = os.MkdirAll(folderIn(data), 0o700)
	_ = os.WriteFile(crashPath(data, at), []byte(trace), 0o600)
	dropOldCrashes(data)
}

func dropOldCrashes(data folders.Device) {
	crashes := Crashes(data)
	for _, old := range crashes[min(len(crashes), crashesKept):] {
		_ = os.Remove(old.path)
	}
}

// A Crash is one that is kept on the device.
type Crash struct {
	At   time.Time
	path string
}

// Crashes lists the crashes that are kept, newest first.
func Crashes(data folders.Device) (crashes []Crash) {
	entries, _ := os.ReadDir(folderIn(data)) // with no folder there are none
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil || info.Size() == 0 {
			continue
		}
		path := filepath.Join(folderIn(data), entry.Name())
		digits := strings.TrimPrefix(entry.Name(), "crash-")
		digits = strings.TrimSuffix(digits, ".txt")
		milliseconds, err := strconv.ParseInt(digits, 10, 64)
		switch {
		case err == nil:
			crashes = append(crashes, Crash{time.UnixMilli(milliseconds), path})
		case filepath.Ext(path) == ".out": // that process has not started again since
			crashes = append(crashes, Crash{info.ModTime(), path})
		}
	}
	slices.SortFunc(crashes, func(a, b Crash) int { return b.At.Compare(a.At) })
	return crashes
}
