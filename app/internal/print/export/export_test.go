package export

import (
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
)

// season is a range in its third cycle, with a report of each kind of place.
func season(t testing.TB) *patroltest.Range {
	r := patroltest.New(t, patroltest.Plan())
	r.CycleAt("2026-06-01 13:00")
	r.CycleAt("2026-06-11 13:00")
	r.CycleAt("2026-06-25 13:00")
	id := r.File(typed.Form{Date: "2026-06-02", Time: "21:40", Latitude: "9.3123456789", Longitude: "76.999", Elephants: "2", Crop: "banana", Quantity: "10", Unit: "plants"})
	r.Must(r.Attachments.SetClaimant(t.Context(), id, ledger.Claimant{Name: "രാമൻ", Phone: "09876543210"}))
	r.File(typed.Form{Date: "2026-06-05", Note: "not checked"})
	r.File(typed.Form{Date: "2026-06-11", Time: "02:00:30", Kind: "interception", Segment: "4", Elephants: "3"})
	r.File(typed.Form{Date: "2026-06-12", Segment: "9", Crop: "Paddy", Quantity: "0.5", Unit: "tonne"})
	return r
}

func save(t testing.TB, request Request, name string) (path string, result Result) {
	t.Helper()
	path = filepath.Join(t.TempDir(), name)
	result, err := request.Write(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	return path, result
}

func contentOf(t testing.TB, request Request, name string) string {
	t.Helper()
	path, _ := save(t, request, name)
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func night(text string) maybe.Value[calendar.Date] {
	date, _ := typed.Optional(text, typed.Date)
	return date
}

func TestAPeriodIsOfWholeNights(t *testing.T) {
	s := season(t).Look()
	first, err := Cycle(s, 1)
	if err != nil || first != (Period{night("2026-06-01"), night("2026-06-10")}) {
		t.Fatal(first, err)
	}
	for period, want := range map[Period]int{
		{}: 4, first: 3, {From: night("2026-06-11")}: 1, {To: night("2026-06-04")}: 1,
		{night("2026-06-10"), night("2026-06-10")}: 1, {From: night("2030-01-01")}: 0,
	} {
		if _, result := save(t, Request{Survey: s, Period: period}, "out.csv"); result.Count != want {
			t.Errorf("%v has %d reports, want %d", period, result.Count, want)
		}
	}
	for _, cycle := range []int{0, 4, 1 << 30} {
		if _, err := Cycle(s, cycle); err == nil || !strings.Contains(err.Error(), "1 to 3") {
			t.Errorf("cycle %d: %v", cycle, err)
		}
	}
}

func TestClaimantsAreLeftOutUnlessAskedFor(t *testing.T) {
	r := season(t)
	claimants, err := r.Attachments.Claimants(t.Context())
	r.Must(err)
	for ending := range formats {
		for _, asked := range []bool{false, true} {
			request := Request{Survey: r.Look()}
			if asked {
				request.Claimants = claimants
			}
			text := textOf(t, request, "out"+ending)
			if strings.Contains(text, "രാമൻ") != asked || strings.Contains(text, "09876543210") != asked {
				t.Errorf("%s, asked for %v: %s", ending, asked, text)
			}
		}
	}
}

// textOf is whatever can be read in an export.
func textOf(t *testing.T, request Request, name string) string {
	switch filepath.Ext(name) {
	case ".pdf":
		return strings.Join(pagesOf(t, request), " ")
	case ".xlsx":
		return strings.Join(slices.Concat(rowsOf(t, workbookOf(t, request))...), " ")
	}
	return contentOf(t, request, name)
}

func TestACancelledExportLeavesTheOldFile(t *testing.T) {
	request := Request{Survey: season(t).Look()}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for ending := range formats {
		path := filepath.Join(t.TempDir(), "out"+ending)
		err := os.WriteFile(path, []byte("old"), 0o600)
		if err == nil {
			_, err = request.Write(ctx, path)
		}
		if content, _ := os.ReadFile(path); !errors.Is(err, context.Canceled) || string(content) != "old" {
			t.Errorf("%s: %v, and the file has %q", ending, err, content)
		}
	}
}

func BenchmarkExport(b *testing.B) {
	patroltest.AtEachSize(b, func(b *testing.B, reports int) {
		request := Request{Survey: patroltest.Filled(b, reports).Look()}
		for _, ending := range slices.Sorted(maps.Keys(formats)) {
			b.Run(ending[1:], func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					save(b, request, "out"+ending)
				}
			})
		}
	})
}
