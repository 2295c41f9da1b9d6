package diagnosis

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/sync/client"
)

// These tell a copy of the test where to keep its crash, and which to have.
const crashFolder, crashKind = "HERDS_CRASH_FOLDER", "HERDS_CRASH_KIND"

const latitude = 9.33217

//go:noinline
func crashWith(kind, name string, latitude float64) {
	if kind == "panic" {
		panic(fmt.Sprintf("%s at %v\n\ngoroutine 1 [running]:\n%s(0x1)\n\t%s\njava: %s", name, latitude, name, name, name))
	}
	_ = []int{}[int(latitude*1e5)]
}

func TestARealCrashIsKeptAndSharedWithoutItsValues(t *testing.T) {
	if folder := os.Getenv(crashFolder); folder != "" {
		KeepCrashes(folders.Device(folder), App)
		go crashWith(os.Getenv(crashKind), "Thenkara", latitude)
		select {}
	}
	folder := t.TempDir()
	for _, kind := range []string{"panic", "index"} {
		crasher := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$") //nolint:gosec // it is this program
		crasher.Env = append(os.Environ(), crashFolder+"="+folder, crashKind+"="+kind)
		if crasher.Run() == nil {
			t.Fatal("the process did not crash")
		}
	}
	text := Facts{Data: folders.Device(folder)}.Text()
	for _, want := range []string{"Crashes kept: 2", "go: index out of range", "go: a panic", "at herds/app/internal/diagnosis.crashWith diagnosis_test.go:"} {
		if !strings.Contains(text, want) {
			t.Errorf("the diagnosis lacks %q:\n%s", want, text)
		}
	}
	here, _ := os.Getwd()
	for _, private := range []string{"Thenkara", "9.332", "9332", fmt.Sprintf("%x", math.Float64bits(latitude)), "0x", folder, here} {
		if strings.Contains(text, private) {
			t.Errorf("the diagnosis holds %q:\n%s", private, text)
		}
	}
}

func TestOnlyTheNewestCrashesAreKept(t *testing.T) {
	folder := t.TempDir()
	first := time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC)
	for day := range 9 {
		NoteCrash(folders.Device(folder), first.AddDate(0, 0, day), "panic: x")
	}
	if crashes := Crashes(folders.Device(folder)); len(crashes) != crashesKept || !crashes[0].At.Equal(first.AddDate(0, 0, 8)) {
		t.Errorf("these are kept: %v", crashes)
	}
}

func TestARangesDiagnosisHasCountsAndNothingOfItsOwn(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(typed.Form{Date: "2026-06-01", Latitude: "9.33217", Longitude: "76.999", Note: "Thenkara"})
	survey := r.Look()
	NoteJob(r.DeviceFolder(), r.Clock(), errors.New("Thenkara"))
	text := Facts{
		Data: r.DeviceFolder(), Survey: survey, Sync: patrol.SyncState{Server: "https://konni.example", Unsent: 3},
		Failure: fmt.Errorf("%w: https://konni.example", client.ErrUnreachable),
	}.Text()
	for _, want := range []string{"Reports: 1", "Records not sent: 3", "the server cannot be reached", "2026-06-01 07:30 UTC, a failure of another kind"} {
		if !strings.Contains(text, want) {
			t.Errorf("the diagnosis lacks %q:\n%s", want, text)
		}
	}
	for _, private := range []string{"onni", "Thenkara", "9.33", "76.9", survey.Self.Key.String()[:8], string(r.Folder())} {
		if strings.Contains(text, private) {
			t.Errorf("the diagnosis holds %q:\n%s", private, text)
		}
	}
}
