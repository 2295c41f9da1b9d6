package patrol_test

import (
	"fmt"
	"testing"

	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/report"
	"herds/app/internal/service"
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

func BenchmarkOpenAndSurvey(b *testing.B) {
	benchmarkOpened(b, func(r *patrol.Range) error {
		_, err := r.Survey(b.Context())
		return err
	})
}

func BenchmarkOpenIssueAndSurvey(b *testing.B) {
	benchmarkOpened(b, func(r *patrol.Range) error {
		if _, err := r.Rosters.Issue(b.Context(), patrol.Reissue); err != nil {
			return err
		}
		_, err := r.Survey(b.Context())
		return err
	})
}

// BenchmarkChangeAndSurvey keeps the range open, as a window does. Turns count from 0.
func BenchmarkChangeAndSurvey(b *testing.B) {
	patroltest.AtEachSize(b, func(b *testing.B, reports int) {
		r, ctx := patroltest.Filled(b, reports), b.Context()
		r.CycleAt("2026-06-02 13:00")
		measure := func(name string, change func(turn int)) {
			b.Run(name, func(b *testing.B) {
				r.Look()
				for turn := 0; b.Loop(); turn++ {
					change(turn)
					r.Look()
				}
			})
		}
		id := r.File(typed.Form{Date: "2026-06-01"})
		measure("report", func(int) { r.File(typed.Form{Date: "2026-06-01", Latitude: "9.31", Longitude: "77"}) })
		measure("correction", func(turn int) {
			_, err := r.Reports.Amend(ctx, id, func(f *typed.Form) { f.Note = fmt.Sprint(turn) })
			r.Must(err)
		})
		measure("report of a finished cycle", func(int) { r.File(typed.Form{Date: "2026-05-30", Latitude: "9.31", Longitude: "77"}) })
		measure("move", func(turn int) { r.Must(r.Rosters.Move(ctx, 1, 1+turn%2)) })
		measure("pin", func(turn int) { r.Must(r.Edge.Pin(ctx, 1, turn%2 == 0)) })
		measure("roster", func(int) {
			_, err := r.Rosters.Issue(ctx, patrol.Reissue)
			r.Must(err)
		})
		b.Run("what the screens ask", func(b *testing.B) {
			s := r.Look()
			for b.Loop() {
				report.LikelyDuplicates(s.Reports)
				s.Untied()
				s.PlaceNames()
				(&service.View{Survey: s}).Notices(service.SetAside, service.OtherDevices)
				s.Outlook(s.Segments[0])
				s.Cover()
			}
		})
	})
}
