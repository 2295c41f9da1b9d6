package register

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/print/export"
)

func importFile(t testing.TB, r *patroltest.Range, path string) patrol.Imported {
	file, err := Open(t.Context(), path, nil)
	r.Must(err)
	register, err := file.Read(Mapping{})
	r.Must(err)
	imported, err := r.Imports.ImportPacked(t.Context(), register.Rows, patrol.ImportOptions{})
	r.Must(err)
	return imported
}

func exported(t testing.TB, r *patroltest.Range, name string) (path, content string) {
	path = filepath.Join(t.TempDir(), name)
	_, err := export.Request{Survey: r.Look()}.Write(t.Context(), path)
	r.Must(err)
	bytes, err := os.ReadFile(path)
	r.Must(err)
	return path, string(bytes)
}

func TestAnExportReadsBackTheSameAndRunsNoFormula(t *testing.T) {
	plan := patroltest.Plan()
	plan.Zone = "Europe/London" // it has an hour that comes twice
	r := patroltest.New(t, plan)
	rng := rand.New(rand.NewPCG(3, 3))
	pieces := []string{"=", "+", "-", "@", "'", `"`, ",", ";", "\t", "\n", "\r", " ", "ആന", "1", "SUM(A1)", "\xff"}
	text := func() (s string) {
		for range rng.IntN(5) {
			s += pieces[rng.IntN(len(pieces))]
		}
		return s
	}
	for i, row := range patroltest.Rows(120) {
		form := row.Form
		form.Crop, form.Unit, form.Note = text(), text(), text()
		switch i % 5 {
		case 0:
			form.Time = ""
		case 1:
			form.Latitude = ""
			form.Longitude = ""
			form.Segment = "4"
		case 2:
			form.Latitude = ""
			form.Longitude = ""
			form.Kind = "raid"
		case 4:
			form.Latitude = ""
			form.Longitude = ""
			form.PlaceName = "Kottamon" + text()
		case 3:
			form.Date = "2025-10-26"
			form.Time = fmt.Sprintf("0%d:30:07Z", i%2)
		}
		r.File(form)
	}
	_, content := exported(t, r, "out.csv")
	for _, name := range []string{"out.csv", "OUT.TSV", "out.xlsx"} {
		path, _ := exported(t, r, name)
		if imported := importFile(t, r, path); imported.Added != 0 || imported.Already != 120 {
			t.Errorf("%s into its own range: %+v", name, imported)
		}
		fresh := patroltest.New(t, plan)
		importFile(t, fresh, path)
		if _, again := exported(t, fresh, "out.csv"); again != content {
			t.Errorf("%s through another range:\n%s\nwant:\n%s", name, again, content)
		}
	}
	rows, err := csv.NewReader(strings.NewReader(content)).ReadAll()
	r.Must(err)
	for _, cell := range slices.Concat(rows...) {
		if strings.IndexAny(cell, "=+-@\t\r") == 0 {
			t.Errorf("a spreadsheet would run %q", cell)
		}
	}
}

func BenchmarkImport(b *testing.B) {
	before := debug.SetGCPercent(50) // as `herds import` has it; the window's is lower still
	defer debug.SetGCPercent(before)
	for _, name := range []string{"register.csv", "register.xlsx"} {
		b.Run(filepath.Ext(name)[1:], func(b *testing.B) {
			patroltest.AtEachSize(b, func(b *testing.B, reports int) {
				path, _ := exported(b, patroltest.Filled(b, reports), name)
				peak := watchMemory(b)
				for b.Loop() {
					if imported := importFile(b, patroltest.Filled(b, 0), path); imported.Added != reports {
						b.Fatalf("%d rows were added", imported.Added)
					}
				}
				b.ReportMetric(float64(peak.Load())/1e6, "peak-MB")
			})
		})
	}
}

// watchMemory keeps the most that the process holds from the system, until the benchmark ends.
func watchMemory(b *testing.B) *atomic.Uint64 {
	debug.FreeOSMemory()
	peak := &atomic.Uint64{}
	done := b.Context().Done()
	go func() {
		samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		for {
			select {
			case <-done:
				return
			case <-time.After(20 * time.Millisecond):
				metrics.Read(samples)
				peak.Store(max(peak.Load(), samples[0].Value.Uint64()-samples[1].Value.Uint64()))
			}
		}
	}()
	return peak
}
