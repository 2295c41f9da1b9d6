package folders

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

var (
	rangeFiles  = []string{"about-range.json", "backups", "basemap.mbtiles", "herds.db", "herds.db-wal", "herds.db.damaged-1", "office", "reserve"}
	deviceFiles = []string{"demo", "herds.db.lock", "my notes.txt", "preferences.json"}
	noon        = time.Date(2026, 6, 1, 12, 0, 0, 0, time.UTC)
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func fill(t *testing.T, folder Range, names ...string) {
	t.Helper()
	must(t, os.MkdirAll(string(folder), 0o700))
	for _, name := range names {
		must(t, os.WriteFile(folder.Join(name), []byte(name), 0o600))
	}
}

func present(folder Range, names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !exists(folder.Join(name)) })
}

// crashWhileLeaving stops as a move would that had written its note, and moved some files.
func crashWhileLeaving(t *testing.T, moved int) (Device, Left) {
	t.Helper()
	device := Device(t.TempDir())
	fill(t, device.OwnRange(), slices.Concat(rangeFiles, deviceFiles)...)
	left := device.PlaceToLeave(device.OwnRange(), noon)
	fill(t, left.Folder)
	must(t, device.writeNote([]byte(`{"from":".","to":"left-ranges/1-20260601T120000Z"}`)))
	for _, name := range rangeFiles[:moved] {
		must(t, os.Rename(device.Join(name), left.Folder.Join(name)))
	}
	return device, left
}

func TestAMoveThatIsCutShortAnywhereIsFinishedByWhoeverComesNext(t *testing.T) {
	for next, come := range map[string]func(Device){
		"a listing":   func(d Device) { d.Ranges() },
		"a new range": func(d Device) { must(t, d.OwnRange().Make()) },
	} {
		for moved := range len(rangeFiles) + 1 {
			device, left := crashWhileLeaving(t, moved)
			come(device)
			if got := present(left.Folder, rangeFiles); !slices.Equal(got, rangeFiles) {
				t.Errorf("after %d files and %s, the left range has only %q", moved, next, got)
			}
			if got := present(device.OwnRange(), slices.Concat(rangeFiles, deviceFiles)); !slices.Equal(got, deviceFiles) {
				t.Errorf("after %d files and %s, the device has %q", moved, next, got)
			}
		}
	}
}

func TestARangeThatAnOlderVersionMadeAfterACrashIsNotMixedWithTheLeftOne(t *testing.T) {
	device, left := crashWhileLeaving(t, len(rangeFiles))
	fill(t, device.OwnRange(), "herds.db", "herds.db-shm")
	if ranges := device.Ranges(); len(ranges) != 1 || exists(left.Folder.Join("herds.db-shm")) {
		t.Errorf("the device has the ranges %q", ranges)
	}
}

func TestNoFolderIsGivenOutTwiceWhileTheDeviceHasARange(t *testing.T) {
	device := Device(t.TempDir())
	for range 3 {
		fill(t, device.NextRange(), "herds.db")
	}
	for _, number := range []int{1, 3} {
		folder := device.Numbered(number)
		must(t, device.Move(folder, device.PlaceToLeave(folder, noon).Folder))
	}
	if next := device.NextRange(); next != device.Numbered(4) || len(device.LeftRanges()) != 2 {
		t.Errorf("the next folder is %s, and the left ones are %v", next, device.LeftRanges())
	}
	if err := device.Move(device.LeftRanges()[0].Folder, device.Numbered(2)); err == nil {
		t.Error("a range was moved onto another")
	}
}

func TestOnlyAnAddedRangeBelongsToTheDeviceAboveIt(t *testing.T) {
	device := Device(t.TempDir())
	for folder, want := range map[Range]Device{
		device.OwnRange():                      device,
		device.Numbered(12):                    device,
		device.Numbered(2) + "/":               device,
		device.Demo():                          Device(device.Demo()),
		Range(device.Join("ranges/2")):         Device(device.Join("ranges/2")),
		Range(device.Join("added-ranges/old")): Device(filepath.Join(string(device), "added-ranges", "old")),
	} {
		if got := folder.Device(); got != want {
			t.Errorf("%s belongs to %s", folder, got)
		}
	}
}
