package patrol_test

import (
	"testing"

	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
)

// Each of these opens the range anew, as a command does.
func benchmarkOpened(b *testing.B, work func(*patrol.Range) error) {
	patroltest.AtEachSize(b, func(b *testing.B, reports int) {
		filled := patroltest.Filled(b, reports)
		for b.Loop() {
			r, err := patrol.Open(b.Context(), filled.Folder(), filled.Clock)
			filled.Must(err)
			filled.Must(work(r))
			filled.Must(r.Close())
		}
	})
}

func BenchmarkSaveReport(b *testing.B) {
	benchmarkOpened(b, func(r *patrol.Range) error {
		_, err := r.Reports.Save(b.Context(), typed.Form{Date: "2026-06-01", Latitude: "9.31", Longitude: "77"})
		return err
	})
}

func BenchmarkIssueRoster(b *testing.B) {
	benchmarkOpened(b, func(r *patrol.Range) error {
		_, err := r.Rosters.Issue(b.Context(), patrol.Reissue)
		return err
	})
}

func BenchmarkIssueRosterOn570Segments(b *testing.B) {
	patroltest.AtEachSize(b, func(b *testing.B, reports int) {
		r := patroltest.FilledWith(b, reports, 570)
		for b.Loop() {
			_, err := r.Rosters.Issue(b.Context(), patrol.Reissue)
			r.Must(err)
		}
	})
}
