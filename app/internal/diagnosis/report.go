package diagnosis

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
	"herds/storage"
	"herds/sync/client"
	"herds/sync/exchange"
)

// ErrCrashed is the failure of work that ended in a panic.
var ErrCrashed = errors.New("it crashed")

// knownFailures have fixed texts, which are safe to copy into a diagnosis. The text of
// any other error may hold an address, a path or a name.
var knownFailures = []error{
	ErrCrashed, context.Canceled,
	client.ErrUnreachable, client.ErrCertificate, client.ErrNotServer, client.ErrUnregistered, client.ErrBusy,
	exchange.ErrRevoked, exchange.ErrStranger, exchange.ErrUnsettled,
	storage.ErrMissing, storage.ErrNewer, storage.ErrDamaged, storage.ErrDiskFull, storage.ErrReadOnly, storage.ErrInUse,
}

func outcome(err error) string {
	if err == nil {
		return "no failure"
	}
	if errors.Is(err, patrol.ErrNoServer) {
		return "there is no server"
	}
	for _, known := range knownFailures {
		if errors.Is(err, known) {
			return known.Error()
		}
	}
	return "a failure of another kind"
}

func stamp(t time.Time) string {
	if t.IsZero() {
		return "never"
	}
	return t.UTC().Format("2006-01-02 15:04 UTC")
}

func lastJobIn(data folders.Device) string { return filepath.Join(folderIn(data), "last-job.txt") }

// NoteJob keeps when the background job last ran, and how it ended.
func NoteJob(data folders.Device, at time.Time, err error) {
	_ = os.MkdirAll(folderIn(data), 0o700)
	_ = os.WriteFile(lastJobIn(data), []byte(stamp(at)+", "+outcome(err)), 0o600)
}

// Facts are what the app knows of itself.
type Facts struct {
	// Data is the device's folder.
	Data            folders.Device
	Version, Device string
	Now             time.Time
	// Survey is nil if no range is open, and Failure then says why not.
	// Otherwise Failure is that of the last sync.
	Survey  *advice.Survey
	Sync    patrol.SyncState
	Failure error
}

// Text is the diagnosis. It is in English, since it is for whoever mends the app.
func (f Facts) Text() string {
	lines := []string{
		fmt.Sprintf("HERDS %s, %s, %s", f.Version, runtime.Version(), runtime.GOARCH),
		"Device: " + f.Device,
		"Language: " + words.InUse().Tag,
		"Clock: " + stamp(f.Now),
	}
	lines = append(lines, f.ofRange()...)
	if job, err := os.ReadFile(lastJobIn(f.Data)); err == nil {
		lines = append(lines, "Last background sync: "+string(job))
	}
	crashes := Crashes(f.Data)
	lines = append(lines, fmt.Sprintf("Crashes kept: %d", len(crashes)))
	for _, crash := range crashes {
		lines = append(lines, "", "Crash of "+stamp(crash.At))
		lines = append(lines, crash.trace()...)
	}
	return strings.Join(lines, "\n") + "\n"
}

func (f Facts) ofRange() []string {
	s := f.Survey
	if s == nil {
		return []string{"No range is open: " + outcome(f.Failure)}
	}
	return []string{
		fmt.Sprintf("Officer: %t. Belongs to the range: %t. Has the map: %t.", s.IsOfficer(), s.Self.Belongs(), s.Arrived()),
		fmt.Sprintf("Records: %d. Reports: %d. Segments: %d.", s.Records, len(s.Reports), len(s.Segments)),
		fmt.Sprintf("Has a server: %t. On a local network: %t. Records not sent: %d.", f.Sync.Server != "", f.Sync.Local, f.Sync.Unsent),
		"Last sync that worked: " + stamp(f.Sync.Worked),
		"Last try in the app: " + outcome(f.Failure),
	}
}
