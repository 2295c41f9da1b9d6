package ui

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"testing"
	"time"

	"herds/app/internal/folders"
	"herds/app/internal/patrol/patroltest"
)

// A start is measured in a process of its own, which has no font or page of the database at hand.
// These tell that process what to open, and when.
const coldFolder, coldTime = "HERDS_COLD_FOLDER", "HERDS_COLD_TIME"

func BenchmarkPhone(b *testing.B) {
	if folder := os.Getenv(coldFolder); folder != "" {
		startCold(b, folder)
		return
	}
	r := patroltest.Filled(b, 10_000)
	r.CycleAt("2026-06-01 21:00")
	u := launchPhone(b, r, handsetAt(b, 9.332, 76.999))
	u.taps("Tonight", "Team 1", "Report")

	b.Run("ready to report", func(b *testing.B) {
		var peak int
		var worked time.Duration
		for b.Loop() {
			start := exec.CommandContext(b.Context(), os.Args[0], "-test.run=^$", "-test.bench=^BenchmarkPhone$", "-test.benchtime=1x") //nolint:gosec // it is this program
			start.Env = append(os.Environ(), string(coldFolder+"="+r.Folder()), coldTime+"="+r.Clock().Format(time.RFC3339), "GOGC=40") // as in Run
			output, err := start.CombinedOutput()
			if err != nil {
				b.Fatalf("%v: %s", err, output)
			}
			worked += start.ProcessState.UserTime() + start.ProcessState.SystemTime()
			if found := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(output); found != nil {
				kilobytes, _ := strconv.Atoi(string(found[1])) // it is all digits
				peak = max(peak, kilobytes)
			}
		}
		b.ReportMetric(worked.Seconds()/float64(b.N), "cpu-s/op")
		if peak > 0 {
			b.ReportMetric(float64(peak)/1024, "peak-MB")
		}
	})
}

// startCold goes through Tonight to Report, draws it, and prints what Linux says of its memory.
func startCold(b *testing.B, folder string) {
	now, err := time.Parse(time.RFC3339, os.Getenv(coldTime))
	if err != nil {
		b.Fatal(err)
	}
	u := launchWith(b, handsetAt(b, 9.332, 76.999), Options{Folder: folders.Device(folder), Clock: func() time.Time { return now }})
	u.taps("Report")
	u.shell.Window.Canvas().Capture()
	status, _ := os.ReadFile("/proc/self/status") // other systems give the time alone
	fmt.Printf("%s", status)
}
